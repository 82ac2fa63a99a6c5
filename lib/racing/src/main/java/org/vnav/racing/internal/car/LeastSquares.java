package org.vnav.racing.internal.car;

/**
 * Small least-squares problems with bounds on the variables: Levenberg-Marquardt, holding each
 * variable that presses against its bound. Not thread-safe.
 */
public final class LeastSquares {
  /** A vector function whose squares are to be small. */
  public interface Residuals {
    void evaluate(double[] variables, double[] out);
  }

  private static final double NUDGE = 1e-6;
  private static final int RETRIES = 5;

  private final double[] low;
  private final double[] high;
  private final double[] residual;
  private final double[] trialResidual;
  private final double[] trial;
  private final double[] gradient;
  private final double[][] columns;

  public LeastSquares(double[] low, double[] high, int residuals) {
    this.low = low.clone();
    this.high = high.clone();
    residual = new double[residuals];
    trialResidual = new double[residuals];
    trial = new double[low.length];
    gradient = new double[low.length];
    columns = new double[low.length][residuals];
  }

  /**
   * Improves {@code x} in place, and returns its sum of squares. It stops at {@code enough}, or
   * when an iteration gains less than a tenth.
   */
  public double minimise(Residuals function, double[] x, int iterations, double enough) {
    function.evaluate(x, residual);
    double cost = dot(residual, residual);
    double damping = 1e-4;
    for (int iteration = 0; iteration < iterations && cost > enough; iteration++) {
      linearise(function, x);
      double before = cost;
      for (int retry = 0; retry < RETRIES && cost == before; retry++) {
        propose(x, damping);
        function.evaluate(trial, trialResidual);
        double trialCost = dot(trialResidual, trialResidual);
        damping *= trialCost < cost ? 0.2 : 20;
        if (trialCost < cost) {
          cost = trialCost;
          System.arraycopy(trial, 0, x, 0, x.length);
          System.arraycopy(trialResidual, 0, residual, 0, residual.length);
        }
      }
      if (cost > 0.9 * before) {
        break;
      }
    }
    return cost;
  }

  private void linearise(Residuals function, double[] x) {
    for (int k = 0; k < x.length; k++) {
      double kept = x[k];
      x[k] += NUDGE;
      function.evaluate(x, columns[k]);
      x[k] = kept;
      for (int r = 0; r < residual.length; r++) {
        columns[k][r] = (columns[k][r] - residual[r]) / NUDGE;
      }
      gradient[k] = dot(columns[k], residual);
    }
  }

  /** Solves (JᵀJ + λ diag) Δ = -Jᵀr, again whenever a variable has to be held at a bound. */
  private void propose(double[] x, double damping) {
    int n = x.length;
    boolean[] held = new boolean[n];
    for (int k = 0; k < n; k++) {
      held[k] = gradient[k] > 0 ? x[k] <= low[k] : x[k] >= high[k];
      trial[k] = x[k];
    }
    for (boolean again = true; again; ) {
      double[][] system = new double[n][n + 1];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n && !held[i]; j++) {
          system[i][j] = dot(columns[i], columns[j]);
        }
        system[i][i] = held[i] ? 1 : system[i][i] * (1 + damping) + 1e-12;
        system[i][n] = held[i] ? trial[i] - x[i] : -gradient[i];
      }
      eliminate(system);
      int worst = -1;
      double excess = 0;
      for (int k = 0; k < n; k++) {
        if (!held[k]) {
          double wanted = x[k] + system[k][n] / system[k][k];
          trial[k] = Math.max(low[k], Math.min(high[k], wanted));
          if (Math.abs(wanted - trial[k]) > excess) {
            excess = Math.abs(wanted - trial[k]);
            worst = k;
          }
        }
      }
      again = worst >= 0;
      if (again) {
        held[worst] = true;
      }
    }
  }

  /** Gauss-Jordan. The free rows are positive definite, so no pivoting is needed. */
  private static void eliminate(double[][] system) {
    for (int pivot = 0; pivot < system.length; pivot++) {
      for (int row = 0; row < system.length; row++) {
        double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
        for (int k = pivot; factor != 0 && k <= system.length; k++) {
          system[row][k] -= factor * system[pivot][k];
        }
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
