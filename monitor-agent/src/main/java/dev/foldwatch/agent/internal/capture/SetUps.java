package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.pool.MethodFitCheck;
import dev.foldwatch.internal.pool.StepSubmitter;
import dev.foldwatch.internal.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the integrators of one hook the same settings where they can, so that workers reuse their
 * storage.
 */
final class SetUps {
  private static final int MOST = 100;

  private final Session session;
  private final String subject;
  private final Map<Key, SetUp> known = new HashMap<>();

  /**
   * What settings are made of.
   *
   * @param tolerances rtol and then atol, or nothing for the default
   */
  record Key(
      String method,
      boolean residual,
      List<Double> tolerances,
      List<String> names,
      @Nullable MassMatrix mass) {}

  private record SetUp(Settings settings, MethodFitCheck fitCheck) {}

  SetUps(Session session, String subject) {
    this.session = session;
    this.subject = subject;
  }

  StepSubmitter open(String name, Key key) {
    SetUp setUp = find(key);
    return session.monitor().open(name, setUp.settings, setUp.fitCheck);
  }

  /** Warns if there are names, but not one for each component. */
  void checkNames(Key key, int components) {
    if (!key.names.isEmpty() && key.names.size() != components) {
      session
          .monitor()
          .report()
          .notice(
              Numbers.oneLine(subject)
                  + " gives "
                  + Numbers.count(key.names.size(), "name")
                  + " for "
                  + Numbers.count(components, "component")
                  + ", so messages may name the wrong one. Give one name for each.");
    }
  }

  Settings settings(Key key) {
    return find(key).settings;
  }

  private synchronized SetUp find(Key key) {
    if (known.size() > MOST) {
      known.clear();
    }
    return known.computeIfAbsent(key, this::create);
  }

  private SetUp create(Key key) {
    Tolerance tolerance =
        key.tolerances.isEmpty()
            ? Tolerance.DEFAULT
            : Tolerance.stated(
                key.tolerances.get(0),
                key.tolerances.stream().skip(1).mapToDouble(atol -> atol).toArray());
    if (key.residual && key.mass != null) {
      throw new IllegalArgumentException(
          "A residual holds its own mass matrix. Give massMatrix only with f.");
    }
    Settings settings =
        session.settings(key.method, key.residual, tolerance, key.names).withMass(key.mass);
    return new SetUp(settings, session.monitor().fitCheck(subject, settings, true));
  }
}
