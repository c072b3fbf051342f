package dev.foldwatch.cli.internal.report;

import static dev.foldwatch.cli.internal.SampleLog.integrator;
import static dev.foldwatch.cli.internal.SampleLog.run;
import static dev.foldwatch.cli.internal.SampleLog.step;
import static dev.foldwatch.cli.internal.SampleLog.summary;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foldwatch.cli.internal.Outcome;
import dev.foldwatch.cli.internal.SampleLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** Uses the report as a reader would. Screenshots go to target/screenshots. */
class ReportPageIT {
  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void pageNeitherFailedNorFetched() {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.evaluate("performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }

  private void open(Path log, int width, String colourScheme) {
    Path page = folder.resolve("report.html");
    assertThat(Outcome.of("report", log, "-o", page).out()).contains("Wrote");
    browser.open(page, width, colourScheme);
  }

  private void open(Path log) {
    open(log, 1280, "light");
  }

  private Path log(Object... lines) throws IOException {
    return SampleLog.write(folder.resolve("steps.jsonl"), lines);
  }

  private static void tabTo(String selector) {
    String focused = "document.activeElement.matches('" + selector + "')";
    for (int tabs = 0; tabs < 20 && !browser.evaluate(focused).equals(true); tabs++) {
      browser.press(Keys.TAB);
    }
    assertThat(browser.evaluate(focused)).isEqualTo(true);
  }

  @Test
  void diagramPutsTheRootsAtHAndTheFoldAtTheCriticalStep() throws IOException {
    open(SampleLog.kept(folder));
    assertThat(browser.text("#detail-title")).isEqualTo("Step 4 is off-branch (other-root)");
    double h = browser.across("#diagram .taken");
    assertThat(browser.across("#diagram .root")).isCloseTo(h, within(1.0));
    assertThat(browser.across("#diagram .wanted")).isCloseTo(h, within(1.0));
    assertThat(browser.find("#diagram .root").getRect().y)
        .isLessThan(browser.find("#diagram .wanted").getRect().y);

    browser.all("#rows tr").get(1).click();
    double zero = browser.across("#diagram .start");
    double fold = browser.across("#diagram .fold");
    assertThat(browser.across("#diagram .critical")).isCloseTo(fold, within(1.0));
    assertThat((fold - zero) / (browser.across("#diagram .taken") - zero))
        .isCloseTo(0.307978, within(0.005));
    assertThat(browser.across("#diagram .principal")).isCloseTo((zero + fold) / 2, within(3.0));
  }

  @Test
  void keyboardReachesStepsFiltersAndViews() throws IOException {
    open(SampleLog.kept(folder));
    tabTo("#lanes button");
    browser.press(Keys.ENTER);
    assertThat(browser.all("#rows tr")).hasSize(2);
    tabTo("#rows tr");
    browser.press(Keys.DOWN);
    assertThat(browser.text("#detail-title")).startsWith("Step 5 is invalid-step");
    tabTo("#view");
    for (int view = 0; view < 2; view++) {
      String before = browser.find("#diagram .principal").getDomAttribute("d");
      browser.press(Keys.DOWN);
      assertThat(browser.find("#diagram .principal").getDomAttribute("d"))
          .isNotEqualTo(before)
          .doesNotContain("NaN");
    }
    browser.find("#only").sendKeys(Keys.ENTER);
    browser.press("undecided");
    assertThat(browser.all("#rows tr")).hasSize(1);
    assertThat(browser.text("#message")).contains("the table ends");
  }

  @Test
  void readerPicksTheComponent() throws IOException {
    open(SampleLog.keptFromAgent(folder));
    browser.screenshot("pendulum");
    assertThat(browser.find("#diagram").getDomAttribute("aria-label")).contains("of beta' at");
    int rising =
        browser.find("#diagram .start").getRect().y - browser.find("#diagram .fold").getRect().y;
    tabTo("#component");
    browser.press(Keys.UP);
    assertThat(browser.find("#diagram").getDomAttribute("aria-label")).contains("of alpha' at");
    assertThat(rising).isPositive();
    assertThat(browser.find("#diagram .start").getRect().y)
        .isLessThan(browser.find("#diagram .fold").getRect().y);
  }

  @ParameterizedTest
  @CsvSource({"1280, light", "1280, dark", "800, light", "340, light"})
  void fitsTheWindow(int width, String colourScheme) throws IOException {
    open(SampleLog.kept(folder), width, colourScheme);
    browser.screenshot("report-" + width + "-" + colourScheme);
    assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(width);
    assertThat(browser.find("#diagram").getRect().width).isGreaterThan(width / 3);
  }

  @Test
  void hundredThousandStepsMakeASmallDocument() throws IOException {
    String steps =
        IntStream.rangeClosed(1, 100_000)
            .mapToObj(k -> step("a", "s", k) + "\n")
            .collect(joining());
    open(log(run("a"), steps, summary("a", integrator("s", 100_000, 100_000))));
    tabTo("#rows tr");
    browser.press(Keys.END, Keys.UP);
    assertThat(browser.text("#detail-title")).startsWith("Step 99999 ");
    assertThat(browser.text("#detail-note")).contains("did not fit");
    assertThat((Long) browser.evaluate("document.querySelectorAll('*').length")).isLessThan(1_000);
    assertThat(browser.find("#lanes .mark.invalid-step").getDomAttribute("d"))
        .hasSizeLessThan(50_000);

    browser.click("#lanes svg", 0, 0);
    assertThat(Integer.parseInt(browser.text("#rows [aria-selected=true] td")))
        .isCloseTo(50_000, within(500));
  }

  @Test
  void sweepShowsWhichParameterValuesGoWrong() throws IOException {
    open(SampleLog.sweep(folder));
    browser.screenshot("sweep");
    assertThat(browser.text("#findings")).contains("mu: flagged at 30 to 39");
    assertThat(browser.across("#sweep-plot .flagged"))
        .isGreaterThan(browser.across("#sweep-plot .consistent") + 400);

    browser.click("#sweep-plot .flagged", 0, 0);
    assertThat(browser.text("#only")).containsPattern("run-3[45]-2[45]");
    assertThat(browser.all("#rows tr")).hasSize(1);

    browser.find("#find").sendKeys("mu = 7, k = 49");
    assertThat(browser.all("#lanes button")).hasSize(1);
    assertThat(browser.text("#lanes button span")).isEqualTo("run-7-49");
  }

  @Test
  void usersTextStaysText() throws IOException {
    open(SampleLog.hostile(folder), 340, "light");
    assertThat(browser.text("#message")).isEqualTo(SampleLog.HOSTILE);
    assertThat(browser.text("#problems li")).isEqualTo(SampleLog.HOSTILE);
    assertThat(browser.text("#lanes button span")).isEqualTo(SampleLog.HOSTILE);
    assertThat(browser.all("img")).isEmpty();
    assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(340);
  }

  @Test
  void cleanRunHasNoTable() throws IOException {
    open(log(run("a"), summary("a", integrator("s", 20, 0))));
    browser.screenshot("clean");
    assertThat(browser.text("#verdict.consistent #trust")).isEqualTo("Trust it to its end, t = 2.");
    assertThat(browser.find("#steps").isDisplayed()).isFalse();
  }

  @Test
  void cutOffRunWithNumbersThatAreNotFiniteIsStillShown() throws IOException {
    ObjectNode step = step("a", "s", 2).put("t", Double.NaN);
    step.putArray("x").add(Double.NaN);
    step.putArray("y").add(Double.POSITIVE_INFINITY);
    open(log(run("a"), step));
    browser.screenshot("cut-off");
    assertThat(browser.text("#problems")).contains("cut off");
    assertThat(browser.text("#state")).contains("NaN", "Infinity");
    assertThat(browser.all("#lanes .trusted")).isEmpty();
  }

  @Test
  void looseStepsAreCountedAndCanBeMapped() throws IOException {
    ObjectNode near = SampleLog.loose("near", 1, 6);
    ObjectNode far = SampleLog.loose("far", 2, 24.5);
    near.putObject("parameters").put("k", 1);
    far.putObject("parameters").put("k", 2);
    open(log(run("a"), summary("a", near, far)));

    assertThat(browser.text("h1")).startsWith("Clean");
    assertThat(browser.text("#counts")).contains("consistent20loose3");
    assertThat(browser.text("#loose"))
        .isEqualTo(
            "3 steps are loose; the loosest is step 4 of far (t = 0.3), 24.5 tolerances from its root.");
    browser.find("#sweep-y").sendKeys("worst");
    assertThat(browser.find("#sweep-plot").getDomAttribute("aria-label"))
        .contains("worst loose distance");
  }
}
