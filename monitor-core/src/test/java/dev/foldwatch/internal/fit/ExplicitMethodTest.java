package dev.foldwatch.internal.fit;

import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplicitMethodTest {
  /** A step of a method of order p has an error below hᵖ, and a wrong entry leaves one of h². */
  @Test
  void eachTableauHasItsOrder() {
    Model model = Model.of((OdeFunction) (t, y, dydt) -> dydt[0] = 2 * t * y[0] * y[0], null);
    assertThat(ExplicitMethod.ALL)
        .zipSatisfy(
            List.of(1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 5, 5),
            (method, order) ->
                assertThat(error(method, model, 0.005))
                    .as(method.name())
                    .isLessThan(pow(0.005, order)));
  }

  /** The solution is 1/(1 − t²). */
  private static double error(ExplicitMethod method, Model model, double h) {
    double[] x = {1 / (1 - 0.36)};
    return abs(method.result(model, new Step(0.6, x, h, x))[0] - 1 / (1 - pow(0.6 + h, 2)));
  }
}
