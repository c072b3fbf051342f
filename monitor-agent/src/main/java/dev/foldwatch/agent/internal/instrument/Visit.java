package dev.foldwatch.agent.internal.instrument;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.capture.Frame;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One call of a rewritten method, as that method sees it: through types of the JDK's. The method
 * passes its arguments to the two {@code accept}s, enters with {@link #apply}, and passes its
 * result to what that returns.
 */
final class Visit
    implements Consumer<@Nullable Object>,
        DoubleConsumer,
        BiFunction<@Nullable Object, Class<?>, @Nullable Consumer<@Nullable Object>> {

  /**
   * A visit is made anew after so many calls. Stores into an object that has grown old cost far
   * more.
   */
  private static final int MOST_USES = 4_096;

  private final Frame frame = new Frame();
  private final Consumer<@Nullable Object> exit = this::leave;
  private final Bridge.Listener listener;
  private final Spares spares;
  private int site;
  private int uses;
  private @Nullable Runnable atExit;
  private @Nullable Visit nextSpare;

  /** One thread's visits that are not in use. A call that throws never gives its own back. */
  static final class Spares {
    private final Bridge.Listener listener;
    private @Nullable Visit first;

    /** Set while the listener runs, which may call the model, which may call a rewritten method. */
    private boolean busy;

    Spares(Bridge.Listener listener) {
      this.listener = listener;
    }

    Visit take(int site) {
      Visit visit = first == null ? new Visit(this) : first;
      first = visit.nextSpare;
      visit.nextSpare = null;
      visit.site = site;
      return visit;
    }
  }

  private Visit(Spares spares) {
    this.spares = spares;
    listener = spares.listener;
  }

  @Override
  public void accept(@Nullable Object argument) {
    frame.addArgument(argument);
  }

  @Override
  public void accept(double argument) {
    frame.addArgument(argument);
  }

  @Override
  public @Nullable Consumer<@Nullable Object> apply(@Nullable Object self, Class<?> owner) {
    if (!spares.busy) {
      frame.setTarget(self, owner);
      spares.busy = true;
      try {
        atExit = listener.enter(site, self, frame);
      } finally {
        spares.busy = false;
      }
      if (atExit != null) {
        return exit;
      }
    }
    release();
    return null;
  }

  private void leave(@Nullable Object result) {
    frame.setResult(result);
    spares.busy = true;
    try {
      listener.exit(site, requireNonNull(atExit));
    } finally {
      spares.busy = false;
      release();
    }
  }

  private void release() {
    frame.clear();
    atExit = null;
    if (++uses < MOST_USES) {
      nextSpare = spares.first;
      spares.first = this;
    }
  }
}
