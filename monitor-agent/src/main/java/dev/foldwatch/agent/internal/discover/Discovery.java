package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.agent.internal.instrument.Bridge;
import dev.foldwatch.agent.internal.instrument.HostClass;
import dev.foldwatch.agent.internal.instrument.HostTransformer;
import dev.foldwatch.internal.check.Numbers;
import java.lang.instrument.Instrumentation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Counts the calls of methods that look like a step or a model, and reports at exit.
 *
 * <p>A step method is told from the rest by what it does: a model is called inside it, and called
 * several times.
 */
public final class Discovery extends HostTransformer {
  private static final Pattern STEP_NAME =
      Pattern.compile(
          "(?i).*(step|advance|integrate|solve|update|tick|next|evolve|propagate|march|implicit|euler).*");
  private static final Pattern MODEL_NAME =
      Pattern.compile(
          "(?i)f|.*(rate|rhs|deriv|dydt|dxdt|equation|residual|ode|slope|eval|apply|func).*");
  private static final int SHOWN = 8;

  private final List<Candidate> candidates = new CopyOnWriteArrayList<>();
  private final ThreadLocal<Deque<Candidate.Visit>> stack =
      ThreadLocal.withInitial(ArrayDeque::new);
  private final Bridge bridge;

  private Discovery(Access access) {
    bridge = new Bridge(access, (site, self, frame) -> enter(site));
  }

  public static void install(Instrumentation instrumentation, Access access, Logger logger) {
    Discovery discovery = new Discovery(access);
    instrumentation.addTransformer(discovery);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> discovery.report(logger), "foldwatch-exit"));
  }

  @Override
  protected byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes) {
    HostClass host = new HostClass(loader, name, bytes);
    List<AsmVisitorWrapper> changes = new ArrayList<>();
    for (MethodDescription method : host.type().getDeclaredMethods()) {
      boolean model = isShapedLikeModel(method);
      if (method.isMethod()
          && !method.isAbstract()
          && !method.isNative()
          && !method.isBridge()
          && (model || STEP_NAME.matcher(method.getName()).matches())) {
        synchronized (candidates) {
          candidates.add(new Candidate(method, model));
          changes.add(bridge.advice(candidates.size() - 1, false, method::equals));
        }
      }
    }
    return changes.isEmpty() ? null : host.rewritten(changes);
  }

  private static boolean isShapedLikeModel(MethodDescription method) {
    String shape = method.getDescriptor();
    // A lambda's body takes its captures first.
    boolean lambda = method.getName().startsWith("lambda$") && shape.matches(".*D\\)(V|\\[?D)");
    return lambda
        || shape.matches("\\(D?\\[D\\[DD?\\)V|\\(\\[DD\\[D\\)V|\\(D\\[D\\)\\[D|\\(DD\\)D")
        || (MODEL_NAME.matcher(method.getName()).matches()
            && shape.matches("\\((\\[?D){1,5}\\)(V|\\[?D)"));
  }

  private Runnable enter(int site) {
    Deque<Candidate.Visit> visits = stack.get();
    Candidate.Visit visit = candidates.get(site).enter(visits);
    return () -> visit.leave(visits);
  }

  private void report(Logger logger) {
    List<Candidate> models =
        candidates.stream()
            .filter(Candidate::isLikelyModel)
            .sorted(Comparator.comparing(Candidate::modelRank).reversed())
            .toList();
    List<Candidate> steps =
        candidates.stream()
            .filter(Candidate::isLikelyStep)
            .sorted(Comparator.comparing(Candidate::stepRank).reversed())
            .toList();
    List<Candidate> ran = candidates.stream().filter(candidate -> candidate.calls() > 0).toList();
    if (steps.isEmpty()) {
      // A step with a solution in closed form calls no model.
      logger.warn(
          "No method called a model several times. Let the program take some steps, or write the hook file by hand. These ran:{}",
          list(ran));
      return;
    }
    logger.info("Likely step methods:{}\nLikely models:{}", list(steps), list(models));
    Candidate step = steps.get(0);
    Draft draft =
        new Draft(
            step,
            ran.stream()
                .map(each -> each.method.getDeclaringType().asErasure())
                .distinct()
                .toList());
    logger.info(
        "A hook file to start from:\n\n{}",
        draft.write(models.stream().filter(step::calls).toList()));
  }

  private static String list(List<Candidate> some) {
    return some.stream()
        .limit(SHOWN)
        .map(
            candidate ->
                "\n  "
                    + StepMethod.of(candidate.method)
                    + ", "
                    + Numbers.count(candidate.calls(), "call"))
        .collect(Collectors.joining());
  }
}
