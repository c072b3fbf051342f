package dev.foldwatch;

/** How a monitor keeps its calls of the model apart from the simulation's. */
public enum Isolation {
  /**
   * Workers check each step on a snapshot of whatever in the model can change. A model that cannot
   * be isolated so is checked on the simulation thread, on a full copy and with one warning. So is
   * a large model that writes nothing, without either. This is the default.
   */
  AUTO,
  /** Workers check a snapshot, even if the model also uses static state or native code. */
  SNAPSHOT,
  /** Workers call the model itself. It must be thread-safe, and must not change during the run. */
  SHARED,
  /**
   * The simulation thread calls the model itself, which sees more calls than it otherwise would.
   */
  INLINE
}
