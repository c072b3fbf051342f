package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.agent.internal.hookfile.StepMethod;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Watches the method that encloses another hook's steps. Each call of it is one integrator. */
final class RunHook implements Hook {
  private final StepMethod method;
  private final String subject;

  @SuppressWarnings("ThreadLocalUsage") // One for each hook, which lives as long as the JVM.
  private final ThreadLocal<@Nullable Run> current = new ThreadLocal<>();

  private volatile boolean entered;

  /** A call that has not ended. Its identity is the integrator's. */
  static final class Run {
    final Frame frame;

    private Run(Frame frame) {
      this.frame = frame;
    }
  }

  RunHook(StepMethod method, String subject) {
    this.method = method;
    this.subject = subject;
  }

  /** The innermost call on this thread, if there is one. */
  @Nullable Run current() {
    return current.get();
  }

  /** Why no step was seen, if that is because this method never ran. */
  Optional<String> silence(Function<StepMethod, String> explain) {
    return entered
        ? Optional.empty()
        : Optional.of("its run method never ran. " + explain.apply(method));
  }

  @Override
  public StepMethod step() {
    return method;
  }

  @Override
  public String subject() {
    return subject;
  }

  @Override
  public boolean endsAtThrows() {
    return true;
  }

  @Override
  public Runnable enter(Frame frame) {
    entered = true;
    Run outer = current.get();
    current.set(new Run(frame));
    return () -> current.set(outer);
  }
}
