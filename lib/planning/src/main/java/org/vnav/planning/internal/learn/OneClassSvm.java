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

  /** How far from its optimum the solver may stop, in units of the decision value. */
  private static final double TOLERANCE = 1e-2;

  private static final int PER_UNIT = 128;
  private static final double[] DECAY = new double[FURTHEST * PER_UNIT + 1];

  static {
    Arrays.setAll(DECAY, k -> StrictMath.exp(-(double) k / PER_UNIT));
    svm.svm_set_print_string_function(line -> {});
  }

  /** Cells per deviation, and along each axis, of the grid of remembered answers. */
  private static final int FINENESS = 12;

  private static final int LEVELS = 96;

  /** For each cell, and for each corner: 0 until asked. Empty for more than three columns. */
  private final byte[] answers;

  private final byte[] corners;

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
    answers = new byte[mean.length <= 3 ? (int) Math.pow(LEVELS, mean.length) : 0];
    corners = new byte[mean.length <= 3 ? (int) Math.pow(LEVELS + 1, mean.length) : 0];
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
    // Samples on the boundary are inside, however the solver rounded.
    return new OneClassSvm(mean, deviation, gamma, model.rho[0] - TOLERANCE, vectors);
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
    parameter.eps = TOLERANCE;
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

  /**
   * Whether any corner of a sample's cell in a fine grid is inside, worked out once for each cell.
   * It errs outwards since the commonest sample, every sensor at its limit, may lie right on the
   * boundary. Threads that race store the same answer.
   */
  boolean roughlyContains(double[] values) {
    if (answers.length == 0) {
      return contains(values);
    }
    int cell = 0;
    for (int k = 0; k < mean.length; k++) {
      double level = level(values, k);
      if (!(Math.abs(level + 0.5) < LEVELS / 2.0)) {
        return contains(values);
      }
      cell = cell * LEVELS + (int) level + LEVELS / 2;
    }
    if (answers[cell] == 0) {
      answers[cell] = (byte) (containsCorner(values) ? 1 : -1);
    }
    return answers[cell] > 0;
  }

  private double level(double[] values, int column) {
    return Math.floor((values[column] - mean[column]) / deviation[column] * FINENESS);
  }

  /** Neighbouring cells share corners, so those that are known come first. */
  private boolean containsCorner(double[] values) {
    int[] at = new int[1 << mean.length];
    for (int sides = 0; sides < at.length; sides++) {
      for (int k = 0; k < mean.length; k++) {
        at[sides] =
            at[sides] * (LEVELS + 1) + (int) level(values, k) + ((sides >> k) & 1) + LEVELS / 2;
      }
      if (corners[at[sides]] > 0) {
        return true;
      }
    }
    double[] corner = new double[mean.length];
    for (int sides = 0; sides < at.length; sides++) {
      if (corners[at[sides]] == 0) {
        for (int k = 0; k < mean.length; k++) {
          corner[k] = mean[k] + (level(values, k) + ((sides >> k) & 1)) / FINENESS * deviation[k];
        }
        corners[at[sides]] = (byte) (contains(corner) ? 1 : -1);
      }
      if (corners[at[sides]] > 0) {
        return true;
      }
    }
    return false;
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
