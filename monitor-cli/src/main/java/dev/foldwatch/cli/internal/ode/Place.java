package dev.foldwatch.cli.internal.ode;

/** A line of a model file. */
record Place(String file, int line) {
  IllegalArgumentException error(String message) {
    return new IllegalArgumentException(say(message));
  }

  String say(String message) {
    return file + ", line " + line + ": " + message;
  }

  /** Refuses something that XPPAUT may know, but that lies outside the subset. */
  IllegalArgumentException unsupported(String what) {
    return error(
        what + " is outside the ODE subset that Foldwatch reads. Write the model as a Java class.");
  }
}
