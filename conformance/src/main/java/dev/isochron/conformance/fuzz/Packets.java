package dev.isochron.conformance.fuzz;

import dev.isochron.openpgp.packet.Header;
import dev.isochron.openpgp.packet.Packet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The OpenPGP packets that an input starts with. */
final class Packets {
  private Packets() {}

  static List<Packet> in(byte[] input) {
    List<Packet> packets = new ArrayList<>();
    InputStream in = new ByteArrayInputStream(input);
    try {
      for (Header next = Header.read(in);
          next != null && next.length() >= 0;
          next = Header.read(in)) {
        packets.add(next.readBody(in, input.length));
      }
    } catch (IOException damaged) {
      // Those so far will do.
    }
    return packets;
  }

  /** See {@link Subject#cuts}. */
  static List<Integer> cuts(byte[] input) {
    List<Integer> cuts = new ArrayList<>(List.of(0));
    in(input).forEach(packet -> cuts.add(cuts.get(cuts.size() - 1) + packet.encoded().length));
    return cuts;
  }
}
