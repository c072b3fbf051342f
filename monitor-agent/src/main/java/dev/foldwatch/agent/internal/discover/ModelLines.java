package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.TrialCall;
import dev.foldwatch.agent.internal.hookfile.Call;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.pool.CapturedModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the lines by which a hook could call a model that ran, and captures the model for each.
 */
final class ModelLines {
  /** The copies of one model stop at so many bytes. The last then stands for the later ones. */
  private static final long MOST_BYTES_EACH = 1 << 22;

  /** Models that ran, but that no value leads to. */
  final Set<Site> outOfReach = ConcurrentHashMap.newKeySet();

  private final Access access;
  private final MemoryBudget budget;
  private final Map<List<Object>, Optional<Trial>> trials = new ConcurrentHashMap<>();

  /** The values that one frame leads to. */
  record Scope(Reach reach, @Nullable Site run) {}

  private static final class Trial {
    final TrialCall call;
    @Nullable Model last;
    long bytes;

    Trial(TrialCall call) {
      this.call = call;
    }
  }

  ModelLines(Access access, MemoryBudget budget) {
    this.access = access;
    this.budget = budget;
  }

  /**
   * Adds a model's lines, from the first scope that leads to its object.
   *
   * @param isRepeated whether it ran more than once. If not, it is tried only if it has no effects.
   */
  void add(ModelUse use, boolean isRepeated, Stream<Scope> scopes, Map<ModelLine, Model> lines) {
    Optional<Scope> found =
        scopes
            .filter(scope -> use.site.isStatic || scope.reach.pathTo(use.target).isPresent())
            .findFirst();
    if (found.isEmpty()) {
      outOfReach.add(use.site);
      return;
    }
    Map<ModelLine, Model> own = new LinkedHashMap<>();
    for (boolean isResidual : new boolean[] {false, true}) {
      for (List<String> roles : use.roles(isResidual)) {
        addLine(use, roles, isResidual, found.get(), own);
      }
    }
    own.keySet().removeIf(line -> !isRepeated && line.trial().mayHaveEffects());
    lines.putAll(own);
  }

  private void addLine(
      ModelUse use,
      List<String> roles,
      boolean isResidual,
      Scope scope,
      Map<ModelLine, Model> lines) {
    List<@Nullable Object> objects = new ArrayList<>();
    objects.add(use.site.isStatic ? null : use.target);
    List<String> words = new ArrayList<>();
    for (int k = 0; k < roles.size(); k++) {
      Optional<String> word =
          roles.get(k).isEmpty() ? scope.reach.pathTo(use.arguments[k]) : Optional.of(roles.get(k));
      if (word.isEmpty()) {
        return;
      } else if (roles.get(k).isEmpty()) {
        objects.add(use.arguments[k]);
      }
      words.add(word.get());
    }
    String target =
        use.site.isStatic
            ? use.site.method.className() + "#"
            : scope.reach.pathTo(use.target).orElseThrow() + ".";
    String text = target + use.site.method.name() + "(" + String.join(", ", words) + ")";
    Class<?> type = use.site.isStatic ? (Class<?>) use.target : use.target.getClass();
    boolean scalar = use.site.result == 'D';
    trials
        .computeIfAbsent(
            List.of(type, use.site, roles),
            key ->
                TrialCall.find(type, Call.ofModel(text, isResidual), isResidual, scalar, access)
                    .map(Trial::new))
        .ifPresent(
            trial ->
                lines.put(
                    new ModelLine(
                        isResidual ? "residual" : "f",
                        text,
                        use.site,
                        scope.run,
                        use.components(),
                        roles.indexOf("y"),
                        trial.call),
                    capture(trial, objects.toArray(), use.components())));
  }

  private Model capture(Trial trial, @Nullable Object[] objects, int components) {
    Model model = trial.last;
    if (model == null || (trial.bytes < MOST_BYTES_EACH && !budget.isSpent())) {
      CapturedModel captured = trial.call.capture(objects, components);
      trial.bytes += captured.snapshot().bytes();
      budget.spend(captured.snapshot().bytes());
      model = captured.model();
      trial.last = model;
    }
    return model;
  }
}
