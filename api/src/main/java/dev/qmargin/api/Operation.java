package dev.qmargin.api;

import java.math.BigInteger;
import java.util.List;

/**
 * One immutable step of a circuit: a standard {@link Gate}, or a structured operation that a
 * simulator may run directly and that any other backend receives as gates.
 *
 * <p>Every operation is a unitary, and its decomposition equals it exactly, global phase included,
 * so it stays right under {@link Controlled}. In each list of qubits the first is the lowest bit.
 * Nested operations use the qubit numbers of the circuit. Later releases may add operations: fall
 * back on {@link #decompose()} for one that you do not know.
 */
public sealed interface Operation
    permits Gate,
        Prepare,
        MultiplexedRotation,
        PhaseOracle,
        TableLookup,
        Repeat,
        Controlled,
        Fourier,
        Amplify,
        EstimateAmplitude,
        OracleCall,
        Inverse {

  /** The qubits that this acts on, each once. */
  List<Integer> qubits();

  /** One step of decomposition. Repeating it ends in gates; a gate gives itself. */
  List<Operation> decompose();

  /** The operation that undoes this one. */
  default Operation inverse() {
    return new Inverse(this);
  }

  /**
   * How often one execution queries the input: the sum over the {@link OracleCall}s that it runs.
   */
  default BigInteger oracleQueries() {
    return BigInteger.ZERO;
  }
}
