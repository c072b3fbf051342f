package dev.foldwatch.internal.pool;

import static java.lang.Math.min;

import dev.foldwatch.Summary;
import dev.foldwatch.internal.log.Flag;
import dev.foldwatch.internal.text.Numbers;
import org.slf4j.Logger;

/** Tells people of flagged steps: the first bad ones loudly, and a flood only by its size. */
final class Warnings {
  private static final int IN_FULL = 5;

  private final Logger logger;
  private long flagged;
  private int firsts;
  private int others;

  Warnings(Logger logger) {
    this.logger = logger;
  }

  void flagged(Flag flag, boolean firstBadOfItsIntegrator) {
    flagged++;
    if (firstBadOfItsIntegrator && firsts++ < IN_FULL) {
      logger.warn("FIRST BAD STEP, and all after it is suspect. {}", flag);
    } else if (others++ < IN_FULL) {
      logger.warn("{}", flag);
    } else if (flagged % 100 == 0 && Long.toString(flagged).matches("10+")) {
      logger.warn("{} flagged so far.", Numbers.count(flagged, "step"));
    }
    firsts = min(firsts, IN_FULL);
    others = min(others, IN_FULL);
  }

  void finished(Summary total, boolean hadProblems) {
    if (total.isClean() && !hadProblems) {
      logger.info("{}.", total);
    } else {
      logger.warn("This run is not confirmed clean: {}.", total);
    }
  }
}
