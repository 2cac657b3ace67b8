package dev.qmargin.api.reference;

import dev.qmargin.api.Amplify;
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
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded operations of every kind, nested, on qubits in any order. */
public final class RandomOperations {
  private static final List<GateType> TYPES = List.of(GateType.values());

  private final Random random;

  public RandomOperations(long seed) {
    random = new Random(seed);
  }

  /** Every ordered choice of so many qubits. */
  public static List<List<Integer>> placements(int count, int width) {
    if (count == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> all = new ArrayList<>();
    for (List<Integer> start : placements(count - 1, width)) {
      for (int qubit = 0; qubit < width; qubit++) {
        if (!start.contains(qubit)) {
          all.add(Stream.concat(start.stream(), Stream.of(qubit)).toList());
        }
      }
    }
    return all;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public List<Integer> shuffled(List<Integer> qubits) {
    List<Integer> copy = new ArrayList<>(qubits);
    Collections.shuffle(copy, random);
    return copy;
  }

  /** Often a multiple of a quarter turn, since those make zeros and take other paths. */
  public double angle() {
    return below(4) == 0 ? (below(9) - 4) * Math.PI / 2 : random.nextDouble(-7, 7);
  }

  public double[] vector(int size) {
    double[] vector = random.doubles(size, -1, 1).map(x -> below(4) == 0 ? 0 : x).toArray();
    vector[below(size)] = -0.5;
    return vector;
  }

  public Complex[] state(int width) {
    return Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian()))
        .limit(1 << width)
        .toArray(Complex[]::new);
  }

  public Gate gate(GateType type, List<Integer> qubits) {
    return new Gate(type, qubits, Stream.generate(this::angle).limit(type.angleCount()).toList());
  }

  public Gate gate(List<Integer> qubits) {
    GateType type = TYPES.get(below(TYPES.size()));
    return type.qubitCount() > qubits.size()
        ? gate(qubits)
        : gate(type, shuffled(qubits).subList(0, type.qubitCount()));
  }

  /** Gates that leave a complex, entangled state with no symmetry. */
  public List<Operation> scramble(List<Integer> qubits) {
    List<Operation> gates = new ArrayList<>();
    for (int i = 0; i < qubits.size(); i++) {
      List<Double> angles = random.doubles(3, 0.5, 2.5).boxed().toList();
      gates.add(new Gate(GateType.U, List.of(qubits.get(i)), angles));
      if (i > 0) {
        gates.add(Gate.of(GateType.CX, qubits.get(i - 1), qubits.get(i)));
      }
    }
    return gates;
  }

  public List<Operation> operations(int count, List<Integer> qubits, int depth) {
    return Stream.generate(() -> operation(qubits, depth)).limit(count).toList();
  }

  public Operation operation(List<Integer> available, int depth) {
    List<Integer> qubits = shuffled(available).subList(0, Math.min(5, available.size()));
    if (qubits.size() == 1) {
      return below(4) == 0 ? new Prepare(qubits, vector(2)) : gate(qubits);
    }
    int cut = 1 + below(Math.min(3, qubits.size() - 1));
    List<Integer> some = qubits.subList(0, cut);
    List<Integer> rest = qubits.subList(cut, qubits.size());
    return switch (below(depth == 0 ? 7 : 13)) {
      case 0 -> new Prepare(some, vector(1 + below(1 << cut)));
      case 1 ->
          new MultiplexedRotation(
              below(2) == 0 ? GateType.RY : GateType.RZ,
              some.subList(below(2), cut),
              rest.get(0),
              Stream.generate(this::angle).limit(1 << (cut - 1)).mapToDouble(a -> a).toArray());
      case 2 -> oracle(some);
      case 3 -> new TableLookup(some, rest, random.longs(1 << cut, 0, 1 << rest.size()).toArray());
      case 4 -> new Fourier(some);
      case 5, 6 -> gate(qubits);
      case 7 -> new Controlled(some, operations(2, rest, depth - 1));
      case 8 -> new Repeat(below(4), operations(2, qubits, depth - 1));
      case 9 -> new OracleCall(below(3), operations(2, qubits, depth - 1));
      case 10 -> new Inverse(operation(qubits, depth - 1));
      case 11 -> new Amplify(preparation(some, depth - 1), marker(some, rest), below(4));
      default -> new EstimateAmplitude(preparation(rest, depth - 1), marker(rest, rest), some);
    };
  }

  public List<Operation> preparation(List<Integer> qubits, int depth) {
    List<Operation> preparation = new ArrayList<>();
    preparation.add(new Prepare(qubits, vector(1 << qubits.size())));
    preparation.addAll(operations(below(3), qubits, depth));
    return preparation;
  }

  /** Mostly a reflection of the register; sometimes none, or one that touches other qubits. */
  public List<Operation> marker(List<Integer> register, List<Integer> others) {
    Operation basis = operation(register, 0);
    int spare = others.get(0);
    int first = register.get(0);
    Gate copy = spare == first ? Gate.of(GateType.X, first) : Gate.of(GateType.CX, first, spare);
    return switch (below(7)) {
      case 0 -> List.of(Gate.of(GateType.Z, first));
      case 1 -> List.of(basis, oracle(register), basis.inverse());
      case 2 -> List.of(copy, Gate.of(GateType.Z, spare), copy);
      case 3 -> List.of(copy);
      case 4 -> List.of(basis);
      default -> List.of(new OracleCall(1, List.of(oracle(register))));
    };
  }

  public PhaseOracle oracle(List<Integer> qubits) {
    long marks = random.nextLong() >>> (Long.SIZE - (1 << qubits.size()));
    return new PhaseOracle(qubits, BitSet.valueOf(new long[] {marks}));
  }
}
