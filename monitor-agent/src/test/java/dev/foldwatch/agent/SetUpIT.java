package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.example.host.Reactor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetUpIT {
  private static final String[] HOST = Jvm.fixture(Reactor.class, "good", "10");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      method = backward-euler | method = backward-oiler   | 'method'.*radau-iia-5
      this.clock              | this.time                 | 't'.*Its fields are.*clock
      arg0                    | arg1                      | 'h'.*has no arg1
      arg0                    | return                    | 'h'.*returns nothing
      h      =                | dt =                      | 'dt'.*no such key
      (t, y, dydt)            | (t, state, dydt)          | 'f'.*'state' is not one of
      #advance                | .advance                  | 'step'.*Solver#advance
      y      = this.state     | y = this.mode             | 'y'.*its type is java.lang.String
      y      = this.state     | x = this.state            | 'x' is given twice
      """)
  void aWrongHookFileStopsAtStartUp(String right, String wrong, String message) throws Exception {
    Jvm.Run run = new Jvm(folder).hook(Reactor.HOOK.replace(right, wrong)).watched(HOST);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).containsPattern(message);
  }

  @ParameterizedTest
  @CsvSource({
    "hook=a, no such option",
    "hooks=missing, no such file",
    "workers=0, from 1",
    "overflow=maybe, wait"
  })
  void aWrongOptionStopsAtStartUp(String option, String remedy) throws Exception {
    Jvm.Run run = new Jvm(folder).option(option).watched(HOST);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(remedy);
  }

  @ParameterizedTest
  @CsvSource({"Reactor#advance, Reactor#advanse", "host.Reactor#, hots.Reactor#"})
  void aHookThatNeverMatchesNamesTheNearestMethods(String right, String wrong) throws Exception {
    Jvm.Run run = new Jvm(folder).hook(Reactor.HOOK.replace(right, wrong)).unharmed(HOST);
    assertThat(run.err())
        .contains(
            "checked nothing",
            "The nearest methods are org.example.host.Reactor#advance(double)",
            "not confirmed clean");
    assertThat(run.summary().get("problems")).hasSize(1);
  }

  @Test
  void silenceIsNeverClean() throws Exception {
    assertThat(
            new Jvm(folder)
                .hook(Reactor.HOOK)
                .watched(Jvm.fixture(Reactor.class, "good", "0"))
                .err())
        .contains("was never called");
    assertThat(new Jvm(folder).watched(HOST).err()).contains("Nothing was watched");
  }

  @ParameterizedTest
  @CsvSource({
    "model.rates, model.slopes, has no method slopes",
    "this.clock, this.state[1], has no [1]",
    "arg0, this.model.size, has no field"
  })
  void aFaultThatShowsOnlyAtRunTimeIsSaidOnceAndCounted(String right, String wrong, String message)
      throws Exception {
    Jvm.Run run = new Jvm(folder).hook(Reactor.HOOK.replace(right, wrong)).unharmed(HOST);
    assertThat(run.err()).containsOnlyOnce(message);
    assertThat(run.summary().get("dropped").asInt()).isEqualTo(10);
  }

  @Test
  void theWrongMethodIsNoticedAndTheRightOneNamed() throws Exception {
    Jvm.Run run =
        new Jvm(folder).hook(Reactor.HOOK).watched(Jvm.fixture(Reactor.class, "trapezoidal", "20"));
    assertThat(run.err()).containsOnlyOnce("is probably wrong").contains("They fit trapezoidal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void aHookFileMayBeSavedOnWindows(String charset) throws Exception {
    Files.writeString(
        folder.resolve("saved"),
        "\uFEFF" + Reactor.HOOK.replace("\n", " \r\n"),
        Charset.forName(charset));
    new Jvm(folder).option("hooks=saved").watched(HOST).isClean(10);
  }
}
