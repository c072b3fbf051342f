package dev.foldwatch.agent.internal.instrument;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.bytecode.Duplication;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.implementation.bytecode.assign.TypeCasting;
import net.bytebuddy.implementation.bytecode.constant.IntegerConstant;
import net.bytebuddy.implementation.bytecode.member.MethodInvocation;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The way from rewritten methods to the agent. */
public final class Bridge {
  private final BootClass holder;

  /** Hears of the calls of rewritten methods, but not of those that it causes itself. */
  public interface Listener {
    /** Takes the start of a call, and returns what to run at its end, or null for nothing. */
    @Nullable Runnable enter(int site, @Nullable Object self, Frame frame);

    /** Takes the end of a call. */
    default void exit(int site, Runnable action) {
      action.run();
    }
  }

  public Bridge(Access access, Listener listener) {
    ThreadLocal<Visit.Spares> spares = ThreadLocal.withInitial(() -> new Visit.Spares(listener));
    IntFunction<Visit> entry = site -> spares.get().take(site);
    holder = BootClass.define(access, IntFunction.class, entry);
  }

  /**
   * Makes the chosen methods report to the bridge under a number.
   *
   * @param endsAtThrows whether the end of a call that throws is reported too
   */
  public AsmVisitorWrapper advice(
      int number, boolean endsAtThrows, Predicate<MethodDescription> methods) {
    return Advice.withCustomMapping()
        .bind(
            StepAdvice.Entry.class,
            (type, method, assigner, slots, sort) ->
                new Advice.OffsetMapping.Target.ForStackManipulation(
                    visit(number, method, assigner, slots)))
        .to(StepAdvice.class, endsAtThrows ? EnclosingAdvice.class : StepAdvice.class)
        .on(method -> method.isMethod() && methods.test(method));
  }

  /** The code that takes a {@link Visit}, and gives it the method's arguments. */
  private StackManipulation visit(
      int number, MethodDescription method, Assigner assigner, Advice.ArgumentHandler slots) {
    List<StackManipulation> code = new ArrayList<>();
    code.add(
        new StackManipulation.Simple(
            (visitor, context) -> {
              visitor.visitFieldInsn(
                  Opcodes.GETSTATIC, holder.name(), BootClass.FIELD, holder.descriptor());
              return new StackManipulation.Size(1, 1);
            }));
    code.add(IntegerConstant.forValue(number));
    code.add(call(IntFunction.class));
    for (ParameterDescription parameter : method.getParameters()) {
      TypeDescription.Generic type = parameter.getType().asErasure().asGenericType();
      boolean isDouble = type.represents(double.class);
      Class<?> receiver = isDouble ? DoubleConsumer.class : Consumer.class;
      code.add(Duplication.SINGLE);
      code.add(TypeCasting.to(TypeDescription.ForLoadedType.of(receiver)));
      code.add(MethodVariableAccess.of(type).loadFrom(slots.argument(parameter.getOffset())));
      if (type.isPrimitive() && !isDouble) {
        code.add(
            assigner.assign(
                type,
                TypeDescription.ForLoadedType.of(Object.class).asGenericType(),
                Assigner.Typing.STATIC));
      }
      code.add(call(receiver));
    }
    code.add(TypeCasting.to(TypeDescription.ForLoadedType.of(BiFunction.class)));
    return new StackManipulation.Compound(code);
  }

  /** Calls a functional interface's method. */
  private static StackManipulation call(Class<?> face) {
    return MethodInvocation.invoke(
        TypeDescription.ForLoadedType.of(face)
            .getDeclaredMethods()
            .filter(MethodDescription::isAbstract)
            .getOnly());
  }
}
