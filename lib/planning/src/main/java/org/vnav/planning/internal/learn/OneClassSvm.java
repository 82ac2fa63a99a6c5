package org.vnav.planning.internal.learn;

import java.util.Arrays;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/**
 * A one-class support vector machine with a Gaussian kernel, on standardised columns. libsvm trains
 * it. It is evaluated here, on flat arrays, since a planner asks at every edge. Immutable.
 */
final class OneClassSvm {
  /** exp(−z) is tabulated up to here, and is taken as 0 beyond. */
  private static final int FURTHEST = 16;

  private static final int PER_UNIT = 128;
  private static final double[] DECAY = new double[FURTHEST * PER_UNIT + 1];

  static {
    Arrays.setAll(DECAY, k -> StrictMath.exp(-(double) k / PER_UNIT));
    svm.svm_set_print_string_function(line -> {});
  }

  final double[] mean;
  final double[] deviation;
  final double gamma;
  final double rho;

  /** For each support vector, its weight α and then its standardised values. */
  final double[] vectors;

  OneClassSvm(double[] mean, double[] deviation, double gamma, double rho, double[] vectors) {
    this.mean = mean;
    this.deviation = deviation;
    this.gamma = gamma;
    this.rho = rho;
    this.vectors = vectors;
  }

  /**
   * Wraps a boundary around some samples.
   *
   * @param nu the share of them that may be left outside
   */
  static OneClassSvm train(List<double[]> samples, double gamma, double nu) {
    int columns = samples.get(0).length;
    double[] mean = new double[columns];
    double[] deviation = new double[columns];
    for (int k = 0; k < columns; k++) {
      int column = k;
      mean[k] = samples.stream().mapToDouble(s -> s[column]).sum() / samples.size();
      double variance =
          samples.stream()
                  .mapToDouble(s -> (s[column] - mean[column]) * (s[column] - mean[column]))
                  .sum()
              / samples.size();
      deviation[k] = variance > 1e-18 ? Math.sqrt(variance) : 1;
    }
    svm_model model = fit(samples, mean, deviation, gamma, nu);
    double[] vectors = new double[model.l * (columns + 1)];
    for (int v = 0, at = 0; v < model.l; v++) {
      vectors[at++] = model.sv_coef[0][v];
      for (svm_node node : model.SV[v]) {
        vectors[at++] = node.value;
      }
    }
    return new OneClassSvm(mean, deviation, gamma, model.rho[0], vectors);
  }

  static svm_model fit(
      List<double[]> samples, double[] mean, double[] deviation, double gamma, double nu) {
    svm_problem problem = new svm_problem();
    problem.l = samples.size();
    problem.y = new double[problem.l];
    problem.x =
        samples.stream().map(s -> standardised(s, mean, deviation)).toArray(svm_node[][]::new);
    svm_parameter parameter = new svm_parameter();
    parameter.svm_type = svm_parameter.ONE_CLASS;
    parameter.kernel_type = svm_parameter.RBF;
    parameter.gamma = gamma;
    parameter.nu = nu;
    parameter.eps = 1e-2;
    parameter.cache_size = 64;
    parameter.shrinking = 1;
    return svm.svm_train(problem, parameter);
  }

  static svm_node[] standardised(double[] values, double[] mean, double[] deviation) {
    svm_node[] nodes = new svm_node[values.length];
    for (int k = 0; k < nodes.length; k++) {
      nodes[k] = new svm_node();
      nodes[k].index = k + 1;
      nodes[k].value = (values[k] - mean[k]) / deviation[k];
    }
    return nodes;
  }

  int size() {
    return vectors.length / (mean.length + 1);
  }

  /** Whether Σ α exp(−γ |z − z_i|²) ≥ ρ, where z is the standardised sample. */
  boolean contains(double[] values) {
    double[] z = new double[mean.length];
    for (int k = 0; k < z.length; k++) {
      z[k] = (values[k] - mean[k]) / deviation[k];
    }
    double sum = 0;
    for (int at = 0; at < vectors.length && sum < rho; ) {
      double alpha = vectors[at++];
      double squared = 0;
      for (double value : z) {
        double gap = value - vectors[at++];
        squared += gap * gap;
      }
      double place = gamma * PER_UNIT * squared;
      if (place < FURTHEST * PER_UNIT) {
        int k = (int) place;
        sum += alpha * (DECAY[k] + (place - k) * (DECAY[k + 1] - DECAY[k]));
      }
    }
    return sum >= rho;
  }
}
