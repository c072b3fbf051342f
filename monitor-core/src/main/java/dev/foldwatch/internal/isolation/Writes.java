package dev.foldwatch.internal.isolation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Proves that a model writes to nothing that existed before it was called, except the checker's
 * arrays. Every store must go to an object that is <i>fresh</i>: made during the call, or handed in
 * by the checker.
 *
 * <p>Only arrays of numbers stay fresh across calls, and methods are told apart by name and
 * descriptor alone. Both can only lose a proof.
 */
final class Writes extends BasicInterpreter {
  private static final BasicValue FRESH = new BasicValue(Type.getObjectType("fresh"));

  /** A fresh array whose elements are fresh too. */
  private static final BasicValue FRESH_ROWS = new BasicValue(Type.getObjectType("fresh rows"));

  private static final int RESULT = -1;

  /** The parameters and results that may be an array which is not fresh. */
  private final Set<Slot> old = new HashSet<>();

  private MethodNode method = new MethodNode();
  private boolean found;

  private record Slot(String name, String descriptor, int parameter) {}

  private Writes() {
    super(Opcodes.ASM9);
  }

  static boolean areAbsent(List<Entry> entries, Effects effects) {
    if (effects.obstacles.hasEffects() || effects.changesInheritedState()) {
      return false;
    }
    Writes writes = new Writes();
    for (Entry entry : entries) {
      for (int parameter : entry.hostArguments()) {
        writes.old.add(
            new Slot(
                entry.method().getName(), Type.getMethodDescriptor(entry.method()), parameter));
      }
    }
    try {
      for (int known = -1; known < writes.old.size() && !writes.found; ) {
        known = writes.old.size();
        for (InvokeDynamicInsnNode site : effects.lambdas) {
          writes.passThrough(site);
        }
        for (Map.Entry<MethodNode, Class<?>> each : effects.graph.methods().entrySet()) {
          writes.method = each.getKey();
          new Analyzer<>(writes).analyze(Type.getInternalName(each.getValue()), each.getKey());
        }
      }
    } catch (AnalyzerException unclear) {
      return false;
    }
    return !writes.found;
  }

  /** Ties a lambda's body to its interface's method. What it captures is never fresh. */
  private void passThrough(InvokeDynamicInsnNode site) {
    Handle body = (Handle) site.bsmArgs[1];
    Type face = (Type) site.bsmArgs[0];
    Type[] parameters = Type.getArgumentTypes(body.getDesc());
    int shift = face.getArgumentCount() - parameters.length;
    for (int k = 0; k < parameters.length; k++) {
      if (k + shift < 0
          || !face.getArgumentTypes()[k + shift].equals(parameters[k])
          || old.contains(new Slot(site.name, face.getDescriptor(), k + shift))) {
        old.add(new Slot(body.getName(), body.getDesc(), k));
      }
    }
    boolean jdk = isJdk(body.getOwner());
    if (jdk
        || old.contains(new Slot(body.getName(), body.getDesc(), RESULT))
        || !Type.getReturnType(body.getDesc()).equals(face.getReturnType())) {
      old.add(new Slot(site.name, face.getDescriptor(), RESULT));
    }
    found |=
        jdk
            && !Jdk.onlyReads(body.getName())
            && !body.getOwner().matches("java/lang/(Math|StrictMath|Double)");
  }

  private static boolean isJdk(String owner) {
    return owner.startsWith("java/") || owner.startsWith("javax/") || owner.startsWith("[");
  }

  private static boolean isFresh(BasicValue value) {
    return FRESH.equals(value) || FRESH_ROWS.equals(value);
  }

  /** The value of a fresh array of numbers of this type; null for any other type. */
  private static @Nullable BasicValue freshArray(Type type) {
    return type.getSort() != Type.ARRAY || type.getElementType().getSort() == Type.OBJECT
        ? null
        : type.getDimensions() == 1 ? FRESH : FRESH_ROWS;
  }

  private @Nullable BasicValue valueOf(Slot slot, Type type) {
    BasicValue fresh = freshArray(type);
    return fresh == null || old.contains(slot) ? newValue(type) : fresh;
  }

  private void pass(Slot slot, Type type, BasicValue value) {
    if (type.getSort() == Type.ARRAY && !value.equals(freshArray(type))) {
      old.add(slot);
    }
  }

  @Override
  public @Nullable BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    if (isInstanceMethod && local == 0) {
      return method.name.equals("<init>") ? FRESH : newValue(type);
    }
    int parameter = 0;
    for (int slot = isInstanceMethod ? 1 : 0; slot < local; parameter++) {
      slot += Type.getArgumentTypes(method.desc)[parameter].getSize();
    }
    return valueOf(new Slot(method.name, method.desc, parameter), type);
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    return instruction.getOpcode() == NEW ? FRESH : super.newOperation(instruction);
  }

  @Override
  public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    int opcode = instruction.getOpcode();
    found |= opcode == PUTSTATIC;
    if (opcode == ARETURN) {
      pass(new Slot(method.name, method.desc, RESULT), Type.getReturnType(method.desc), value);
    }
    return switch (opcode) {
      case NEWARRAY -> FRESH;
      case ANEWARRAY -> ((TypeInsnNode) instruction).desc.startsWith("[") ? FRESH_ROWS : FRESH;
      case CHECKCAST -> value;
      default -> super.unaryOperation(instruction, value);
    };
  }

  @Override
  public @Nullable BasicValue binaryOperation(
      AbstractInsnNode instruction, BasicValue first, BasicValue second) throws AnalyzerException {
    found |= instruction.getOpcode() == PUTFIELD && !isFresh(first);
    return instruction.getOpcode() == AALOAD && FRESH_ROWS.equals(first)
        ? FRESH
        : super.binaryOperation(instruction, first, second);
  }

  @Override
  public @Nullable BasicValue ternaryOperation(
      AbstractInsnNode instruction, BasicValue array, BasicValue index, BasicValue value) {
    found |= !isFresh(array) || (FRESH_ROWS.equals(array) && !isFresh(value));
    return null;
  }

  @Override
  public @Nullable BasicValue naryOperation(
      AbstractInsnNode instruction, List<? extends BasicValue> values) throws AnalyzerException {
    if (!(instruction instanceof MethodInsnNode call)) {
      return instruction.getOpcode() == MULTIANEWARRAY
          ? FRESH_ROWS
          : super.naryOperation(instruction, values);
    }
    Type[] parameters = Type.getArgumentTypes(call.desc);
    int first = values.size() - parameters.length;
    for (int k = 0; k < parameters.length; k++) {
      pass(new Slot(call.name, call.desc, k), parameters[k], values.get(first + k));
    }
    if (!isJdk(call.owner)) {
      return valueOf(new Slot(call.name, call.desc, RESULT), Type.getReturnType(call.desc));
    }
    found |= !leavesArgumentsAlone(call, values);
    boolean copiesArray =
        call.owner.startsWith("[")
            || (call.owner.equals("java/util/Arrays") && call.name.startsWith("copyOf"));
    return copiesArray ? FRESH : super.naryOperation(instruction, values);
  }

  private static boolean leavesArgumentsAlone(
      MethodInsnNode call, List<? extends BasicValue> values) {
    if (call.name.equals("arraycopy")) {
      return FRESH.equals(values.get(2));
    }
    if (call.name.equals("fill") || call.name.equals("setAll")) {
      return FRESH.equals(values.get(0));
    }
    // A slot of one word that is neither an int nor a float holds a reference.
    return Jdk.onlyReads(call.name)
        || (call.name.equals("<init>") && call.owner.matches("java/lang/\\w*(Exception|Error)"))
        || (call.owner.matches("java/lang/(String|StringBuilder)")
            && call.name.matches("<init>|concat"))
        || values.stream()
            .allMatch(
                value ->
                    FRESH.equals(value)
                        || value.getSize() == 2
                        || value.equals(BasicValue.INT_VALUE)
                        || value.equals(BasicValue.FLOAT_VALUE));
  }
}
