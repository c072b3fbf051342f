package dev.foldwatch.cli.internal.model;

import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.log.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;

/** The text of an .ode file. */
record OdeSource(String file, String text) implements ModelSource {
  static final int LONGEST = 4_000_000;

  static OdeSource read(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    try (InputStream bytes = Files.newInputStream(file);
        Reader reader = Texts.reader(bytes)) {
      char[] buffer = new char[1 << 13];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > LONGEST) {
          throw new IllegalArgumentException(
              file
                  + " has more than "
                  + Numbers.count(LONGEST, "character")
                  + ". Write a model of this size as a Java class.");
        }
      }
    }
    return new OdeSource(file.toString(), text.toString());
  }

  @Override
  public Equations load() {
    return new OdeEquations(OdeParser.parse(file, text));
  }
}
