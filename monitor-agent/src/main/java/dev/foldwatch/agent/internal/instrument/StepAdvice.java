package dev.foldwatch.agent.internal.instrument;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/** The code that is copied into a step method. It may name only the JDK's types. */
final class StepAdvice {
  private StepAdvice() {}

  /** The call's {@link Visit}, which has its arguments already. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Entry {}

  @Advice.OnMethodEnter(suppress = Throwable.class)
  static @Nullable Consumer<@Nullable Object> enter(
      @Entry BiFunction<@Nullable Object, Class<?>, @Nullable Consumer<@Nullable Object>> visit,
      @Advice.This(optional = true) @Nullable Object self,
      @Advice.Origin Class<?> owner) {
    return visit.apply(self, owner);
  }

  /** A call that throws was no step. The exit throws only where the user asked to stop. */
  @Advice.OnMethodExit
  static void exit(
      @Advice.Enter @Nullable Consumer<@Nullable Object> exit,
      @Advice.Return(typing = Assigner.Typing.DYNAMIC) @Nullable Object result) {
    if (exit != null) {
      exit.accept(result);
    }
  }
}
