package dev.foldwatch.agent.internal.instrument;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.BadStepException;
import dev.foldwatch.agent.internal.capture.Hook;
import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.RunReport;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes calls from rewritten methods to their hooks, and lets nothing but a requested stop back
 * out.
 */
final class Dispatcher
    implements Function<@Nullable Object[], @Nullable Consumer<@Nullable Object>> {
  private final RunReport report;
  private final List<Site> sites = new CopyOnWriteArrayList<>();

  /** Set while a hook's exit runs, which may call the model, which may call a step method. */
  private final ThreadLocal<boolean[]> busy = ThreadLocal.withInitial(() -> new boolean[1]);

  /**
   * A hook in one class. If that only passes the method on, calls on its other heirs do not count.
   */
  private record Site(Hook hook, @Nullable ClassValue<Boolean> heirs) {}

  Dispatcher(RunReport report) {
    this.report = report;
  }

  synchronized int register(Hook hook, boolean inherited) {
    sites.add(
        new Site(
            hook,
            !inherited
                ? null
                : new ClassValue<>() {
                  @Override
                  protected Boolean computeValue(Class<?> type) {
                    return Lineage.includes(type, hook.step().className());
                  }
                }));
    return sites.size() - 1;
  }

  @Override
  public @Nullable Consumer<@Nullable Object> apply(@Nullable Object[] call) {
    Site site = sites.get((Integer) requireNonNull(call[0]));
    Object self = call[1];
    boolean[] inside = busy.get();
    if (inside[0]
        || Monitor.isWorker(Thread.currentThread())
        || (site.heirs != null && self != null && !site.heirs.get(self.getClass()))) {
      return null;
    }
    inside[0] = true;
    try {
      Consumer<@Nullable Object> exit =
          site.hook.enter(
              self,
              (Class<?>) requireNonNull(call[2]),
              (@Nullable Object[]) requireNonNull(call[3]));
      return exit == null ? null : result -> leave(site.hook, exit, result, inside);
    } catch (BadStepException stop) {
      return result -> {
        throw stop;
      };
    } catch (RuntimeException | Error fault) {
      report(site.hook, fault);
      return null;
    } finally {
      inside[0] = false;
    }
  }

  private void leave(
      Hook hook, Consumer<@Nullable Object> exit, @Nullable Object result, boolean[] inside) {
    inside[0] = true;
    try {
      exit.accept(result);
    } catch (BadStepException stop) {
      throw stop;
    } catch (RuntimeException | Error fault) {
      report(hook, fault);
    } finally {
      inside[0] = false;
    }
  }

  private void report(Hook hook, Throwable fault) {
    try {
      report.problem(
          Numbers.oneLine(
              hook.subject()
                  + " missed steps. "
                  + (fault instanceof IllegalArgumentException ? fault.getMessage() : fault)));
    } catch (VirtualMachineError noRoomToSaySo) {
      report.missedSteps();
    }
  }
}
