package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One call of a step method. It is used again for a later call on the same thread, and keeps
 * doubles unboxed, so that a call allocates nothing.
 */
public final class Frame {
  /** Stands among the arguments for a double. */
  private static final Object UNBOXED = new Object();

  private @Nullable Object[] arguments = {};
  private double[] numbers = {};
  private int count;
  private @Nullable Object self;
  private @Nullable Class<?> owner;
  private @Nullable Object result;

  /** The call of the hook's run method that this one lies within, if it has one. */
  @Nullable Frame run;

  /** What a hook keeps from one use of the frame to the next. */
  @Nullable Object attachment;

  /** Adds what the caller passed, whatever the method then does with its parameter. */
  public void addArgument(@Nullable Object value) {
    if (count == arguments.length) {
      arguments = Arrays.copyOf(arguments, count + 1);
      numbers = Arrays.copyOf(numbers, count + 1);
    }
    arguments[count++] = value;
  }

  public void addArgument(double value) {
    addArgument(UNBOXED);
    numbers[count - 1] = value;
  }

  /**
   * Says whose method is called.
   *
   * @param object null in a static method
   * @param type the class that declares it
   */
  public void setTarget(@Nullable Object object, Class<?> type) {
    self = object;
    owner = type;
  }

  /**
   * Turns the call of a method that only forwards to its first argument into the call of that.
   *
   * @return whether that is a lambda. Any other object's own method is rewritten.
   */
  public boolean forwardToLambda() {
    Object receiver = arguments[0];
    if (receiver == null || !receiver.getClass().isHidden()) {
      return false;
    }
    self = receiver;
    count--;
    System.arraycopy(arguments, 1, arguments, 0, count);
    System.arraycopy(numbers, 1, numbers, 0, count);
    arguments[count] = null;
    return true;
  }

  public void setResult(@Nullable Object value) {
    result = value;
  }

  /** Lets go of the host's objects. */
  public void clear() {
    while (count > 0) {
      arguments[--count] = null;
    }
    self = null;
    owner = null;
    result = null;
    run = null;
  }

  public int argumentCount() {
    return count;
  }

  public @Nullable Object self() {
    return self;
  }

  public Class<?> owner() {
    return requireNonNull(owner);
  }

  public @Nullable Object result() {
    return result;
  }

  boolean isDouble(int index) {
    return arguments[index] == UNBOXED;
  }

  /** An argument that {@link #isDouble}. */
  double number(int index) {
    return numbers[index];
  }

  public @Nullable Object argument(int index) {
    return isDouble(index) ? Double.valueOf(numbers[index]) : arguments[index];
  }

  public @Nullable Object[] arguments() {
    return IntStream.range(0, count).mapToObj(this::argument).toArray();
  }
}
