package dev.foldwatch.internal.isolation;

import dev.foldwatch.Isolation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Isolates the models behind one set of entry methods, and analyses each kind of them once. */
public final class Isolator {
  /** An analysis holds on to classes, and a host may make new ones without end. */
  private static final int MOST_ANALYSES = 256;

  private final Policy policy;
  private final List<Entry> entries;
  private final Opener opener;
  private final Map<List<@Nullable Class<?>>, Analysis> analyses = new HashMap<>();

  /**
   * What a monitor asks of all its isolators.
   *
   * @param exitIsGuarded whether a check that calls {@code System.exit} is stopped there
   * @param warn says each message once
   */
  public record Policy(Isolation mode, boolean exitIsGuarded, Consumer<String> warn) {}

  public Isolator(Policy policy, List<Entry> entries, Opener opener) {
    this.policy = policy;
    this.entries = entries;
    this.opener = opener;
  }

  /** Makes the snapshots of one integrator. */
  public Snapshots newSnapshots() {
    return new Snapshots(this, policy);
  }

  /** Models are of one kind if their roots have the same classes. */
  synchronized Analysis analysisOf(@Nullable Object[] roots) {
    List<@Nullable Class<?>> kind = new ArrayList<>();
    for (Object root : roots) {
      kind.add(root == null ? null : root.getClass());
    }
    Analysis analysis = analyses.get(kind);
    if (analysis == null) {
      if (analyses.size() == MOST_ANALYSES) {
        analyses.clear();
      }
      analysis = new Analysis(entries, new Bytecode(), opener);
      analysis.begin(roots);
      analyses.put(kind, analysis);
    }
    return analysis;
  }
}
