package dev.foldwatch.internal.prove;

import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Past;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.reader.Obstacle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of BDF and Adams-Moulton with variable steps, as y − origin(h) = γ(h) f(t + h, y).
 */
final class Multisteps {
  private final Graph graph;
  private final Node h;

  /** A method's terms that do not depend on y. */
  record Terms(Node gamma, List<Node> origin) {}

  Multisteps(Graph graph, Node h) {
    this.graph = graph;
    this.h = h;
  }

  /** Takes what gives f at an offset from t and a state. */
  Terms terms(
      Scheme.Family family,
      Step step,
      BiFunction<Double, double[], List<Node>> rates,
      @Nullable MassMatrix mass) {
    Past past =
        family == Scheme.Family.ADAMS_WITH_RATES
            ? step.past()
            : step.past().after(step.x(), 0, Integer.MAX_VALUE);
    List<Node> times = Arrays.stream(past.offsets()).mapToObj(graph::constant).toList();
    if (family != Scheme.Family.BDF
        && (mass != null || !(past.size() > 0 && past.offsets()[0] == 0))) {
      throw new Obstacle("is stepped by Adams's method with a mass matrix or with no past");
    }
    List<List<Node>> values =
        IntStream.range(0, past.size())
            .mapToObj(
                k ->
                    family == Scheme.Family.ADAMS
                        ? rates.apply(past.offsets()[k], past.states()[k])
                        : Arrays.stream(past.states()[k]).mapToObj(graph::constant).toList())
            .toList();
    List<List<Node>> polynomials =
        IntStream.range(0, step.x().length)
            .mapToObj(
                i -> interpolate(times, values.stream().map(vector -> vector.get(i)).toList()))
            .toList();
    return family == Scheme.Family.BDF
        ? bdf(times, polynomials)
        : adams(times, polynomials, step.x());
  }

  /** With Q through x and the past states, origin = Q(h) − γ Q'(h) and γ = h/Σ h/(h − τ). */
  private Terms bdf(List<Node> times, List<List<Node>> polynomials) {
    Node gamma =
        graph.quotient(
            h,
            times.stream()
                .skip(1)
                .map(time -> graph.quotient(h, graph.difference(h, time)))
                .reduce(graph.one, graph::sum));
    return new Terms(
        gamma,
        polynomials.stream()
            .map(
                q ->
                    graph.difference(
                        at(q, k -> graph.one),
                        graph.term(
                            gamma, at(q.subList(1, q.size()), k -> graph.constant(k + 1.0)))))
            .toList());
  }

  /**
   * With Q through the past rates and ω(τ) = τ Π (τ − τₖ) over the points before x, γ = ∫ω/ω(h) and
   * origin = x + ∫Q − γ Q(h). The integrals run from 0 to h.
   */
  private Terms adams(List<Node> times, List<List<Node>> polynomials, double[] x) {
    List<Node> product = List.of(graph.one);
    for (Node time : times.subList(1, times.size())) {
      product = timesFactorPlus(product, time, graph.zero);
    }
    Node gamma =
        graph.quotient(
            graph.product(h, at(product, k -> inverse(k + 2))), at(product, k -> graph.one));
    return new Terms(
        gamma,
        IntStream.range(0, x.length)
            .mapToObj(
                i -> {
                  List<Node> q = polynomials.get(i);
                  return graph.sum(
                      graph.constant(x[i]),
                      graph.difference(
                          graph.product(h, at(q, k -> inverse(k + 1))),
                          graph.product(gamma, at(q, k -> graph.one))));
                })
            .toList());
  }

  private Node inverse(int number) {
    return graph.quotient(graph.one, graph.constant(number));
  }

  /** Σ weightₖ cₖ hᵏ. */
  private Node at(List<Node> coefficients, IntFunction<Node> weight) {
    Node sum = graph.zero;
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      sum = graph.sum(graph.term(sum, h), graph.product(weight.apply(k), coefficients.get(k)));
    }
    return sum;
  }

  /** The coefficients of the polynomial through some points, from Newton's divided differences. */
  private List<Node> interpolate(List<Node> times, List<Node> values) {
    List<Node> differences = new ArrayList<>(values);
    for (int order = 1; order < times.size(); order++) {
      for (int k = times.size() - 1; k >= order; k--) {
        differences.set(
            k,
            graph.quotient(
                graph.difference(differences.get(k), differences.get(k - 1)),
                graph.difference(times.get(k), times.get(k - order))));
      }
    }
    List<Node> coefficients = List.of();
    for (int k = times.size() - 1; k >= 0; k--) {
      coefficients = timesFactorPlus(coefficients, times.get(k), differences.get(k));
    }
    return coefficients;
  }

  /** p(τ) (τ − root) + constant. */
  private List<Node> timesFactorPlus(List<Node> p, Node root, Node constant) {
    return IntStream.rangeClosed(0, p.size())
        .mapToObj(
            k ->
                graph.difference(
                    k == 0 ? constant : p.get(k - 1),
                    k == p.size() ? graph.zero : graph.term(root, p.get(k))))
        .toList();
  }
}
