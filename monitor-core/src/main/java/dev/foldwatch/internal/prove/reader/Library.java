package dev.foldwatch.internal.prove.reader;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.isolation.Jdk;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.reader.Values.Instance;
import dev.foldwatch.internal.prove.reader.Values.Unknown;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/**
 * The calls that the reader knows without their bytecode: functions, boxes, arrays, and lookups in
 * the JDK's containers.
 */
final class Library {
  /** The JDK's classes whose reading methods run none of the model's code. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "java\\.lang\\.(String|Class|Boolean|Character|Byte|Short|Integer|Long|Float|Double|ThreadLocal.*)"
              + "|java\\.util\\.(ArrayList|Arrays\\$ArrayList|ImmutableCollections\\$.*|(Hash|LinkedHash|Enum|concurrent\\.ConcurrentHash)Map|Optional\\w*|concurrent\\.CopyOnWriteArrayList)");

  private static final Pattern READING =
      Pattern.compile(
          "get|getOrDefault|get(As\\w+|First|Last|ComponentType|Name)|size|length|is[A-Z]\\w*|containsKey|charAt|equals|hashCode|\\w+Value|orElse|orElseThrow|desiredAssertionStatus");

  private static final Pattern COUNTER =
      Pattern.compile(
          "java\\.util\\.concurrent\\.atomic\\.(Atomic(Integer|Long)|(Long|Double)Adder)");
  private static final Set<Class<?>> BOXES =
      Set.of(Double.class, Float.class, Long.class, Integer.class, Boolean.class);

  private final Run run;
  private final ExecutionPath path;

  /** The JDK's iterators keep their place where it cannot be read, so this stands in for them. */
  static final class Cursor implements Iterator<Object> {
    private final List<?> list;
    private int place;

    private Cursor(List<?> list) {
      this.list = list;
    }

    static Object over(Object list) {
      return new Cursor((List<?>) list);
    }

    @Override
    public boolean hasNext() {
      return place < list.size();
    }

    @Override
    public Object next() {
      return list.get(place++);
    }
  }

  Library(Run run, ExecutionPath path) {
    this.run = run;
    this.path = path;
  }

  /** The result of a call, unless its bytecode is to be followed. */
  Optional<Object> invoke(Call call, List<Object> arguments) {
    Class<?> owner = call.owner();
    if (call.isVirtual()) {
      return Jdk.owns(owner) || owner.isArray() || owner.isEnum()
          ? onObject(call, Values.present(arguments.get(0)), arguments)
          : Optional.empty();
    } else if (owner == System.class && call.name().equals("arraycopy")) {
      return Optional.of(copy(arguments));
    }
    boolean isFunction =
        owner == Math.class
            || owner == StrictMath.class
            || BOXES.contains(owner)
            || Jdk.isPlainFastMath(owner, call.name(), call.descriptor());
    return isFunction && call.name().matches("(?!random|get|<).*")
        ? Optional.of(function(call, arguments))
        : Optional.empty();
  }

  private Object function(Call call, List<Object> arguments) {
    Optional<Object> unknown = arguments.stream().filter(Unknown.class::isInstance).findFirst();
    if (unknown.isPresent()) {
      return unknown.get();
    } else if (arguments.stream().allMatch(Values::isConcrete)) {
      return call.run(arguments);
    } else if (arguments.size() <= 2
        && arguments.stream().allMatch(Values::isWhole)
        && call.descriptor().matches(".*\\)[IJ]")) {
      return run.decisions.apply(
          arguments.get(0),
          arguments.get(arguments.size() - 1),
          (a, b) -> call.run(List.of(a, b).subList(0, arguments.size())));
    } else if (!arguments.stream()
        .allMatch(each -> each instanceof Node || each instanceof Number)) {
      throw new Obstacle("calls " + call + " on a value that changes with the state");
    }
    return onReals(call, arguments);
  }

  private Object onReals(Call call, List<Object> arguments) {
    List<Node> reals =
        arguments.stream()
            .map(
                each ->
                    each instanceof Number number
                        ? run.graph.constant(number.doubleValue())
                        : (Node) each)
            .toList();
    MathFunctions functions = new MathFunctions(run.graph);
    String name = call.name();
    int unbounded =
        arguments.indexOf(name.equals("min") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    if (name.equals("valueOf") || (name.matches("min|max") && unbounded >= 0)) {
      return reals.get(unbounded == 0 ? 1 : 0);
    } else if (name.matches("isNaN|isInfinite|isFinite")) {
      run.requireValue(path, reals.get(0));
      return name.equals("isFinite") ? 1 : 0;
    } else if (name.equals("signum")) {
      return run.decisions.choose(
          run.decisions.compare(reals.get(0), run.graph.zero), sign -> (double) (Integer) sign);
    } else if (name.equals("sinCos")) {
      Instance pair =
          new Instance(Methods.load(Type.getReturnType(call.descriptor()), call.owner()), 0);
      for (String part : List.of("sin", "cos")) {
        path.heap.setField(
            pair,
            Lineage.field(pair.type, part).orElseThrow(),
            requireNonNull(functions.of(part, reals)));
      }
      return pair;
    }
    return Optional.<Object>ofNullable(functions.of(name, reals))
        .orElseThrow(
            () -> new Obstacle("calls " + call + " on a value that changes with the state"));
  }

  private Object copy(List<Object> arguments) {
    int from = Values.known(arguments.get(1));
    int to = Values.known(arguments.get(3));
    int count = Values.known(arguments.get(4));
    if (count < 0) {
      throw Obstacle.thrown("an ArrayIndexOutOfBoundsException");
    }
    run.spend(count);
    List<Object> values =
        IntStream.range(0, count)
            .mapToObj(k -> path.heap.element(arguments.get(0), from + k))
            .toList();
    IntStream.range(0, count)
        .forEach(k -> path.heap.setElement(arguments.get(2), to + k, values.get(k)));
    return Values.NULL;
  }

  private Optional<Object> onObject(Call call, Object receiver, List<Object> arguments) {
    Class<?> type = Calls.classOf(receiver);
    String name = call.name();
    if (name.equals("getClass") && !(receiver instanceof Values.Lambda)) {
      return Optional.of(type);
    } else if (name.equals("clone") && type.isArray()) {
      run.spend(Heap.length(receiver));
      return Optional.of(path.heap.arrayOf(type, path.heap.elements(receiver)));
    } else if (receiver instanceof Node) {
      return Optional.of(receiver).filter(real -> name.equals("doubleValue"));
    } else if (COUNTER.matcher(type.getName()).matches()
        && !call.descriptor().matches("\\(.*L.*")) {
      path.heap.noteCounter();
      return Optional.of(new Unknown("the value of a " + type.getName(), true));
    } else if (!Values.isConcrete(receiver)) {
      return Optional.empty();
    }
    if (type.getName().equals("java.util.Arrays$ArrayList")) {
      path.heap.noteView();
    }
    boolean isPlain = PLAIN.matcher(type.getName()).matches();
    if (isPlain && name.equals("iterator") && receiver instanceof List) {
      return Optional.of(
          new Calls(run, path)
              .invoke(
                  new Call(Cursor.class, "over", "(Ljava/lang/Object;)Ljava/lang/Object;", false),
                  arguments));
    }
    boolean reads =
        (isPlain && READING.matcher(name).matches())
            || (receiver instanceof Enum && name.matches("ordinal|name") && arguments.size() == 1);
    return reads && arguments.stream().skip(1).allMatch(Library::isKey)
        ? Optional.of(call.run(arguments))
        : Optional.empty();
  }

  private static boolean isKey(Object value) {
    return value instanceof Enum || value instanceof String || BOXES.contains(value.getClass());
  }
}
