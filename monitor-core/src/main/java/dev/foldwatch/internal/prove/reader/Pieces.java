package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Remembers the decisions that reals were chosen by. An operation on each piece may then remove a
 * jump, as in heaviside(u) × u, and a test of a flag that is kept as 0.0 or 1.0 is the test that
 * set it.
 */
final class Pieces {
  /** Two such decisions combine in a few thousand steps, and a table's cells fit in one. */
  private static final int MOST_TESTS = 64;

  /** Each further test may treble the nodes of all that follows. */
  private static final int DEEPEST_JUMP = 2;

  private final Map<Object, Decision> decisions = new HashMap<>();
  private final Set<Object> constant = new HashSet<>();

  /** Takes a decision whose leaves are reals. */
  void remember(Node real, Decision decision) {
    Set<Decision> seen = new HashSet<>();
    if (hasFewConstants(decision, seen)) {
      decisions.put(real, decision);
      constant.add(real);
    } else if (real.jumpsWithState()
        && decision.depth <= DEEPEST_JUMP
        && !constant.contains(real)) {
      decisions.put(real, decision);
    }
  }

  private static boolean hasFewConstants(Object value, Set<Decision> seen) {
    return value instanceof Decision decision
        ? !seen.add(decision)
            || (seen.size() <= MOST_TESTS
                && decision.arms.stream().allMatch(arm -> hasFewConstants(arm, seen)))
        : value instanceof Double;
  }

  /** A number's decision, or else itself. */
  Object of(Object number) {
    return decisions.containsKey(number) ? decisions.get(number) : number;
  }

  boolean areConstant(Object number) {
    return !(number instanceof Node) || constant.contains(number);
  }

  /** Whether it jumps with the state, between a few known pieces. */
  boolean jumps(Object number) {
    return number instanceof Node real
        && real.jumpsWithState()
        && of(real) instanceof Decision decision
        && decision.depth <= DEEPEST_JUMP;
  }
}
