package dev.qmargin.algorithms.internal.hybrid;

final class Tune {
  static double get(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  static final double FB = get("fb", 1),
      CLIP = get("clip", 4),
      SAFE = get("safe", 1.5),
      DECAY = get("decay", 0.7),
      C = get("C", 1),
      RESTART = get("restart", 0),
      ETA = get("eta", 4),
      SHOTS = get("shots", 4),
      POOL = get("pool", 4096),
      STAGE = get("stage", 48),
      KS = get("ks", 0.5);
}
