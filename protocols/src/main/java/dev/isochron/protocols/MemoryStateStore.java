package dev.isochron.protocols;

import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A {@link StateStore} for one process. Safe across threads. A state is wiped when it expires, even
 * if no request comes. When the store is full, the oldest state makes way.
 */
public final class MemoryStateStore implements StateStore, AutoCloseable {
  /** The most bytes in one state, so that the capacity bounds the memory. */
  public static final int MAX_STATE = 1 << 16;

  /** The secrets lie apart from the map, whose code branches on all that it holds. */
  private record Place(@Public int slot, @Public long deadline) {}

  @Public private final SecureRandom random = new SecureRandom();
  @Public private final long lifetime;
  @Public private final Map<String, Place> oldestFirst = new LinkedHashMap<>();
  @Public private final Deque<Integer> freed = new ArrayDeque<>();
  private final byte[][] slots;
  private boolean sweepIsDue;

  /** Takes the most states to hold, and how long each lasts: above zero, and up to a year. */
  public MemoryStateStore(@Public int capacity, @Public Duration lifetime) {
    if (capacity < 1 || lifetime.isNegative() || lifetime.isZero() || lifetime.toDays() > 366) {
      throw new IllegalArgumentException(
          "A store needs room for a state, and a lifetime above zero and up to a year");
    }
    this.lifetime = lifetime.toNanos();
    slots = new byte[capacity][];
  }

  @Override
  public synchronized String put(byte[] state) {
    if (state.length > MAX_STATE) {
      throw new IllegalArgumentException(
          "The state has " + state.length + " bytes, over the limit of " + MAX_STATE);
    }
    trimTo(slots.length - 1);
    int slot = freed.isEmpty() ? oldestFirst.size() : freed.pop();
    slots[slot] = state.clone();
    Secrets.wipe(state);
    String identifier = StateStore.newIdentifier(random);
    oldestFirst.put(identifier, new Place(slot, System.nanoTime() + lifetime));
    scheduleSweep();
    return identifier;
  }

  @Override
  public synchronized byte[] take(String identifier) throws InvalidMessageException {
    trimTo(slots.length);
    Place place = oldestFirst.remove(identifier);
    if (place == null) {
      throw new InvalidMessageException("The identifier is unknown, has expired or has been used");
    }
    return vacate(place.slot);
  }

  private byte[] vacate(@Public int slot) {
    byte[] state = slots[slot];
    slots[slot] = new byte[0];
    freed.push(slot);
    return state;
  }

  /** Wipes what has expired, and then the oldest until so many are left. */
  private void trimTo(@Public int most) {
    for (Iterator<Place> places = oldestFirst.values().iterator(); places.hasNext(); ) {
      Place place = places.next();
      if (oldestFirst.size() <= most && place.deadline - System.nanoTime() > 0) {
        return;
      }
      places.remove();
      Secrets.wipe(vacate(place.slot));
    }
  }

  /** On the JDK's shared timer, so that an empty store holds no thread and can be collected. */
  private void scheduleSweep() {
    if (!sweepIsDue && !oldestFirst.isEmpty()) {
      sweepIsDue = true;
      long wait = oldestFirst.values().iterator().next().deadline - System.nanoTime();
      CompletableFuture.delayedExecutor(wait, TimeUnit.NANOSECONDS).execute(new Sweep());
    }
  }

  private final class Sweep implements Runnable {
    @Override
    public void run() {
      synchronized (MemoryStateStore.this) {
        sweepIsDue = false;
        trimTo(slots.length);
        scheduleSweep();
      }
    }
  }

  /** Wipes every state. */
  @Override
  public synchronized void close() {
    trimTo(0);
  }
}
