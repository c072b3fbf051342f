package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.TooLarge;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * How one call of a lambda went, on concrete arguments.
 *
 * @param numbers what it returned and left in its arrays; none if it threw, and null if they are
 *     not known
 * @param ended whether it was followed to its end
 * @param writes whether it changed more than its arguments on the way
 * @param mayCatch whether it was stopped where it has a handler for exceptions
 */
record Trial(@Nullable List<Object> numbers, boolean ended, boolean writes, boolean mayCatch) {
  /** Takes what reads or makes the call. */
  static Trial of(Call call, List<Object> arguments, Function<ExecutionPath, Object> invocation) {
    Heap.Memory memory = new Heap.Memory();
    ExecutionPath path = new ExecutionPath(true, new Heap(memory), 0, 0);
    try {
      Object result = invocation.apply(path);
      List<Object> numbers = new ArrayList<>(List.of(call.name()));
      if (Type.getReturnType(call.descriptor()).getSort() != Type.VOID) {
        numbers.addAll(numbersIn(result, path.heap));
      }
      arguments.forEach(argument -> numbers.addAll(numbersIn(argument, path.heap)));
      return new Trial(
          numbers.stream().allMatch(Values::isConcrete) ? numbers : null,
          true,
          memory.changesMoreThan(arguments),
          false);
    } catch (Obstacle obstacle) {
      return new Trial(
          obstacle.endsTheCall() ? List.of() : null,
          obstacle.endsTheCall(),
          memory.changesMoreThan(arguments),
          obstacle.mayBeCaught);
    } catch (TooLarge limit) {
      return new Trial(null, false, true, false);
    }
  }

  private static List<Object> numbersIn(Object value, Heap heap) {
    return Values.isVector(value)
        ? heap.elements(value)
        : Values.isReal(value) || Values.isWhole(value) || value instanceof Values.Unknown
            ? List.of(value)
            : List.of();
  }

  boolean mayEqual(Trial other) {
    return numbers == null || other.numbers == null || numbers.equals(other.numbers);
  }
}
