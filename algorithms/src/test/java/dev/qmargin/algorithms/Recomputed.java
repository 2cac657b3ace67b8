package dev.qmargin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bounds of an answer, worked out again from the answer and the data with the plainest code.
 */
final class Recomputed {
  private Recomputed() {}

  static void check(Training training, Dataset data) {
    for (int b = 0; b < training.classifier().boundaries().size(); b++) {
      check(
          training.classifier(),
          training.classifier().boundaries().get(b),
          training.rowWeights().get(b),
          data);
    }
  }

  private static void check(Classifier model, Boundary boundary, Vector weights, Dataset data) {
    List<double[]> rows = new ArrayList<>();
    List<Integer> signs = new ArrayList<>();
    for (int i = 0; i < data.labels().size(); i++) {
      int label = model.classes().indexOf(data.labels().get(i));
      if (label == boundary.negative() || label == boundary.positive()) {
        rows.add(scaled(model, data.features().row(i)));
        signs.add(label == boundary.positive() ? 1 : -1);
      }
    }
    int n = rows.size();
    boolean linear = model.kernel().type() == Kernel.Type.LINEAR;
    double[] all = boundary.weights().toArray();
    boolean separateIntercept = model.intercept() && !linear;
    double[] w = Arrays.copyOf(all, all.length - (separateIntercept ? 1 : 0));
    double bias = separateIntercept ? all[w.length] : 0;
    List<double[]> support =
        boundary.support().stream()
            .map(row -> scaled(model, model.supportRows().row(row)))
            .toList();
    double[] margins = new double[n];
    Arrays.setAll(
        margins,
        i ->
            signs.get(i)
                * (linear ? dot(w, rows.get(i)) : bias + sum(model, support, w, rows.get(i))));
    assertThat(linear ? dot(w, w) : bias * bias + squaredLength(model, support, w))
        .isCloseTo(1, within(1e-6));

    Arrays.sort(margins);
    double cap = 1 / Math.max(1, boundary.nu() * n);
    double lower = 0;
    for (int i = 0; i < n; i++) {
      lower += margins[i] * Math.max(0, Math.min(cap, 1 - i * cap));
    }

    assertDistribution(weights, cap);
    double[] signed = new double[n];
    Arrays.setAll(signed, i -> signs.get(i) * weights.get(i));
    double[] mean = new double[w.length];
    for (int i = 0; linear && i < n; i++) {
      for (int j = 0; j < mean.length; j++) {
        mean[j] += signed[i] * rows.get(i)[j];
      }
    }
    double imbalance = separateIntercept ? Arrays.stream(signed).sum() : 0;
    double upper =
        Math.sqrt(
            linear ? dot(mean, mean) : imbalance * imbalance + squaredLength(model, rows, signed));
    boolean squared = model.objective() == Objective.L2_SVM;
    assertBounds(
        boundary.certificate(),
        squared ? Math.pow(Math.max(0, lower), 2) : lower,
        squared ? upper * upper : upper);
  }

  static void check(Ball ball, Matrix points) {
    assertDistribution(ball.rowWeights(), 1);
    double farthest = 0;
    double spread = 0;
    for (int i = 0; i < points.rows(); i++) {
      farthest = Math.max(farthest, distance(points.row(i), ball.center().toArray()));
      for (int k = 0; k < i; k++) {
        spread +=
            ball.rowWeights().get(i)
                * ball.rowWeights().get(k)
                * distance(points.row(i), points.row(k));
      }
    }
    assertBounds(ball.certificate(), spread, farthest);
  }

  static void check(Equilibrium answer, Matrix payoffs) {
    assertDistribution(answer.rowStrategy(), 1);
    assertDistribution(answer.columnStrategy(), 1);
    double lower =
        IntStream.range(0, payoffs.columns())
            .mapToDouble(
                j ->
                    IntStream.range(0, payoffs.rows())
                        .mapToDouble(i -> answer.rowStrategy().get(i) * payoffs.get(i, j))
                        .sum())
            .min()
            .orElseThrow();
    double upper =
        IntStream.range(0, payoffs.rows())
            .mapToDouble(i -> dot(payoffs.row(i), answer.columnStrategy().toArray()))
            .max()
            .orElseThrow();
    assertBounds(answer.certificate(), lower, upper);
  }

  private static void assertBounds(Certificate claimed, double lower, double upper) {
    double slack = 1e-6 * (Math.abs(lower) + Math.abs(upper)) + 1e-14;
    assertThat(claimed.lowerBound()).isCloseTo(lower, within(slack));
    assertThat(claimed.upperBound()).isCloseTo(upper, within(slack));
  }

  private static void assertDistribution(Vector weights, double cap) {
    assertThat(Arrays.stream(weights.toArray()).sum()).isCloseTo(1, within(1e-9));
    assertThat(Arrays.stream(weights.toArray()).min().orElseThrow()).isNotNegative();
    assertThat(Arrays.stream(weights.toArray()).max().orElseThrow())
        .isLessThanOrEqualTo(cap * (1 + 1e-9));
  }

  private static double[] scaled(Classifier model, double[] row) {
    double[] scaled =
        new double
            [row.length
                + (model.intercept() && model.kernel().type() == Kernel.Type.LINEAR ? 1 : 0)];
    Arrays.setAll(
        scaled,
        j ->
            j == row.length
                ? 1
                : (row[j] - model.scaler().shift().get(j)) * model.scaler().factor().get(j));
    return scaled;
  }

  private static double squaredLength(Classifier model, List<double[]> rows, double[] weights) {
    return IntStream.range(0, weights.length)
        .filter(i -> weights[i] != 0)
        .mapToDouble(i -> weights[i] * sum(model, rows, weights, rows.get(i)))
        .sum();
  }

  private static double sum(Classifier model, List<double[]> rows, double[] weights, double[] x) {
    Kernel kernel = model.kernel();
    double gamma = kernel.gamma().orElseThrow();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        double value =
            kernel.type() == Kernel.Type.POLY
                ? Math.pow(gamma * dot(rows.get(i), x) + kernel.coef0(), kernel.degree())
                : Math.exp(-gamma * distance(rows.get(i), x));
        sum += weights[i] * value;
      }
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += (a[j] - b[j]) * (a[j] - b[j]);
    }
    return sum;
  }
}
