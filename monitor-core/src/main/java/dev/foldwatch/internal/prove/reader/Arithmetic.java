package dev.foldwatch.internal.prove.reader;

import static java.lang.Math.abs;

import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.reader.Values.Unknown;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** The JVM's arithmetic on any of the reader's values. On reals that are not known, it is exact. */
final class Arithmetic {
  /** The types of each family's operands and of each conversion, in the order of their opcodes. */
  private static final String TYPES = "IJFD";

  private static final String CONVERSIONS = "IJIFIDJIJFJDFIFJFDDIDJDFIBICIS";

  /** A real that becomes an index is followed so many places to either side of where it is at y. */
  private static final int NEARBY = 8;

  private final Run run;
  private final Graph graph;
  private final Decisions decisions;

  Arithmetic(Run run) {
    this.run = run;
    graph = run.graph;
    decisions = run.decisions;
  }

  /** Executes an opcode from IADD to DCMPG, but not IINC. */
  void execute(int opcode, ExecutionPath path) {
    if (opcode >= Opcodes.LCMP) {
      int size = opcode == Opcodes.FCMPL || opcode == Opcodes.FCMPG ? 1 : 2;
      Object b = path.pop(size);
      Object a = path.pop(size);
      // Both outcomes may lead to one value, while NaN would lead to another.
      Stream.of(a, b)
          .filter(number -> !decisions.pieces.areConstant(number))
          .forEach(real -> run.requireValue(path, (Node) real));
      path.push(compare(a, b, opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG ? 1 : -1), 1);
    } else if (opcode >= Opcodes.I2L) {
      int at = 2 * (opcode - Opcodes.I2L);
      char type = CONVERSIONS.charAt(at + 1);
      path.push(convert(path.pop(sizeOf(CONVERSIONS.charAt(at))), type, path), sizeOf(type));
    } else {
      int type = (opcode - Opcodes.IADD) % (opcode >= Opcodes.ISHL ? 2 : TYPES.length());
      int family = opcode - type;
      int size = sizeOf(TYPES.charAt(type));
      Object b = path.pop(family >= Opcodes.ISHL && family <= Opcodes.IUSHR ? 1 : size);
      path.push(apply(family, family == Opcodes.INEG ? b : path.pop(size), b), size);
    }
  }

  private static int sizeOf(char type) {
    return type == 'J' || type == 'D' ? 2 : 1;
  }

  Object apply(int family, Object a, Object b) {
    if (a instanceof Unknown || b instanceof Unknown) {
      return a instanceof Unknown ? a : b;
    } else if (!(a instanceof Node || b instanceof Node)) {
      return decisions.apply(a, b, (p, q) -> Primitives.arithmetic(family, (Number) p, (Number) q));
    }
    Pieces pieces = decisions.pieces;
    boolean isSum = family == Opcodes.IADD || family == Opcodes.ISUB;
    boolean mayLoseJump =
        isSum ? pieces.jumps(a) && pieces.jumps(b) : pieces.jumps(a) || pieces.jumps(b);
    return mayLoseJump || (pieces.areConstant(a) && pieces.areConstant(b))
        ? decisions.choose(
            decisions.apply(pieces.of(a), pieces.of(b), (p, q) -> onReals(family, p, q)),
            leaf -> leaf)
        : onReals(family, a, b);
  }

  private Object onReals(int family, Object a, Object b) {
    if (a instanceof Double p && b instanceof Double q) {
      return Primitives.arithmetic(family, p, q);
    }
    Node p = decisions.node(a);
    Node q = decisions.node(b);
    return switch (family) {
      case Opcodes.IADD -> graph.sum(p, q);
      case Opcodes.ISUB -> graph.difference(p, q);
      case Opcodes.IMUL -> graph.product(p, q);
      case Opcodes.IDIV -> graph.quotient(p, q);
      case Opcodes.IREM -> graph.difference(p, graph.product(q, truncated(graph.quotient(p, q))));
      default -> graph.negation(p);
    };
  }

  private Node truncated(Node real) {
    return graph.difference(
        graph.floor(graph.maximum(real, graph.zero)),
        graph.floor(graph.maximum(graph.negation(real), graph.zero)));
  }

  Object compare(Object a, Object b, int unordered) {
    if (a instanceof Unknown || b instanceof Unknown) {
      return a instanceof Unknown ? a : b;
    } else if (decisions.pieces.areConstant(a) && decisions.pieces.areConstant(b)) {
      return decisions.apply(
          decisions.pieces.of(a),
          decisions.pieces.of(b),
          (p, q) -> Primitives.compare((Number) p, (Number) q, unordered));
    } else if ((a instanceof Double p && !Double.isFinite(p))
        || (b instanceof Double q && !Double.isFinite(q))) {
      // Any real compares with these as 0 does.
      return Primitives.compare(
          a instanceof Double p ? p : 0.0, b instanceof Double q ? q : 0.0, unordered);
    }
    return decisions.compare(decisions.node(a), decisions.node(b));
  }

  /** Takes the letter of the new type, as in a descriptor. */
  Object convert(Object value, char type, ExecutionPath path) {
    if (value instanceof Unknown || (value instanceof Node && type == 'D')) {
      return value;
    } else if (type == 'F' && !(value instanceof Number)) {
      return new Unknown("a float that changes with the state");
    }
    Object number = value instanceof Node real ? nearbyWholes(real, path) : value;
    UnaryOperator<Object> conversion = leaf -> Primitives.convert((Number) leaf, type);
    return number instanceof Unknown
        ? number
        : type == 'D' ? decisions.choose(number, conversion) : decisions.map(number, conversion);
  }

  /** The whole part of a real, for as long as that stays near its sample. */
  private Object nearbyWholes(Node real, ExecutionPath path) {
    double sample = real.sample().middle();
    if (!(abs(sample) < Integer.MAX_VALUE - NEARBY)) {
      return new Unknown("the whole part of a very large number");
    }
    int first = (int) sample - NEARBY;
    int last = (int) sample + NEARBY;
    Object whole = last;
    for (int k = last; k > first; k--) {
      // Truncation gives k − 1 below a positive k, and at or below a k − 1 that is negative.
      int bound = k > 0 ? k : k - 1;
      int most = k > 0 ? -1 : 0;
      whole =
          decisions.select(
              decisions.map(
                  decisions.compare(real, graph.constant(bound)), sign -> (Integer) sign <= most),
              k - 1,
              whole);
    }
    run.excludeWhere(
        path,
        decisions.map(whole, leaf -> leaf.equals(first) || leaf.equals(last)),
        new Obstacle(
            "takes the whole part of a number that moves by more than "
                + (NEARBY - 1)
                + " in a step"));
    return whole;
  }
}
