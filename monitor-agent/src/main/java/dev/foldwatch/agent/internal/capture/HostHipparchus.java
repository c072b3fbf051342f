package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.agent.internal.boot.ResourceClassLoader;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.isolation.Opener;
import dev.foldwatch.internal.pool.Monitor;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Loads the agent's copy of the Hipparchus adapter against the host's own Hipparchus. */
final class HostHipparchus extends ResourceClassLoader {
  private final ClassLoader host;

  private HostHipparchus(ClassLoader host) {
    super("foldwatch-hipparchus", HostHipparchus.class.getClassLoader());
    this.host = host;
  }

  /** The adapter's entry for the Hipparchus that this {@code AbstractIntegrator} belongs to. */
  @SuppressWarnings("unchecked") // AgentEntry's own signature, which this module cannot name.
  static BiFunction<String, Settings, BiConsumer<Object, Object>> entry(
      Class<?> base, Session session) {
    HostHipparchus loader = new HostHipparchus(base.getClassLoader());
    try {
      for (Class<?> type :
          List.of(base, loader.loadClass("org.hipparchus.ode.nonstiff.StepsizeHelper"))) {
        session.access().open(type, loader.getUnnamedModule());
      }

      return (BiFunction<String, Settings, BiConsumer<Object, Object>>)
          loader
              .loadClass("dev.foldwatch.hipparchus.internal.AgentEntry")
              .getConstructor(Monitor.class, Opener.class)
              .newInstance(session.monitor(), session.access().opener());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "This Hipparchus is not one that the agent knows ("
              + e
              + "). Write a hook file for the step method.",
          e);
    }
  }

  /**
   * The method of the host's {@code ImplicitRungeKuttaIntegrator}, whose classes are not the
   * agent's.
   */
  static RungeKutta tableauOf(Object integrator) {
    Object method = call(integrator, "method");
    int stages = (Integer) call(method, "stages");
    Function<IntFunction<Object>, double[]> row =
        entry -> IntStream.range(0, stages).mapToDouble(j -> (Double) entry.apply(j)).toArray();
    double[][] a =
        IntStream.range(0, stages)
            .mapToObj(i -> row.apply(j -> call(method, "a", i, j)))
            .toArray(double[][]::new);
    return RungeKutta.of(
        (String) call(method, "name"),
        a,
        row.apply(j -> call(method, "b", j)),
        row.apply(j -> call(method, "c", j)));
  }

  private static Object call(Object target, String name, Object... indexes) {
    try {
      return target
          .getClass()
          .getMethod(name, Collections.nCopies(indexes.length, int.class).toArray(Class<?>[]::new))
          .invoke(target, indexes);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  /** The prover reads the adapter's bytecode too. */
  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    return getParent().getResourceAsStream(name);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.foldwatch.hipparchus.")) {
      return (name.startsWith("org.hipparchus.") ? host : getParent()).loadClass(name);
    }
    Class<?> own = ownClass(name, getParent());
    if (own == null) {
      throw new ClassNotFoundException(name);
    }
    return own;
  }
}
