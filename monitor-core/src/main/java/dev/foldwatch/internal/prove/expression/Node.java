package dev.foldwatch.internal.prove.expression;

import dev.foldwatch.internal.prove.interval.Interval;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A real value, as an operation on earlier ones. A {@link Graph} makes each only once, so equal
 * ones are identical.
 */
public final class Node {
  /** What a node does with its operands. */
  public enum Kind {
    CONSTANT,
    INPUT,
    UNDEFINED,
    SUM,
    PRODUCT,
    /**
     * An outer slope times an inner one. It is 0 where the inner one is, even if the outer one has
     * no value.
     */
    CHAIN,
    NEGATION,
    SQUARE,
    FUNCTION,
    /** Its exponent is constant. */
    POWER,
    MAXIMUM,
    FLOOR,
    /** Its second, third or fourth operand, as its first is below, at or above zero. */
    SWITCH,
    /** The same, where it is known not to jump, or need not be continuous. */
    KINK
  }

  public final Kind kind;

  /** Rises in the order of making, so it sorts operands before their users. */
  final int id;

  /** A constant's value, an input's index, or a function's {@link Elementary}. */
  public final Object detail;

  final List<Node> operands;
  final boolean varies;
  final boolean dependsOnState;

  /** Its enclosure at the inputs' sample values. */
  final Interval sample;

  Node(int id, Kind kind, Object detail, List<Node> operands, Interval sample, boolean isState) {
    this.id = id;
    this.kind = kind;
    this.detail = detail;
    this.operands = operands;
    this.sample = sample;
    boolean anyVaries = kind == Kind.INPUT;
    boolean anyState = isState;
    for (Node operand : operands) {
      anyVaries |= operand.varies;
      anyState |= operand.dependsOnState;
    }
    varies = anyVaries;
    dependsOnState = anyState;
  }

  /** Its enclosure at the inputs' sample values. */
  public Interval sample() {
    return sample;
  }

  public boolean jumpsWithState() {
    return kind == Kind.SWITCH && operand(0).dependsOnState;
  }

  Node operand(int index) {
    return operands.get(index);
  }

  boolean is(double constant) {
    return kind == Kind.CONSTANT && value() == constant;
  }

  double value() {
    return (Double) detail;
  }

  /**
   * All that some nodes are made of, in order of making, but none that is older than a given id.
   */
  static List<Node> reachable(Collection<Node> roots, int oldest) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (node.id >= oldest && seen.add(node)) {
        node.operands.forEach(open::push);
      }
    }
    return seen.stream().sorted(Comparator.comparingInt(node -> node.id)).toList();
  }
}
