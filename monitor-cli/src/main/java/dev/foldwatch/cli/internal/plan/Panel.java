package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.Branch;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import javax.xml.stream.XMLStreamException;

/** One plot of a branch diagram: some quantity against h, for every curve. */
record Panel(String label, Quantity quantity, Axis across, Axis up) {
  /** What is plotted at a point of a curve. */
  interface Quantity {
    double at(Branch curve, int point);
  }

  /** The dashes of the principal branch, of its sequel, and of a branch through a given root. */
  static final List<String> DASHES = List.of("none", "6 4", "1.5 3.5");

  void draw(Svg svg, List<Traced> curves, Function<String, String> colours)
      throws XMLStreamException {
    frame(svg);
    double width = across.to() - across.from();
    double height = up.from() - up.to();
    String box = across.from() + " " + up.to() + " " + width + " " + height;
    // A nested picture clips the curves that escape.
    svg.open(
        "svg", "x", across.from(), "y", up.to(), "width", width, "height", height, "viewBox", box);
    for (Traced traced : curves) {
      Branch curve = traced.curve();
      svg.open("g", "stroke", colours.apply(traced.method()), "fill", "none", "stroke-width", 1.8);
      svg.text("title", traced.method());
      line(svg, curve, 0, curve.principalSize(), DASHES.get(0));
      line(
          svg,
          curve,
          Math.max(0, curve.principalSize() - 1),
          curve.size(),
          DASHES.get(traced.number() == 0 ? 1 : 2));
      for (int fold : curve.folds()) {
        if (up.shows(quantity.at(curve, fold))) {
          svg.open(
              "circle",
              "cx",
              across.pixel(curve.h(fold)),
              "cy",
              up.pixel(quantity.at(curve, fold)),
              "r",
              3.5,
              "fill",
              "white");
          svg.text("title", traced.method() + " folds at h = " + Numbers.brief(curve.h(fold)));
          svg.close();
        }
      }
      svg.close();
    }
    svg.close();
  }

  private void frame(Svg svg) throws XMLStreamException {
    for (double tick : across.ticks()) {
      double x = across.pixel(tick);
      svg.shape("line", "x1", x, "x2", x, "y1", up.from(), "y2", up.to(), "stroke", "#e6e6e6");
      svg.text("text", Numbers.brief(tick), "x", x, "y", up.from() + 18, "text-anchor", "middle");
    }
    for (double tick : up.ticks()) {
      double y = up.pixel(tick);
      svg.shape(
          "line", "x1", across.from(), "x2", across.to(), "y1", y, "y2", y, "stroke", "#e6e6e6");
      svg.text(
          "text", Numbers.brief(tick), "x", across.from() - 8, "y", y + 4, "text-anchor", "end");
    }
    svg.shape(
        "rect",
        "x",
        across.from(),
        "y",
        up.to(),
        "width",
        across.to() - across.from(),
        "height",
        up.from() - up.to(),
        "fill",
        "none",
        "stroke",
        "#777");
    svg.text("text", label, "x", across.from(), "y", up.to() - 10, "font-weight", "bold");
    svg.text(
        "text",
        "step h",
        "x",
        (across.from() + across.to()) / 2,
        "y",
        up.from() + 38,
        "text-anchor",
        "middle");
  }

  private void line(Svg svg, Branch curve, int from, int to, String dashes)
      throws XMLStreamException {
    StringJoiner points = new StringJoiner(" ");
    for (int point = from; point < to; point++) {
      double y = up.pixel(quantity.at(curve, point));
      if (!Double.isNaN(y)) {
        points.add(Svg.number(across.pixel(curve.h(point))) + "," + Svg.number(y));
      }
    }
    if (to - from > 1) {
      svg.shape("polyline", "points", points, "stroke-dasharray", dashes);
    }
  }
}
