package dev.isochron.conformance.fuzz;

import dev.isochron.cli.sexp.Sexp;
import dev.isochron.cli.sexp.SexpParser;
import dev.isochron.cli.sexp.SexpPrinter;
import dev.isochron.engine.core.BadInputException;
import java.util.List;
import java.util.Optional;

/** S-expressions. What is printed, in any syntax, has the canonical form of what was read. */
final class SexpSubject implements Subject {
  @Override
  public boolean read(byte[] text) throws Exception {
    Optional<Sexp.Items> read = Rules.attempt(BadInputException.class, () -> parse(text));
    if (read.isEmpty()) {
      return false;
    }
    for (boolean hex : List.of(false, true)) {
      SexpPrinter printer = new SexpPrinter(hex ? 0 : 72, hex);
      read.get().items().forEach(printer::advanced);
      requireSame(read.get(), printer);
    }
    SexpPrinter printer = new SexpPrinter(72, false);
    read.get().items().forEach(printer::transport);
    requireSame(read.get(), printer);
    return true;
  }

  private static Sexp.Items parse(byte[] text) throws BadInputException {
    return new Sexp.Items(SexpParser.parse(text));
  }

  private static void requireSame(Sexp read, SexpPrinter printer) throws BadInputException {
    Rules.requireSame(
        read.canonical(), parse(printer.bytes()).canonical(), "what is printed reads back");
  }
}
