package dev.foldwatch.cli.internal.model;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.ode.OdeModel;
import dev.foldwatch.cli.internal.ode.TableFiles;
import dev.foldwatch.internal.log.Texts;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * The text of an .ode file.
 *
 * @param tables the texts of its tables' files, by their names in it
 */
record OdeSource(String file, String text, Map<String, String> tables) implements ModelSource {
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
    TableFiles tables = new TableFiles(file);
    OdeModel.readTables(file.toString(), text, tables);
    return new OdeSource(file.toString(), text, tables.texts());
  }

  @Override
  public Equations load() {
    return new OdeEquations(new OdeModel(file, text, name -> requireNonNull(tables.get(name))));
  }
}
