package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.Branch;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLStreamException;

/** Draws branches as SVG: the norm or one component of the root, and below it the error. */
final class Diagram {
  /** Okabe and Ito's colours, which most colour-blind readers can tell apart, and two more. */
  private static final List<String> COLOURS =
      List.of(
          "#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a",
          "#8c6d31");

  private static final int WIDTH = 920;
  private static final int LEFT = 90;
  private static final int RIGHT = 700;
  private static final int TOP = 36;
  private static final int PLOT = 320;
  private static final int PANEL = 400;
  private static final int LEGEND_LINE = 22;

  /** Errors below this are of no interest, and would squeeze the rest. */
  private static final double LEAST_ERROR = 1e-6;

  private final List<Traced> curves;
  private final List<String> methods;
  private final Axis across;
  private final List<Panel> panels = new ArrayList<>();

  Diagram(List<Traced> curves, double h) {
    this.curves = curves;
    methods = curves.stream().map(Traced::method).distinct().toList();
    across = new Axis(0, h, false, LEFT, RIGHT);
  }

  void addNorm() {
    Panel.Quantity norm = (curve, point) -> Reference.norm(curve.y(point));
    DoubleSummaryStatistics range = landmarks(norm).summaryStatistics();
    add("‖y‖", norm, landmarks(norm), range.getMin() > 0 && range.getMax() > 4 * range.getMin());
  }

  void addComponent(String name, int component) {
    Panel.Quantity value = (curve, point) -> curve.y(point)[component];
    add(name, value, landmarks(value), false);
  }

  /** Adds nothing if there is no reference. */
  void addError(Reference reference) {
    double largest = landmarks(reference::error).filter(Double::isFinite).max().orElse(0);
    if (largest > 0) {
      add(
          "relative error",
          reference::error,
          DoubleStream.of(Math.min(LEAST_ERROR, largest / 100), largest),
          true);
    }
  }

  private void add(String label, Panel.Quantity quantity, DoubleStream shown, boolean logarithmic) {
    int top = TOP + PANEL * panels.size();
    panels.add(
        new Panel(label, quantity, across, Axis.around(shown, logarithmic, top + PLOT, top)));
  }

  /**
   * The values that a plot must show. Roots often go to infinity, at a pole or as h returns to 0,
   * so it leaves out the last stretch before a pole and the shorter steps after a fold.
   */
  private DoubleStream landmarks(Panel.Quantity quantity) {
    return curves.stream()
        .flatMapToDouble(
            traced -> {
              Branch curve = traced.curve();
              double reach =
                  traced
                      .points()
                      .mapToDouble(point -> Math.abs(curve.h(point)))
                      .max()
                      .orElseThrow();
              boolean pole =
                  curve.folds().isEmpty()
                      && curve.principalSize() == curve.size()
                      && reach < 0.999 * Math.abs(across.high());
              return traced
                  .points()
                  .filter(
                      point ->
                          pole
                              ? Math.abs(curve.h(point)) < 0.95 * reach
                              : point < curve.principalSize()
                                  || curve.folds().contains(point)
                                  || Math.abs(curve.h(point)) > 0.5 * reach)
                  .mapToDouble(point -> quantity.at(curve, point));
            });
  }

  void write(Writer out) throws IOException {
    try {
      int height = Math.max(PANEL * panels.size(), TOP + LEGEND_LINE * (methods.size() + 6));
      Svg svg = new Svg(out, WIDTH, height);
      svg.text("title", "The roots of the step's equation against the step h");
      svg.shape("rect", "width", WIDTH, "height", height, "fill", "white");
      for (Panel panel : panels) {
        panel.draw(svg, curves, this::colour);
      }
      legend(svg);
      svg.close();
    } catch (XMLStreamException e) {
      throw new IOException("The diagram cannot be written: " + e.getMessage(), e);
    }
  }

  private String colour(String method) {
    return COLOURS.get(methods.indexOf(method) % COLOURS.size());
  }

  private void legend(Svg svg) throws XMLStreamException {
    int line = 0;
    for (String method : methods) {
      key(svg, line++, method, colour(method), Panel.DASHES.get(0));
    }
    List<String> kinds = List.of("principal branch", "past its critical step", "another branch");
    for (int kind = 0; kind < (curves.size() > methods.size() ? 3 : 2); kind++) {
      key(svg, ++line, kinds.get(kind), "#777", Panel.DASHES.get(kind));
    }
    int y = TOP + 8 + LEGEND_LINE * (line + 1);
    svg.shape(
        "circle",
        "cx",
        RIGHT + 34,
        "cy",
        y,
        "r",
        3.5,
        "fill",
        "white",
        "stroke",
        "#777",
        "stroke-width",
        1.8);
    svg.text("text", "fold", "x", RIGHT + 56, "y", y + 4);
  }

  private static void key(Svg svg, int line, String label, String colour, String dashes)
      throws XMLStreamException {
    int y = TOP + 8 + LEGEND_LINE * line;
    svg.shape(
        "line",
        "x1",
        RIGHT + 20,
        "x2",
        RIGHT + 48,
        "y1",
        y,
        "y2",
        y,
        "stroke",
        colour,
        "stroke-width",
        2,
        "stroke-dasharray",
        dashes);
    svg.text("text", label, "x", RIGHT + 56, "y", y + 4);
  }
}
