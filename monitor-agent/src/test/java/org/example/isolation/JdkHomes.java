package org.example.isolation;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.nio.DoubleBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Comparator;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.IntStream;

/**
 * Runs y' = r y (1 − y) with r in objects whose copy can easily differ from them. Every other step
 * takes the wrong root.
 */
public final class JdkHomes {
  public static final int STEPS = 6;

  private static final List<Callable<Home>> ALL =
      List.of(
          JdkHomes::inDefaults,
          JdkHomes::underWeakKey,
          () -> inConvertingMap("r"),
          () -> inConvertingMap(new double[0]),
          () -> inMergedKeys(new LinkedHashSet<>()),
          () -> inMergedKeys(new TreeSet<>(Comparator.comparingDouble(term -> term.value))),
          JdkHomes::inReorderedQueue,
          JdkHomes::behindFullQueue,
          JdkHomes::throughEntry,
          JdkHomes::throughRecord,
          JdkHomes::throughBuffer,
          JdkHomes::throughHandle,
          JdkHomes::throughMethod,
          JdkHomes::inClock,
          JdkHomes::inClassValue,
          JdkHomes::inAnyEnum,
          JdkHomes::inCalendar,
          JdkHomes::besideGenerator,
          JdkHomes::besideLruMap);

  public static final int HOMES = ALL.size();

  private JdkHomes() {}

  /** Takes what the host prints of it at the end. */
  private record Home(DoubleSupplier read, DoubleConsumer write, Callable<Object> shown) {
    Home(DoubleSupplier read, DoubleConsumer write) {
      this(read, write, () -> "");
    }
  }

  private record Logistic(DoubleSupplier r) implements Solver.Rate {
    @Override
    public double rate(double t, double y) {
      return r.getAsDouble() * y * (1 - y);
    }
  }

  private static final class Term {
    double value;

    Term(double value) {
      this.value = value;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Term term && term.value == value;
    }

    @Override
    public int hashCode() {
      return Double.hashCode(value);
    }
  }

  public static void main(String[] args) throws Exception {
    int place = Integer.parseInt(args[0]);
    Home home = ALL.get(place).call();
    Solver solver = new Solver("home " + place, new Logistic(home.read), 0);
    for (int step = 0; step < STEPS; step++) {
      home.write.accept(step % 2 == 0 ? 3 : 0.1);
      solver.y = 1e-9;
      solver.step(1);
    }
    System.out.println(solver.y + " " + home.shown.call());
    home.write.accept(0);
    System.gc();
  }

  private static Home inDefaults() {
    Properties defaults = new Properties();
    Properties settings = new Properties(defaults);
    return new Home(
        () -> Double.parseDouble(settings.getProperty("r")),
        r -> defaults.setProperty("r", Double.toString(r)));
  }

  private static Home underWeakKey() {
    Map<double[], Double> values = new WeakHashMap<>();
    double[] key = {};
    return new Home(
        () -> values.values().stream().mapToDouble(value -> value).sum(),
        r -> {
          values.put(key, r);
          System.gc();
        });
  }

  private static final class Percentages extends HashMap<Object, Double> {
    private static final long serialVersionUID = 1;

    @Override
    public Double put(Object key, Double percent) {
      return super.put(key, percent / 100);
    }
  }

  private static Home inConvertingMap(Object key) {
    Percentages values = new Percentages();
    return new Home(() -> values.get(key), r -> values.put(key, 100 * r));
  }

  private static Home inMergedKeys(Set<Term> terms) {
    IntStream.range(0, 5).forEach(k -> terms.add(new Term(k)));
    return new Home(
        () -> terms.stream().mapToDouble(term -> term.value).sum(),
        r -> terms.forEach(term -> term.value = r / 5));
  }

  private static Home inReorderedQueue() {
    Term first = new Term(0);
    Queue<Term> queue = new PriorityQueue<>(Comparator.comparingDouble(term -> term.value));
    queue.addAll(List.of(first, new Term(0.2)));
    return new Home(() -> queue.element().value, r -> first.value = r);
  }

  private static Home behindFullQueue() {
    Queue<String> full = new LinkedBlockingQueue<>(1);
    full.add("waiting");
    Term term = new Term(0);
    return new Home(() -> full.offer("more") ? 0 : term.value, r -> term.value = r);
  }

  /** The model passes r from one name of a scratch value to another, and leaves it at 0. */
  private static Home through(DoubleConsumer in, DoubleSupplier out) {
    double[] value = {0};
    return new Home(
        () -> {
          in.accept(value[0]);
          double passed = out.getAsDouble();
          in.accept(0);
          return passed;
        },
        r -> value[0] = r);
  }

  private static Home throughEntry() {
    Map<String, Double> values = new HashMap<>(Map.of("r", 0.0));
    Map.Entry<String, Double> entry = values.entrySet().iterator().next();
    return through(entry::setValue, () -> values.get("r"));
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Vector(double[] values) {
    Vector {
      values = values.clone();
    }
  }

  private static Home throughRecord() {
    Vector vector = new Vector(new double[1]);
    double[] values = vector.values();
    return through(r -> values[0] = r, () -> vector.values()[0]);
  }

  private static Home throughBuffer() {
    double[] values = {0};
    DoubleBuffer buffer = DoubleBuffer.wrap(values);
    return through(r -> values[0] = r, () -> buffer.get(0));
  }

  private static Home throughHandle() throws ReflectiveOperationException {
    Term term = new Term(0);
    MethodHandle getter =
        MethodHandles.lookup().findGetter(Term.class, "value", double.class).bindTo(term);
    return through(
        r -> term.value = r,
        () -> {
          try {
            return (double) getter.invokeExact();
          } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
          }
        });
  }

  static final class Registry {
    static final Map<Object, Double> VALUES = new IdentityHashMap<>();

    private Registry() {}

    static double find(Object key) {
      return VALUES.getOrDefault(key, 0.0);
    }
  }

  private static Home throughMethod() throws NoSuchMethodException {
    Method find = Registry.class.getDeclaredMethod("find", Object.class);
    int[] key = {};
    return new Home(
        () -> {
          try {
            return (Double) find.invoke(null, key);
          } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
          }
        },
        r -> Registry.VALUES.put(key, r));
  }

  private static final class SimulatedClock extends Clock {
    long millis;

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }

    @Override
    public Instant instant() {
      return Instant.ofEpochMilli(millis);
    }
  }

  private static Home inClock() {
    SimulatedClock simulated = new SimulatedClock();
    Clock clock = simulated;
    return new Home(() -> clock.millis() / 1e3, r -> simulated.millis = Math.round(1e3 * r));
  }

  private static Home inClassValue() {
    ClassValue<Term> terms =
        new ClassValue<>() {
          @Override
          protected Term computeValue(Class<?> type) {
            return new Term(0);
          }
        };
    return new Home(() -> terms.get(Term.class).value, r -> terms.get(Term.class).value = r);
  }

  private static Home inAnyEnum() {
    Enum<?> any = Homes.InEnum.Species.ONLY;
    DoubleSupplier read = new Reading(any);
    return new Home(read, r -> Homes.InEnum.Species.ONLY.value = r);
  }

  private record Reading(Enum<?> any) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return ((Homes.InEnum.Species) any).value;
    }
  }

  private static Home inCalendar() {
    Calendar calendar = new GregorianCalendar();
    return new Home(
        () -> calendar.get(Calendar.MILLISECOND) / 100.0,
        r -> calendar.setTimeInMillis(Math.round(100 * r)));
  }

  private static Home besideGenerator() {
    RandomGenerator random = RandomGeneratorFactory.of("L64X128MixRandom").create(1);
    double[] value = {0};
    return new Home(() -> value[0] + 0 * random.nextDouble(), r -> value[0] = r, random::nextInt);
  }

  /** The table is costly to copy, and each call reads the entry that was read longest ago. */
  private static Home besideLruMap() {
    Map<Integer, Double> table = new LinkedHashMap<>(16, 0.75f, true);
    IntStream.range(0, 9_000).forEach(k -> table.put(k, 0.0));
    double[] value = {0};
    return new Home(
        new LeastRecent(table, value), r -> value[0] = r, () -> table.keySet().iterator().next());
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record LeastRecent(Map<Integer, Double> table, double[] value) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return value[0] + table.get(table.keySet().iterator().next());
    }
  }
}
