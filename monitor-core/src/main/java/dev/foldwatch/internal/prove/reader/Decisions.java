package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.reader.Decision.Test;
import dev.foldwatch.internal.prove.reader.Values.Unknown;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ordered decision diagrams. With true and false as their leaves, they are the conditions of paths.
 */
final class Decisions {
  /** A loop whose end depends on the state is followed for about so many turns. */
  static final int DEEPEST = 32;

  private static final int MOST = 100_000;

  /** A leaf that no input reaches, so any value will do. */
  private static final Object UNREACHED = new Object();

  private static final Unknown INTRICATE = new Unknown("a value that too many branches have set");

  final Pieces pieces = new Pieces();

  private final Graph graph;
  private final Map<List<Object>, Test> tests = new HashMap<>();
  private final Map<List<Object>, Decision> made = new HashMap<>();

  Decisions(Graph graph) {
    this.graph = graph;
  }

  /** −1, 0 or 1, as u is below, at or above v. */
  Object compare(Node u, Node v) {
    Test reversed = tests.get(List.of(v, u));
    return reversed != null
        ? make(reversed, List.of(1, 0, -1))
        : make(
            tests.computeIfAbsent(List.of(u, v), key -> new Test(tests.size(), u, v, null)),
            List.of(-1, 0, 1));
  }

  /** A condition of which nothing is known. */
  Object either(Unknown unknown) {
    Test test = new Test(tests.size(), graph.zero, graph.zero, unknown);
    tests.put(List.of(test), test);
    return make(test, List.of(false, true, true));
  }

  private Object make(Test test, List<Object> given) {
    Object filler =
        Stream.of(1, 0, 2)
            .map(given::get)
            .filter(arm -> !UNREACHED.equals(arm))
            .findFirst()
            .orElse(UNREACHED);
    List<Object> arms = given.stream().map(arm -> UNREACHED.equals(arm) ? filler : arm).toList();
    if (arms.get(0).equals(arms.get(1)) && arms.get(1).equals(arms.get(2))) {
      return arms.get(0);
    } else if (made.size() > MOST) {
      throw new Obstacle("branches on the state in too many ways");
    }
    return made.computeIfAbsent(List.of(test, arms), key -> new Decision(test, arms));
  }

  /**
   * Applies an operation to each pair of leaves that can occur together. Its results must not be
   * decisions.
   */
  Object apply(Object a, Object b, BinaryOperator<Object> operation) {
    return a instanceof Decision || b instanceof Decision
        ? apply(a, b, operation, new HashMap<>())
        : operation.apply(a, b);
  }

  private Object apply(
      Object a, Object b, BinaryOperator<Object> operation, Map<List<Object>, Object> done) {
    graph.spend();
    Test first =
        Stream.of(a, b)
            .filter(Decision.class::isInstance)
            .map(each -> ((Decision) each).test)
            .min(Comparator.comparingInt(Test::order))
            .orElse(null);
    if (first == null) {
      return operation.apply(a, b);
    }
    Object result = done.get(List.of(a, b));
    if (result == null) {
      result =
          make(
              first,
              IntStream.range(0, 3)
                  .mapToObj(k -> apply(arm(a, first, k), arm(b, first, k), operation, done))
                  .toList());
      done.put(List.of(a, b), result);
    }
    return result;
  }

  private static Object arm(Object value, Test test, int index) {
    return value instanceof Decision decision && decision.test.equals(test)
        ? decision.arms.get(index)
        : value;
  }

  Object map(Object value, UnaryOperator<Object> operation) {
    return apply(value, true, (leaf, unused) -> operation.apply(leaf));
  }

  Object and(Object a, Object b) {
    return apply(a, b, (p, q) -> (Boolean) p && (Boolean) q);
  }

  Object or(Object a, Object b) {
    return apply(a, b, (p, q) -> (Boolean) p || (Boolean) q);
  }

  Object not(Object condition) {
    return map(condition, holds -> !(Boolean) holds);
  }

  /** The simplest condition that tells the first of two exclusive paths from the second. */
  Object tellApart(Object first, Object second) {
    return apply(
        first,
        second,
        (p, q) -> (Boolean) p ? (Object) true : (Boolean) q ? (Object) false : UNREACHED);
  }

  /** One value where a condition holds, and another where it does not. */
  Object select(Object condition, Object then, Object otherwise) {
    if (Values.areSame(then, otherwise)) {
      return then;
    } else if (Values.isWhole(then) && Values.isWhole(otherwise)) {
      Object partial =
          apply(
              condition,
              then,
              (holds, value) -> (Boolean) holds ? Optional.of(value) : Optional.empty());
      Object whole =
          apply(
              partial,
              otherwise,
              (first, second) ->
                  ((Optional<?>) first).isPresent() ? ((Optional<?>) first).get() : second);
      return Decision.depthOf(whole) > DEEPEST ? INTRICATE : whole;
    }
    return choose(condition, holds -> (Boolean) holds ? then : otherwise);
  }

  /** Replaces each leaf with a value. Unless those are all the same, they must be reals. */
  Object choose(Object value, UnaryOperator<Object> leaf) {
    Object chosen = join(value, leaf);
    // NaN and the infinities are all one node, which could not say which of them it was chosen
    // from.
    UnaryOperator<Object> finite =
        own -> own instanceof Double number && !Double.isFinite(number) ? graph.undefined : own;
    if (chosen instanceof Node real
        && map(value, each -> finite.apply(leaf.apply(each))) instanceof Decision decision) {
      pieces.remember(real, decision);
    }
    return chosen;
  }

  private Object join(Object value, UnaryOperator<Object> leaf) {
    return fold(
        value,
        leaf,
        (test, arms) -> {
          if (arms.stream().allMatch(arm -> Values.areSame(arm, arms.get(0)))) {
            return arms.get(0);
          } else if (test.unknown() != null || !arms.stream().allMatch(Values::isReal)) {
            return Stream.concat(Stream.ofNullable(test.unknown()), arms.stream())
                .filter(Unknown.class::isInstance)
                .findFirst()
                .orElse(new Unknown("an object that a branch on the state picks"));
          }
          return graph.cases(
              test.u(), test.v(), node(arms.get(0)), node(arms.get(1)), node(arms.get(2)));
        },
        new HashMap<>());
  }

  /** A node that has an enclosure only where the condition fails, or the given one has. */
  Node requirement(Object condition, Node needed) {
    return (Node)
        fold(
            condition,
            holds -> (Boolean) holds ? needed : graph.zero,
            (test, arms) -> {
              List<Node> nodes = arms.stream().map(Node.class::cast).toList();
              return test.unknown() == null
                  ? graph.anyOf(graph.difference(test.u(), test.v()), nodes)
                  : nodes.stream().reduce(graph.zero, graph::sum);
            },
            new HashMap<>());
  }

  private Object fold(
      Object value,
      UnaryOperator<Object> leaf,
      BiFunction<Test, List<Object>, Object> join,
      Map<Decision, Object> done) {
    graph.spend();
    if (!(value instanceof Decision decision)) {
      return leaf.apply(value);
    }
    Object result = done.get(decision);
    if (result == null) {
      result =
          join.apply(
              decision.test,
              decision.arms.stream().map(arm -> fold(arm, leaf, join, done)).toList());
      done.put(decision, result);
    }
    return result;
  }

  Node node(Object real) {
    return real instanceof Node node ? node : graph.constant((Double) real);
  }
}
