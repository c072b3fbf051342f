package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One reading of a model: the graph that it builds, the conditions that it needs, and the work that
 * it has left.
 */
final class Run {
  /** About a second of reading. */
  private static final long MOST_WORK = 5_000_000;

  final Graph graph;
  final Decisions decisions;
  final Methods methods;
  final LambdaBodies lambdas;

  /**
   * The reading holds only where these have enclosures. Each has what stands in the way elsewhere.
   */
  final Map<Node, Obstacle> requirements = new LinkedHashMap<>();

  /** How many calls are open. */
  int depth;

  /** How many of those might catch an exception and go on. */
  int catchers;

  private long work;

  Run(Graph graph, Methods methods, LambdaBodies lambdas) {
    this.graph = graph;
    this.methods = methods;
    this.lambdas = lambdas;
    decisions = new Decisions(graph);
  }

  /** Counts instructions, and copied values. */
  void spend(int units) {
    work += units;
    if (isSpent()) {
      throw new Obstacle("takes more than " + Numbers.count(MOST_WORK, "instruction"));
    }
  }

  boolean isSpent() {
    return work > MOST_WORK;
  }

  /** For which inputs a path is taken. */
  Object conditionOf(ExecutionPath path) {
    return decisions.and(path.callers, path.condition);
  }

  /** Withholds the reading from the inputs that take a path and meet a condition. */
  void excludeWhere(ExecutionPath path, Object condition, Obstacle reason) {
    requirements.putIfAbsent(
        decisions.requirement(decisions.and(conditionOf(path), condition), graph.undefined),
        reason);
  }

  /** Withholds it from those that take a path, and at which a node has no value. */
  void requireValue(ExecutionPath path, Node node) {
    requirements.putIfAbsent(
        decisions.requirement(conditionOf(path), node),
        new Obstacle("tests a value that may be NaN or infinite"));
  }
}
