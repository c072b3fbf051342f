package dev.foldwatch.cli.internal.model;

import dev.foldwatch.cli.internal.ode.OdeModel;
import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.log.Texts;
import java.io.IOException;
import java.nio.file.Path;

/** The text of an .ode file. */
record OdeSource(String file, String text) implements ModelSource {
  static final int LONGEST = 4_000_000;

  static OdeSource read(Path file) throws IOException {
    String text =
        Texts.read(file, LONGEST)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        file
                            + " has more than "
                            + Numbers.count(LONGEST, "character")
                            + ". Write a model of this size as a Java class."));
    return new OdeSource(file.toString(), text);
  }

  @Override
  public Equations load() {
    return new OdeEquations(new OdeModel(file, text));
  }
}
