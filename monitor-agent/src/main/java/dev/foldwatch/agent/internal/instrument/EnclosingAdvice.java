package dev.foldwatch.agent.internal.instrument;

import java.util.function.Consumer;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/**
 * The exit that goes with {@link StepAdvice}'s entry, for a method whose end matters even if it
 * throws.
 */
final class EnclosingAdvice {
  private EnclosingAdvice() {}

  @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
  static void exit(
      @Advice.Enter @Nullable Consumer<@Nullable Object> exit,
      @Advice.Return(typing = Assigner.Typing.DYNAMIC) @Nullable Object result) {
    if (exit != null) {
      exit.accept(result);
    }
  }
}
