package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.base.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A card whose reset was cut short between TERMINATE DF and ACTIVATE FILE, §7.2.16 and §7.2.17. Its
 * keys are lost already, and it does not tell its identifier until it has been activated.
 */
final class TerminatedCard {
  static final int ACTIVATE = 0x44;

  private TerminatedCard() {}

  /** If the card is not to be found, and one card is terminated, activates that one. */
  static boolean activateIfMissing(Card card) throws IOException {
    Readers.LOCK.lock();
    try {
      List<String> terminated = new ArrayList<>();
      for (String reader : Card.readers()) {
        try (Session session = Card.open(reader)) {
          if (session != null && session.id().equals(card.id())) {
            return false;
          }
        } catch (Session.Terminated e) {
          terminated.add(reader);
        } catch (Readers.LinkException | RefusedException e) {
          // The search for the card reports this, if it matters.
        }
      }
      if (terminated.size() > 1) {
        throw new RefusedException(
            "Several cards are terminated, and none tells its identifier; leave one in");
      }
      if (terminated.size() == 1) {
        activate(terminated.get(0), card);
      }
      return terminated.size() == 1;
    } catch (Refusal | Readers.LinkException e) {
      throw new RefusedException(
          "The terminated card could not be activated: " + e.getMessage(), e);
    } finally {
      Readers.LOCK.unlock();
    }
  }

  private static void activate(String reader, Card wanted) throws IOException {
    try (Link link = Link.to(reader)) {
      if (link != null) {
        try {
          Session.select(link);
        } catch (Session.Terminated still) {
          link.send(ACTIVATE, 0, Bytes.EMPTY);
        }
      }
    }
    try (Session session = Card.open(reader)) {
      if (session == null || !session.id().equals(wanted.id())) {
        throw new RefusedException(
            "Card "
                + wanted.id()
                + " is not present"
                + (session == null
                    ? ""
                    : ". A terminated card was, and its reset is now finished: " + session.id()));
      }
    } catch (Session.Terminated e) {
      throw new RefusedException("The card in " + reader + " is still terminated", e);
    }
  }
}
