package dev.foldwatch.internal.prove.reader;

import static java.lang.Math.abs;
import static java.lang.Math.cbrt;
import static java.lang.Math.ceil;
import static java.lang.Math.copySign;
import static java.lang.Math.exp;
import static java.lang.Math.floor;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.prove.expression.Graph;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.expression.Tape;
import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelReaderTest {
  private static final double[] TABLE = {0, 1, 4, 2, 2.5, -1};

  /** Has scratch space, a counter, and parts that it calls through their interface. */
  static final class Network implements OdeFunction {
    final double[] flux = new double[2];
    final AtomicLong tally = new AtomicLong();
    final List<Reaction> reactions =
        new ArrayList<>(List.of(new Reaction(0, 2), new Reaction(1, -0.5)));
    final Map<String, Double> constants = new HashMap<>(Map.of("loss", 0.25));
    long calls;

    record Reaction(int species, double rate) {}

    @Override
    public synchronized void evaluate(double t, double[] y, double[] dydt) {
      if (++calls > 1_000_000) {
        throw new IllegalStateException("Too many calls: " + calls);
      }
      tally.incrementAndGet();
      Arrays.fill(flux, 0);
      for (Reaction reaction : reactions) {
        flux[reaction.species()] += reaction.rate() * y[0] * y[reaction.species()];
      }
      System.arraycopy(flux, 0, dydt, 0, 2);
      dydt[1] -= constants.get("loss") * y.clone()[1];
    }
  }

  static final class Remembering implements OdeFunction {
    double last;

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      dydt[0] = y[0] + 1e-20 * last;
      last = y[1];
    }
  }

  interface Constants {
    double GAIN = Double.parseDouble("3");
  }

  static class Private {
    private static final double GAIN = Double.parseDouble("5");
  }

  static final class Hiding extends Private implements Constants, OdeFunction {
    static final double LOADED = GAIN;

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      dydt[0] = GAIN * y[0];
    }
  }

  static final class Viewing implements OdeFunction {
    final Double[] boxes = {0.0};
    final List<Double> view = Arrays.asList(boxes);

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      boxes[0] = y[0];
      dydt[0] = view.get(0);
    }
  }

  private record Vector(double x, double y) {
    Vector times(double factor) {
      return new Vector(factor * x, factor * y);
    }
  }

  private static Named<OdeFunction> model(String name, DoubleBinaryOperator f) {
    return named(name, (t, y, dydt) -> dydt[0] = f.applyAsDouble(y[0], y[1]));
  }

  private static double chebyshev(int degree, double x) {
    return degree < 2
        ? pow(x, degree)
        : 2 * x * chebyshev(degree - 1, x) - chebyshev(degree - 2, x);
  }

  private static double limited(double[] values) {
    double sum = 0;
    for (int k = 0; k < 20; k++) {
      sum += values[k % 2] > k / 10.0 ? values[k % 2] - k / 10.0 : 0;
    }
    return sum;
  }

  private static double halved(double value) {
    double rest = value;
    while (rest > 0.5) {
      rest /= 2;
    }
    return rest;
  }

  static Stream<Named<OdeFunction>> readable() {
    return Stream.of(
        named("network", new Network()),
        named("time", (t, y, dydt) -> dydt[1] = t % 0.3 < 0.1 ? y[0] : sin(t) * y[1]),
        model("recursion", (a, b) -> chebyshev(6, a) / b),
        model("objects", (a, b) -> new Vector(a, b).times(a).y()),
        model("branches", (a, b) -> a > 1 && b < 1 ? a * b : a < b || b > 1.5 ? -a : 3),
        model("branches in a loop", (a, b) -> limited(new double[] {a, b})),
        model("a loop that the state ends", (a, b) -> halved(a * b)),
        model(
            "table",
            (a, b) ->
                TABLE[(int) (2 * a)]
                    + (2 * a - (int) (2 * a)) * (TABLE[(int) (2 * a) + 1] - TABLE[(int) (2 * a)])),
        model(
            "switch",
            (a, b) ->
                switch ((int) (a + b)) {
                  case 0 -> a;
                  case 1, 2 -> b * b;
                  default -> -1;
                }),
        model(
            "kinks",
            (a, b) -> min(a, b) + 2 * max(a, 1) + abs(a - b) + signum(1 - b) + copySign(a, b - 1)),
        model(
            "exponentials",
            (a, b) ->
                exp(a)
                    + log(b)
                    + Math.expm1(b) * Math.log1p(a)
                    + log10(a)
                    + pow(a, b)
                    + cbrt(a - 1)
                    + sqrt(b)),
        model(
            "flags",
            (a, b) -> {
              double on = a > 1 ? 1 : 0;
              return (on == 0 ? b : 2) + (1 - on) * a * signum(b - 1);
            }),
        named("a hidden field", new Hiding()),
        model(
            "angles",
            (a, b) ->
                Math.tan(a / 2)
                    + Math.asin(a / 3) * Math.acos(b / 3)
                    + Math.atan2(a - 1, b - 1)
                    + Math.toRadians(a)
                    + Math.toDegrees(b)),
        model(
            "hyperbolic",
            (a, b) ->
                Math.sinh(a) * Math.cosh(b)
                    + tanh(a - b)
                    + hypot(a, b)
                    + Math.fma(a, b, a)
                    + ceil(3 * a)
                    + floor(b)),
        model(
            "FastMath",
            (a, b) ->
                FastMath.exp(a) * FastMath.pow(b, 3)
                    + FastMath.sinCos(a).cos()
                    + FastMath.asinh(b)
                    + StrictMath.sin(b)));
  }

  private static ModelReader.Reading read(OdeFunction f, double t, double... y) {
    Graph graph = new Graph();
    return new ModelReader()
        .rates(
            graph,
            f,
            graph.input(2, t, false),
            List.of(graph.input(0, y[0], true), graph.input(1, y[1], true)));
  }

  private static TaylorModel[] evaluate(Collection<Node> nodes, double... inputs) {
    return new Tape(List.copyOf(nodes))
        .evaluate(
            Arrays.stream(inputs)
                .mapToObj(value -> TaylorModel.of(Interval.of(value)))
                .toArray(TaylorModel[]::new),
            Tape.Switches.NO_JUMP);
  }

  @ParameterizedTest
  @MethodSource("readable")
  void oneReadingGivesTheModelsValuesEverywhere(OdeFunction f) {
    ModelReader.Reading reading = read(f, 0.4, 0.7, 1.2);
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      double[] point = random.doubles(3, 0.1, 2).toArray();
      double[] actual = new double[2];
      f.evaluate(point[2], Arrays.copyOf(point, 2), actual);
      assertThat(evaluate(reading.requirements().keySet(), point)).isNotNull();
      assertThat(
              Arrays.stream(evaluate(reading.values(), point))
                  .mapToDouble(value -> value.range().middle())
                  .toArray())
          .containsExactly(actual, within(1e-10));
    }
  }

  @Test
  void readingLeavesTheModelAsItWas() {
    Network network = new Network();
    read(network, 0, 1, 2);
    assertThat(network.calls + network.tally.get()).isZero();
    assertThat(network.flux).containsOnly(0);
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        Arguments.of(
            new Remembering(), "what an earlier call left in the field .*Remembering.last"),
        Arguments.of(
            (OdeFunction) (t, y, dydt) -> dydt[0] = 1e-30 * Math.random() + y[0],
            "in .*ModelReaderTest.lambda.* at line \\d+"),
        Arguments.of(
            (OdeFunction) (t, y, dydt) -> dydt[0] = y[0] + 1e-40 * System.nanoTime(),
            "nanoTime, which has no bytecode, in .* at line \\d+"),
        Arguments.of(new Viewing(), "a list that may be a view"),
        Arguments.of(model("float", (a, b) -> (float) a), "a float that changes with the state"),
        Arguments.of(
            model("bits", (a, b) -> Math.nextUp(a)),
            "nextUp on a value that changes with the state"));
  }

  @ParameterizedTest
  @MethodSource("unreadable")
  void whatCannotBeFollowedIsNamed(OdeFunction f, String reason) {
    assertThatThrownBy(() -> read(f, 0, 1, 2))
        .isInstanceOf(Obstacle.class)
        .hasMessageFindingMatch(reason);
  }

  @Test
  void aPathThatThrowsIsLeftOutOfTheReading() {
    ModelReader.Reading reading =
        read(
            (t, y, dydt) -> {
              if (y[0] < 0) {
                throw new ArithmeticException();
              }
              dydt[0] = y[0];
            },
            0,
            1,
            2);
    assertThat(evaluate(reading.requirements().keySet(), 1, 0, 0)).isNotNull();
    assertThat(evaluate(reading.requirements().keySet(), -1, 0, 0)).isNull();
  }

  /** Makes lambdas that have the same captures, and that agree almost everywhere. */
  private static final class Lookalikes {
    static final OdeFunction PLAIN = (t, y, dydt) -> dydt[0] = -y[0];
    static final OdeFunction SPIKED = (t, y, dydt) -> dydt[0] = y[0] > 77 ? 1 : -y[0];
    static final DoubleBinaryOperator SUM = (a, b) -> a + b;
    static final DoubleBinaryOperator SPIKED_SUM = (a, b) -> a > 77 ? 1 : a + b;
    static final DoubleBinaryOperator SQUARE = (a, b) -> a * a;
    static final DoubleBinaryOperator SAME_SQUARE = (a, b) -> a * a;
  }

  private static final class Catching {
    static final AtomicLong CAUGHT = new AtomicLong();
    static final OdeFunction PLAIN = (t, y, dydt) -> dydt[0] = -y[0];
    static final OdeFunction GUARDED =
        (t, y, dydt) -> {
          try {
            dydt[0] = -y[0];
          } catch (RuntimeException e) {
            CAUGHT.incrementAndGet();
          }
        };
  }

  private static double valueAtHundred(OdeFunction f) {
    return evaluate(read(f, 0, 1, 2).values(), 100, 0, 0)[0].range().middle();
  }

  @Test
  void aLambdaIsReadOnlyIfAllBodiesThatFitHaveOneCode() {
    for (DoubleBinaryOperator square : List.of(Lookalikes.SQUARE, Lookalikes.SAME_SQUARE)) {
      assertThat(valueAtHundred(model("square", square).getPayload())).isCloseTo(1e4, within(1e-9));
    }
    for (DoubleBinaryOperator sum : List.of(Lookalikes.SUM, Lookalikes.SPIKED_SUM)) {
      assertThatThrownBy(() -> valueAtHundred(model("sum", sum).getPayload()))
          .hasMessageContaining("cannot be told from others");
    }
  }

  @Test
  void aStackTraceTellsLookalikesApartUnlessTheyWouldCatchItsException() {
    assertThat(valueAtHundred(Lookalikes.PLAIN)).isEqualTo(-100);
    assertThat(valueAtHundred(Lookalikes.SPIKED)).isEqualTo(1);
    for (OdeFunction f : List.of(Catching.PLAIN, Catching.GUARDED)) {
      assertThatThrownBy(() -> valueAtHundred(f))
          .hasMessageContaining("cannot be told from others");
    }
    assertThat(Catching.CAUGHT).hasValue(0);
  }
}
