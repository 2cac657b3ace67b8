package dev.qmargin.api.reference;

import static dev.qmargin.api.reference.Complex.ONE;
import static dev.qmargin.api.reference.Complex.ZERO;

import dev.qmargin.api.Amplify;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Fourier;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Inverse;
import dev.qmargin.api.MultiplexedRotation;
import dev.qmargin.api.Operation;
import dev.qmargin.api.OracleCall;
import dev.qmargin.api.PhaseOracle;
import dev.qmargin.api.Prepare;
import dev.qmargin.api.Repeat;
import dev.qmargin.api.TableLookup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** Every operation as plain matrices, written from its definition and not its decomposition. */
public final class Reference {
  private interface Entries {
    Complex at(int row, int column);
  }

  private record Factor(int controls, List<Integer> qubits, Entries entries) {}

  private Reference() {}

  public static Complex[] stateOf(Circuit circuit) {
    Complex[] state = new Complex[1 << circuit.width()];
    Arrays.setAll(state, index -> index == 0 ? ONE : ZERO);
    return apply(circuit.operations(), state);
  }

  public static Complex[] apply(List<Operation> operations, Complex[] start) {
    Complex[] state = start;
    for (Factor factor : factors(operations)) {
      state = multiply(factor, state);
    }
    return state;
  }

  /** The chance of each outcome of the circuit's measurement. */
  public static double[] chancesOf(Circuit circuit) {
    Complex[] state = stateOf(circuit);
    double[] chances = new double[1 << circuit.measured().size()];
    for (int index = 0; index < state.length; index++) {
      chances[read(index, circuit.measured())] += state[index].chance();
    }
    return chances;
  }

  /** The Euclidean distance, so that a global phase counts. */
  public static double distance(Complex[] expected, IntFunction<Complex> actual) {
    double squares = 0;
    for (int index = 0; index < expected.length; index++) {
      squares += expected[index].plus(actual.apply(index).times(-1)).chance();
    }
    return Math.sqrt(squares);
  }

  private static Complex[] multiply(Factor factor, Complex[] state) {
    int[] offsets = new int[1 << factor.qubits.size()];
    Arrays.setAll(offsets, value -> place(value, factor.qubits));
    int fixed = offsets[offsets.length - 1] | factor.controls;
    Complex[] result = state.clone();
    for (int base = 0; base < state.length; base++) {
      for (int row = 0; (base & fixed) == factor.controls && row < offsets.length; row++) {
        Complex sum = ZERO;
        for (int column = 0; column < offsets.length; column++) {
          sum = sum.plus(factor.entries.at(row, column).times(state[base | offsets[column]]));
        }
        result[base | offsets[row]] = sum;
      }
    }
    return result;
  }

  private static List<Factor> factors(List<Operation> operations) {
    return operations.stream().flatMap(operation -> factors(operation).stream()).toList();
  }

  private static List<Factor> factors(Operation operation) {
    List<Integer> qubits = operation.qubits();
    int size = 1 << qubits.size();
    if (operation instanceof Gate gate) {
      Complex[] matrix = GateMatrices.of(gate.type(), gate.angles());
      return matrix(qubits, (row, column) -> matrix[row * size + column]);
    } else if (operation instanceof MultiplexedRotation rotation) {
      int half = size / 2;
      return matrix(
          qubits,
          (row, column) ->
              row % half != column % half
                  ? ZERO
                  : GateMatrices.of(rotation.axis(), List.of(rotation.angle(row % half)))[
                      2 * (row / half) + column / half]);
    } else if (operation instanceof PhaseOracle oracle) {
      return diagonal(qubits, value -> Complex.real(oracle.marks(value) ? -1 : 1));
    } else if (operation instanceof TableLookup table) {
      int addresses = 1 << table.address().size();
      return matrix(
          qubits,
          (row, column) ->
              (row ^ column) == table.entry(column % addresses) * addresses ? ONE : ZERO);
    } else if (operation instanceof Fourier) {
      return fourier(qubits);
    } else if (operation instanceof Controlled controlled) {
      return under(controlled.controls(), factors(controlled.body()));
    } else if (operation instanceof Repeat repeat) {
      return power(factors(repeat.body()), repeat.times());
    } else if (operation instanceof OracleCall call) {
      return factors(call.body());
    } else if (operation instanceof Inverse inverse) {
      return adjoint(factors(inverse.operation()));
    } else if (operation instanceof Amplify amplify) {
      List<Factor> all = new ArrayList<>(factors(amplify.prepare()));
      all.addAll(power(iterate(amplify.prepare(), amplify.marker()), amplify.times()));
      return all;
    } else if (operation instanceof EstimateAmplitude estimate) {
      List<Factor> all = new ArrayList<>(factors(estimate.prepare()));
      List<Factor> iterate = iterate(estimate.prepare(), estimate.marker());
      for (int bit = 0; bit < estimate.counting().size(); bit++) {
        int qubit = estimate.counting().get(bit);
        all.addAll(factors(Gate.of(GateType.H, qubit)));
        all.addAll(under(List.of(qubit), power(iterate, 1L << bit)));
      }
      all.addAll(adjoint(fourier(estimate.counting())));
      return all;
    }
    // Prepare is defined by its decomposition; what that does to zero has a test of its own.
    return factors(((Prepare) operation).decompose());
  }

  private static List<Factor> iterate(List<Operation> prepare, List<Operation> marker) {
    List<Integer> register = prepare.stream().flatMap(o -> o.qubits().stream()).distinct().toList();
    List<Factor> all = new ArrayList<>(factors(marker));
    all.addAll(adjoint(factors(prepare)));
    all.addAll(diagonal(register, value -> Complex.real(value == 0 ? 1 : -1)));
    all.addAll(factors(prepare));
    return all;
  }

  private static List<Factor> fourier(List<Integer> qubits) {
    int size = 1 << qubits.size();
    return matrix(
        qubits, (y, x) -> Complex.phase(2 * Math.PI * x * y / size).times(1 / Math.sqrt(size)));
  }

  private static List<Factor> matrix(List<Integer> qubits, Entries entries) {
    return List.of(new Factor(0, qubits, entries));
  }

  private static List<Factor> diagonal(List<Integer> qubits, IntFunction<Complex> entries) {
    return matrix(qubits, (row, column) -> row == column ? entries.apply(row) : ZERO);
  }

  private static List<Factor> under(List<Integer> controls, List<Factor> body) {
    int mask = place(-1, controls);
    return body.stream().map(f -> new Factor(f.controls | mask, f.qubits, f.entries)).toList();
  }

  private static List<Factor> power(List<Factor> body, long times) {
    return Collections.nCopies((int) times, body).stream().flatMap(List::stream).toList();
  }

  private static List<Factor> adjoint(List<Factor> body) {
    List<Factor> reversed = new ArrayList<>();
    for (Factor f : body) {
      reversed.add(new Factor(f.controls, f.qubits, (i, j) -> f.entries.at(j, i).conjugate()));
    }
    Collections.reverse(reversed);
    return reversed;
  }

  private static int read(int index, List<Integer> qubits) {
    int value = 0;
    for (int bit = 0; bit < qubits.size(); bit++) {
      value |= (index >> qubits.get(bit) & 1) << bit;
    }
    return value;
  }

  private static int place(int value, List<Integer> qubits) {
    int index = 0;
    for (int bit = 0; bit < qubits.size(); bit++) {
      index |= (value >> bit & 1) << qubits.get(bit);
    }
    return index;
  }
}
