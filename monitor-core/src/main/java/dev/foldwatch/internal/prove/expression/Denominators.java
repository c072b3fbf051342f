package dev.foldwatch.internal.prove.expression;

import static java.lang.Math.min;

import dev.foldwatch.internal.prove.expression.Node.Kind;
import dev.foldwatch.internal.prove.interval.Elementary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Multiplies an equation such as (y − x)/h − f = 0 through by the power of h that it divides by.
 */
public final class Denominators {
  private final Graph graph;
  private final Node variable;
  private final Map<Node, Factored> forms = new HashMap<>();

  /** rest × variable^power. */
  private record Factored(Node rest, int power) {}

  private Denominators(Graph graph, Node variable) {
    this.graph = graph;
    this.variable = variable;
  }

  /** Equations with the same roots wherever the variable is not 0. */
  public static List<Node> cleared(Graph graph, List<Node> equations, Node variable) {
    Denominators all = new Denominators(graph, variable);
    Node.reachable(equations, variable.id).forEach(node -> all.forms.put(node, all.factor(node)));
    return equations.stream()
        .map(equation -> all.form(equation).power < 0 ? all.form(equation).rest : equation)
        .toList();
  }

  private Factored form(Node node) {
    return forms.getOrDefault(node, new Factored(node, 0));
  }

  private Factored factor(Node node) {
    if (node.equals(variable)) {
      return new Factored(graph.one, 1);
    } else if (node.operands.stream().allMatch(operand -> form(operand).power == 0)) {
      return new Factored(node, 0);
    }
    Factored a = form(node.operand(0));
    Factored b = form(node.operand(min(1, node.operands.size() - 1)));
    int least = min(a.power, b.power);
    return switch (node.kind) {
      case SUM -> new Factored(graph.sum(lowered(a, least), lowered(b, least)), least);
      case PRODUCT, SQUARE ->
          new Factored(graph.product(a.rest, b.rest), Math.addExact(a.power, b.power));
      case NEGATION -> new Factored(graph.negation(a.rest), a.power);
      default ->
          node.kind == Kind.FUNCTION && node.detail == Elementary.RECIPROCAL
              ? new Factored(graph.quotient(graph.one, a.rest), -a.power)
              : new Factored(node, 0);
    };
  }

  private Node lowered(Factored form, int power) {
    return graph.product(
        form.rest, graph.power(variable, graph.constant((double) form.power - power)));
  }
}
