package dev.foldwatch.cli.internal.ode;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.log.Texts;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Reads the files of a model's tables, but only from the model's folder and below it. It keeps
 * their texts.
 */
public final class TableFiles implements UnaryOperator<String> {
  private static final int MOST_CHARACTERS = 40_000_000;

  private final Path model;
  private final Map<String, String> texts = new HashMap<>();
  private int left = MOST_CHARACTERS;

  public TableFiles(Path model) {
    this.model = model;
  }

  @Override
  public String apply(String name) {
    return texts.computeIfAbsent(name, this::read);
  }

  /** The texts that were asked for, by their names in the model. */
  public Map<String, String> texts() {
    return Map.copyOf(texts);
  }

  private String read(String name) {
    try {
      Path folder = requireNonNull(model.toAbsolutePath().getParent()).toRealPath();
      Path file = folder.resolve(name);
      // The second test follows links.
      if (!file.normalize().startsWith(folder)
          || !file.toRealPath().startsWith(folder)
          || !Files.isRegularFile(file)) {
        throw new IllegalArgumentException(
            "it is not a plain file in the model's folder or below it. Copy it there.");
      }
      String text =
          Texts.read(file, left)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "the tables' files have more than "
                              + Numbers.count(MOST_CHARACTERS, "character")
                              + ". Use coarser tables."));
      left -= text.length();
      return text;
    } catch (NoSuchFileException missing) {
      throw new IllegalArgumentException("it does not exist. Put it beside the model.", missing);
    } catch (IOException unreadable) {
      throw new IllegalArgumentException(unreadable + ". Check the file.", unreadable);
    }
  }
}
