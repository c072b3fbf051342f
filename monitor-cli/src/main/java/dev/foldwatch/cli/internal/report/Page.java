package dev.foldwatch.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.review.Answers;
import dev.foldwatch.cli.internal.review.Review;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/**
 * Joins the markup, style, scripts and data into one file. Its content security policy admits only
 * that style and script, and no request.
 */
final class Page {
  private static final List<String> STYLES = List.of("page.css", "charts.css");

  /** The scripts share one module's scope, so each may use those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "data.js",
          "plot.js",
          "pager.js",
          "verdict.js",
          "sweep.js",
          "timeline.js",
          "table.js",
          "diagram.js",
          "detail.js",
          "main.js");

  private Page() {}

  static void write(Writer page, Review review, StepRows steps) throws IOException {
    String style = resources(STYLES);
    String script = resources(SCRIPTS);
    // The headline is made of counts and fixed words, so it needs no escaping.
    String markup =
        resources(List.of("page.html"))
            .replace("{{headline}}", Answers.headline(review))
            .replace("{{styleHash}}", hash(style))
            .replace("{{scriptHash}}", hash(script))
            .replace("{{style}}", style)
            .replace("{{script}}", script);
    String slot = "{{data}}";
    page.write(markup.substring(0, markup.indexOf(slot)));
    PageData.write(page, review, steps);
    page.write(markup.substring(markup.indexOf(slot) + slot.length()));
  }

  private static String resources(List<String> names) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      try (InputStream bytes = requireNonNull(Page.class.getResourceAsStream(name), name)) {
        text.append(new String(bytes.readAllBytes(), UTF_8));
      }
    }
    // A browser hashes the text after it has made the line ends uniform.
    return text.toString().replace("\r\n", "\n");
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256.", e);
    }
  }
}
