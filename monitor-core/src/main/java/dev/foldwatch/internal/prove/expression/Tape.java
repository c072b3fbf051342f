package dev.foldwatch.internal.prove.expression;

import static java.lang.Math.max;
import static java.lang.Math.signum;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.prove.expression.Node.Kind;
import dev.foldwatch.internal.prove.interval.Elementary;
import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.Series;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Encloses some nodes, for inputs that are Taylor models. An instance serves one thread. */
public final class Tape {
  /** What to do where the inputs leave a switch open. */
  public enum Switches {
    /** It has no enclosure, as a continuous function. */
    NO_JUMP,
    /** The same, unless only time moves it. */
    JUMP_IN_TIME,
    /** It has the values of all its arms. */
    ANY_JUMP,
    /**
     * It keeps the arm that it has in the middle. That encloses nothing, and serves only to
     * predict.
     */
    MIDDLE
  }

  private final Node[] nodes;
  private final int[][] operands;
  private final int[] outputs;
  private final TaylorModel[] values;

  public Tape(List<Node> outputs) {
    nodes = Node.reachable(outputs, 0).toArray(Node[]::new);
    Map<Node, Integer> places = new HashMap<>();
    operands = new int[nodes.length][];
    values = new TaylorModel[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      places.put(nodes[k], k);
      operands[k] = new int[nodes[k].operands.size()];
      for (int j = 0; j < operands[k].length; j++) {
        operands[k][j] = requireNonNull(places.get(nodes[k].operand(j)));
      }
      values[k] = TaylorModel.of(nodes[k].sample);
    }
    this.outputs =
        outputs.stream().mapToInt(output -> requireNonNull(places.get(output))).toArray();
  }

  public int length() {
    return nodes.length;
  }

  /** The outputs, or null if one may be undefined. */
  public TaylorModel @Nullable [] evaluate(TaylorModel[] inputs, Switches switches) {
    TaylorModel[] arguments = new TaylorModel[4];
    for (int k = 0; k < nodes.length; k++) {
      Node node = nodes[k];
      if (node.kind == Kind.INPUT) {
        values[k] = inputs[(Integer) node.detail];
      } else if (node.varies) {
        for (int j = 0; j < operands[k].length; j++) {
          arguments[j] = values[operands[k][j]];
        }
        values[k] =
            enclose(node.kind, node.detail, arguments, switches, node.operand(0).dependsOnState);
      }
    }
    TaylorModel[] results = new TaylorModel[outputs.length];
    for (int k = 0; k < results.length; k++) {
      results[k] = values[outputs[k]];
      if (!results[k].range().isDefined()) {
        return null;
      }
    }
    return results;
  }

  /** The operation that first loses its enclosure, on the way to an output that has none. */
  public Optional<Node> culprit(TaylorModel[] inputs, Switches switches) {
    evaluate(inputs, switches);
    IntPredicate isUndefined = k -> !values[k].range().isDefined();
    Node culprit = null;
    for (OptionalInt next = Arrays.stream(outputs).filter(isUndefined).findFirst();
        next.isPresent(); ) {
      int[] own = operands[next.getAsInt()];
      culprit = nodes[next.getAsInt()];
      Interval sign = own.length == 4 ? values[own[0]].range() : Interval.UNDEFINED;
      next =
          (sign.isDefined()
                  ? Arrays.stream(own, 2 + (int) signum(sign.lo()), 3 + (int) signum(sign.hi()))
                  : Arrays.stream(own))
              .filter(isUndefined)
              .findFirst();
    }
    return Optional.ofNullable(culprit);
  }

  /** One operation. It needs to know whether its first operand depends on the state. */
  static TaylorModel enclose(
      Kind kind, Object detail, TaylorModel[] x, Switches switches, boolean onState) {
    boolean mayJump =
        switches == Switches.ANY_JUMP || (switches == Switches.JUMP_IN_TIME && !onState);
    return switch (kind) {
      case CONSTANT -> TaylorModel.of(Interval.of((Double) detail));
      case INPUT, UNDEFINED -> TaylorModel.UNDEFINED;
      case SUM -> x[0].plus(x[1]);
      case PRODUCT -> x[0].times(x[1]);
      case CHAIN -> x[1].range().magnitude() == 0 ? x[1] : x[0].times(x[1]);
      case NEGATION -> x[0].negated();
      case SQUARE -> x[0].squared();
      case FUNCTION -> x[0].apply((Elementary) detail);
      case POWER -> x[0].apply(Series.power(x[1].range()));
      case MAXIMUM -> maximum(x[0], x[1], switches);
      case FLOOR -> floor(deciding(x[0], switches), mayJump);
      case SWITCH, KINK -> choose(deciding(x[0], switches), x, mayJump || kind == Kind.KINK);
    };
  }

  private static Interval deciding(TaylorModel sign, Switches switches) {
    return switches == Switches.MIDDLE ? Interval.of(sign.coefficient(0)) : sign.range();
  }

  private static TaylorModel maximum(TaylorModel a, TaylorModel b, Switches switches) {
    Interval sign = deciding(a.plus(b.negated()), switches);
    return sign.lo() >= 0
        ? a
        : sign.hi() <= 0
            ? b
            : TaylorModel.of(
                new Interval(
                    max(a.range().lo(), b.range().lo()), max(a.range().hi(), b.range().hi())));
  }

  private static TaylorModel floor(Interval x, boolean mayJump) {
    Interval floor = new Interval(Math.floor(x.lo()), Math.floor(x.hi()));
    return mayJump || floor.lo() == floor.hi() ? TaylorModel.of(floor) : TaylorModel.UNDEFINED;
  }

  private static TaylorModel choose(Interval sign, TaylorModel[] x, boolean takesHull) {
    TaylorModel first = x[2 + (int) Math.signum(sign.lo())];
    TaylorModel last = x[2 + (int) Math.signum(sign.hi())];
    if (!sign.isDefined()) {
      return TaylorModel.UNDEFINED;
    } else if (sign.lo() > 0 || sign.hi() < 0 || (first.equals(x[2]) && last.equals(x[2]))) {
      return first;
    }
    return takesHull
        ? TaylorModel.of(first.range().hull(x[2].range()).hull(last.range()))
        : TaylorModel.UNDEFINED;
  }
}
