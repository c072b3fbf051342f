package dev.foldwatch.agent.internal.instrument;

import dev.foldwatch.BadStepException;
import dev.foldwatch.agent.internal.capture.Frame;
import dev.foldwatch.agent.internal.capture.Hook;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.RunReport;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Passes calls from rewritten methods to their hooks, and lets nothing but a requested stop back
 * out.
 */
final class Dispatcher implements Bridge.Listener {
  private final RunReport report;
  private final List<Site> sites = new CopyOnWriteArrayList<>();

  /**
   * A hook in one class. If that only passes the method on, calls on its other heirs do not count.
   *
   * @param forwards whether the method is one of {@link LambdaCalls}
   */
  private record Site(Hook hook, @Nullable ClassValue<Boolean> heirs, boolean forwards) {}

  Dispatcher(RunReport report) {
    this.report = report;
  }

  synchronized int register(Hook hook, boolean inherited, boolean forwards) {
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
                },
            forwards));
    return sites.size() - 1;
  }

  @Override
  public @Nullable Runnable enter(int number, @Nullable Object self, Frame frame) {
    Site site = sites.get(number);
    if (Monitor.isWorker(Thread.currentThread())
        || (site.forwards && !frame.forwardToLambda())
        || (site.heirs != null && self != null && !site.heirs.get(self.getClass()))) {
      return null;
    }
    try {
      return site.hook.enter(frame);
    } catch (BadStepException stop) {
      return () -> {
        throw stop;
      };
    } catch (RuntimeException | Error fault) {
      report(site.hook, fault);
      return null;
    }
  }

  @Override
  public void exit(int number, Runnable action) {
    try {
      action.run();
    } catch (BadStepException stop) {
      throw stop;
    } catch (RuntimeException | Error fault) {
      report(sites.get(number).hook, fault);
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
