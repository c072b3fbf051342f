package dev.foldwatch.internal.check;

import static dev.foldwatch.internal.homotopy.Thresholds.SAME_ROOT;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.Curve;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.prove.Proof;
import dev.foldwatch.internal.prove.Prover;
import dev.foldwatch.internal.prove.interval.Interval;
import java.time.Duration;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Holds a step's sampled finding against a proof. Where they disagree, the proof decides. */
final class ProvedCheck {
  /** Critical steps that agree to this share are the same. The tracker has more digits. */
  private static final double SAME_FOLD = 1e-6;

  /** A traced branch is good for a picture if it ends within this share of the move. */
  private static final double SAME_PICTURE = 1e-3;

  /**
   * What stopped a proof would spoil differences too, so the tracker goes on from this share of s
   * before it.
   */
  private static final double SETBACK = 1e-3;

  private final Prover prover;
  private final Settings settings;

  ProvedCheck(Settings settings, Duration patience) {
    this.settings = settings;
    prover = new Prover(patience);
  }

  /** Takes the check that gave the finding, with the equation still bound to its step. */
  Finding review(Model model, BranchCheck check, Finding sampled) {
    double[] start = check.start();
    if (start == null) {
      return sampled.unproved("the branch has no start");
    }
    Supplier<Scheme> scheme = settings.scheme();
    Proof proof =
        prover.prove(
            model, check.step(), scheme == null ? null : scheme.get(), settings.mass(), start);
    return proof instanceof Proof.Regular regular
        ? withEnd(check, sampled, regular)
        : proof instanceof Proof.Folded folded
            ? withFold(check, sampled, folded)
            : withProvedPart(check, sampled, proof).unproved(((Proof.Unfinished) proof).reason());
  }

  private static Finding withEnd(BranchCheck check, Finding sampled, Proof.Regular proof) {
    double[] centre = proof.centre();
    double[] radius = proof.radius();
    if (endsNear(sampled, centre, i -> radius[i])) {
      // A step that ends on a jump in time has both sides' roots in its enclosure, and neither at
      // the centre.
      double[] root = sampled.principal().orElseThrow();
      return sampled.provedWithin(
          root,
          tabulate(root.length, i -> Interval.around(centre[i], radius[i]).distanceFrom(root[i])));
    }
    Finding finding =
        endsNear(sampled, centre, i -> radius[i] + SAME_ROOT * abs(centre[i]))
            ? sampled
            : check.resume(proof.roots().get(proof.roots().size() - 1).stages(), 1);
    if (!endsNear(
        sampled,
        centre,
        i ->
            radius[i]
                + SAME_PICTURE * abs(centre[i] - check.step().x()[i])
                + SAME_ROOT * abs(centre[i]))) {
      finding = finding.along(curve(check, proof.roots()));
    }
    return finding.provedWithin(centre, radius);
  }

  private static boolean endsNear(Finding finding, double[] centre, IntToDoubleFunction margin) {
    return finding
        .principal()
        .filter(
            root ->
                IntStream.range(0, root.length)
                    .allMatch(i -> abs(root[i] - centre[i]) <= margin.applyAsDouble(i)))
        .isPresent();
  }

  private Finding withFold(BranchCheck check, Finding sampled, Proof.Folded proof) {
    Step step = check.step();
    double critical = proof.critical() * step.h();
    if (abs(sampled.criticalStep().orElse(Double.NaN) / critical - 1) <= SAME_FOLD) {
      return sampled.provedSingular();
    }
    double[] shares = new double[step.x().length];
    IntStream.range(0, proof.shares().length)
        .forEach(k -> shares[k % shares.length] += proof.shares()[k]);
    return Finding.invalid(Cause.FOLD, step, critical, shares, settings)
        .along(curve(check, proof.roots()))
        .provedSingular();
  }

  /**
   * The part that is proved may have led round a feature that the samples missed, or past one that
   * they made up.
   */
  private static Finding withProvedPart(BranchCheck check, Finding sampled, Proof proof) {
    double end = proof.roots().stream().mapToDouble(Proof.Root::s).max().orElse(0);
    List<Proof.Root> roots =
        proof.roots().stream().filter(root -> root.s() <= (1 - SETBACK) * end).toList();
    if (roots.size() < 2) {
      return sampled;
    }
    Proof.Root last = roots.get(roots.size() - 1);
    boolean isRefuted = sampled.criticalStep().orElse(Double.NaN) / check.step().h() < last.s();
    if (!isRefuted && sampled.verdict() != Verdict.CONSISTENT) {
      return sampled;
    }
    Finding resumed = check.resume(last.stages(), last.s());
    return isRefuted || resumed.verdict() != Verdict.UNDECIDED
        ? resumed.along(curve(check, roots))
        : sampled;
  }

  private static Curve curve(BranchCheck check, List<Proof.Root> roots) {
    return Curve.through(
        roots.stream().map(root -> root.s() * check.step().h()).toList(),
        roots.stream().map(root -> check.resultOf(root.stages())).toList());
  }
}
