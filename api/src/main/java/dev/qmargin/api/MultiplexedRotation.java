package dev.qmargin.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rotates a target qubit about Y or Z by the angle that the value of the control qubits selects.
 */
public final class MultiplexedRotation implements Operation {
  private final GateType axis;
  private final List<Integer> qubits;
  private final double[] angles;

  /**
   * Copies the angles, and pads them with zeros to one for each value of the controls.
   *
   * @param axis {@link GateType#RY} or {@link GateType#RZ}
   */
  public MultiplexedRotation(GateType axis, List<Integer> controls, int target, double[] angles) {
    if (axis != GateType.RY && axis != GateType.RZ) {
      throw new BadInputException("a multiplexed rotation is RY or RZ, not " + axis);
    }
    Operations.requireFits(angles.length, controls);
    this.axis = axis;
    this.qubits = Operations.distinct(Operations.concat(controls, List.of(target)));
    this.angles = Arrays.copyOf(angles, Operations.tableSize(controls));
    for (double angle : this.angles) {
      Operations.finite(angle, "an angle");
    }
  }

  /** {@link GateType#RY} or {@link GateType#RZ}. */
  public GateType axis() {
    return axis;
  }

  /** The qubits whose value selects the angle. */
  public List<Integer> controls() {
    return qubits.subList(0, qubits.size() - 1);
  }

  /** The qubit that is rotated. */
  public int target() {
    return qubits.get(qubits.size() - 1);
  }

  /** The angle for one value of the controls. */
  public double angle(int controlValue) {
    return angles[controlValue];
  }

  @Override
  public List<Integer> qubits() {
    return qubits;
  }

  @Override
  public MultiplexedRotation inverse() {
    return new MultiplexedRotation(
        axis, controls(), target(), Arrays.stream(angles).map(a -> -a).toArray());
  }

  /** Alternates rotations and CNOTs in Gray-code order (Mottonen and others, 2004). */
  @Override
  public List<Operation> decompose() {
    int size = angles.length;
    double[] spectrum = angles.clone();
    for (int half = 1; half < size; half *= 2) {
      for (int i = 0; i < size; i++) {
        if ((i & half) == 0) {
          double low = spectrum[i];
          double high = spectrum[i + half];
          spectrum[i] = (low + high) / 2;
          spectrum[i + half] = (low - high) / 2;
        }
      }
    }
    List<Operation> gates = new ArrayList<>();
    int parity = 0;
    for (int step = 0; step < size; step++) {
      int gray = step ^ (step >> 1);
      if (spectrum[gray] != 0) {
        flipFor(parity ^ gray, gates);
        parity = gray;
        gates.add(Gate.rotation(axis, spectrum[gray], target()));
      }
    }
    flipFor(parity, gates);
    return gates;
  }

  private void flipFor(int controlMask, List<Operation> gates) {
    for (int rest = controlMask; rest != 0; rest &= rest - 1) {
      gates.add(Gate.of(GateType.CX, qubits.get(Integer.numberOfTrailingZeros(rest)), target()));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MultiplexedRotation that
        && axis == that.axis
        && qubits.equals(that.qubits)
        && Arrays.equals(angles, that.angles);
  }

  @Override
  public int hashCode() {
    return Objects.hash(axis.name(), qubits, Arrays.hashCode(angles));
  }

  @Override
  public String toString() {
    return "Multiplexed" + axis + controls() + " -> " + target();
  }
}
