package dev.foldwatch.internal.fastpath;

/** How a kept matrix relates to the step in hand, and so where it must be probed. */
enum Age {
  /** It was taken at this step's root. */
  EXACT,
  /** It was taken at a guess of this step's root. */
  FRESH,
  /** It held at the end of the step just before. */
  FROM_LAST_STEP,
  OLDER;

  boolean isKept() {
    return this == FROM_LAST_STEP || this == OLDER;
  }
}
