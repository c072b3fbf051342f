package dev.foldwatch.internal.isolation;

import org.jspecify.annotations.Nullable;

/** What keeps a model's copy from being called on another thread. Each is a clause after "it". */
final class Obstacles {
  private @Nullable String reason;
  private boolean effects;
  private boolean unknownCode;

  /** The model depends on something that a copy does not cover. */
  void depends(String why) {
    reason = reason == null ? why : reason;
  }

  /** The model acts on such a thing. That is the more telling reason. */
  void acts(String why) {
    reason = effects ? reason : why;
    effects = true;
  }

  /** The model runs code that cannot be analysed, and so may do anything. */
  void hides(String why) {
    acts(why);
    unknownCode = true;
  }

  /** Null if there is no obstacle. */
  @Nullable String reason() {
    return reason;
  }

  /** Whether the model may act on static state or the outside world. */
  boolean hasEffects() {
    return effects;
  }

  boolean hasUnknownCode() {
    return unknownCode;
  }
}
