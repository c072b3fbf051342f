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
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Finds the body of a lambda object. Its class does not say which that is, but it is one of those
 * in the class that made it. Each is ruled out that does not give the lambda's results bit for bit.
 * If all that remain have the same code, that is the body. If they do not, a stack trace may still
 * name it.
 *
 * <p>The candidates are only read. The lambda itself has to run, so that is done only where it can
 * do no more than a check's call of the model does.
 */
final class LambdaBodies {
  /**
   * The first trial is at the call's own arguments, and the rest are about this share beside them.
   */
  private static final double SHIFT = 0.05;

  private static final int TRIALS = 6;

  /**
   * For each class of lambda, for good: the JVM leaves out the stack trace where hot code keeps
   * throwing.
   */
  private static final ClassValue<AtomicReference<@Nullable StackTraceElement>> FRAMES =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable StackTraceElement> computeValue(Class<?> lambda) {
          return new AtomicReference<>();
        }
      };

  /** A candidate may call another lambda, whose own trials lead back to it. */
  private final Set<Class<?>> open = new HashSet<>();

  private final Map<Class<?>, List<InvokeDynamicInsnNode>> remaining = new HashMap<>();
  private final Methods methods;

  /** What a lambda is to the model. */
  private enum Role {
    MODEL,
    /** A function of numbers, which every call of the model reaches. */
    TERM,
    /** Such as a callback, or a function behind a guard. */
    OTHER
  }

  LambdaBodies(Methods methods) {
    this.methods = methods;
  }

  /** Takes a call of the lambda, with itself as the first argument. */
  Lambda find(Call call, List<Object> arguments, Run run, ExecutionPath path) {
    Object lambda = arguments.get(0);
    Class<?> type = lambda.getClass();
    Class<?> maker = Methods.makerOf(type);
    List<Object> captures =
        IntStream.rangeClosed(1, type.getDeclaredConstructors()[0].getParameterCount())
            .mapToObj(k -> Heap.read(lambda, Lineage.field(type, "arg$" + k).orElseThrow()))
            .toList();
    List<InvokeDynamicInsnNode> sites = remaining.computeIfAbsent(type, methods::sitesOf);
    Role role = roleOf(call, run, path);
    boolean isFound = LambdaCode.areAlike(sites, maker, methods);
    for (int trial = 0; trial <= TRIALS && !isFound && open.add(type); trial++) {
      try {
        List<Lambda> candidates =
            sites.stream().map(site -> new Lambda(maker, site, captures)).toList();
        List<Object> samples = samples(arguments, path.heap, trial % TRIALS);
        sites =
            (trial < TRIALS
                    ? matching(candidates, call, samples, role, trial == 0)
                    : traced(candidates, call, samples, role))
                .stream().map(candidate -> candidate.site).toList();
        remaining.put(type, sites);
        isFound = LambdaCode.areAlike(sites, maker, methods);
      } finally {
        open.remove(type);
      }
    }
    if (!isFound) {
      throw new Obstacle(
          "calls a lambda of "
              + maker.getName()
              + " that cannot be told from others there. Make it a class of its own");
    }
    return new Lambda(maker, sites.get(0), captures);
  }

  private Role roleOf(Call call, Run run, ExecutionPath path) {
    if (!open.isEmpty() || !run.conditionOf(path).equals(true)) {
      return Role.OTHER;
    }
    return run.depth == 0
        ? Role.MODEL
        : call.descriptor().matches(".*\\[D.*|.*D.*\\)D") ? Role.TERM : Role.OTHER;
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
      if (!Values.isVector(argument) && !Values.isReal(argument) && !Values.isConcrete(argument)) {
        throw new Obstacle("passes an object of its own making to one of several like lambdas");
      }
      samples.add(
          Values.isVector(argument)
              ? heap.elements(argument).stream().mapToDouble(sample).toArray()
              : Values.isReal(argument) ? (Object) sample.applyAsDouble(argument) : argument);
    }
    return samples;
  }

  private List<Lambda> matching(
      List<Lambda> candidates,
      Call call,
      List<Object> arguments,
      Role role,
      boolean areOwnArguments) {
    List<Trial> trials = read(candidates, call, arguments);
    boolean allEnd = trials.stream().allMatch(Trial::ended);
    boolean mayRun =
        switch (role) {
          case MODEL -> true;
          case TERM -> areOwnArguments || allEnd;
          case OTHER -> allEnd && trials.stream().noneMatch(Trial::writes);
        };
    if (!mayRun) {
      return candidates;
    }
    Trial actual = Trial.of(call, arguments, path -> call.run(arguments));
    return IntStream.range(0, candidates.size())
        .filter(k -> trials.get(k).mayEqual(actual))
        .mapToObj(candidates::get)
        .toList();
  }

  /**
   * Calls the lambda with null for its arrays, so that it throws from within its body. That is left
   * undone if a candidate would write first, or catch the exception and act on it.
   */
  private List<Lambda> traced(List<Lambda> candidates, Call call, List<Object> samples, Role role) {
    List<Object> arguments =
        samples.stream().map(each -> each instanceof double[] ? Values.NULL : each).toList();
    AtomicReference<@Nullable StackTraceElement> known = FRAMES.get(samples.get(0).getClass());
    if (known.get() == null
        && role != Role.OTHER
        && samples.stream().anyMatch(double[].class::isInstance)
        && read(candidates, call, arguments).stream()
            .noneMatch(trial -> trial.writes() || trial.mayCatch())) {
      call.outermostFrame(arguments).ifPresent(known::set);
    }
    StackTraceElement frame = known.get();
    return candidates.stream()
        .filter(candidate -> frame == null || mayOpen((Handle) candidate.site.bsmArgs[1], frame))
        .toList();
  }

  /**
   * A reference to an interface's method may lead to another lambda, and show only that one's body.
   */
  private static boolean mayOpen(Handle body, StackTraceElement frame) {
    return body.getName().equals(frame.getMethodName())
        || (body.getTag() == Opcodes.H_INVOKEINTERFACE && !body.getName().startsWith("lambda$"));
  }

  private List<Trial> read(List<Lambda> candidates, Call call, List<Object> arguments) {
    return candidates.stream()
        .map(
            candidate ->
                Trial.of(
                    call,
                    arguments,
                    path ->
                        new Calls(new Run(new Graph(), methods, this), path)
                            .invoke(candidate, call, arguments.subList(1, arguments.size()))))
        .toList();
  }
}
