package dev.qmargin.api;

import java.util.ArrayList;
import java.util.List;

/**
 * The quantum Fourier transform: {@code |x>} becomes the sum of {@code e^(2 pi i x y / N) |y> /
 * sqrt(N)}.
 */
public record Fourier(List<Integer> qubits) implements Operation {
  /** Refuses an empty register or a repeated qubit. */
  public Fourier {
    qubits = Operations.register(qubits);
  }

  @Override
  public List<Operation> decompose() {
    List<Operation> gates = new ArrayList<>();
    int size = qubits.size();
    for (int high = size - 1; high >= 0; high--) {
      gates.add(Gate.of(GateType.H, qubits.get(high)));
      for (int low = high - 1; low >= 0; low--) {
        gates.add(
            Gate.rotation(
                GateType.CP, Math.scalb(Math.PI, low - high), qubits.get(low), qubits.get(high)));
      }
    }
    for (int i = 0; i < size / 2; i++) {
      gates.add(Gate.of(GateType.SWAP, qubits.get(i), qubits.get(size - 1 - i)));
    }
    return gates;
  }
}
