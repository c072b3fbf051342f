package dev.foldwatch.cli.internal.ode;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** All that a compiled .ode file can call, beside its own functions. Each is pure. */
public final class Builtins {
  /** A file may define these for itself, and its own then counts. */
  private static final Map<String, Method> SPECIAL =
      Map.of(
          "erf", method(Erf.class, "value", 1),
          "erfc", method(Erfc.class, "value", 1),
          "lgamma", method(Builtins.class, "logGamma", 1),
          "besselj", method(Bessel.class, "j", 2),
          "bessely", method(Bessel.class, "y", 2),
          "besseli", method(Bessel.class, "i", 2));

  private static final Map<String, Method> METHODS = methods();

  private Builtins() {}

  private static Map<String, Method> methods() {
    Map<String, Method> methods = new HashMap<>();
    for (String name :
        "sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt abs ceil floor"
            .split(" ", -1)) {
      methods.put(name, method(Math.class, name, 1));
    }
    for (String name : List.of("atan2", "min", "max", "pow")) {
      methods.put(name, method(Math.class, name, 2));
    }
    Map.of("ln", "log", "flr", "floor", "sign", "signum")
        .forEach((name, java) -> methods.put(name, method(Math.class, java, 1)));
    Map.of(
            "mod", "mod", "<", "less", ">", "greater", "<=", "atMost", ">=", "atLeast", "==",
            "equal", "!=", "unequal", "&", "and", "|", "or")
        .forEach((name, java) -> methods.put(name, method(Builtins.class, java, 2)));
    methods.put("^", method(Math.class, "pow", 2));
    methods.put("heav", method(Builtins.class, "heaviside", 1));
    methods.put("not", method(Builtins.class, "not", 1));
    methods.put("if", method(Builtins.class, "choose", 3));
    return Map.copyOf(methods);
  }

  private static Method method(Class<?> owner, String name, int arity) {
    try {
      return owner.getDeclaredMethod(
          name, Collections.nCopies(arity, double.class).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(name, e);
    }
  }

  static boolean isReserved(String name) {
    return METHODS.containsKey(name);
  }

  static @Nullable Method find(String name) {
    return METHODS.getOrDefault(name, SPECIAL.get(name));
  }

  /** ln |Γ(a)|, with Γ(a) Γ(1 − a) = π/sin πa below 0. */
  public static double logGamma(double a) {
    return a > 0
        ? LogGamma.value(a)
        : Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (a % 1)))) - LogGamma.value(1 - a);
  }

  public static double mod(double a, double b) {
    double rest = a % b;
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
  }

  public static double heaviside(double a) {
    return a < 0 ? 0 : 1;
  }

  /** Both values are computed, which is harmless: a NaN in the other is dropped. */
  public static double choose(double condition, double then, double otherwise) {
    return condition != 0 ? then : otherwise;
  }

  public static double not(double a) {
    return a == 0 ? 1 : 0;
  }

  public static double and(double a, double b) {
    return a != 0 && b != 0 ? 1 : 0;
  }

  public static double or(double a, double b) {
    return a != 0 || b != 0 ? 1 : 0;
  }

  public static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  public static double greater(double a, double b) {
    return a > b ? 1 : 0;
  }

  public static double atMost(double a, double b) {
    return a <= b ? 1 : 0;
  }

  public static double atLeast(double a, double b) {
    return a >= b ? 1 : 0;
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  public static double unequal(double a, double b) {
    return a != b ? 1 : 0;
  }
}
