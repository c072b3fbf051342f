package dev.foldwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs small programs in JVMs of their own, since they end or suspend theirs. */
class HostTroublesTest {
  private static final StepChecker QUADRATIC =
      Models.checker("backward-euler", (t, y, dydt) -> dydt[0] = y[0] * y[0]);

  @TempDir Path folder;

  /** Hands over three bad steps to a listener that exits. */
  public static final class ExitingListener {
    public static void main(String[] args) {
      CountDownLatch handedOver = new CountDownLatch(1);
      Consumer<FlaggedStep> listener =
          step -> {
            awaitUninterruptibly(handedOver);
            System.exit(5);
          };
      try (StepMonitor monitor =
          StepMonitor.builder()
              .log(Path.of(args[0]))
              .deadline(Duration.ofDays(1))
              .listener(listener)
              .build()) {
        Watch watch = monitor.watch("bad", QUADRATIC);
        IntStream.range(0, 3)
            .forEach(step -> watch.step(step, new double[] {1}, 1, new double[] {2}));
        handedOver.countDown();
      }
    }
  }

  /** Three workers wait in the model until a line comes in. */
  public static final class Waiting {
    public static void main(String[] args) throws Exception {
      CountDownLatch entered = new CountDownLatch(3);
      CountDownLatch release = new CountDownLatch(1);
      StepChecker waiting =
          Models.checker(
              "backward-euler",
              (t, y, dydt) -> {
                entered.countDown();
                awaitUninterruptibly(release);
                dydt[0] = y[0] * y[0];
              });
      try (StepMonitor monitor =
          StepMonitor.builder()
              .log(Path.of(args[0]))
              .workers(3)
              .isolation(Isolation.SHARED)
              .deadline(Duration.ofSeconds(2))
              .build()) {
        // Each integrator gets a worker of its own.
        IntStream.range(0, 9)
            .forEach(
                step ->
                    monitor
                        .watch("good", waiting)
                        .step(0, new double[] {1}, 0.16, new double[] {1.25}));
        entered.await();
        Thread.sleep(100);
        System.out.println();
        System.in.read();
        Thread.sleep(100);
        release.countDown();
      }
    }
  }

  private static void awaitUninterruptibly(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private Process start(Class<?> main) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            folder.resolve("steps.jsonl").toString())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private List<String> logAfter(Process process, int status) throws Exception {
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).isEqualTo(status);
    return Files.readAllLines(folder.resolve("steps.jsonl"));
  }

  @Test
  void aListenerMayExit() throws Exception {
    assertThat(logAfter(start(ExitingListener.class), 5))
        .hasSize(5)
        .last()
        .asString()
        .contains("\"invalid-step\":3");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSuspensionIsNoMissedDeadline() throws Exception {
    Process process = start(Waiting.class);
    assertThat(process.getInputStream().read()).isPositive();
    String pause = "kill -STOP " + process.pid() + " && sleep 3 && kill -CONT " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", pause).start().waitFor()).isZero();
    process.getOutputStream().close();
    assertThat(logAfter(process, 0)).last().asString().contains("\"consistent\":9");
  }

  @Test
  void withoutTheAgentAModelThatCanExitIsNotCalled() {
    List<FlaggedStep> flagged = new CopyOnWriteArrayList<>();
    try (StepMonitor monitor = StepMonitor.builder().listener(flagged::add).build()) {
      monitor
          .watch("exiting", Models.checker("backward-euler", new Exiting()))
          .step(0, new double[] {1}, 1, new double[] {1});
    }
    assertThat(flagged).singleElement().asString().contains("undecided", "can call System.exit");
  }

  private static final class Exiting implements OdeFunction {
    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      System.exit(3);
    }
  }
}
