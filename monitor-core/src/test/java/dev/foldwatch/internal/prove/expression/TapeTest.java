package dev.foldwatch.internal.prove.expression;

import static java.lang.Math.copySign;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.prove.interval.Elementary;
import dev.foldwatch.internal.prove.interval.Precise;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.dfp.Dfp;
import org.junit.jupiter.api.Test;

/** Encloses random formulas and their derivatives, and holds them against values of 60 digits. */
class TapeTest {
  private final Random random = new Random(2);
  private final Graph graph = new Graph();
  private final Node x = graph.input(0, 0.5, true);

  private record Formula(Node node, UnaryOperator<Dfp> exact) {}

  private Formula formula(int depth) {
    if (depth == 0) {
      double constant = random.nextDouble(-2, 2);
      return random.nextInt(3) == 0
          ? new Formula(graph.constant(constant), u -> Precise.of(constant))
          : new Formula(x, u -> u);
    }
    Formula a = formula(depth - 1);
    Formula b = formula(random.nextInt(depth));
    Elementary function = Elementary.values()[random.nextInt(Elementary.values().length)];
    double exponent = random.nextBoolean() ? random.nextInt(-3, 6) : random.nextDouble(-2, 2);
    return switch (random.nextInt(7)) {
      case 0 -> joined(a, b, graph::difference, Dfp::subtract);
      case 1 -> joined(a, b, graph::product, Dfp::multiply);
      case 2 -> joined(a, b, graph::quotient, Dfp::divide);
      case 3 -> joined(a, b, graph::maximum, (p, q) -> p.greaterThan(q) ? p : q);
      case 4 ->
          new Formula(
              graph.power(a.node, graph.constant(exponent)),
              u ->
                  exponent == (int) exponent
                      ? a.exact.apply(u).pow((int) exponent)
                      : a.exact.apply(u).log().multiply(Precise.of(exponent)).exp());
      default ->
          new Formula(
              graph.function(function, a.node), u -> Precise.apply(function, a.exact.apply(u)));
    };
  }

  private static Formula joined(
      Formula a, Formula b, BinaryOperator<Node> node, BinaryOperator<Dfp> exact) {
    return new Formula(
        node.apply(a.node, b.node), u -> exact.apply(a.exact.apply(u), b.exact.apply(u)));
  }

  private static Dfp polynomial(TaylorModel model, double u) {
    Dfp sum = Precise.of(0);
    for (int k = TaylorModel.ORDER; k >= 0; k--) {
      sum = sum.multiply(Precise.of(u)).add(Precise.of(model.coefficient(k)));
    }
    return sum;
  }

  /** The reference's own error is far below this. */
  private static void assertHolds(TaylorModel model, double u, Dfp exact) {
    BigDecimal slack = new BigDecimal("1e-25");
    assertThat(Precise.decimal(exact.subtract(polynomial(model, u)).abs()))
        .isLessThanOrEqualTo(new BigDecimal(model.error()).add(slack));
    assertThat(Precise.decimal(exact))
        .isBetween(
            new BigDecimal(model.range().lo()).subtract(slack),
            new BigDecimal(model.range().hi()).add(slack));
  }

  @Test
  void valuesAndDerivativesLieWithinTheirModels() {
    int enclosed = 0;
    for (int trial = 0; trial < 400; trial++) {
      Formula f = formula(3);
      double width = pow(10, random.nextDouble(-6, 0));
      double radius = random.nextBoolean() ? 0 : width * pow(10, random.nextDouble(-8, 0));
      TaylorModel input =
          TaylorModel.around(
              new double[] {random.nextDouble(-1, 2), width, width * width * random.nextGaussian()},
              radius);
      Node slope = Derivatives.of(graph, List.of(f.node), -1).get(0).getOrDefault(0, graph.zero);
      TaylorModel[] models =
          new Tape(List.of(f.node, slope))
              .evaluate(new TaylorModel[] {input}, Tape.Switches.NO_JUMP);
      if (models != null) {
        enclosed++;
        double u = random.nextBoolean() ? random.nextDouble(-1, 1) : signum(random.nextGaussian());
        Dfp point = polynomial(input, u).add(Precise.of(copySign(radius, random.nextGaussian())));
        Dfp shift = Precise.of(1e-22);
        assertHolds(models[0], u, f.exact.apply(point));
        assertHolds(
            models[1],
            u,
            f.exact
                .apply(point.add(shift))
                .subtract(f.exact.apply(point.subtract(shift)))
                .divide(shift.multiply(2)));
      }
    }
    assertThat(enclosed).isGreaterThan(250);
  }

  @Test
  void theErrorFallsAsTheFifthPowerOfTheWidth() {
    Tape tape =
        new Tape(List.of(graph.function(Elementary.SIN, graph.function(Elementary.EXP, x))));
    DoubleUnaryOperator error =
        width ->
            tape
                .evaluate(
                    new TaylorModel[] {TaylorModel.line(0.5 - width, 0.5 + width, 0)},
                    Tape.Switches.NO_JUMP)[0]
                .error();
    assertThat(error.applyAsDouble(0.02) / error.applyAsDouble(0.01)).isBetween(30.0, 36.0);
  }

  @Test
  void aKinkHasAnEnclosureAndTheLeastJumpHasNone() {
    Node limit = graph.constant(0.3);
    Node excess = graph.product(7, graph.difference(x, limit));
    TaylorModel[] across = {TaylorModel.line(0, 1, 0)};
    Node kink = graph.cases(x, limit, graph.zero, graph.zero, excess);
    Node jump =
        graph.cases(x, limit, graph.zero, graph.zero, graph.sum(excess, graph.constant(1e-300)));
    assertThat(new Tape(List.of(kink)).evaluate(across, Tape.Switches.NO_JUMP)[0].range().hi())
        .isBetween(4.9, 4.91);
    assertThat(new Tape(List.of(jump)).evaluate(across, Tape.Switches.JUMP_IN_TIME)).isNull();
    assertThat(new Tape(List.of(graph.floor(x))).evaluate(across, Tape.Switches.JUMP_IN_TIME))
        .isNull();
  }
}
