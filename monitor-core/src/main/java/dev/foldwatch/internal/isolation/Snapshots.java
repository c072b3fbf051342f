package dev.foldwatch.internal.isolation;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.Isolation;
import dev.foldwatch.internal.isolation.Snapshot.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one integrator's model as it is at each step. It is for one thread at a time. */
public final class Snapshots {
  /** A copy of this many objects takes about as long as the check of a small step. */
  private static final int CHEAP_OBJECTS = 100;

  /** Copying an object takes about as long as copying so many bytes of an array. */
  private static final int BYTES_PER_OBJECT = 1_000;

  /** A model that is not copied has this many objects near its roots looked at in every step. */
  private static final int NEAR_OBJECTS = 32;

  /** A second round pins all that the first could not copy. More are needed only in a cycle. */
  private static final int MOST_KEPT_ROUNDS = 8;

  private final Isolator isolator;
  private final Isolator.Policy policy;
  private final Fallback fallback;
  private final LastSnapshot last = new LastSnapshot();
  private @Nullable Class<?>[] kind = {};
  private @Nullable Memory model;

  Snapshots(Isolator isolator, Isolator.Policy policy) {
    this.isolator = isolator;
    this.policy = policy;
    fallback = new Fallback(policy);
  }

  /**
   * Returns the objects to call. If nothing has changed, that may be the last snapshot again.
   *
   * @param roots the model's own object first, since it is named in warnings. The array is not
   *     kept.
   * @param components the size of the state, to which the cost of a check is proportional
   */
  public Snapshot take(@Nullable Object[] roots, int components) {
    Snapshot unchanged = last.reuse(roots, model == null ? null : model.analysis.facts());
    return unchanged != null ? unchanged : takeAnew(roots.clone(), components);
  }

  private Snapshot takeAnew(@Nullable Object[] roots, int components) {
    if (policy.mode() == Isolation.SHARED || policy.mode() == Isolation.INLINE) {
      return last.keepUncopied(
          Snapshot.uncopied(roots, policy.mode() == Isolation.SHARED ? Use.ON_WORKER : Use.INLINE));
    }
    if (model == null || !isSameKind(roots)) {
      model = new Memory(isolator.analysisOf(roots));
      kind =
          Arrays.stream(roots)
              .map(root -> root == null ? null : root.getClass())
              .toArray(Class<?>[]::new);
    }
    Snapshot snapshot = model.take(roots, CHEAP_OBJECTS + components);
    return model.analysis.facts().exits && !policy.exitIsGuarded()
        ? Snapshot.uncopied(roots, Use.NEVER)
        : snapshot;
  }

  private boolean isSameKind(@Nullable Object[] roots) {
    for (int k = 0; k < roots.length; k++) {
      Object root = roots[k];
      if (kind[k] != (root == null ? null : root.getClass())) {
        return false;
      }
    }
    return true;
  }

  /** What is remembered from step to step of a model of one kind. */
  private final class Memory {
    final Analysis analysis;
    final Copier copier;
    final Runnable copyInFull;

    /** Why no copy is tried any more. */
    @Nullable String uncopyable;

    /** Whether it is costly to copy, and was proved to write nothing. */
    boolean readOnly;

    /** Whether it is costly to copy, and must be copied all the same. */
    boolean mayWrite;

    int stepsToSurvey;

    Memory(Analysis analysis) {
      this.analysis = analysis;
      copier = new Copier(analysis::planOf);
      copyInFull = analysis::copyInFull;
    }

    Snapshot take(@Nullable Object[] roots, int cheap) {
      String reason = uncopyable;
      try {
        if (readOnly && stillWritesNothing(roots)) {
          return Snapshot.uncopied(roots, Use.INLINE);
        }
        if (reason == null) {
          return copy(roots, cheap);
        }
      } catch (Uncopyable refusal) {
        reason = requireNonNull(refusal.getMessage());
        uncopyable = refusal.isLasting() ? reason : uncopyable;
      }
      fallback.callsOriginal(roots, reason);
      return Snapshot.uncopied(roots, Use.INLINE);
    }

    /** Copies again until nothing was learnt on the way. */
    private Snapshot copy(@Nullable Object[] roots, int cheap) {
      List<@Nullable Object> kept = List.of();
      boolean offers = last.wantsOffer();
      for (int keptRounds = 0; keptRounds < MOST_KEPT_ROUNDS; ) {
        Analysis.Facts facts = analysis.facts();
        Set<Object> pinned = analysis.staticObjects();
        if (!kept.isEmpty()) {
          // What an original refers to must be original too, or the model would have two of it.
          pinned =
              Survey.of(
                  Stream.concat(pinned.stream(), kept.stream()).toList(),
                  analysis,
                  Integer.MAX_VALUE);
        }
        boolean tentative = policy.mode() == Isolation.AUTO && !mayWrite;
        Copier.Copy copy =
            tentative
                ? copyIfCheap(roots, pinned, facts, cheap, offers)
                : copier.copy(roots, pinned, Copier.MOST_OBJECTS, offers);
        if (copy == null) {
          if (stillWritesNothing(roots)) {
            return Snapshot.uncopied(roots, Use.INLINE);
          }
        } else if (!copy.kept().isEmpty()) {
          copy.kept().forEach(analysis::keeps);
          keptRounds++;
          kept = Stream.concat(kept.stream(), copy.kept().stream()).toList();
        } else if (facts.equals(analysis.facts())) {
          Snapshot snapshot = placed(roots, copy, facts.obstacle, pinned, kept);
          return offers && facts.obstacle == null && !facts.exits && analysis.writesNothing()
              ? last.offer(roots, copy.originals(), facts, snapshot)
              : snapshot;
        }
      }
      throw Uncopyable.forGood("has too many parts that cannot be copied");
    }

    private Snapshot placed(
        @Nullable Object[] roots,
        Copier.Copy copy,
        @Nullable String obstacle,
        Set<Object> pinned,
        List<@Nullable Object> kept) {
      // The snapshot mode vouches for streams and the like, but not for the model's own parts.
      Object part =
          kept.stream()
              .filter(each -> !Jdk.isExternalObject(requireNonNull(each)))
              .findFirst()
              .orElse(null);
      String reason =
          policy.mode() == Isolation.AUTO
              ? obstacle
              : part == null ? null : Analysis.cannotCopy(part);
      if (reason != null) {
        fallback.callsCopy(roots, reason, pinned, part == null);
      }
      return new Snapshot(
          copy.roots(), reason == null ? Use.ON_WORKER : Use.INLINE, copy.bytes(), copyInFull);
    }

    private Copier.@Nullable Copy copyIfCheap(
        @Nullable Object[] roots,
        Set<Object> pinned,
        Analysis.Facts facts,
        int cheap,
        boolean offers) {
      try {
        Copier.Copy copy = copier.copy(roots, pinned, min(cheap, Copier.MOST_OBJECTS), offers);
        int walked = facts.obstacle == null ? 0 : pinned.size();
        return copy.objects() + walked + copy.bytes() / BYTES_PER_OBJECT <= cheap ? copy : null;
      } catch (Uncopyable costly) {
        return null;
      }
    }

    /**
     * The proof holds for the classes that were met, and the host may swap a part at any time. To
     * walk all parts at each step would cost as much as a copy. So the near ones are looked at each
     * time, and all n of them once in n steps.
     */
    private boolean stillWritesNothing(@Nullable Object[] roots) {
      boolean whole = !readOnly || --stepsToSurvey <= 0;
      Analysis.Facts facts;
      do {
        facts = analysis.facts();
        List<@Nullable Object> starts = new ArrayList<>(Arrays.asList(roots));
        if (facts.obstacle != null) {
          starts.addAll(analysis.staticRoots());
        }
        int reached = Survey.of(starts, analysis, whole ? Integer.MAX_VALUE : NEAR_OBJECTS).size();
        stepsToSurvey = whole ? max(1, reached) : stepsToSurvey;
        whole |= !facts.equals(analysis.facts());
      } while (!facts.equals(analysis.facts()));
      readOnly = analysis.writesNothing();
      mayWrite = !readOnly;
      return readOnly;
    }
  }
}
