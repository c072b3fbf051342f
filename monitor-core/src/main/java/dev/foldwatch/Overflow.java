package dev.foldwatch;

/** What a monitor does with a step when its queue is full. */
public enum Overflow {
  /** The simulation waits, so that every step is checked. This is the default. */
  WAIT,
  /** The step is counted as dropped, and the simulation goes on. */
  DROP
}
