package dev.isochron.conformance.bench;

import java.util.List;
import java.util.Locale;

/** Draws each row's ratio to its fastest peer as SVG, on a logarithmic scale around 1. */
final class Chart {
  private static final int WIDTH = 820;
  private static final int LABELS = 250;
  private static final int TOP = 60;
  private static final int LINE = 18;
  private static final int PIXELS_PER_DOUBLING = 52;
  private static final int HALVINGS = 6;
  private static final int DOUBLINGS = 4;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String of(List<Result> all) {
    List<Result> results = all.stream().filter(result -> result.ratio(Entrant.OURS) > 0).toList();
    int height = TOP + LINE * results.size() + 10;
    Chart chart = new Chart();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
            + " font-size='12'>",
        WIDTH, height);
    chart.add("<rect width='100%%' height='100%%' fill='white'/>");
    chart.text(
        WIDTH / 2,
        20,
        "middle",
        "Rate over the fastest other provider's."
            + (results.stream().anyMatch(result -> result.ratio(Entrant.JAVA_ALONE) > 0)
                ? " Bars: with the kernels. Rings: Java alone."
                : ""));
    for (int power = -HALVINGS; power <= DOUBLINGS; power++) {
      int x = x(Math.scalb(1.0, power));
      chart.add(
          "<path d='M%d %dV%d' stroke='%s'/>",
          x, TOP - 8, height - 10, power == 0 ? "black" : "#ddd");
      chart.text(x, TOP - 14, "middle", power < 0 ? "1/" + (1 << -power) : "" + (1 << power));
    }
    for (int i = 0; i < results.size(); i++) {
      chart.row(results.get(i), TOP + LINE * i);
    }
    return chart.svg + "</svg>\n";
  }

  private void row(Result result, int y) {
    double ratio = result.ratio(Entrant.OURS);
    text(LABELS - 12, y + 11, "end", result.row().name());
    add(
        "<path d='M%d %dH%d' stroke='%s' stroke-width='12'/>",
        x(1), y + 7, x(ratio), ratio < 1 ? "#d55e00" : "#0072b2");
    double alone = result.ratio(Entrant.JAVA_ALONE);
    if (alone > 0) {
      add("<circle cx='%d' cy='%d' r='4' fill='white' stroke='black'/>", x(alone), y + 7);
    }
    text(WIDTH - 8, y + 11, "end", Table.ratio(ratio));
  }

  /** A ratio off the scale is drawn at its end. */
  private static int x(double ratio) {
    double doublings = Math.max(-HALVINGS, Math.min(DOUBLINGS, Math.log(ratio) / Math.log(2)));
    return LABELS + (int) Math.round((doublings + HALVINGS) * PIXELS_PER_DOUBLING);
  }

  private void text(int x, int y, String anchor, String text) {
    add("<text x='%d' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, text);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
