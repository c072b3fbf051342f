package dev.foldwatch.internal.text;

import static java.lang.Math.abs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers for people. */
public final class Numbers {
  private Numbers() {}

  /** Seven significant digits, with no trailing zeros. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros();
    boolean plain = value == 0 || (abs(value) >= 1e-4 && abs(value) < 1e7);
    return plain
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
            .replaceAll("e\\+?(-?)0*", "e$1");
  }

  /** A count with its noun, such as "1 step" or "12,000 steps". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Users' text on one line, with nothing that a terminal would obey. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " ");
  }
}
