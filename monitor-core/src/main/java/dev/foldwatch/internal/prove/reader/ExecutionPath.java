package dev.foldwatch.internal.prove.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.objectweb.asm.Type;

/** One way through a method: where it is, what it holds, and for which inputs it is taken. */
final class ExecutionPath {
  /** The index of its next instruction. */
  int next;

  /** When it is taken, given that the method is called. */
  Object condition = true;

  /** When the method is called. */
  final Object callers;

  Heap heap;

  /** The locals, and then the stack. */
  final Object[] slots;

  private int top;

  ExecutionPath(Object callers, Heap heap, int locals, int stack) {
    this.callers = callers;
    this.heap = heap;
    slots = new Object[locals + stack];
    Arrays.fill(slots, Values.NULL);
    top = locals;
  }

  /** A copy that goes on elsewhere, under a narrower condition. */
  ExecutionPath fork(int target, Object narrower) {
    ExecutionPath other = new ExecutionPath(callers, heap.copy(), top, slots.length - top);
    System.arraycopy(slots, 0, other.slots, 0, top);
    other.next = target;
    other.condition = narrower;
    return other;
  }

  /** Takes in another path that has come to the same instruction. */
  void merge(ExecutionPath other, Decisions decisions) {
    Object isThis = decisions.tellApart(condition, other.condition);
    BinaryOperator<Object> select = (own, others) -> decisions.select(isThis, own, others);
    for (int k = 0; k < top; k++) {
      slots[k] = select.apply(slots[k], other.slots[k]);
    }
    heap.merge(other.heap, select);
    condition = decisions.or(condition, other.condition);
  }

  /** Leaves only a result, so that paths that return can be merged. */
  void keepOnly(Object result) {
    top = 0;
    push(result, 1);
  }

  /** Takes how many slots the value fills: 2 for a long or a double, and 0 for void. */
  void push(Object value, int size) {
    for (int k = 0; k < size; k++) {
      slots[top++] = k == 0 ? value : Values.NULL;
    }
  }

  Object pop(int size) {
    top -= size;
    return size == 0 ? Values.NULL : slots[top];
  }

  /** The arguments of a call, in order. */
  List<Object> pop(Type[] types, boolean withReceiver) {
    List<Object> arguments = new ArrayList<>();
    for (int k = types.length - 1; k >= (withReceiver ? -1 : 0); k--) {
      arguments.add(0, pop(k < 0 ? 1 : types[k].getSize()));
    }
    return arguments;
  }

  /** Copies the top slots to below some more. */
  void duplicate(int count, int below) {
    System.arraycopy(slots, top - count - below, slots, top - below, count + below);
    System.arraycopy(slots, top, slots, top - count - below, count);
    top += count;
  }
}
