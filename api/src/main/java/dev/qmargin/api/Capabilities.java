package dev.qmargin.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * What a backend accepts. Immutable: start from {@link #ofWidth} and narrow it with the {@code
 * with} methods.
 */
public final class Capabilities {
  /** A pair of qubits on which the device has a two-qubit gate, in that direction. */
  public record Coupling(int control, int target) {}

  private final int width;
  private Set<GateType> nativeGates = Collections.unmodifiableSet(EnumSet.allOf(GateType.class));
  private List<Coupling> couplings = List.of();
  private int minShots = 1;
  private int maxShots = Integer.MAX_VALUE;
  private int maxCircuits = Integer.MAX_VALUE;
  private long maxShotsPerJob = Long.MAX_VALUE;
  private boolean paid;

  private Capabilities(int width) {
    this.width = width;
  }

  /** A free backend of this many qubits with no other limit. */
  public static Capabilities ofWidth(int width) {
    if (width < 1) {
      throw new BadInputException("a backend needs at least one qubit, not " + width);
    }
    return new Capabilities(width);
  }

  private Capabilities with(Consumer<Capabilities> change) {
    Capabilities copy = new Capabilities(width);
    copy.nativeGates = nativeGates;
    copy.couplings = couplings;
    copy.minShots = minShots;
    copy.maxShots = maxShots;
    copy.maxCircuits = maxCircuits;
    copy.maxShotsPerJob = maxShotsPerJob;
    copy.paid = paid;
    change.accept(copy);
    return copy;
  }

  /** The most qubits in one circuit. */
  public int width() {
    return width;
  }

  /**
   * The gates that the device runs itself. A backend takes every operation, and translates it to
   * these.
   */
  public Set<GateType> nativeGates() {
    return nativeGates;
  }

  /** The coupled pairs, or none if every pair is. A backend routes circuits itself. */
  public List<Coupling> couplings() {
    return couplings;
  }

  /** The fewest shots of one circuit. */
  public int minShots() {
    return minShots;
  }

  /** The most shots of one circuit. */
  public int maxShots() {
    return maxShots;
  }

  /** The most circuits in one job. */
  public int maxCircuits() {
    return maxCircuits;
  }

  /** The most shots in one job, summed over its circuits. */
  public long maxShotsPerJob() {
    return maxShotsPerJob;
  }

  /** Whether a job costs money or quota. */
  public boolean paid() {
    return paid;
  }

  /** A copy with these native gates. */
  public Capabilities withNativeGates(Set<GateType> gates) {
    return with(c -> c.nativeGates = Collections.unmodifiableSet(new TreeSet<>(gates)));
  }

  /** A copy with these coupled pairs. */
  public Capabilities withCouplings(List<Coupling> pairs) {
    return with(c -> c.couplings = List.copyOf(pairs));
  }

  /** A copy with this range of shots for one circuit. */
  public Capabilities withShots(int min, int max) {
    if (min < 1 || max < min) {
      throw new BadInputException(min + " to " + max + " is no range of shots");
    }
    return with(
        c -> {
          c.minShots = min;
          c.maxShots = max;
        });
  }

  /** A copy with these limits on one job. */
  public Capabilities withJobLimits(int circuits, long shots) {
    if (circuits < 1 || shots < 1) {
      throw new BadInputException("a job must hold at least one circuit and one shot");
    }
    return with(
        c -> {
          c.maxCircuits = circuits;
          c.maxShotsPerJob = shots;
        });
  }

  /** A copy that says whether jobs are paid for. */
  public Capabilities withPaid(boolean costsMoney) {
    return with(c -> c.paid = costsMoney);
  }

  /**
   * Refuses a request that passes a limit. Backends call this before they allocate or submit
   * anything.
   *
   * @throws BadInputException naming the limit
   */
  public void check(JobRequest request) {
    int shots = request.shots();
    int circuits = request.circuits().size();
    if (shots < minShots || shots > maxShots) {
      throw new BadInputException(
          "the backend takes " + minShots + " to " + maxShots + " shots, not " + shots);
    }
    if (circuits > maxCircuits) {
      throw new BadInputException(
          "the backend takes " + maxCircuits + " circuits in a job, not " + circuits);
    }
    if (request.totalShots() > maxShotsPerJob) {
      throw new BadInputException(
          "the backend takes " + maxShotsPerJob + " shots in a job, not " + request.totalShots());
    }
    for (Circuit circuit : request.circuits()) {
      if (circuit.width() > width) {
        throw new BadInputException(
            "the circuit is too wide: it has "
                + circuit.width()
                + " qubits and the backend has "
                + width);
      }
      if (circuit.measured().isEmpty() || circuit.measured().size() > Counts.MAX_BITS) {
        throw new BadInputException(
            "a circuit must measure 1 to "
                + Counts.MAX_BITS
                + " qubits, not "
                + circuit.measured().size());
      }
    }
  }
}
