package dev.foldwatch.cli.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.review.Answers;
import dev.foldwatch.cli.internal.review.Review;
import dev.foldwatch.cli.internal.review.SummaryJson;
import dev.foldwatch.cli.internal.review.Sweep;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON that the page draws. All users' text travels in it, and never as markup. */
final class PageData {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
          .build();

  private PageData() {}

  static void write(Writer page, Review review, StepRows steps) throws IOException {
    Map<Integrator, Integer> numbers = new HashMap<>();
    review.integrators().forEach(integrator -> numbers.put(integrator, numbers.size()));
    try (JsonGenerator json = JSON.createGenerator(page).setCharacterEscapes(new NoTags())) {
      json.writeStartObject();
      json.writeObjectField("summary", SummaryJson.of(review));
      json.writeStringField("spread", Answers.spread(review));
      json.writeStringField("loose", review.counts().describeLoose());
      json.writeObjectField("trust", review.integrators().stream().map(Answers::trust).toList());
      json.writeObjectField("findings", Sweep.findings(review));
      json.writeFieldName("steps");
      steps.write(json, numbers);
      json.writeEndObject();
    }
  }

  /** Escapes the only character that can end or upset a script element. */
  private static final class NoTags extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
