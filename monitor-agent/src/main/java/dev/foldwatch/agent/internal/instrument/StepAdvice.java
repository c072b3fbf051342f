package dev.foldwatch.agent.internal.instrument;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.function.Consumer;
import java.util.function.Function;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.jspecify.annotations.Nullable;

/** The code that is copied into a step method. It may name only the JDK's types. */
final class StepAdvice {
  private StepAdvice() {}

  /** The bridge's function. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Entry {}

  /** The number under which the method reports. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Site {}

  @Advice.OnMethodEnter(suppress = Throwable.class)
  static @Nullable Consumer<@Nullable Object> enter(
      @Entry Function<@Nullable Object[], @Nullable Consumer<@Nullable Object>> entry,
      @Site int site,
      @Advice.This(optional = true) @Nullable Object self,
      @Advice.Origin Class<?> owner,
      @Advice.AllArguments @Nullable Object[] arguments) {
    return entry.apply(new Object[] {site, self, owner, arguments});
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
