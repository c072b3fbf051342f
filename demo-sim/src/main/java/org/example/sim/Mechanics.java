package org.example.sim;

/** A system with a Lagrangian L(q, v). Its state is all of q, then all of v. */
public interface Mechanics extends Dynamics {
  /** Writes the momenta ∂L/∂v and the forces ∂L/∂q. */
  void gradient(double[] state, double[] momenta, double[] forces);
}
