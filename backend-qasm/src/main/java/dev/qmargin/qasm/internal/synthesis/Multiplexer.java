package dev.qmargin.qasm.internal.synthesis;

import dev.qmargin.qasm.internal.gates.Steps;
import java.util.stream.IntStream;

/**
 * Rotates a target about Y by the angle that its controls select, up to signs.
 *
 * <p>The rotations are the Walsh coefficients of the angles, and CZ gates between them walk through
 * every parity of the controls. The walk does not return to its start. That leaves a factor of -1
 * where the target and the last parity are both 1, for the caller to absorb.
 */
final class Multiplexer {
  private final Steps steps;
  private final int[] controls;
  private final double[] spectrum;

  /** The parity of the controls' first values that each control holds now. */
  private final int[] held;

  private int target;
  private int parity;
  private int visited = 1;

  private Multiplexer(double[] angles, int[] controls, int target, Steps steps) {
    this.steps = steps;
    this.controls = controls.clone();
    this.target = target;
    held = IntStream.range(0, controls.length).map(j -> 1 << j).toArray();
    spectrum = angles.clone();
    for (int bit : held) {
      for (int low = 0; low < angles.length; low = (low + bit + 1) & ~bit) {
        double mean = (spectrum[low] + spectrum[low | bit]) / 2;
        spectrum[low | bit] = spectrum[low] - mean;
        spectrum[low] = mean;
      }
    }
    steps.ry(target, spectrum[0]);
  }

  /** Appends 2^controls - 1 CZ gates, and returns the last parity as a mask of the controls. */
  static int onAnyPairs(double[] angles, int[] controls, int target, Steps steps) {
    Multiplexer walk = new Multiplexer(angles, controls, target, steps);
    for (int step = 1; step < angles.length; step++) {
      walk.add(Integer.numberOfTrailingZeros(step));
    }
    return walk.parity;
  }

  /** The same on a line that runs through the controls in order, and ends at the target. */
  static int onLine(double[] angles, int[] controls, int target, Steps steps) {
    if (controls.length < 2) {
      return onAnyPairs(angles, controls, target, steps);
    }
    Multiplexer walk = new Multiplexer(angles, controls, target, steps);
    // The target steps inside the nearest control to have two neighbours, and back out at the
    // end. Each of these swaps merges with the CZ before it.
    int nearest = controls.length - 1;
    walk.addAndSwap(nearest);
    walk.sweep(
        nearest - 1,
        () -> {
          walk.add(nearest - 1);
          if (walk.visited < angles.length - 1) {
            walk.add(nearest);
          }
        });
    walk.addAndSwap(nearest);
    return walk.parity;
  }

  /**
   * Runs an action once for each step of a walk through all parities of the controls up to this
   * one, with the step's parity on this control. Those farther off are passed along by CNOTs.
   */
  private void sweep(int control, Runnable action) {
    action.run();
    if (control > 0) {
      sweep(
          control - 1,
          () -> {
            for (int twice = 0; twice < 2; twice++) {
              steps.cx(controls[control - 1], controls[control]);
              held[control] ^= held[control - 1];
              action.run();
            }
          });
    }
  }

  private void add(int control) {
    steps.cz(controls[control], target);
    rotate(control);
  }

  private void addAndSwap(int control) {
    int place = controls[control];
    steps.cz(place, target).swap(place, target);
    controls[control] = target;
    target = place;
    rotate(control);
  }

  private void rotate(int control) {
    parity ^= held[control];
    visited++;
    steps.ry(target, spectrum[parity]);
  }
}
