package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.agent.internal.hookfile.StepMethod;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/** Watches the calls of one step method. Its methods may throw: the installer shields the host. */
public interface Hook {
  StepMethod step();

  /** How messages name this hook. */
  String subject();

  /** Whether it can work on one overload of the step method. */
  default boolean suits(TypeDescription owner, MethodDescription method) {
    return true;
  }

  /** Whether the method's overrides are watched too. If not, no other class is even parsed. */
  default boolean followsOverrides() {
    return true;
  }

  /** Whether the end of a call that throws is reported too, with no result. */
  default boolean endsAtThrows() {
    return false;
  }

  /** The hooks on other methods that this one needs. */
  default List<Hook> helpers() {
    return List.of();
  }

  /** Entries for the run record. */
  default List<Map<String, Object>> describe() {
    return List.of();
  }

  /**
   * Takes the start of a call, and returns what to run once the frame has its result, or null for
   * nothing.
   */
  @Nullable Runnable enter(Frame frame);

  /**
   * What to tell the user at exit about steps that never came. The function explains a silent
   * method.
   */
  default List<String> silences(Function<StepMethod, String> explain) {
    return List.of();
  }
}
