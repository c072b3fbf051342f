package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.interval.Elementary;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The real functions that Math, StrictMath and FastMath stand for, in terms of the {@link
 * Elementary} ones.
 */
final class MathFunctions {
  private final Graph graph;

  MathFunctions(Graph graph) {
    this.graph = graph;
  }

  /** Null for a function that is not among them. */
  @Nullable Node of(String name, List<Node> x) {
    return x.size() == 1
        ? unary(name, x.get(0))
        : x.size() == 2
            ? binary(name, x.get(0), x.get(1))
            : name.equals("fma")
                ? graph.sum(graph.product(x.get(0), x.get(1)), x.get(2))
                : name.equals("clamp")
                    ? minimum(x.get(2), graph.maximum(x.get(0), x.get(1)))
                    : null;
  }

  private @Nullable Node unary(String name, Node x) {
    return switch (name) {
      case "exp", "log", "sin", "cos", "atan" ->
          graph.function(Elementary.valueOf(name.toUpperCase(Locale.ROOT)), x);
      case "sqrt" -> sqrt(x);
      case "cbrt" ->
          graph.cases(x, graph.zero, graph.negation(cbrt(graph.negation(x))), graph.zero, cbrt(x));
      case "expm1" -> graph.difference(exp(x), graph.one);
      case "log1p" -> log(graph.sum(graph.one, x));
      case "log10" -> graph.quotient(log(x), log(graph.constant(10)));
      case "tan" ->
          graph.quotient(graph.function(Elementary.SIN, x), graph.function(Elementary.COS, x));
      case "asin" -> asin(x);
      case "acos" -> graph.difference(graph.product(2, atan(graph.one)), asin(x));
      case "sinh" -> graph.product(0.5, graph.difference(exp(x), exp(graph.negation(x))));
      case "cosh" -> graph.product(0.5, graph.sum(exp(x), exp(graph.negation(x))));
      case "tanh" ->
          graph.difference(
              graph.product(2, graph.function(Elementary.LOGISTIC, graph.product(2, x))),
              graph.one);
      case "asinh" -> log(graph.sum(x, hypot(x, graph.one)));
      case "abs" -> abs(x);

      case "floor" -> graph.floor(x);
      case "ceil" -> graph.negation(graph.floor(graph.negation(x)));
      case "toRadians" -> graph.quotient(graph.product(x, atan(graph.one)), graph.constant(45));
      case "toDegrees" -> graph.quotient(graph.product(45, x), atan(graph.one));
      default -> null;
    };
  }

  private @Nullable Node binary(String name, Node a, Node b) {
    return switch (name) {
      case "pow" -> graph.power(a, b);
      case "max" -> graph.maximum(a, b);
      case "min" -> minimum(a, b);
      case "sum" -> graph.sum(a, b);
      case "hypot" -> hypot(a, b);
      // The half angle has no switch but its jump at ±π, where it is undefined.
      case "atan2" -> graph.product(2, atan(graph.quotient(a, graph.sum(hypot(a, b), b))));
      // The sign of a zero is lost, so that case has no value unless both others agree.
      case "copySign" ->
          graph.cases(
              b, graph.zero, graph.negation(abs(a)), a.equals(b) ? a : graph.undefined, abs(a));
      default -> null;
    };
  }

  /** In this form, its range never reaches below 0. */
  private Node abs(Node x) {
    return graph.sum(graph.maximum(x, graph.zero), graph.maximum(graph.negation(x), graph.zero));
  }

  private Node minimum(Node a, Node b) {
    return graph.negation(graph.maximum(graph.negation(a), graph.negation(b)));
  }

  private Node asin(Node x) {
    return atan(graph.quotient(x, sqrt(graph.difference(graph.one, graph.product(x, x)))));
  }

  private Node hypot(Node a, Node b) {
    return sqrt(graph.sum(graph.product(a, a), graph.product(b, b)));
  }

  private Node sqrt(Node x) {
    return graph.power(x, graph.constant(0.5));
  }

  private Node cbrt(Node positive) {
    return graph.power(positive, graph.quotient(graph.one, graph.constant(3)));
  }

  private Node exp(Node x) {
    return graph.function(Elementary.EXP, x);
  }

  private Node log(Node x) {
    return graph.function(Elementary.LOG, x);
  }

  private Node atan(Node x) {
    return graph.function(Elementary.ATAN, x);
  }
}
