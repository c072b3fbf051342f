package dev.foldwatch.internal.log;

import dev.foldwatch.Summary;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** How many steps got each verdict, or none. It is not thread-safe. */
@SuppressWarnings("EnumOrdinal") // The array never leaves a running program.
public final class Counts implements Summary, Serializable {
  private static final long serialVersionUID = 1;

  private final long[] verdicts = new long[Verdict.values().length];
  private long dropped;
  private long skipped;

  public void add(Verdict verdict, long steps) {
    verdicts[verdict.ordinal()] += steps;
  }

  public void addUnchecked(long moreDropped, long moreSkipped) {
    dropped += moreDropped;
    skipped += moreSkipped;
  }

  public void add(Counts other) {
    for (Verdict verdict : Verdict.values()) {
      add(verdict, other.count(verdict));
    }
    addUnchecked(other.dropped(), other.skipped());
  }

  @Override
  public long checked() {
    return Arrays.stream(verdicts).sum();
  }

  @Override
  public long count(Verdict verdict) {
    return verdicts[verdict.ordinal()];
  }

  @Override
  public long dropped() {
    return dropped;
  }

  @Override
  public long skipped() {
    return skipped;
  }

  /** The counts under the names that the log and every JSON output give them. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("checked", checked());
    for (Verdict verdict : Verdict.values()) {
      fields.put(verdict.toString(), count(verdict));
    }
    fields.put("dropped", dropped);
    fields.put("skipped", skipped);
    return fields;
  }

  @Override
  public String toString() {
    StringJoiner parts =
        new StringJoiner(", ", Numbers.count(checked(), "step") + " checked: ", "")
            .setEmptyValue("no step checked");
    BiConsumer<Long, String> part =
        (count, what) -> {
          if (count > 0) {
            parts.add(String.format(Locale.ROOT, "%,d %s", count, what));
          }
        };
    for (Verdict verdict : Verdict.values()) {
      part.accept(count(verdict), verdict.toString());
    }
    part.accept(dropped, "more dropped");
    part.accept(skipped, "more skipped");
    return parts.toString();
  }
}
