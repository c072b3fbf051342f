package dev.foldwatch.cli.internal.trajectory;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as C, Fortran, Python, Julia, MATLAB and R print them. */
public final class Decimals {
  private static final int QUOTED = 40;

  /** Fortran marks exponents with D or Q too, and drops the mark before three digits. */
  private static final Pattern FORTRAN =
      Pattern.compile("([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[dDqQ]([-+]?\\d++)|([-+]\\d{3}))");

  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(?:nan(?:\\(\\w*\\))?|inf|infinity)|(?-i:NA)");

  private Decimals() {}

  /** Reads a number with a decimal point. Java's own suffixes and hexadecimals are no numbers. */
  public static OptionalDouble parse(String text) {
    if (isUsual(text)) {
      try {
        return OptionalDouble.of(Double.parseDouble(text));
      } catch (NumberFormatException unusual) {
        return parseUnusual(text);
      }
    }
    return parseUnusual(text);
  }

  private static boolean isUsual(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static OptionalDouble parseUnusual(String text) {
    Matcher fortran = FORTRAN.matcher(text);
    if (fortran.matches() && (fortran.group(2) != null || text.contains("."))) {
      return OptionalDouble.of(
          Double.parseDouble(
              fortran.group(1)
                  + "e"
                  + Objects.requireNonNullElse(fortran.group(2), fortran.group(3))));
    }
    if (!NOT_FINITE.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return OptionalDouble.of(text.toLowerCase(Locale.ROOT).contains("na") ? Double.NaN : infinity);
  }

  /** Text with plain minus signs and spaces in place of typographic ones, and none at its ends. */
  public static String plain(String text) {
    return text.replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u200b', ' ')
        .replace('\ufeff', ' ')
        .strip();
  }

  /** The start of a user's text, in quotes, for a message. */
  public static String quote(String text) {
    return "'" + (text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text) + "'";
  }
}
