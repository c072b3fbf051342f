package dev.foldwatch.internal.log;

import dev.foldwatch.Summary;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** How many steps got each verdict, or none, and which were loose. It is not thread-safe. */
@SuppressWarnings("EnumOrdinal") // The array never leaves a running program.
public final class Counts implements Summary, Serializable {
  private static final long serialVersionUID = 1;

  private final long[] verdicts = new long[Verdict.values().length];
  private long dropped;
  private long skipped;
  private long loose;
  private long proved;
  private long unproved;
  private @Nullable LooseStep worstLoose;

  public void add(Verdict verdict, long steps) {
    verdicts[verdict.ordinal()] += steps;
  }

  public void addUnchecked(long moreDropped, long moreSkipped) {
    dropped += moreDropped;
    skipped += moreSkipped;
  }

  /**
   * Marks so many of the consistent steps as loose. It needs no memory.
   *
   * @param worst the worst of them, or of any steps that are counted here; null if it is not known
   */
  public void addLoose(long steps, @Nullable LooseStep worst) {
    loose += steps;
    if (worst != null && (worstLoose == null || worst.isWorseThan(worstLoose))) {
      worstLoose = worst;
    }
  }

  /** Marks so many of the checked steps as proved, and so many as having defeated a proof. */
  public void addProofs(long found, long failed) {
    proved += found;
    unproved += failed;
  }

  public void addProof(Finding finding) {
    addProofs(finding.isProved() ? 1 : 0, finding.obstacle() == null ? 0 : 1);
  }

  @Override
  public long proved() {
    return proved;
  }

  public void add(Counts other) {
    addProofs(other.proved, other.unproved);
    for (Verdict verdict : Verdict.values()) {
      add(verdict, other.count(verdict));
    }
    addUnchecked(other.dropped(), other.skipped());
    addLoose(other.loose, other.worstLoose);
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
  public long loose() {
    return loose;
  }

  /** The loose step that is farthest from its root, if there is one. */
  public @Nullable LooseStep worstLoose() {
    return worstLoose;
  }

  /** A sentence on the loose steps, or nothing if there are none. */
  public String describeLoose() {
    if (loose == 0) {
      return "";
    }
    return Numbers.count(loose, "step")
        + (loose == 1 ? " is" : " are")
        + " loose"
        + worstClause()
        + ".";
  }

  private String worstClause() {
    return worstLoose == null ? "" : "; the loosest is " + worstLoose;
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
    fields.put("loose", loose);
    fields.put("proved", proved);
    if (unproved > 0) {
      fields.put("unproved", unproved);
    }
    if (worstLoose != null) {
      fields.put("worstLoose", worstLoose.fields());
    }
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
      String ofWhich =
          verdict == Verdict.CONSISTENT && loose > 0
              ? String.format(Locale.ROOT, " (%,d loose)", loose)
              : "";
      part.accept(count(verdict), verdict + ofWhich);
    }
    part.accept(dropped, "more dropped");
    part.accept(skipped, "more skipped");
    return parts + provedClause() + worstClause();
  }

  private String provedClause() {
    return proved + unproved == 0
        ? ""
        : String.format(Locale.ROOT, "; %,d proved, %,d sampled", proved, checked() - proved);
  }
}
