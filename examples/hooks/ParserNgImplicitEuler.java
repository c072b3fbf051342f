// ParserNG, as in gbenroscience/ParserNG at d1d4679: stepImplicitEuler with a MethodHandle.
// It suits any layout of the frame.
import dev.foldwatch.agent.StepHook;
import java.lang.invoke.MethodHandle;

public class ParserNgImplicitEuler implements StepHook {
  private static final String SOLVER =
      "com.github.gbenroscience.math.differentialcalculus.equations.turbo.DifferentialEquations";

  public String run() {
    return SOLVER + "#stepImplicitEulerCore";
  }

  public String step() {
    return SOLVER + "$StepListener#onStep";
  }

  public String method() {
    return "backward-euler";
  }

  public Exit enter(Object listener, Object[] point) {
    return (result, steps) -> {
      Object[] run = steps.runArguments();
      var model = (MethodHandle) run[0];
      int timeSlot = (int) run[1];
      int stateSlot = (int) run[2];
      int frameSize = (int) run[4];
      steps.point(
          (double) point[0],
          (double[]) point[1],
          (t, y, dydt) -> {
            double[] frame = new double[frameSize];
            frame[timeSlot] = t;
            System.arraycopy(y, 0, frame, stateSlot, y.length);
            try {
              model.invokeExact(frame, dydt);
            } catch (Throwable e) {
              throw new IllegalStateException(e);
            }
          });
    };
  }
}
