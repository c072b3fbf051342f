package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.min;

import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A hook that might describe a method's recorded calls.
 *
 * @param lines its values for t, time, x, h, y and accepted
 * @param steps what it reads from those calls
 */
record Proposal(Site site, ModelLine model, Map<String, String> lines, List<Read> steps) {

  /** A step, with its model and the call that it was read from. */
  record Read(Step step, Model model, Sample sample) {}

  boolean startsAtPrevious() {
    return "previous".equals(lines.get("x"));
  }

  /** At most so many of its steps, evenly spread. */
  List<Read> spread(int most) {
    int count = min(most, steps.size());
    return IntStream.range(0, count)
        .mapToObj(k -> steps.get((2 * k + 1) * steps.size() / (2 * count)))
        .toList();
  }
}
