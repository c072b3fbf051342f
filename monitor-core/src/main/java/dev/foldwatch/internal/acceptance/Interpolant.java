package dev.foldwatch.internal.acceptance;

import static java.lang.Math.abs;

import dev.foldwatch.internal.linear.Vectors;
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

  /** p'(θ) = Σₖ ℓₖ'(θ) vₖ, with ℓₖ' by the product rule. */
  double[] slope(double theta) {
    double[] sum = new double[values.get(0).length];
    for (int k = 0; k < nodes.size(); k++) {
      double product = 1;
      double derivative = 0;
      for (int j = 0; j < nodes.size(); j++) {
        if (j != k) {
          double gap = nodes.get(k) - nodes.get(j);
          derivative = (derivative * (theta - nodes.get(j)) + product) / gap;
          product *= (theta - nodes.get(j)) / gap;
        }
      }
      sum = Vectors.plus(sum, derivative, values.get(k));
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
