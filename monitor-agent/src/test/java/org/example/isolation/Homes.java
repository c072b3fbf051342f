package org.example.isolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The places where a model's one parameter may live. */
final class Homes {
  static final List<Supplier<Home>> ALL =
      List.of(
          InField::new,
          InArray::new,
          InMap::new,
          InRecord::new,
          InView::new,
          InSubList::new,
          BehindNullTest::new,
          InStaticField::new,
          InAliasedTable::new,
          InEnum::new,
          InThreadLocal::new,
          KeyedByIdentity::new,
          ReadByReflection::new,
          InLargeTable::new);

  private Homes() {}

  /** Holds the parameter. */
  interface Home {
    double read();

    void write(double value);
  }

  static final class InField implements Home {
    private double value;

    @Override
    public double read() {
      return value;
    }

    @Override
    public void write(double next) {
      value = next;
    }
  }

  static final class InArray implements Home {
    private final double[][] values = {{0}};

    @Override
    public double read() {
      return values[0][0];
    }

    @Override
    public void write(double next) {
      values[0][0] = next;
    }
  }

  static final class InMap implements Home {
    private final Map<Object, Double> values = new HashMap<>();
    private final Object key = new Object();

    @Override
    public double read() {
      return values.getOrDefault(key, 0.0);
    }

    @Override
    public void write(double next) {
      values.put(key, next);
    }
  }

  static final class InRecord implements Home {
    private Optional<Parameters> parameters = Optional.empty();

    record Parameters(List<Double> values) {}

    @Override
    public double read() {
      return parameters.map(each -> each.values().get(0)).orElse(0.0);
    }

    @Override
    public void write(double next) {
      parameters = Optional.of(new Parameters(List.of(next)));
    }
  }

  static final class InView implements Home {
    private final Double[] values = {0.0};
    private final List<Double> view = Collections.unmodifiableList(Arrays.asList(values));

    @Override
    public double read() {
      return view.get(0);
    }

    @Override
    public void write(double next) {
      values[0] = next;
    }
  }

  static final class InSubList implements Home {
    private final List<Double> values = new ArrayList<>(List.of(0.0, 0.0));
    private final List<Double> view = values.subList(1, 2);

    @Override
    public double read() {
      return view.get(0);
    }

    @Override
    public void write(double next) {
      values.set(1, next);
    }
  }

  /** Only an enum that is found by its name reads the field, and takes null for zero. */
  static final class BehindNullTest implements Home {
    private double[] override;

    enum Reader {
      PLAIN {
        @Override
        double read(BehindNullTest home) {
          return home.override == null ? 0 : home.override[0];
        }
      };

      abstract double read(BehindNullTest home);
    }

    @Override
    public double read() {
      return Enum.valueOf(Reader.class, "PLAIN").read(this);
    }

    @Override
    public void write(double next) {
      override = new double[] {next};
    }
  }

  static final class InStaticField implements Home {
    private static double value;

    @Override
    public double read() {
      return value;
    }

    @Override
    public void write(double next) {
      value = next;
    }
  }

  static final class Settings {
    static final double[] VALUES = {0};
  }

  static final class InAliasedTable implements Home {
    private static final double[] ALIAS = Settings.VALUES;

    @Override
    public double read() {
      return ALIAS[0];
    }

    @Override
    public void write(double next) {
      Settings.VALUES[0] = next;
    }
  }

  static final class InEnum implements Home {
    private final Species species = Species.ONLY;

    enum Species {
      ONLY;
      double value;
    }

    @Override
    public double read() {
      return species.value;
    }

    @Override
    public void write(double next) {
      species.value = next;
    }
  }

  static final class InThreadLocal implements Home {
    private final ThreadLocal<double[]> local = ThreadLocal.withInitial(() -> new double[1]);

    @Override
    public double read() {
      return local.get()[0];
    }

    @Override
    public void write(double next) {
      local.get()[0] = next;
    }
  }

  /** A copy of the key would not be found. */
  static final class KeyedByIdentity implements Home {
    private static final Map<Object, Double> VALUES = new IdentityHashMap<>();
    private final int[] key = {0};

    @Override
    public double read() {
      return VALUES.getOrDefault(key, 0.0);
    }

    @Override
    public void write(double next) {
      VALUES.put(key, next);
    }
  }

  static final class ReadByReflection implements Home {
    private final double[] values = {0};

    @Override
    public double read() {
      try {
        return ((double[]) getClass().getDeclaredField("values").get(this))[0];
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void write(double next) {
      values[0] = next;
    }
  }

  static final class InLargeTable implements Home {
    private final double[][] rows = new double[2_000][1];

    @Override
    public double read() {
      return rows[1_999][0];
    }

    @Override
    public void write(double next) {
      rows[1_999][0] = next;
    }
  }
}
