package dev.foldwatch.internal.check;

import static java.lang.Math.abs;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.prove.Proof;
import dev.foldwatch.internal.prove.Prover;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Holds a step's sampled finding against a proof. Where they disagree, the proof decides. */
final class ProvedCheck {
  /**
   * Roots and critical steps that agree to this share are the same. The tracker has more digits.
   */
  private static final double SAME = 1e-6;

  private final Prover prover = new Prover();
  private final Settings settings;

  ProvedCheck(Settings settings) {
    this.settings = settings;
  }

  /** Takes the check that gave the finding, with the equation still bound to its step. */
  Finding review(Model model, BranchCheck check, Finding sampled) {
    Step step = check.step();
    double[] start = check.start();
    if (start == null) {
      return sampled.unproved("the branch has no start");
    }
    Supplier<Scheme> scheme = settings.scheme();
    Proof proof =
        prover.prove(model, step, scheme == null ? null : scheme.get(), settings.mass(), start);
    if (proof instanceof Proof.Regular regular) {
      boolean agrees =
          sampled
              .principal()
              .filter(
                  root ->
                      IntStream.range(0, root.length)
                          .allMatch(
                              i ->
                                  abs(root[i] - regular.centre()[i])
                                      <= regular.radius()[i] + SAME * abs(root[i])))
              .isPresent();
      Finding finding = agrees ? sampled : check.judgeAgainst(regular.stages());
      return finding.verdict() == Verdict.UNDECIDED
          ? finding.unproved("y may belong to either of two roots")
          : finding.provedWithin(regular.centre(), regular.radius());
    } else if (proof instanceof Proof.Folded folded) {
      double critical = sampled.criticalStep().orElse(Double.NaN) / step.h();
      double[] shares = new double[step.x().length];
      IntStream.range(0, folded.shares().length)
          .forEach(k -> shares[k % shares.length] += folded.shares()[k]);
      return (abs(critical / folded.critical() - 1) <= SAME
              ? sampled
              : Finding.invalid(Cause.FOLD, step, folded.critical() * step.h(), shares, settings))
          .provedSingular();
    }
    Proof.Unfinished unfinished = (Proof.Unfinished) proof;
    return withProvedPart(check, sampled, unfinished).unproved(unfinished.reason());
  }

  /**
   * The part that is proved may have led round a feature that the samples missed, or past one that
   * they made up.
   */
  private static Finding withProvedPart(BranchCheck check, Finding sampled, Proof.Unfinished part) {
    double critical = sampled.criticalStep().orElse(Double.NaN) / check.step().h();
    boolean isRefuted = critical < (1 - SAME) * part.s();
    if (part.s() == 0 || !(isRefuted || sampled.verdict() == Verdict.CONSISTENT)) {
      return sampled;
    }
    Finding resumed = check.resume(part.stages(), part.s());
    return isRefuted || resumed.verdict() != Verdict.UNDECIDED ? resumed : sampled;
  }
}
