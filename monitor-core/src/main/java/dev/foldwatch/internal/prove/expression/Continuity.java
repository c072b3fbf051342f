package dev.foldwatch.internal.prove.expression;

import static java.lang.Math.min;

import dev.foldwatch.internal.prove.expression.Node.Kind;
import dev.foldwatch.internal.prove.interval.Elementary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Shows that a branch of the code makes no jump: its arms are the same expression once u = v is put
 * in. No numerical test could show that, since the least jump may leave a step without a root.
 */
final class Continuity {
  private Continuity() {}

  static boolean holds(Graph graph, Node u, Node v, List<Node> arms) {
    // a + b = 0 also gives a = −b.
    return agree(graph, u, v, arms)
        || agree(graph, v, u, arms)
        || (v.is(0)
            && u.kind == Kind.SUM
            && agree(graph, unsigned(u.operand(1)), solved(graph, u), arms));
  }

  private static Node unsigned(Node node) {
    return node.kind == Kind.NEGATION ? node.operand(0) : node;
  }

  private static Node solved(Graph graph, Node sum) {
    return sum.operand(1).kind == Kind.NEGATION ? sum.operand(0) : graph.negation(sum.operand(0));
  }

  private static boolean agree(Graph graph, Node replaced, Node value, List<Node> arms) {
    if (!replaced.varies) {
      return false;
    }
    Map<Node, Node> images = new HashMap<>(Map.of(replaced, value));
    for (Node node : Node.reachable(arms, replaced.id + 1)) {
      graph.spend();
      if (node.operands.stream().anyMatch(images::containsKey)) {
        images.put(
            node,
            remade(
                graph,
                node,
                node.operands.stream()
                    .map(operand -> images.getOrDefault(operand, operand))
                    .toList()));
      }
    }
    return arms.stream().map(arm -> images.getOrDefault(arm, arm)).distinct().count() == 1;
  }

  /**
   * These identities need each part to have a value, which an enclosure of the arms shows later.
   */
  private static Node remade(Graph graph, Node node, List<Node> operands) {
    Node a = operands.get(0);
    Node b = operands.get(min(1, operands.size() - 1));
    return switch (node.kind) {
      case SUM -> a.equals(graph.negation(b)) ? graph.zero : graph.sum(a, b);
      case PRODUCT, SQUARE ->
          isReciprocal(a, b) || isReciprocal(b, a) ? graph.one : graph.term(a, b);
      case NEGATION -> graph.negation(a);
      case FUNCTION -> graph.function((Elementary) node.detail, a);
      case POWER -> a.is(0) || a.is(1) ? a : graph.power(a, b);
      case MAXIMUM -> graph.maximum(a, b);
      case FLOOR -> graph.floor(a);
      case SWITCH, KINK -> graph.choice(node.kind, a, operands.subList(1, operands.size()));
      case CHAIN -> graph.chain(a, b);
      case CONSTANT, INPUT, UNDEFINED -> node;
    };
  }

  private static boolean isReciprocal(Node a, Node b) {
    return a.detail == Elementary.RECIPROCAL && a.operand(0).equals(b);
  }
}
