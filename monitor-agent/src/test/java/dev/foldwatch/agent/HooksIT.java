package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.example.host.HipparchusHost;
import org.example.host.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HooksIT {
  private static final String SHAPES = "step = org.example.host.Shapes";
  private static final String RATES = "\nf = org.example.host.Shapes#rates(y)\n";
  private static final String PICKY =
      SHAPES
          + "$Picky#attempt\nmethod = backward-euler\nx = this.y\nh = arg0\ny = this.y\naccepted = return"
          + RATES;
  private static final String ADAPTIVE =
      SHAPES
          + """
      $Base#doStep
      method = backward-euler
      t = this.state[-1]
      x = this.state
      h = return
      y = this.state
      f = this.getRate(y, dydt)
      jacobian = this.jacobian(y)
      rtol = this.tolerance
      atol = 1e-12
      names = amount, time
      """;

  @TempDir Path folder;

  private Jvm.Run shapes(String... hooks) throws Exception {
    Jvm jvm = new Jvm(folder);
    for (String hook : hooks) {
      jvm.hook(hook);
    }
    return jvm.unharmed(Jvm.fixture(Shapes.class));
  }

  @Test
  void aScalarStepMayFallBackToAnExplicitOne() throws Exception {
    JsonNode summary =
        shapes(
                SHAPES
                    + "$Scalar#step\nmethod = backward-euler\nt = arg0\nx = arg1\nh = arg2\ny = return\nf = arg3.at(t, y)\nexplicit = this.fellBack")
            .summary();
    assertThat(summary.toString())
        .contains("\"checked\":4,\"consistent\":4", "\"skipped\":1", "\"problems\":[]");
  }

  @Test
  void aStepMayPickItsOwnSizeAndInheritItsState() throws Exception {
    shapes(ADAPTIVE).isClean(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(double[], double)"})
  void aStaticOverloadedStepCountsOnce(String parameters) throws Exception {
    shapes(
            SHAPES
                + "#advance"
                + parameters
                + "\nmethod = backward-euler\nx = arg0\nh = arg1\ny = arg0"
                + RATES)
        .isClean(3);
  }

  @Test
  void rejectedStepsDoNotCountAndHooksCombine() throws Exception {
    shapes(PICKY, ADAPTIVE).isClean(6);
  }

  @Test
  void theAgentKeepsAMultistepMethodsHistory() throws Exception {
    shapes(
            SHAPES
                + "$Backward#step\nmethod = bdf-2\nx = this.y\nh = arg0\ny = this.y\nrtol = 1e-12"
                + RATES)
        .isClean(5);
  }

  @Test
  void eachIntegratorOfASweepHasItsOwnNameAndCount() throws Exception {
    Jvm.Run run = new Jvm(folder).hook(PICKY).unharmed(Jvm.fixture(Shapes.Sweep.class));
    run.isClean(36_000);
    JsonNode integrators = run.summary().get("integrators");
    assertThat(integrators.findValuesAsText("name")).hasSize(8).doesNotHaveDuplicates();
    assertThat(integrators.findValuesAsText("checked"))
        .containsExactlyInAnyOrder("1000", "2000", "3000", "4000", "5000", "6000", "7000", "8000");
  }

  @Test
  void hipparchusIntegratorsNeedNoHookOrOnlyTheirNames() throws Exception {
    String path = Jvm.pathWithLibraries();
    Jvm.Run run =
        new Jvm(folder)
            .hook("integrator = org.example.host.HipparchusHost$Own\nmethod = backward-euler")
            .unharmed("-cp", path, HipparchusHost.class.getName());
    assertThat(run.summary().get("integrators").findValuesAsText("method"))
        .as(run.err())
        .containsExactly("hipparchus-adams-moulton", "radau-iia-5", "backward-euler");
    assertThat(run.records("step"))
        .singleElement()
        .satisfies(step -> assertThat(step.toString()).contains("\"step\":3", "other-root"));
    assertThat(run.err()).doesNotContain("isolated", "probably wrong");
    assertThat(new Jvm(folder).watched("-cp", path, HipparchusHost.class.getName()).err())
        .doesNotContain("WARN");
  }
}
