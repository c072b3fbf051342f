package org.example.sim;

import java.util.List;

/** An autonomous system y' = f(y). */
public interface Dynamics {
  List<String> names();

  double[] initialState();

  void rates(double[] y, double[] dydt);
}
