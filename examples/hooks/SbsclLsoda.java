// SBSCL, as in draeger-lab/SBSCL at fb4f25b2: LSODAIntegrator, in its Adams and BDF phases.
// LSODA keeps its past as a Nordsieck polynomial p, so the hook gives the corrector's equation:
// y = p(h) + l h (f(t + h, y) - p'(h)), where l is the leading coefficient. Arrays start at 1.
import dev.foldwatch.agent.StepHook;
import java.util.Arrays;
import org.apache.commons.math.ode.DerivativeException;
import org.simulator.math.odes.LSODA.LSODAContext;

public class SbsclLsoda implements StepHook {
  public String step() {
    return "org.simulator.math.odes.LSODA.LSODAStepper#stoda";
  }

  public String method() {
    return "lsoda";
  }

  public Exit enter(Object stepper, Object[] arguments) {
    var context = (LSODAContext) arguments[0];
    var work = context.getCommon();
    int n = context.getNeq();
    double start = work.getTn();
    double scale = (int) arguments[2] == 0 ? work.getH() : work.getHold();
    double[][] past = new double[work.getNq() + 1][];
    Arrays.setAll(past, j -> Arrays.copyOfRange(work.getYh()[j + 1], 1, n + 1));
    return (flag, steps) -> {
      if ((int) flag != 0) {
        return;
      }
      int order = work.getNqu();
      double leading = work.getElco()[order][1];
      var model = context.getOdeSystem();
      double rtol = Arrays.stream(context.getOpt().getRtol()).max().orElseThrow();
      double[] end = Arrays.copyOfRange(work.getYh()[1], 1, n + 1);
      steps
          .owner(context)
          .name("LSODA")
          .tolerances(rtol, context.getOpt().getAtol())
          .residualStep(
              start,
              past[0],
              work.getHu(),
              end,
              (t, x, h, y, residual) -> {
                try {
                  model.computeDerivatives(t + h, y, residual);
                } catch (DerivativeException e) {
                  throw new IllegalStateException(e);
                }
                for (int i = 0; i < n; i++) {
                  double known = x[i];
                  for (int j = 1; j <= order; j++) {
                    known += (1 - leading * j) * past[j][i] * Math.pow(h / scale, j);
                  }
                  residual[i] = y[i] - known - leading * h * residual[i];
                }
              });
    };
  }
}
