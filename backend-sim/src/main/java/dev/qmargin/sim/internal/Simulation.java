package dev.qmargin.sim.internal;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Prepare;
import java.util.List;

/** The state that one circuit leaves. */
public final class Simulation {
  private final double[] re;
  private final double[] im;

  private Simulation(int width) {
    if (width > 30 || 32L << width > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException("the circuit is too wide for memory: " + width + " qubits");
    }
    re = new double[1 << width];
    im = new double[1 << width];
    re[0] = 1;
  }

  /** Runs a circuit. */
  public static Simulation of(Circuit circuit) {
    Simulation simulation = new Simulation(circuit.width());
    circuit.forEachGate(simulation::apply);
    return simulation;
  }

  static Distribution distribution(Circuit circuit) {
    List<Integer> measured = circuit.measured();
    if (circuit.operations().size() == 1
        && circuit.operations().get(0) instanceof Prepare prepare
        && prepare.qubits().equals(measured)) {
      return new Multinomial(prepare.size(), i -> prepare.amplitude(i) * prepare.amplitude(i));
    }
    Simulation state = of(circuit);
    double[] weights = new double[1 << measured.size()];
    for (int i = 0; i < state.re.length; i++) {
      int outcome = 0;
      for (int bit = 0; bit < measured.size(); bit++) {
        outcome |= (i >> measured.get(bit) & 1) << bit;
      }
      weights[outcome] += state.re[i] * state.re[i] + state.im[i] * state.im[i];
    }
    return new Multinomial(weights.length, i -> weights[i]);
  }

  private void apply(Gate gate) {
    int target = 1 << gate.qubit(gate.qubits().size() - 1);
    int controls = gate.qubits().stream().mapToInt(q -> 1 << q).sum() - target;
    if (gate.type() == GateType.SWAP) {
      apply(Matrix2.X, controls, target);
      apply(Matrix2.X, target, controls);
      apply(Matrix2.X, controls, target);
    } else if (gate.type() == GateType.ECR) {
      apply(Matrix2.rz(Math.PI / 2), 0, controls);
      apply(Gate.of(GateType.SX, gate.qubit(1)));
      apply(Matrix2.X, controls, target);
      apply(Matrix2.X, 0, controls);
    } else {
      apply(Matrix2.of(gate), controls, target);
    }
  }

  private void apply(Matrix2 matrix, int controls, int target) {
    int fixed = controls | target;
    for (int i = fixed; i < re.length; i = (i + 1) | fixed) {
      matrix.apply(re, im, i ^ target, i);
    }
  }

  /** The real part of an amplitude. */
  public double real(long index) {
    return re[(int) index];
  }

  /** The imaginary part of an amplitude. */
  public double imaginary(long index) {
    return im[(int) index];
  }
}
