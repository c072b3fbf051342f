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

  /** Entries for the run record. */
  List<Map<String, Object>> describe();

  /**
   * Takes the start of a call, and returns what to run once the frame has its result, or null for
   * nothing.
   */
  @Nullable Runnable enter(Frame frame);

  /**
   * What to tell the user at exit about steps that never came. The function explains a silent
   * method.
   */
  List<String> silences(Function<StepMethod, String> explain);
}
