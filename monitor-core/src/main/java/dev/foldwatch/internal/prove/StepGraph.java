package dev.foldwatch.internal.prove;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.prove.expression.Denominators;
import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.reader.ModelReader;
import dev.foldwatch.internal.prove.reader.Obstacle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A step's equation G(z, s) as nodes: the same one that {@link StepEquation} computes. The inputs
 * are the stages z, one state after another, and then s.
 */
final class StepGraph {
  /**
   * The model's own result may lie this far outside the enclosure, since its libraries round too.
   */
  private static final double LIBRARY_ERROR = 1e-9;

  final Graph graph = new Graph();
  final List<Node> equations = new ArrayList<>();
  final Map<Node, Obstacle> requirements = new LinkedHashMap<>();

  /** The step's result. */
  final List<Node> result;

  private final ModelReader reader;
  private final Model model;
  private final Step step;
  private final List<Node> x;
  private final Node s;
  private final Node h;

  /** Takes no scheme for a residual. */
  StepGraph(
      ModelReader reader,
      Model model,
      Step step,
      @Nullable Scheme scheme,
      @Nullable MassMatrix mass) {
    this.reader = reader;
    this.model = model;
    this.step = step;
    int n = step.x().length;
    int count = scheme == null ? 1 : scheme.stages();
    double[] sample = Vectors.isFinite(step.y()) ? step.y() : step.x();
    x = constants(step.x());
    s = graph.input(count * n, 1, false);
    h = graph.product(step.h(), s);
    List<List<Node>> stages =
        IntStream.range(0, count)
            .mapToObj(stage -> vector(i -> graph.input(stage * n + i, sample[i], true)))
            .toList();
    if (scheme == null) {
      StepResidual residual = requireNonNull(model.residual());
      ModelReader.Reading reading =
          reader.residual(graph, residual, graph.constant(step.t()), x, h, stages.get(0));
      equations.addAll(
          Denominators.cleared(
              graph,
              confirmed(
                  reading,
                  out ->
                      residual.evaluate(step.t(), step.x().clone(), step.h(), sample.clone(), out)),
              s));
      result = stages.get(0);
    } else {
      addStages(scheme, mass, stages);
      result =
          count == 1 && scheme.weight(0) == 1
              ? stages.get(0)
              : vector(
                  i ->
                      graph.sum(
                          x.get(i),
                          sum(
                              count,
                              j ->
                                  graph.term(
                                      graph.constant(scheme.weight(j)),
                                      graph.difference(stages.get(j).get(i), x.get(i))))));
    }
  }

  /** M (Yᵢ − origin) − γ (forcingᵢ + Σⱼ aᵢⱼ fⱼ), with 1 for γ in an algebraic row. */
  private void addStages(Scheme scheme, @Nullable MassMatrix mass, List<List<Node>> stages) {
    List<List<Node>> rates =
        IntStream.range(0, stages.size())
            .mapToObj(j -> rates(graph.product(scheme.c(j), h), stages.get(j), mass))
            .toList();
    Multisteps.Terms known =
        scheme.family() == Scheme.Family.RUNGE_KUTTA
            ? new Multisteps.Terms(h, x)
            : new Multisteps(graph, h)
                .terms(
                    scheme.family(),
                    step,
                    (offset, state) -> rates(graph.constant(offset), constants(state), mass),
                    mass);
    for (int i = 0; i < stages.size(); i++) {
      int stage = i;
      List<Node> first = scheme.explicitWeight(i) == 0 ? x : rates(graph.zero, x, mass);
      List<Node> move =
          vector(k -> graph.difference(stages.get(stage).get(k), known.origin().get(k)));
      equations.addAll(
          vector(
              k -> {
                Node slope =
                    graph.sum(
                        graph.term(graph.constant(scheme.explicitWeight(stage)), first.get(k)),
                        sum(
                            stages.size(),
                            j ->
                                graph.term(
                                    graph.constant(scheme.a(stage, j)), rates.get(j).get(k))));
                Node inertia =
                    mass == null
                        ? move.get(k)
                        : sum(
                            x.size(),
                            j -> graph.term(graph.constant(mass.entry(k, j)), move.get(j)));
                return graph.difference(
                    inertia,
                    mass != null && mass.isAlgebraic(k)
                        ? slope
                        : graph.product(known.gamma(), slope));
              }));
    }
  }

  /** f at a time offset from t, with the rows that a mass matrix combines. */
  private List<Node> rates(Node offset, List<Node> y, @Nullable MassMatrix mass) {
    OdeFunction f = requireNonNull(model.f());
    Node t = graph.sum(graph.constant(step.t()), offset);
    List<Node> rates =
        confirmed(
            reader.rates(graph, f, t, y),
            out ->
                f.evaluate(
                    t.sample().middle(),
                    y.stream().mapToDouble(node -> node.sample().middle()).toArray(),
                    out));
    return mass == null
        ? rates
        : vector(
            i ->
                graph.difference(
                    rates.get(i),
                    sum(i, k -> graph.term(graph.constant(mass.subtracted(i, k)), rates.get(k)))));
  }

  /**
   * Holds a reading against one real call. A class may have been changed since it was read from its
   * file.
   */
  private List<Node> confirmed(ModelReader.Reading reading, Consumer<double[]> call) {
    requirements.putAll(reading.requirements());
    double[] actual = new double[x.size()];
    if (reading.requirements().keySet().stream().allMatch(node -> node.sample().isDefined())) {
      try {
        call.accept(actual);
      } catch (RuntimeException outOfRange) {
        Arrays.fill(actual, Double.NaN);
      }
      for (int i = 0; i < actual.length; i++) {
        Interval read = reading.values().get(i).sample();
        if (abs(actual[i] - read.middle())
            > LIBRARY_ERROR * read.magnitude() + 2 * (read.hi() - read.lo()) + Double.MIN_NORMAL) {
          throw new Obstacle("does not give the values that its bytecode spells");
        }
      }
    }
    return reading.values();
  }

  private List<Node> constants(double[] values) {
    return Arrays.stream(values).mapToObj(graph::constant).toList();
  }

  private List<Node> vector(IntFunction<Node> component) {
    return IntStream.range(0, step.x().length).mapToObj(component).toList();
  }

  private Node sum(int terms, IntFunction<Node> term) {
    return IntStream.range(0, terms).mapToObj(term).reduce(graph.zero, graph::sum);
  }
}
