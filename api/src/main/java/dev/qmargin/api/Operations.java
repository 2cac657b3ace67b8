package dev.qmargin.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Checks and folds over lists of qubits and operations. */
final class Operations {
  /** A table over more qubits than this would not fit an array. */
  private static final int MAX_TABLE_QUBITS = 30;

  private Operations() {}

  static List<Integer> distinct(List<Integer> qubits) {
    BitSet seen = new BitSet();
    for (int qubit : qubits) {
      if (qubit < 0) {
        throw new BadInputException("qubit " + qubit + " is negative");
      }
      if (seen.get(qubit)) {
        throw new BadInputException("qubit " + qubit + " is used twice in one operation");
      }
      seen.set(qubit);
    }
    return List.copyOf(qubits);
  }

  static List<Integer> register(List<Integer> qubits) {
    if (qubits.isEmpty()) {
      throw new BadInputException("a register needs at least one qubit");
    }
    return distinct(qubits);
  }

  static int tableSize(List<Integer> qubits) {
    if (qubits.size() > MAX_TABLE_QUBITS) {
      throw new BadInputException(
          "a table over "
              + qubits.size()
              + " qubits is too large; the limit is "
              + MAX_TABLE_QUBITS);
    }
    return 1 << qubits.size();
  }

  static void requireFits(int entries, List<Integer> qubits) {
    if (entries > tableSize(qubits)) {
      throw new BadInputException(entries + " entries do not fit " + qubits.size() + " qubits");
    }
  }

  static double finite(double value, String what) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(what + " is " + value + ", not a finite number");
    }
    return value;
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return Collections.unmodifiableList(both);
  }

  /** The qubits of all the operations, ascending. */
  static List<Integer> qubitsOf(List<Operation> operations) {
    BitSet used = new BitSet();
    for (Operation operation : operations) {
      for (int qubit : operation.qubits()) {
        used.set(qubit);
      }
    }
    List<Integer> qubits = new ArrayList<>();
    for (int qubit = used.nextSetBit(0); qubit >= 0; qubit = used.nextSetBit(qubit + 1)) {
      qubits.add(qubit);
    }
    return Collections.unmodifiableList(qubits);
  }

  static List<Operation> inverse(List<Operation> operations) {
    List<Operation> reversed = new ArrayList<>(operations.size());
    for (int i = operations.size() - 1; i >= 0; i--) {
      reversed.add(operations.get(i).inverse());
    }
    return reversed;
  }

  static BigInteger queries(List<Operation> operations) {
    BigInteger total = BigInteger.ZERO;
    for (Operation operation : operations) {
      total = total.add(operation.oracleQueries());
    }
    return total;
  }

  static void forEachGate(List<Operation> operations, Consumer<Gate> action) {
    for (Operation operation : operations) {
      if (operation instanceof Gate gate) {
        action.accept(gate);
      } else if (operation instanceof Repeat repeat) {
        for (long i = 0; i < repeat.times() && !repeat.body().isEmpty(); i++) {
          forEachGate(repeat.body(), action);
        }
      } else {
        forEachGate(operation.decompose(), action);
      }
    }
  }
}
