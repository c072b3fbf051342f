package dev.foldwatch.internal.prove.reader;

import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.isolation.Bytecode;
import dev.foldwatch.internal.prove.reader.Values.Unknown;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Executes the instructions that go straight on, for the methods of one class. */
final class Instructions {
  /** From ACONST_NULL to DCONST_1. */
  private static final List<Object> CONSTANTS =
      List.of(Values.NULL, -1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0.0, 1.0);

  /** From T_BOOLEAN to T_LONG. */
  private static final String ELEMENT_TYPES = "ZCFDBSIJ";

  private final Run run;
  private final Class<?> owner;
  private final Arithmetic arithmetic;

  Instructions(Run run, Class<?> owner) {
    this.run = run;
    this.owner = owner;
    arithmetic = new Arithmetic(run);
  }

  void execute(AbstractInsnNode instruction, ExecutionPath path) {
    if (instruction instanceof VarInsnNode local) {
      boolean loads = local.getOpcode() <= Opcodes.ALOAD;
      int size = sizeOf(local.getOpcode() - (loads ? Opcodes.ILOAD : Opcodes.ISTORE));
      if (loads) {
        path.push(path.slots[local.var], size);
      } else {
        path.slots[local.var] = path.pop(size);
      }
    } else if (instruction instanceof IincInsnNode increment) {
      path.slots[increment.var] =
          arithmetic.apply(Opcodes.IADD, path.slots[increment.var], increment.incr);
    } else if (instruction instanceof IntInsnNode small) {
      path.push(
          small.getOpcode() == Opcodes.NEWARRAY
              ? newArray("[" + ELEMENT_TYPES.charAt(small.operand - Opcodes.T_BOOLEAN), 1, path)
              : small.operand,
          1);
    } else if (instruction instanceof LdcInsnNode constant) {
      pushConstant(constant.cst, path);
    } else if (instruction instanceof FieldInsnNode access) {
      accessField(access, path);
    } else if (instruction instanceof TypeInsnNode typed) {
      useType(typed, path);
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      path.push(newArray(array.desc, array.dims, path), 1);
    } else if (instruction instanceof MethodInsnNode call) {
      List<Object> arguments =
          path.pop(Type.getArgumentTypes(call.desc), call.getOpcode() != Opcodes.INVOKESTATIC);
      boolean isVirtual =
          call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE;
      Call target = new Call(Methods.load(call.owner, owner), call.name, call.desc, isVirtual);
      path.push(
          new Calls(run, path).invoke(target, arguments), Type.getReturnType(call.desc).getSize());
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      List<Object> captures = path.pop(Type.getArgumentTypes(site.desc), false);
      if (!Bytecode.makesLambda(site)) {
        throw new Obstacle(
            site.name.startsWith("makeConcat")
                ? "builds a text"
                : "makes the dynamic call " + site.name);
      }
      path.push(new Values.Lambda(owner, site, captures), 1);
    } else {
      executePlain(instruction.getOpcode(), path);
    }
  }

  /** Loads and stores come for int, long, float and double, and then for types of one slot. */
  private static int sizeOf(int type) {
    return type == 1 || type == 3 ? 2 : 1;
  }

  private void pushConstant(Object constant, ExecutionPath path) {
    if (!(constant instanceof Number
        || constant instanceof String
        || (constant instanceof Type type && type.getSort() != Type.METHOD))) {
      throw new Obstacle("has a dynamic constant");
    }
    Object value =
        constant instanceof Type type
            ? Methods.load(type, owner)
            : constant instanceof String text ? text.intern() : constant;
    path.push(value, constant instanceof Long || constant instanceof Double ? 2 : 1);
  }

  private void executePlain(int opcode, ExecutionPath path) {
    if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.DCONST_1) {
      Object constant = CONSTANTS.get(opcode - Opcodes.ACONST_NULL);
      path.push(constant, constant instanceof Long || constant instanceof Double ? 2 : 1);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      Object index = Values.present(path.pop(1));
      path.push(element(path.pop(1), index, opcode, path), sizeOf(opcode - Opcodes.IALOAD));
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      Object value = path.pop(sizeOf(opcode - Opcodes.IASTORE));
      int index = Values.known(path.pop(1));
      path.heap.setElement(path.pop(1), index, value);
    } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
      path.duplicate(1 + (opcode - Opcodes.DUP) / 3, (opcode - Opcodes.DUP) % 3);
    } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG) {
      arithmetic.execute(opcode, path);
    } else {
      switch (opcode) {
        case Opcodes.NOP -> {}
        case Opcodes.POP, Opcodes.MONITORENTER, Opcodes.MONITOREXIT -> path.pop(1);
        case Opcodes.POP2 -> path.pop(2);
        case Opcodes.SWAP -> {
          path.duplicate(1, 1);
          path.pop(1);
        }
        case Opcodes.ARRAYLENGTH -> path.push(Heap.length(path.pop(1)), 1);
        case Opcodes.ATHROW -> throw Obstacle.thrown("an exception");
        default -> throw new Obstacle("has the opcode " + opcode);
      }
    }
  }

  /**
   * An index that changes with the state picks among the elements, and must stay within the array.
   */
  private Object element(Object array, Object index, int opcode, ExecutionPath path) {
    if (index instanceof Integer known) {
      return path.heap.element(array, known);
    }
    int last = Heap.length(array) - 1;
    run.excludeWhere(
        path,
        run.decisions.map(index, k -> (Integer) k < 0 || (Integer) k > last),
        new Obstacle("may index an array past its end"));
    Object element =
        run.decisions.choose(index, k -> path.heap.element(array, max(0, min(last, (Integer) k))));
    return opcode == Opcodes.DALOAD || !Values.isReal(element)
        ? element
        : new Unknown("a box that the state picks");
  }

  private void accessField(FieldInsnNode access, ExecutionPath path) {
    Field field = run.methods.field(access, owner);
    int size = Type.getType(access.desc).getSize();
    switch (access.getOpcode()) {
      case Opcodes.GETSTATIC ->
          path.push(path.heap.field(run.methods.holderOf(field), field), size);
      case Opcodes.PUTSTATIC ->
          path.heap.setField(run.methods.holderOf(field), field, path.pop(size));
      case Opcodes.GETFIELD -> path.push(path.heap.field(path.pop(1), field), size);
      default -> {
        Object value = path.pop(size);
        path.heap.setField(path.pop(1), field, value);
      }
    }
  }

  private void useType(TypeInsnNode instruction, ExecutionPath path) {
    Class<?> type = Methods.load(instruction.desc, owner);
    if (instruction.getOpcode() == Opcodes.NEW) {
      if (Throwable.class.isAssignableFrom(type)) {
        throw new Obstacle("throws a " + type.getName());
      }
      path.push(new Values.Instance(type, 0), 1);
    } else if (instruction.getOpcode() == Opcodes.ANEWARRAY) {
      path.push(newArray("[" + Type.getDescriptor(type), 1, path), 1);
    } else {
      Object value = path.pop(1);
      boolean isNull = Values.areSame(value, Values.NULL);
      boolean isInstance =
          !isNull && !(value instanceof Unknown) && type.isAssignableFrom(Calls.classOf(value));
      if (instruction.getOpcode() == Opcodes.INSTANCEOF || value instanceof Unknown) {
        path.push(value instanceof Unknown ? value : (Object) (isInstance ? 1 : 0), 1);
      } else if (isNull || isInstance) {
        path.push(value, 1);
      } else {
        throw Obstacle.thrown("a ClassCastException");
      }
    }
  }

  private Object newArray(String descriptor, int dimensions, ExecutionPath path) {
    Deque<Integer> lengths = new ArrayDeque<>();
    while (lengths.size() < dimensions) {
      lengths.push(Values.known(path.pop(1)));
    }
    return filled(Methods.load(descriptor, owner), List.copyOf(lengths), path.heap);
  }

  private Object filled(Class<?> type, List<Integer> lengths, Heap heap) {
    Values.Instance array = Heap.newArray(type, lengths.get(0));
    for (int k = 0; lengths.size() > 1 && k < array.length; k++) {
      run.spend(1);
      heap.setElement(
          array, k, filled(type.getComponentType(), lengths.subList(1, lengths.size()), heap));
    }
    return array;
  }
}
