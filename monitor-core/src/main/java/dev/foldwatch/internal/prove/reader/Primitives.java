package dev.foldwatch.internal.prove.reader;

import org.objectweb.asm.Opcodes;

/** The JVM's arithmetic on numbers that are known. Each family of opcodes is named by its first. */
final class Primitives {
  private Primitives() {}

  static Object arithmetic(int family, Number a, Number b) {
    if (a instanceof Double || a instanceof Float) {
      // A float's operation in double precision, rounded again, gives the same result.
      double value = ofDoubles(family, a.doubleValue(), b.doubleValue());
      return a instanceof Float ? (Object) (float) value : (Object) value;
    }
    long value =
        ofLongs(
            family, a.longValue(), b.longValue(), a instanceof Integer ? Integer.SIZE : Long.SIZE);
    return a instanceof Integer ? (Object) (int) value : (Object) value;
  }

  private static double ofDoubles(int family, double a, double b) {
    return switch (family) {
      case Opcodes.IADD -> a + b;
      case Opcodes.ISUB -> a - b;
      case Opcodes.IMUL -> a * b;
      case Opcodes.IDIV -> a / b;
      case Opcodes.IREM -> a % b;
      default -> -a;
    };
  }

  private static long ofLongs(int family, long a, long b, int bits) {
    if (b == 0 && (family == Opcodes.IDIV || family == Opcodes.IREM)) {
      throw Obstacle.thrown("an ArithmeticException");
    }
    int shift = (int) b & (bits - 1);
    return switch (family) {
      case Opcodes.IADD -> a + b;
      case Opcodes.ISUB -> a - b;
      case Opcodes.IMUL -> a * b;
      case Opcodes.IDIV -> a / b;
      case Opcodes.IREM -> a % b;
      case Opcodes.ISHL -> a << shift;
      case Opcodes.ISHR -> a >> shift;
      case Opcodes.IUSHR -> (bits == Long.SIZE ? a : Integer.toUnsignedLong((int) a)) >>> shift;
      case Opcodes.IAND -> a & b;
      case Opcodes.IOR -> a | b;
      case Opcodes.IXOR -> a ^ b;
      default -> -a;
    };
  }

  /** Takes the letter of the new type, as in a descriptor. */
  static Object convert(Number value, char type) {
    return switch (type) {
      case 'J' -> (Object) value.longValue();
      case 'F' -> (Object) value.floatValue();
      case 'D' -> (Object) value.doubleValue();
      case 'B' -> (Object) (int) value.byteValue();
      case 'S' -> (Object) (int) value.shortValue();
      case 'C' -> (Object) (int) (char) value.intValue();
      default -> (Object) value.intValue();
    };
  }

  /** −1, 0 or 1, and the given result for a NaN. */
  static int compare(Number a, Number b, int unordered) {
    if (a instanceof Long || a instanceof Integer) {
      return Long.compare(a.longValue(), b.longValue());
    }
    double first = a.doubleValue();
    double second = b.doubleValue();
    return first < second ? -1 : first > second ? 1 : first == second ? 0 : unordered;
  }
}
