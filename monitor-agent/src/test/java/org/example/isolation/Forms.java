package org.example.isolation;

import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.example.isolation.Homes.Home;
import org.example.isolation.Solver.Rate;

/**
 * The ways to write y' = r y (1 − y). Each but the first counts its calls, and shows that as text.
 */
final class Forms {
  static final List<Function<Home, Rate>> ALL =
      List.of(
          Pure::new,
          Counting::new,
          Processes::new,
          Registered::new,
          Cached::new,
          Streamed::new,
          OnThread::new,
          Unwinding::new,
          Forms::proxied,
          Outer::create);

  private Forms() {}

  record Pure(Home home) implements Rate {
    @Override
    public double rate(double t, double y) {
      return home.read() * y * (1 - y);
    }

    @Override
    public String toString() {
      return "pure";
    }
  }

  static class Counting implements Rate {
    final Home home;
    int calls;

    Counting(Home home) {
      this.home = home;
    }

    @Override
    public final double rate(double t, double y) {
      calls++;
      return value(y);
    }

    double value(double y) {
      return home.read() * y * (1 - y);
    }

    @Override
    public String toString() {
      return calls + " calls";
    }
  }

  static final class Processes extends Counting {
    enum Process {
      GROWTH {
        @Override
        double of(Processes model, double y) {
          return model.home.read() * y;
        }
      },
      CROWDING {
        @Override
        double of(Processes model, double y) {
          return -model.home.read() * y * y;
        }
      };

      abstract double of(Processes model, double y);
    }

    Processes(Home home) {
      super(home);
    }

    @Override
    double value(double y) {
      double sum = 0;
      for (Process process : Process.values()) {
        sum += process.of(this, y);
      }
      return sum;
    }
  }

  static final class Registered extends Counting {
    static final List<ToDoubleFunction<Registered>> FACTORS =
        new ArrayList<>(List.of(model -> model.home.read(), model -> model.scratch[0]));
    private final double[] scratch = {0};

    Registered(Home home) {
      super(home);
    }

    @Override
    double value(double y) {
      scratch[0] = y * (1 - y);
      return FACTORS.get(0).applyAsDouble(this) * FACTORS.get(1).applyAsDouble(this);
    }
  }

  static final class Cached extends Counting {
    private final Map<Double, Double> cache = new ConcurrentHashMap<>();
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    private final Random random = new Random(1);

    Cached(Home home) {
      super(home);
    }

    @Override
    double value(double y) {
      lock.writeLock().lock();
      try {
        return home.read() * cache.computeIfAbsent(y, key -> key * (1 - key))
            + 0 * random.nextDouble();
      } finally {
        lock.writeLock().unlock();
      }
    }

    @Override
    public String toString() {
      return cache.size() + " cached, then " + random.nextInt();
    }
  }

  static final class Streamed extends Counting {
    private final List<DoubleUnaryOperator> terms;

    Streamed(Home home) {
      super(home);
      DoubleUnaryOperator square = y -> -y * y;
      terms = List.of(y -> home.read() * y, square.andThen(crowding -> home.read() * crowding));
    }

    @Override
    double value(double y) {
      return terms.stream().mapToDouble(term -> term.applyAsDouble(y)).sum();
    }
  }

  /** A thread cannot be copied, but the part of it that is the model can. */
  static final class OnThread extends Thread implements Rate {
    private final Home home;
    private int calls;

    OnThread(Home home) {
      this.home = home;
    }

    @Override
    public double rate(double t, double y) {
      calls++;
      return home.read() * y * (1 - y);
    }

    /** Reflection might reach the thread's part, and then there is no copy to spare the count. */
    @Override
    public String toString() {
      return home instanceof Homes.ReadByReflection ? "uncounted" : calls + " calls";
    }
  }

  /** Only an exception's constructor reads the parameter. */
  static final class Unwinding extends Counting {
    static final class Result extends RuntimeException {
      private static final long serialVersionUID = 1;
      final double value;

      Result(Unwinding model, double y) {
        super(null, null, false, false);
        value = model.home.read() * y * (1 - y);
      }
    }

    Unwinding(Home home) {
      super(home);
    }

    @Override
    double value(double y) {
      try {
        throw new Result(this, y);
      } catch (Result result) {
        return result.value;
      }
    }
  }

  static Rate proxied(Home home) {
    Rate target = new Counting(home);
    return (Rate)
        Proxy.newProxyInstance(
            Rate.class.getClassLoader(),
            new Class<?>[] {Rate.class},
            (proxy, method, arguments) -> method.invoke(target, arguments));
  }

  static final class Outer {
    private final PrintStream unused = System.err;
    private final AtomicLong calls = new AtomicLong();
    private Home home;

    static Rate create(Home home) {
      Outer outer = new Outer();
      outer.home = home;
      return outer.new Inner();
    }

    final class Inner implements Rate {
      @Override
      public synchronized double rate(double t, double y) {
        calls.incrementAndGet();
        return home.read() * y * (1 - y);
      }

      @Override
      public String toString() {
        return calls + " calls";
      }
    }
  }
}
