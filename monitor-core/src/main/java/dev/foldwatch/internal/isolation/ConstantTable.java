package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Proves that the array in a private static final field never changes: its initialiser fills a new
 * array and gives it to nobody else, and all other code only reads elements.
 */
final class ConstantTable extends BasicInterpreter {
  private static final Pattern COPYING =
      Pattern.compile("java/util/Arrays\\.(binarySearch|copyOf|copyOfRange|stream)|\\[.*\\.clone");

  private final Field field;
  private final int dimensions;
  private final Bytecode bytecode;

  /** Whether this analyses the initialiser or a method that builds the table for it. */
  private final boolean building;

  private final Map<AbstractInsnNode, Part> arrays = new HashMap<>();
  private final Set<Part> tables = new HashSet<>();
  private final Set<Part> escaped = new HashSet<>();
  private final Map<Part, List<BasicValue>> rows = new HashMap<>();
  private final List<BasicValue> results = new ArrayList<>();

  /** The table, or an array that may become part of it. */
  private static final class Part extends BasicValue {
    final int dimensions;

    /** The array that it is, or is a row of. */
    final Part whole;

    Part(int dimensions, @Nullable Part whole) {
      super(Type.getObjectType("table"));
      this.dimensions = dimensions;
      this.whole = whole == null ? this : whole;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // There is one whole for each place in the code.
    public boolean equals(@Nullable Object other) {
      return other instanceof Part part && part.whole == whole && part.dimensions == dimensions;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(whole);
    }
  }

  private ConstantTable(Field field, Bytecode bytecode, boolean building) {
    super(Opcodes.ASM9);
    this.field = field;
    this.bytecode = bytecode;
    this.building = building;
    dimensions = Type.getType(field.getType()).getDimensions();
  }

  static boolean isConstant(Field field, Bytecode bytecode) throws ClassNotFoundException {
    if (!Modifier.isPrivate(field.getModifiers())) {
      return false;
    }
    for (Class<?> member : field.getDeclaringClass().getNestMembers()) {
      for (MethodNode method : bytecode.of(member).methods) {
        ConstantTable proof =
            new ConstantTable(
                field,
                bytecode,
                member == field.getDeclaringClass() && method.name.equals("<clinit>"));
        if (Arrays.stream(method.instructions.toArray()).anyMatch(proof::namesField)
            && !proof.holdsIn(method)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean holdsIn(MethodNode method) {
    try {
      new Analyzer<>(this).analyze(Type.getInternalName(field.getDeclaringClass()), method);
    } catch (AnalyzerException unclear) {
      return false;
    }
    return Collections.disjoint(tables, escaped)
        && results.stream().allMatch(this::isPrivate)
        && tables.stream().allMatch(this::isPrivate);
  }

  /** Whether a value is an array that was made here and kept here, and so are its rows. */
  private boolean isPrivate(BasicValue value) {
    return value instanceof Part part
        && !escaped.contains(part.whole)
        && rows.getOrDefault(part.whole, List.of()).stream()
            .allMatch(
                row ->
                    row instanceof Part inner
                        && inner.whole.dimensions < part.whole.dimensions
                        && isPrivate(row));
  }

  private boolean namesField(AbstractInsnNode instruction) {
    return instruction instanceof FieldInsnNode access
        && access.name.equals(field.getName())
        && access.owner.equals(Type.getInternalName(field.getDeclaringClass()));
  }

  private void escape(BasicValue value) {
    if (value instanceof Part part) {
      escaped.add(part.whole);
    }
  }

  private Part arrayAt(AbstractInsnNode instruction, int rank) {
    return arrays.computeIfAbsent(instruction, key -> new Part(rank, null));
  }

  /** Marks a new array, so that it can be followed. */
  private @Nullable BasicValue made(AbstractInsnNode instruction, @Nullable BasicValue plain) {
    return building
            && plain != null
            && switch (instruction.getOpcode()) {
              case NEWARRAY, ANEWARRAY, MULTIANEWARRAY -> true;
              default -> false;
            }
        ? arrayAt(instruction, rankOf(instruction))
        : plain;
  }

  private static int rankOf(AbstractInsnNode creation) {
    return creation instanceof org.objectweb.asm.tree.MultiANewArrayInsnNode many
        ? Type.getType(many.desc).getDimensions()
        : creation instanceof TypeInsnNode one ? one.desc.lastIndexOf('[') + 2 : 1;
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    if (!namesField(instruction)) {
      return super.newOperation(instruction);
    }
    Part table = arrayAt(instruction, dimensions);
    tables.add(table);
    return table;
  }

  @Override
  public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    if (namesField(instruction) || (instruction.getOpcode() == ARETURN && building)) {
      results.add(value);
    } else if (instruction.getOpcode() != ARRAYLENGTH) {
      escape(value);
    }
    return made(instruction, super.unaryOperation(instruction, value));
  }

  @Override
  public @Nullable BasicValue binaryOperation(
      AbstractInsnNode instruction, BasicValue first, BasicValue second) throws AnalyzerException {
    escape(second);
    return instruction.getOpcode() == AALOAD && first instanceof Part part && part.dimensions > 1
        ? new Part(part.dimensions - 1, part.whole)
        : super.binaryOperation(instruction, first, second);
  }

  @Override
  public @Nullable BasicValue ternaryOperation(
      AbstractInsnNode instruction, BasicValue array, BasicValue index, BasicValue value) {
    if (building && array instanceof Part part && part.dimensions > 1) {
      rows.computeIfAbsent(part.whole, key -> new ArrayList<>()).add(value);
      // A row that is also put in another array can be changed through that.
      if (value instanceof Part row
          && rows.values().stream().filter(each -> each.contains(row)).count() > 1) {
        escape(row);
      }
    } else {
      escape(value);
    }
    if (!building) {
      escape(array);
    }
    return null;
  }

  @Override
  public @Nullable BasicValue naryOperation(
      AbstractInsnNode instruction, List<? extends BasicValue> values) throws AnalyzerException {
    boolean copies =
        instruction instanceof MethodInsnNode call
            && COPYING.matcher(call.owner + "." + call.name).matches();
    for (BasicValue value : values) {
      if (!(copies && value instanceof Part part && part.dimensions == 1)) {
        escape(value);
      }
    }
    return building && instruction instanceof MethodInsnNode call && buildsTable(call)
        ? arrayAt(instruction, dimensions)
        : made(instruction, super.naryOperation(instruction, values));
  }

  /** Whether the initialiser calls a method of its own class that returns a new, private array. */
  private boolean buildsTable(MethodInsnNode call) {
    Class<?> owner = field.getDeclaringClass();
    try {
      MethodNode builder = bytecode.method(owner, call.name, call.desc);
      return call.getOpcode() == INVOKESTATIC
          && call.owner.equals(Type.getInternalName(owner))
          && Type.getReturnType(call.desc).equals(Type.getType(field.getType()))
          && builder != null
          && !Modifier.isNative(builder.access)
          && Arrays.stream(builder.instructions.toArray())
              .noneMatch(
                  inner ->
                      inner instanceof MethodInsnNode next
                          && next.owner.equals(call.owner)
                          && next.desc.endsWith(")" + Type.getDescriptor(field.getType())))
          && new ConstantTable(field, bytecode, true).holdsIn(builder);
    } catch (ClassNotFoundException unreadable) {
      return false;
    }
  }

  @Override
  public BasicValue merge(BasicValue one, BasicValue other) {
    if (one.equals(other) && other.equals(one)) {
      return one;
    }
    // A slot that is reused for two arrays is not read after the merge, but that cannot be told.
    if (!one.equals(BasicValue.UNINITIALIZED_VALUE)
        && !other.equals(BasicValue.UNINITIALIZED_VALUE)) {
      escape(one);
      escape(other);
    }
    return BasicValue.UNINITIALIZED_VALUE;
  }
}
