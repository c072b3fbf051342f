package dev.foldwatch.internal.prove.reader;

import static java.lang.Math.abs;

import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.reader.Values.Lambda;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Finds the body of a lambda object. Its class does not say which that is, but it is one of those
 * in the class that made it. Each is ruled out that does not give the lambda's results bit for bit.
 * If all that remain have the same code, that is the body. If they do not, a stack trace may still
 * name it.
 */
final class LambdaBodies {
  /**
   * The first trial is at the call's own arguments, and the rest are about this share beside them.
   */
  private static final double SHIFT = 0.05;

  private static final int TRIALS = 6;

  /** A candidate may call another lambda, whose own trials lead back to it. */
  private final Set<Class<?>> open = new HashSet<>();

  private final Map<Class<?>, List<InvokeDynamicInsnNode>> remaining = new HashMap<>();
  private final Methods methods;

  LambdaBodies(Methods methods) {
    this.methods = methods;
  }

  /** Takes a call of the lambda, with itself as the first argument. */
  Lambda find(Object lambda, Call call, List<Object> arguments, Heap heap) {
    Class<?> type = lambda.getClass();
    Class<?> maker =
        Methods.load(type.getName().substring(0, type.getName().indexOf("$$Lambda")), type);
    List<Object> captures =
        IntStream.rangeClosed(1, type.getDeclaredConstructors()[0].getParameterCount())
            .mapToObj(k -> Heap.read(lambda, Lineage.field(type, "arg$" + k).orElseThrow()))
            .toList();
    List<InvokeDynamicInsnNode> sites = remaining.computeIfAbsent(type, methods::sitesOf);
    for (int trial = 0;
        trial < TRIALS && !LambdaCode.areAlike(sites, maker, methods) && open.add(type);
        trial++) {
      try {
        sites =
            matching(
                sites.stream().map(site -> new Lambda(maker, site, captures)).toList(),
                call,
                samples(arguments, heap, trial));
        remaining.put(type, sites);
      } finally {
        open.remove(type);
      }
    }
    if (!LambdaCode.areAlike(sites, maker, methods) && open.add(type)) {
      try {
        sites =
            traced(
                sites.stream().map(site -> new Lambda(maker, site, captures)).toList(),
                call,
                samples(arguments, heap, 0));
        remaining.put(type, sites);
      } finally {
        open.remove(type);
      }
    }
    if (!LambdaCode.areAlike(sites, maker, methods)) {
      throw new Obstacle(
          "calls a lambda of "
              + maker.getName()
              + " that cannot be told from others there. Make it a class of its own");
    }
    return new Lambda(maker, sites.get(0), captures);
  }

  /** Concrete arguments, with an array of their own for each double[]. */
  private static List<Object> samples(List<Object> arguments, Heap heap, int trial) {
    PrimitiveIterator.OfDouble shifts = new Random(trial).doubles(-SHIFT, SHIFT).iterator();
    ToDoubleFunction<Object> sample =
        value -> {
          double own =
              value instanceof Node node
                  ? node.sample().middle()
                  : value instanceof Double known ? known : 0;
          return trial == 0
              ? own
              : own == 0 || Double.isNaN(own) ? abs(shifts.next()) : own * (1 + shifts.next());
        };
    List<Object> samples = new ArrayList<>();
    for (Object argument : arguments) {
      boolean isVector =
          argument instanceof double[]
              || (argument instanceof Values.Instance own && own.type == double[].class);
      if (!isVector && !Values.isReal(argument) && !Values.isConcrete(argument)) {
        throw new Obstacle("passes an object of its own making to one of several like lambdas");
      }
      samples.add(
          isVector
              ? heap.elements(argument).stream().mapToDouble(sample).toArray()
              : Values.isReal(argument) ? (Object) sample.applyAsDouble(argument) : argument);
    }
    return samples;
  }

  /**
   * Calls the lambda with null for its arrays, so that it throws from within its body. That is left
   * undone if a candidate would catch the exception, and might act on it.
   */
  private List<InvokeDynamicInsnNode> traced(
      List<Lambda> candidates, Call call, List<Object> samples) {
    List<Object> arguments =
        samples.stream().map(each -> each instanceof double[] ? Values.NULL : each).toList();
    Optional<StackTraceElement> frame =
        samples.stream().anyMatch(double[].class::isInstance)
                && candidates.stream().noneMatch(candidate -> mayCatch(candidate, call, arguments))
            ? call.outermostFrame(arguments)
            : Optional.empty();
    return candidates.stream()
        .map(candidate -> candidate.site)
        .filter(site -> frame.isEmpty() || mayOpen((Handle) site.bsmArgs[1], frame.get()))
        .toList();
  }

  /**
   * A reference to an interface's method may lead to another lambda, and show only that one's body.
   */
  private static boolean mayOpen(Handle body, StackTraceElement frame) {
    return body.getName().equals(frame.getMethodName())
        || (body.getTag() == Opcodes.H_INVOKEINTERFACE && !body.getName().startsWith("lambda$"));
  }

  private boolean mayCatch(Lambda candidate, Call call, List<Object> arguments) {
    try {
      read(candidate, call, arguments, new ExecutionPath(true, new Heap(new Heap.Memory()), 0, 0));
      return false;
    } catch (Obstacle obstacle) {
      return obstacle.mayBeCaught;
    }
  }

  private Object read(Lambda candidate, Call call, List<Object> arguments, ExecutionPath path) {
    return new Calls(new Run(new Graph(), methods, this), path)
        .invoke(candidate, call, arguments.subList(1, arguments.size()));
  }

  /** The candidates are only read, and so can change nothing. The lambda itself runs last. */
  private List<InvokeDynamicInsnNode> matching(
      List<Lambda> candidates, Call call, List<Object> arguments) {
    List<Optional<List<Object>>> outcomes =
        candidates.stream()
            .map(
                candidate ->
                    outcome(arguments, path -> read(candidate, call, arguments, path), call))
            .toList();
    Optional<List<Object>> actual = outcome(arguments, path -> call.run(arguments), call);
    return IntStream.range(0, candidates.size())
        .filter(
            k -> actual.isEmpty() || outcomes.get(k).isEmpty() || outcomes.get(k).equals(actual))
        .mapToObj(k -> candidates.get(k).site)
        .toList();
  }

  /**
   * The numbers that a call returns and leaves in its arrays, or none if it throws. Nothing, if
   * that is not known.
   */
  private static Optional<List<Object>> outcome(
      List<Object> arguments, Function<ExecutionPath, Object> invocation, Call call) {
    ExecutionPath path = new ExecutionPath(true, new Heap(new Heap.Memory()), 0, 0);
    try {
      Object result = invocation.apply(path);
      List<Object> numbers = new ArrayList<>(List.of(call.name()));
      Stream.concat(
              Stream.of(result)
                  .filter(value -> Type.getReturnType(call.descriptor()).getSort() != Type.VOID),
              arguments.stream())
          .forEach(
              value -> {
                if (value instanceof double[]
                    || (value instanceof Values.Instance own && own.type == double[].class)) {
                  numbers.addAll(path.heap.elements(value));
                } else if (Values.isReal(value)
                    || Values.isWhole(value)
                    || value instanceof Values.Unknown) {
                  numbers.add(value);
                }
              });
      return Optional.of(numbers).filter(all -> all.stream().allMatch(Values::isConcrete));
    } catch (Obstacle obstacle) {
      return obstacle.endsTheCall() ? Optional.of(List.of()) : Optional.empty();
    }
  }
}
