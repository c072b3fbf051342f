package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value that depends on how one real compares with another. Each arm is a plain value or a
 * decision on a later test. {@link Decisions} makes each only once.
 */
final class Decision {
  final Test test;

  /** For below, at and above. */
  final List<Object> arms;

  /** The most tests on a way down. */
  final int depth;

  /**
   * A comparison of u with v.
   *
   * @param order its place among all tests
   * @param unknown if it is in truth a test of an unknown value, that one
   */
  record Test(int order, Node u, Node v, Values.@Nullable Unknown unknown) {}

  Decision(Test test, List<Object> arms) {
    this.test = test;
    this.arms = arms;
    depth = 1 + arms.stream().mapToInt(Decision::depthOf).max().orElseThrow();
  }

  static int depthOf(Object value) {
    return value instanceof Decision decision ? decision.depth : 0;
  }
}
