package dev.qmargin.algorithms.internal.hybrid;

import dev.qmargin.algorithms.internal.rows.Doubles;

/**
 * Error feedback: rows that the shots have so far given less than their due are asked for more in
 * the next round. The error in the weighted sum of T histograms is then that of one round and not
 * of T, and a device's bias is offset too.
 */
final class Feedback {
  private final double[] owed;
  private double[] wanted = {};
  private double weight;

  Feedback(int rows) {
    owed = new double[rows];
  }

  /**
   * The distribution to ask for, so that a histogram of this weight makes up for the earlier ones.
   */
  double[] request(double[] distribution, double stepWeight) {
    wanted = distribution;
    weight = stepWeight;
    double[] request = new double[owed.length];
    for (int i = 0; i < owed.length; i++) {
      double value = distribution[i] + Tune.FB * owed[i] / weight;
      request[i] = value > 0 ? value : 0;
    }
    return Doubles.sum(request) > 0 ? Doubles.normalised(request) : distribution;
  }

  /**
   * @param shots about how many shots the histogram holds
   */
  void record(double[] histogram, int shots) {
    for (int i = 0; i < owed.length; i++) {
      // A debt that the device cannot pay must not grow without end.
      double most = weight * (wanted[i] + Tune.CLIP / shots);
      double debt = owed[i] + weight * (wanted[i] - histogram[i]);
      owed[i] = debt > most ? most : debt < -most ? -most : debt;
    }
  }
}
