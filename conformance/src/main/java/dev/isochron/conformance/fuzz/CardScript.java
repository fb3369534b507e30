package dev.isochron.conformance.fuzz;

import dev.isochron.engine.core.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A card that answers from a script. Each entry is a command's name in three bytes, then a length
 * in two, then the answer with its status. A command with several entries gets them in turn. One
 * with none is refused if it asks for data, and otherwise succeeds.
 */
final class CardScript implements UnaryOperator<byte[]> {
  static final int GET_DATA = 0xca;
  static final int KEY_PAIR = 0x47;

  private final Map<Integer, Deque<byte[]>> answers = new HashMap<>();

  CardScript(byte[] script) {
    ByteBuffer in = ByteBuffer.wrap(script);
    while (in.remaining() >= 5) {
      int name = Byte.toUnsignedInt(in.get()) << 16 | in.getChar();
      byte[] answer = new byte[Math.min(in.getChar(), in.remaining())];
      in.get(answer);
      answers.computeIfAbsent(name, first -> new ArrayDeque<>()).add(answer);
    }
  }

  /** One that succeeds. A key's pair is named by its slot's tag, and all else by P1 and P2. */
  static byte[] entry(int instruction, int parameters, byte[]... parts) {
    byte[] answer = Bytes.concat(Bytes.concat(parts), Bytes.hex("9000"));
    return Bytes.concat(
        Bytes.hex("%02x%04x%04x".formatted(instruction, parameters, answer.length)), answer);
  }

  @Override
  public byte[] apply(byte[] command) {
    int instruction = Byte.toUnsignedInt(command[1]);
    int parameters =
        instruction == KEY_PAIR
            ? Byte.toUnsignedInt(command[command[4] == 0 ? 7 : 5])
            : ByteBuffer.wrap(command).getChar(2);
    Deque<byte[]> turns = answers.get(instruction << 16 | parameters);
    if (turns == null) {
      return Bytes.hex(instruction == GET_DATA || instruction == KEY_PAIR ? "6a88" : "9000");
    }
    turns.add(turns.remove());
    return turns.getLast();
  }
}
