package dev.foldwatch.cli.internal.shell;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** The {@code --json} option, as a mixin for the commands that print results. */
public final class JsonOption {
  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean wanted;

  public boolean isSet() {
    return wanted;
  }

  /** Prints a map, list, record or tree as one line of ASCII. */
  public void print(PrintWriter out, Object result) throws JsonProcessingException {
    out.println(Lazy.MAPPER.writeValueAsString(result));
  }

  /** Spares {@code --help} the mapper's start-up. */
  private static final class Lazy {
    static final ObjectMapper MAPPER =
        JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  }
}
