package dev.foldwatch.internal.prove.reader;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.isolation.Jdk;
import dev.foldwatch.internal.prove.reader.Methods.Body;
import dev.foldwatch.internal.prove.reader.Values.Unknown;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Follows one call of a method, down both sides of each branch that depends on the inputs.
 *
 * <p>The path that is furthest back in the code goes first. So the two sides of a branch meet where
 * they join, and are merged there, and a loop with a branch in it does not double its paths at each
 * turn.
 */
final class Interpreter {
  private static final int DEEPEST_CALL = 100;
  private static final int RETURNED = Integer.MAX_VALUE;

  private final Run run;
  private final Body body;
  private final boolean isModelsOwn;
  private final Decisions decisions;
  private final Instructions instructions;
  private final TreeMap<Integer, ExecutionPath> waiting = new TreeMap<>();

  private Interpreter(Run run, Body body) {
    this.run = run;
    this.body = body;
    isModelsOwn = !Jdk.owns(body.owner());
    decisions = run.decisions;
    instructions = new Instructions(run, body.owner());
  }

  /**
   * Returns the method's result, and leaves its writes in the caller's heap. The receiver is the
   * first argument.
   */
  static Object call(Run run, Body body, List<Object> arguments, ExecutionPath caller) {
    if (body.has(Modifier.NATIVE | Modifier.ABSTRACT) || run.depth == DEEPEST_CALL) {
      throw new Obstacle(
          run.depth == DEEPEST_CALL
              ? "nests more than " + DEEPEST_CALL + " calls"
              : "calls "
                  + body.owner().getName()
                  + "."
                  + body.code().name
                  + ", which has no bytecode");
    }
    ExecutionPath first =
        new ExecutionPath(
            run.conditionOf(caller), caller.heap, body.code().maxLocals, body.code().maxStack + 1);
    Type[] types = Type.getArgumentTypes(body.code().desc);
    for (int k = 0, slot = 0, shift = arguments.size() - types.length; k < arguments.size(); k++) {
      first.slots[slot] = arguments.get(k);
      slot += k < shift ? 1 : types[k - shift].getSize();
    }
    int catches = body.mayRecover() ? 1 : 0;
    run.depth++;
    run.catchers += catches;
    try {
      ExecutionPath last = new Interpreter(run, body).follow(first);
      caller.heap = last.heap;
      return last.pop(1);
    } finally {
      run.depth--;
      run.catchers -= catches;
    }
  }

  /**
   * A path that meets an obstacle ends, and its inputs are left out. The call fails only if all do.
   */
  private ExecutionPath follow(ExecutionPath first) {
    Obstacle last = null;
    waiting.put(0, first);
    while (!waiting.isEmpty()) {
      ExecutionPath path = requireNonNull(waiting.pollFirstEntry()).getValue();
      if (path.next == RETURNED) {
        return path;
      }
      int index = path.next;
      try {
        do {
          index = path.next++;
          step(index, path);
        } while (path.next < (waiting.isEmpty() ? RETURNED : waiting.firstKey()));
      } catch (Obstacle obstacle) {
        last = obstacle.leaving(body.place(index), body.hasHandlerAt(index));
        if (run.isSpent() || waiting.isEmpty()) {
          throw last;
        }
        run.excludeWhere(path, true, last);
        continue;
      }
      await(path);
    }
    throw requireNonNull(last);
  }

  private void await(ExecutionPath path) {
    ExecutionPath other = waiting.putIfAbsent(path.next, path);
    if (other != null) {
      other.merge(path, decisions);
    }
  }

  private void step(int index, ExecutionPath path) {
    AbstractInsnNode instruction = body.code().instructions.get(index);
    if (isModelsOwn) {
      run.graph.setPlace(() -> body.place(index));
    }
    int opcode = instruction.getOpcode();
    run.spend(1);
    if (instruction instanceof JumpInsnNode jump) {
      branch(path, opcode == Opcodes.GOTO ? true : test(opcode, path), indexOf(jump.label));
    } else if (instruction instanceof TableSwitchInsnNode table) {
      select(
          path,
          IntStream.rangeClosed(table.min, table.max).boxed().toList(),
          table.labels,
          table.dflt);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      select(path, lookup.keys, lookup.labels, lookup.dflt);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      path.keepOnly(path.pop(Type.getReturnType(body.code().desc).getSize()));
      path.next = RETURNED;
    } else if (opcode >= 0) {
      instructions.execute(instruction, path);
    }
  }

  private int indexOf(LabelNode label) {
    return body.code().instructions.indexOf(label);
  }

  /** Whether a conditional jump is taken: true, false, a decision or unknown. */
  private Object test(int opcode, ExecutionPath path) {
    if (opcode == Opcodes.JSR) {
      throw new Obstacle("has a subroutine, as compilers before Java 6 wrote them");
    }
    Object b = opcode <= Opcodes.IFLE ? 0 : opcode >= Opcodes.IFNULL ? Values.NULL : path.pop(1);
    Object a = path.pop(1);
    if (a instanceof Unknown || b instanceof Unknown) {
      return a instanceof Unknown ? a : b;
    } else if (opcode >= Opcodes.IF_ACMPEQ) {
      if ((Values.isReal(a) || Values.isWhole(a)) && !Values.areSame(b, Values.NULL)) {
        throw new Obstacle("compares boxed numbers by identity");
      }
      return Values.areSame(a, b) == (opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IFNULL);
    }
    // Both series of opcodes run ==, !=, <, >=, >, <=.
    int relation = (opcode - Opcodes.IFEQ) % 6;
    int sign = relation < 2 ? 0 : relation < 4 ? -1 : 1;
    return decisions.apply(
        a, b, (p, q) -> (Integer.compare((Integer) p, (Integer) q) == sign) == (relation % 2 == 0));
  }

  private void select(
      ExecutionPath path, List<Integer> keys, List<LabelNode> targets, LabelNode otherwise) {
    Object value = Values.present(path.pop(1));
    int next = path.next;
    for (int k = 0; k < keys.size() && path.next == next; k++) {
      Integer key = keys.get(k);
      branch(path, decisions.map(value, key::equals), indexOf(targets.get(k)) + 1);
    }
    path.next = path.next == next ? indexOf(otherwise) : path.next;
  }

  private void branch(ExecutionPath path, Object jumps, int target) {
    Object test = jumps;
    if (jumps instanceof Unknown unknown) {
      // A count of calls that only ever leads to a throw leaves every value as it is.
      boolean isLimit = unknown.isHistory() && run.catchers == 0;
      test =
          isLimit && body.onlyThrows(target)
              ? false
              : isLimit && body.onlyThrows(path.next) ? true : decisions.either(unknown);
    }
    if (test instanceof Decision && (body.onlyThrows(target) || body.onlyThrows(path.next))) {
      // Once its inputs are left out, the other side needs no condition. So guards do not pile up.
      boolean throwsIfTaken = body.onlyThrows(target);
      run.excludeWhere(
          path,
          throwsIfTaken ? test : decisions.not(test),
          Obstacle.thrown("an exception")
              .leaving(body.place(throwsIfTaken ? target : path.next), true));
      test = !throwsIfTaken;
    }
    if (test instanceof Boolean taken) {
      path.next = taken ? target : path.next;
      return;
    }
    Object taken = decisions.and(path.condition, test);
    Object passed = decisions.and(path.condition, decisions.not(test));
    if (decisions.and(path.callers, passed).equals(false)) {
      path.next = target;
    } else if (!decisions.and(path.callers, taken).equals(false)) {
      if (Decision.depthOf(decisions.and(path.callers, taken)) > Decisions.DEEPEST) {
        throw new Obstacle(
            "has more than "
                + Decisions.DEEPEST
                + " nested branches or turns of a loop that depend on the state");
      }
      run.spend(path.heap.size());
      await(path.fork(target, taken));
      path.condition = passed;
    }
  }
}
