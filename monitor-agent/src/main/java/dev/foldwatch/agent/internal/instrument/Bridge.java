package dev.foldwatch.agent.internal.instrument;

import dev.foldwatch.agent.internal.capture.Access;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The way from rewritten step methods to the agent. */
public final class Bridge {
  private final BootClass holder;

  /** Takes a function from a {@link StepAdvice} call to its exit. */
  public Bridge(
      Access access, Function<@Nullable Object[], @Nullable Consumer<@Nullable Object>> entry) {
    holder = BootClass.define(access, Function.class, entry);
  }

  /** Makes the chosen methods report to the bridge under a number. */
  public AsmVisitorWrapper advice(int number, Predicate<MethodDescription> methods) {
    StackManipulation field =
        new StackManipulation.Simple(
            (visitor, context) -> {
              visitor.visitFieldInsn(
                  Opcodes.GETSTATIC, holder.name(), BootClass.FIELD, holder.descriptor());
              return new StackManipulation.Size(1, 1);
            });
    return Advice.withCustomMapping()
        .bind(StepAdvice.Entry.class, field, Function.class)
        .bind(StepAdvice.Site.class, number)
        .to(StepAdvice.class)
        .on(method -> method.isMethod() && methods.test(method));
  }
}
