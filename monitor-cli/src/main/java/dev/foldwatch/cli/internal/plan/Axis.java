package dev.foldwatch.cli.internal.plan;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Maps values to pixels, evenly or by their logarithms. */
record Axis(double low, double high, boolean logarithmic, double from, double to) {
  /** Far enough outside the picture to be clipped, and near enough for every renderer. */
  private static final double FARTHEST = 100;

  /** An axis that holds the finite values, with a margin. */
  static Axis around(DoubleStream values, boolean logarithmic, double from, double to) {
    DoubleSummaryStatistics range =
        values
            .map(value -> logarithmic ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = size == 0 ? 1 : Math.max((high - low) / 12, 1e-5 * size);
    return new Axis(low - margin, high + margin, logarithmic, from, to);
  }

  /** A value's pixel, or NaN if it has none. */
  double pixel(double value) {
    if (logarithmic && value <= 0) {
      return Double.NaN;
    }
    double share = ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    return from + (to - from) * Math.max(-FARTHEST, Math.min(FARTHEST, share));
  }

  boolean shows(double value) {
    return (pixel(value) - from) * (pixel(value) - to) <= 1e-6;
  }

  /** A few round values. */
  double[] ticks() {
    double span = Math.abs(high - low);
    if (!logarithmic) {
      return multiples(Math.min(low, high), Math.max(low, high)).toArray();
    } else if (span < 1) {
      return multiples(Math.pow(10, low), Math.pow(10, high)).toArray();
    }
    int every = (int) Math.ceil(span / 8);
    return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
        .filter(power -> power % every == 0)
        .mapToDouble(power -> Math.pow(10, power))
        .flatMap(
            decade ->
                span < 3
                    ? DoubleStream.of(decade, 2 * decade, 5 * decade)
                    : DoubleStream.of(decade))
        .filter(this::shows)
        .toArray();
  }

  private DoubleStream multiples(double least, double most) {
    double rough = (most - least) / 7.5;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double gap =
        decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
    return IntStream.range(0, 10)
        .mapToDouble(i -> (Math.ceil(least / gap) + i) * gap)
        .filter(this::shows);
  }
}
