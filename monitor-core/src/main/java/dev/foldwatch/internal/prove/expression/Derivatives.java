package dev.foldwatch.internal.prove.expression;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.prove.expression.Node.Kind;
import dev.foldwatch.internal.prove.interval.Elementary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Differentiates nodes, forwards and sparsely. At a kink the derivative is either side's, so its
 * enclosure holds Clarke's generalised derivative. It is valid only where the node itself is
 * defined.
 */
public final class Derivatives {
  private final Graph graph;
  private final Map<Node, Map<Integer, Node>> gradients = new HashMap<>();

  private Derivatives(Graph graph) {
    this.graph = graph;
  }

  /**
   * For each output, its derivatives that are not zero, by the index of the input. One input is
   * left out.
   */
  public static List<Map<Integer, Node>> of(Graph graph, List<Node> outputs, int heldFixed) {
    Derivatives all = new Derivatives(graph);
    for (Node node : Node.reachable(outputs, 0)) {
      Map<Integer, Node> gradient = new TreeMap<>();
      if (node.kind == Kind.INPUT && !node.detail.equals(heldFixed)) {
        gradient.put((Integer) node.detail, graph.one);
      }
      for (Node operand : node.operands) {
        all.gradient(operand)
            .keySet()
            .forEach(input -> gradient.computeIfAbsent(input, key -> all.derivative(node, key)));
      }
      gradient.values().removeIf(derivative -> derivative.is(0));
      all.gradients.put(node, gradient);
    }
    return outputs.stream().map(all::gradient).toList();
  }

  private Map<Integer, Node> gradient(Node node) {
    return requireNonNull(gradients.get(node));
  }

  private Node derivative(Node node, int input) {
    List<Node> d =
        node.operands.stream()
            .map(operand -> gradient(operand).getOrDefault(input, graph.zero))
            .toList();
    Node a = node.operand(0);
    return switch (node.kind) {
      case SUM -> graph.sum(d.get(0), d.get(1));
      case PRODUCT -> graph.sum(graph.term(d.get(0), node.operand(1)), graph.term(a, d.get(1)));
      case NEGATION -> graph.negation(d.get(0));
      case SQUARE -> graph.term(graph.product(2, a), d.get(0));
      case FUNCTION -> graph.term(slope(node, a), d.get(0));
      case POWER ->
          graph.chain(
              graph.product(
                  node.operand(1), graph.power(a, graph.difference(node.operand(1), graph.one))),
              d.get(0));
      case MAXIMUM ->
          graph.anyOf(graph.difference(a, node.operand(1)), List.of(d.get(1), d.get(0), d.get(0)));
      case SWITCH, KINK -> graph.anyOf(a, d.subList(1, d.size()));
      case CHAIN -> graph.undefined;
      case FLOOR, CONSTANT, INPUT, UNDEFINED -> graph.zero;
    };
  }

  private Node slope(Node node, Node a) {
    return switch ((Elementary) node.detail) {
      case EXP -> node;
      case LOG -> graph.quotient(graph.one, a);
      case SIN -> graph.function(Elementary.COS, a);
      case COS -> graph.negation(graph.function(Elementary.SIN, a));
      case ATAN -> graph.quotient(graph.one, graph.sum(graph.one, graph.product(a, a)));
      case RECIPROCAL -> graph.negation(graph.product(node, node));
      case LOGISTIC -> graph.product(node, graph.function(Elementary.LOGISTIC, graph.negation(a)));
    };
  }
}
