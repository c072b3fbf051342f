package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.example.host.CommonsMathHost;
import org.example.host.HipparchusHost;
import org.example.host.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProofsIT {
  @TempDir Path folder;

  private Jvm proving() {
    return new Jvm(folder).option("prove=true");
  }

  private static void assertAllProved(Jvm.Run run) {
    assertThat(run.summary().get("proved").asLong())
        .as(run.err())
        .isPositive()
        .isEqualTo(run.summary().get("checked").asLong());
  }

  @Test
  void theDemosGoodStepsAndItsFoldAreProved() throws Exception {
    Jvm.Run run =
        proving()
            .option("hooks=" + Jvm.DEMO.resolve("hooks/variational-taylor.properties"))
            .unharmed("-jar", Jvm.DEMO_JAR);
    JsonNode first = run.records("step").get(0);
    assertAllProved(run);
    assertThat(first.get("step").asInt()).isEqualTo(9);
    assertThat(first.get("proved").asBoolean()).isTrue();
    assertThat(first.get("criticalStep").asDouble()).isCloseTo(0.1029135, within(1e-7));
    assertThat(run.summary().at("/integrators/0/provedUntil").asDouble())
        .isCloseTo(0.98, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.1, consistent", "2, off-branch"})
  void aHookOnScalarsIsRead(String h, String verdict) throws Exception {
    Jvm.Run run =
        proving()
            .hook(
                """
        step = org.example.host.Programs#solve
        method = backward-euler
        x = arg1
        h = arg2
        y = return
        f = arg0.applyAsDouble(y)
        """)
            .unharmed(Jvm.fixture(Programs.class, "commit", h));
    assertAllProved(run);
    assertThat(run.summary().get(verdict).asInt()).isEqualTo(10);
  }

  @Test
  void aHookInJavaIsReadThroughItsCallsOfPrivateMembers() throws Exception {
    Files.writeString(
        folder.resolve("MyHook.java"),
        """
        import dev.foldwatch.agent.*;
        public class MyHook implements StepHook {
          public String method() { return "backward-euler"; }
          public String step() { return "org.example.host.Programs$Boxed#step"; }
          public Exit enter(Object self, Object[] arguments) {
            var data = (java.util.Map<?, ?>) arguments[0];
            double x = Members.read(data.get("state"), "value");
            return (result, steps) -> steps.step(0, new double[] {x}, Members.<Double>read(self, "size"),
                new double[] {Members.read(data.get("state"), "value")},
                (t, y, dydt) -> dydt[0] = Members.call(
                org.example.host.Programs.class, "cubic", y[0] + 0 * Members.<Double>read(self, "size")));
          }
        }
        """);
    assertAllProved(
        proving()
            .option("hooks=MyHook.java")
            .unharmed(Jvm.fixture(Programs.class, "boxed", "0.1")));
  }

  @Test
  void hipparchusAndCommonsMathAreRead() throws Exception {
    String path = Jvm.pathWithLibraries();
    assertAllProved(proving().unharmed("-cp", path, HipparchusHost.class.getName()));
    assertAllProved(proving().unharmed("-cp", path, CommonsMathHost.class.getName()));
  }
}
