package dev.foldwatch.internal.prove.expression;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.prove.expression.Node.Kind;
import dev.foldwatch.internal.prove.interval.Elementary;
import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import dev.foldwatch.internal.text.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes. It simplifies only by identities that are exact, and that keep each function's
 * domain.
 */
public final class Graph {
  private static final int MOST_NODES = 200_000;

  /**
   * Between these magnitudes, a product's rounding error is a normal number too, and so can be
   * found.
   */
  private static final double SAFE = 1e-100;

  /** About two seconds of making nodes, and of searching them. */
  private static final int MOST_WORK = 4_000_000;

  private final Map<Key, Node> nodes = new HashMap<>();
  private final Map<Node, Supplier<@Nullable String>> places = new HashMap<>();
  private Supplier<@Nullable String> place = () -> null;
  private int work;

  public final Node zero = constant(0);
  public final Node one = constant(1);
  public final Node undefined = make(Kind.UNDEFINED, "", List.of());

  private record Key(Kind kind, Object detail, List<Node> operands) {}

  Node make(Kind kind, Object detail, List<Node> operands) {
    spend();
    Key key = new Key(kind, detail, operands);
    Node node = nodes.get(key);
    if (node == null) {
      if (nodes.size() == MOST_NODES) {
        throw new TooLarge(
            "the step's equation and its derivatives take more than "
                + Numbers.count(MOST_NODES, "operation"));
      }
      TaylorModel[] samples = new TaylorModel[operands.size()];
      Arrays.setAll(samples, k -> TaylorModel.of(operands.get(k).sample));
      node =
          new Node(
              nodes.size(),
              kind,
              detail,
              operands,
              Tape.enclose(kind, detail, samples, Tape.Switches.ANY_JUMP, false).range(),
              false);
      nodes.put(key, node);
      places.put(node, place);
    }
    return node;
  }

  /** Counts a unit of work on this graph, which is limited. */
  public void spend() {
    if (++work > MOST_WORK) {
      throw new TooLarge("the model is too large, or branches in too many ways, to be read");
    }
  }

  /** Says where in the model's code the next nodes come from. */
  public void setPlace(Supplier<@Nullable String> next) {
    place = next;
  }

  public Optional<String> placeOf(Node node) {
    return Optional.ofNullable(places.get(node)).map(Supplier::get);
  }

  /** An input, with a value that it is likely to take. It is a state, or else stands for time. */
  public Node input(int index, double sample, boolean isState) {
    return nodes.computeIfAbsent(
        new Key(Kind.INPUT, index, List.of()),
        key -> new Node(nodes.size(), Kind.INPUT, index, List.of(), Interval.of(sample), isState));
  }

  public Node constant(double value) {
    return Double.isFinite(value) ? make(Kind.CONSTANT, value + 0.0, List.of()) : undefined;
  }

  private static boolean areConstant(Node a, Node b) {
    return a.kind == Kind.CONSTANT && b.kind == Kind.CONSTANT;
  }

  private Node commutative(Kind kind, Node a, Node b) {
    return make(kind, "", a.id < b.id ? List.of(a, b) : List.of(b, a));
  }

  public Node sum(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    } else if (areConstant(a, b)) {
      double sum = a.value() + b.value();
      // The sum less its larger term is always exact.
      if (sum - a.value() == b.value() && sum - b.value() == a.value()) {
        return constant(sum);
      }
    }
    return commutative(Kind.SUM, a, b);
  }

  public Node difference(Node a, Node b) {
    return sum(a, negation(b));
  }

  public Node negation(Node a) {
    return a.kind == Kind.CONSTANT
        ? constant(-a.value())
        : a.kind == Kind.NEGATION ? a.operand(0) : make(Kind.NEGATION, "", List.of(a));
  }

  public Node product(Node a, Node b) {
    if (a.is(1) || b.is(1)) {
      return a.is(1) ? b : a;
    } else if (areConstant(a, b) && isExact(a.value(), b.value())) {
      return constant(a.value() * b.value());
    } else if (a.kind == Kind.NEGATION || b.kind == Kind.NEGATION) {
      return negation(
          a.kind == Kind.NEGATION ? product(a.operand(0), b) : product(a, b.operand(0)));
    }
    return a.equals(b) ? make(Kind.SQUARE, "", List.of(a)) : commutative(Kind.PRODUCT, a, b);
  }

  private static boolean isExact(double a, double b) {
    return a == 0 || b == 0 || (abs(a * b) > SAFE && Math.fma(a, b, -(a * b)) == 0);
  }

  public Node product(double a, Node b) {
    return product(constant(a), b);
  }

  /** A product that is 0 if a factor is, even where the other has no value. */
  public Node term(Node a, Node b) {
    return a.is(0) || b.is(0) ? zero : product(a, b);
  }

  Node chain(Node outer, Node inner) {
    return inner.varies ? make(Kind.CHAIN, "", List.of(outer, inner)) : term(outer, inner);
  }

  public Node quotient(Node a, Node b) {
    return product(a, function(Elementary.RECIPROCAL, b));
  }

  public Node function(Elementary function, Node a) {
    if (function == Elementary.RECIPROCAL
        && a.kind == Kind.SUM
        && a.operand(0).is(1)
        && a.operand(1).detail == Elementary.EXP) {
      return function(Elementary.LOGISTIC, negation(a.operand(1).operand(0)));
    } else if (function == Elementary.RECIPROCAL
        && a.kind == Kind.CONSTANT
        && Math.fma(a.value(), 1 / a.value(), -1) == 0) {
      return constant(1 / a.value());
    } else if (a.is(0)
        && (function == Elementary.EXP
            || function == Elementary.COS
            || function == Elementary.SIN)) {
      return function == Elementary.SIN ? zero : one;
    }
    return make(Kind.FUNCTION, function, List.of(a));
  }

  /** aᵇ. As in Java, a may be negative only if b is a whole constant. */
  public Node power(Node a, Node b) {
    if (b.kind == Kind.CONSTANT && b.value() == (short) b.value()) {
      Node power = one;
      Node square = a;
      for (int bits = abs((int) b.value());
          bits > 0;
          bits >>= 1, square = bits > 0 ? product(square, square) : square) {
        power = (bits & 1) == 0 ? power : product(power, square);
      }
      return b.value() < 0 ? quotient(one, power) : power;
    }
    return b.varies
        ? function(Elementary.EXP, product(b, function(Elementary.LOG, a)))
        : make(Kind.POWER, "", List.of(a, b));
  }

  public Node maximum(Node a, Node b) {
    return a.equals(b)
        ? a
        : areConstant(a, b) ? constant(max(a.value(), b.value())) : commutative(Kind.MAXIMUM, a, b);
  }

  public Node floor(Node a) {
    return a.kind == Kind.CONSTANT
        ? constant(Math.floor(a.value()))
        : make(Kind.FLOOR, "", List.of(a));
  }

  /** One of three values, as u is below, at or above v. */
  public Node cases(Node u, Node v, Node below, Node at, Node above) {
    List<Node> arms = List.of(below, at, above);
    return choice(
        Continuity.holds(this, u, v, arms) ? Kind.KINK : Kind.SWITCH, difference(u, v), arms);
  }

  /** The same where only a bound on the values is wanted, and a jump does no harm. */
  public Node anyOf(Node sign, List<Node> arms) {
    return choice(Kind.KINK, sign, arms);
  }

  Node choice(Kind kind, Node sign, List<Node> arms) {
    if (sign.kind == Kind.CONSTANT) {
      return arms.get(1 + (int) Math.signum(sign.value()));
    }
    return Set.copyOf(arms).size() == 1
        ? arms.get(0)
        : make(kind, "", List.of(sign, arms.get(0), arms.get(1), arms.get(2)));
  }
}
