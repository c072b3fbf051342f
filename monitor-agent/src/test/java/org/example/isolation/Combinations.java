package org.example.isolation;

import java.util.List;
import java.util.function.IntPredicate;
import org.example.isolation.Homes.Home;
import org.example.isolation.Solver.Rate;

/**
 * Runs every form of the model with one home of its parameter, which changes never, once or at
 * every step. A step of 1 from 1e-9 is good at r = 0.1, and takes the wrong root at r = 3.
 */
public final class Combinations {
  public static final int HOMES = Homes.ALL.size();
  private static final int STEPS = 6;

  /** The steps of one run of this program, of which half are bad. */
  public static final int ALL_STEPS = Forms.ALL.size() * 4 * STEPS;

  private Combinations() {}

  public static void main(String[] args) {
    List<IntPredicate> schedules =
        List.of(step -> false, step -> true, step -> step >= STEPS / 2, step -> step % 2 == 0);
    for (int form = 0; form < Forms.ALL.size(); form++) {
      for (int schedule = 0; schedule < schedules.size(); schedule++) {
        Home home = Homes.ALL.get(Integer.parseInt(args[0])).get();
        Rate model = Forms.ALL.get(form).apply(home);
        Solver solver = new Solver("form " + form + ", schedule " + schedule, model, 0);
        for (int step = 0; step < STEPS; step++) {
          home.write(schedules.get(schedule).test(step) ? 3 : 0.1);
          solver.y = 1e-9;
          solver.step(1);
        }
        home.write(Double.NaN);
        System.out.println(solver.name + ": " + solver.y + ", " + model);
      }
    }
  }
}
