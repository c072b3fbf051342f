package dev.foldwatch.internal.acceptance;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.List;

/** The polynomial through vectors at distinct nodes, in Lagrange's form. */
public final class Interpolant {
  private final List<Double> nodes = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();

  void add(double node, double[] value) {
    nodes.add(node);
    values.add(value);
  }

  int points() {
    return nodes.size();
  }

  /** p(θ) = Σₖ ℓₖ(θ) vₖ. */
  double[] value(double theta) {
    double[] sum = new double[values.get(0).length];
    for (int k = 0; k < nodes.size(); k++) {
      double weight = basis(k, theta);
      double[] value = values.get(k);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * value[i];
      }
    }
    return sum;
  }

  /** Lebesgue's function Σₖ |ℓₖ(θ)|, by which p magnifies noise in the values. */
  double noiseFactor(double theta) {
    double sum = 0;
    for (int k = 0; k < nodes.size(); k++) {
      sum += abs(basis(k, theta));
    }
    return sum;
  }

  /** ℓₖ(θ) = Πⱼ (θ − θⱼ)/(θₖ − θⱼ), for j ≠ k. */
  private double basis(int k, double theta) {
    double product = 1;
    for (int j = 0; j < nodes.size(); j++) {
      product *= j == k ? 1 : (theta - nodes.get(j)) / (nodes.get(k) - nodes.get(j));
    }
    return product;
  }
}
