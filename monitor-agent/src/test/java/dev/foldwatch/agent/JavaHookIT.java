package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.example.host.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hooks that the agent compiles. */
class JavaHookIT {
  private static final String HEAD =
      """
      package org.example.host;
      import dev.foldwatch.agent.*;
      public class MyHook implements StepHook {
        public String method() { return "backward-euler"; }
      """;

  @TempDir Path folder;

  private Jvm with(String body) throws IOException {
    Files.writeString(folder.resolve("MyHook.java"), "\ufeff" + HEAD + body + "}");
    return new Jvm(folder).option("hooks=MyHook.java");
  }

  @ParameterizedTest
  @CsvSource({"0.1, 10 consistent", "2, 10 off-branch"})
  void itReadsPrivateMembers(String h, String counts) throws Exception {
    String body =
        """
        public String step() { return "org.example.host.Programs$Boxed#step"; }
        public Exit enter(Object self, Object[] arguments) {
          var data = (java.util.Map<?, ?>) arguments[0];
          double x = Members.read(data.get("state"), "value");
          return (result, steps) -> steps.names("level").step(0, new double[] {x},
              Members.<Double>read(self, "size"),
              new double[] {Members.read(data.get("state"), "value")},
              (t, y, dydt) -> dydt[0] = Members.call(Programs.class, "cubic", y[0]));
        }
        """;
    assertThat(with(body).unharmed(Jvm.fixture(Programs.class, "boxed", h)).err())
        .contains("10 steps checked: " + counts)
        .contains(h.equals("2") ? "level is" : "INFO");
  }

  @Test
  void itHasARunAndItsPoints() throws Exception {
    String body =
        """
        public String run() { return "org.example.host.Programs#integrate"; }
        public String step() { return "org.example.host.Programs$Listener#point"; }
        public Exit enter(Object self, Object[] a) {
          return (result, steps) ->
              steps.point((Double) a[0], (double[]) a[1], ((Programs.Rate) steps.runArguments()[0])::at);
        }
        """;
    with(body).unharmed(Jvm.fixture(Programs.class, "loop", "0.1")).isClean(20);
  }

  /** A public method's types are loaded with the hook, before the agent sees classes. */
  @Test
  void itStatesTolerancesAndMayLoadTheClassThatSteps() throws Exception {
    String body =
        """
        static final Class<?> LOADED = Programs.Stepper.class;
        public String step() { return LOADED.getName() + "#attempt"; }
        public Exit enter(Object self, Object[] a) {
          var stepper = (Programs.Stepper) self;
          double t = stepper.clock;
          double[] x = stepper.state.clone();
          return (result, steps) -> {
            if ((Boolean) result) {
              steps.tolerances(1e-2, 1e-2).step(t, x, (Double) a[0],
                  new double[] {1.01 * stepper.state[0]}, stepper.rate::at);
            }
          };
        }
        """;
    with(body).unharmed(Jvm.fixture(Programs.class, "loose", "0.1")).isClean(10);
  }

  /** Its first report does not show that it has a residual, whose label is no method's name. */
  @Test
  void itMayBeginWithAnExplicitStep() throws Exception {
    String body =
        """
        public String step() { return "org.example.host.Programs$Packed#step"; }
        public Exit enter(Object self, Object[] a) {
          return (result, steps) -> {
            if ((Double) a[0] == 0) {
              steps.method("own").explicitStep();
              return;
            }
            steps.method("own").residualStep((Double) a[0], (double[]) a[1], (Double) a[2], (double[]) result,
                (t, x, h, y, out) -> {
                  Programs.Packed.rates(new double[] {t + h, y[0]}, out);
                  out[0] = y[0] - x[0] - h * out[0];
                });
          };
        }
        """;
    assertThat(with(body).unharmed(Jvm.fixture(Programs.class, "packed", "0.1")).err())
        .contains("9 steps checked: 9 consistent", "1 more skipped");
  }

  /** Backward Euler's steps are BDF's of order 1, and each is taken by a new object. */
  @Test
  void itGivesItsOwnerOrderAndJacobian() throws Exception {
    String body =
        """
        public String step() { return "org.example.host.Programs$Solution#compute"; }
        public Exit enter(Object self, Object[] a) {
          var own = (Programs.Solution) self;
          return (result, steps) -> {
            if (own.past() != null) {
              steps.owner("the run").name("named").method("bdf-3").order(1)
                  .jacobian((t, y, matrix) -> { throw new IllegalStateException("slopes were asked for"); })
                  .step(0, own.past().y(), own.h(), own.y(), own.rate()::at);
            }
          };
        }
        """;
    Jvm.Run run = with(body).unharmed(Jvm.fixture(Programs.class, "objects", "0.1"));
    assertThat(run.err()).contains("slopes were asked for");
    assertThat(run.summary().get("integrators"))
        .singleElement()
        .satisfies(
            entry -> assertThat(entry.toString()).contains("\"named\"", "bdf-3", "\"checked\":10"));
  }

  @Test
  void anOverrideAndItsSuperAreOneStep() throws Exception {
    String body =
        """
        public String step() { return "org.example.host.Programs$Base#step"; }
        public Exit enter(Object self, Object[] a) {
          double[] y = ((Programs.Base) self).y;
          double[] x = y.clone();
          return (result, steps) -> steps.step(0, x, (Double) a[0], y, (t, u, dudt) -> dudt[0] = u[0] - u[0] * u[0] * u[0]);
        }
        """;
    with(body).unharmed(Jvm.fixture(Programs.class, "writing", "0.1")).isClean(10);
  }

  /** The second component is bound to twice the first. */
  @Test
  void itStatesADae() throws Exception {
    String body =
        """
        public String step() { return "org.example.host.Programs$Packed#step"; }
        public Exit enter(Object self, Object[] a) {
          double x = ((double[]) a[1])[0];
          return (result, steps) -> steps.massMatrix(new double[][] {{1, 0}, {0, 0}}).step(
              (Double) a[0], new double[] {x, 2 * x}, (Double) a[2],
              new double[] {((double[]) result)[0], 2 * ((double[]) result)[0]},
              (t, y, dydt) -> {
                Programs.Packed.rates(new double[] {t, y[1] / 2}, dydt);
                dydt[1] = y[1] - 2 * y[0];
              });
        }
        """;
    with(body).unharmed(Jvm.fixture(Programs.class, "packed", "0.1")).isClean(10);
  }

  @Test
  void anErrorInItsSourceStopsAtStartUp() throws Exception {
    Jvm.Run run = with("int broken = ;").watched(Jvm.fixture(Programs.class, "loop", "1"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("MyHook.java cannot be loaded: line 5");
  }
}
