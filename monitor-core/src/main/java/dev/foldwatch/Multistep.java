package dev.foldwatch;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A linear multistep method with variable steps. Its branch holds the past points fixed and takes
 * only the new step to 0. While too few past points are known, the order is lower.
 */
public final class Multistep implements ImplicitMethod {
  private static final Pattern NAME = Pattern.compile("(bdf|adams-moulton)-(\\d{1,2})");

  private final boolean bdf;
  private final int order;

  private Multistep(boolean bdf, int order, int highest) {
    this.bdf = bdf;
    this.order = order;
    if (order < 1 || order > highest) {
      throw new IllegalArgumentException(
          "There is no " + name() + ". Give an order from 1 to " + highest + ".");
    }
  }

  /** The backward differentiation formula of an order from 1 to 5. */
  public static Multistep bdf(int order) {
    return new Multistep(true, order, 5);
  }

  /** The Adams-Moulton method of an order from 1 to 12. Order 2 is the trapezoidal rule. */
  public static Multistep adamsMoulton(int order) {
    return new Multistep(false, order, 12);
  }

  static Optional<Multistep> find(String name) {
    Matcher matcher = NAME.matcher(name);
    if (!matcher.matches()) {
      return Optional.empty();
    }
    int order = Integer.parseInt(matcher.group(2));
    return Optional.of(matcher.group(1).equals("bdf") ? bdf(order) : adamsMoulton(order));
  }

  /** Whether this is a BDF, and not an Adams-Moulton method. */
  public boolean isBdf() {
    return bdf;
  }

  /** The highest order that it uses. */
  public int order() {
    return order;
  }

  @Override
  public String name() {
    return (bdf ? "bdf-" : "adams-moulton-") + order;
  }

  @Override
  public String toString() {
    return name();
  }
}
