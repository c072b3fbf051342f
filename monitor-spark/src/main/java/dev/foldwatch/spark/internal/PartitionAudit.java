package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.log.IntegratorSummary;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Checks a partition's rows as they come, and yields a part for each run among them. */
final class PartitionAudit implements Iterator<Part> {
  private final Iterator<Point> rows;
  private final Plan plan;
  private final Equations equations;
  private final Engine engine;
  private final Edge start;
  private @Nullable Point ahead;

  PartitionAudit(Iterator<Point> rows, Plan plan, Edge start) {
    this.rows = rows;
    this.plan = plan;
    this.start = start;
    equations = plan.source().load();
    engine = new Engine(plan.setup(equations, Map.of()).settings());
    ahead = read();
  }

  private @Nullable Point read() {
    return rows.hasNext() ? rows.next() : null;
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public Part next() {
    if (ahead == null) {
      throw new NoSuchElementException();
    }
    String run = ahead.run();
    Edge before = run.equals(start.run()) ? start : Edge.NONE;
    Part part = new Part(new IntegratorSummary(run, engine.settings().method()), before.rows());
    PartAudit audit = new PartAudit(part, plan, equations, engine);
    long number = before.rows() - before.tail().size();
    for (Point point : before.tail()) {
      audit.accept(number++, point);
    }
    for (; ahead != null && ahead.run().equals(run); ahead = read()) {
      audit.accept(number++, ahead);
    }
    return part;
  }
}
