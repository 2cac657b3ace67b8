package dev.qmargin.sim;

import static dev.qmargin.sim.Fit.assertFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Amplify;
import dev.qmargin.api.BackendException;
import dev.qmargin.api.Backends;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Counts;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Job;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.Operation;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.api.Repeat;
import dev.qmargin.api.reference.RandomOperations;
import dev.qmargin.api.reference.Reference;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SimBackendTest {
  private static final Circuit RAMP = Circuit.preparing(1, 2, 3, 4, 5);

  private final QuantumBackend sim = seeded(1);

  private static QuantumBackend seeded(long seed) {
    return Backends.open("sim", Map.of("seed", Long.toString(seed)));
  }

  @Property(seed = "1", tries = 400)
  void countsFollowTheDefinition(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    List<Integer> qubits = random.shuffled(Circuit.range(0, 5));
    Circuit circuit =
        new Circuit(
            5,
            random.operations(1 + random.below(2), qubits, 1),
            qubits.subList(0, 1 + random.below(5)));
    assertFits(sim.run(circuit, 100_000), Reference.chancesOf(circuit));
  }

  /** Two markers share each preparation, so a stale remembered plane would show. */
  @Property(seed = "2", tries = 100)
  void searchesAndEstimatesFollowTheDefinition(@ForAll long seed) {
    RandomOperations random = new RandomOperations(seed);
    List<Integer> register = random.shuffled(Circuit.range(0, 2));
    List<Integer> counting = random.shuffled(Circuit.range(2, 4));
    List<Operation> prepare = random.preparation(register, 0);
    for (int round = 0; round < 2; round++) {
      List<Operation> marker = random.marker(register, register);
      Circuit search =
          Circuit.builder(3).add(new Amplify(prepare, marker, random.below(9))).build();
      Circuit estimate =
          new Circuit(6, List.of(new EstimateAmplitude(prepare, marker, counting)), counting);
      assertFits(sim.run(search, 100_000), Reference.chancesOf(search));
      assertFits(sim.run(estimate, 100_000), Reference.chancesOf(estimate));
    }
  }

  @Test
  void anEstimateOfFortyFiveBitsHasTheSpreadOfPhaseEstimation() {
    List<Integer> counting = Circuit.range(1, 45);
    Operation estimate =
        new EstimateAmplitude(
            List.of(Gate.rotation(GateType.RY, 2 * Math.PI / 3, 0)),
            List.of(Gate.of(GateType.Z, 0)),
            counting);
    Counts counts = sim.run(new Circuit(46, List.of(estimate), counting), 100_000);
    // The peaks lie at one and two thirds of 2^45, each a third away from the nearest value.
    long nearest = ((1L << 45) + 1) / 3;
    double expected = 100_000 / 2.0 * Math.pow(Math.sin(Math.PI / 3) / (Math.PI / 3), 2);
    assertThat((double) counts.count(nearest)).isCloseTo(expected, within(900.0));
    assertThat((double) counts.count((1L << 45) - nearest)).isCloseTo(expected, within(900.0));
    assertThat((double) counts.count(nearest - 1)).isCloseTo(expected / 4, within(900.0));
  }

  @Test
  void noiseMakesShotsUniformAndIsNotAnnounced() {
    QuantumBackend noisy = Backends.open("sim", Map.of("seed", "1", "noise", "0.4"));
    Circuit one = Circuit.builder(2).x(0).build();
    assertFits(noisy.run(one, 1_000_000), new double[] {0.1, 0.7, 0.1, 0.1});
    assertThat(noisy.expectedFidelity(one)).isEqualTo(1);
    assertThat(noisy.run(Circuit.builder(63).build(), 1000).size()).isBetween(330, 470);
  }

  @Test
  void aSeedRepeatsTheSequenceOfJobs() {
    QuantumBackend again = seeded(1);
    Counts first = sim.run(RAMP, 9999);
    assertThat(again.run(RAMP, 9999)).isEqualTo(first);
    assertThat(again.run(RAMP, 9999)).isEqualTo(sim.run(RAMP, 9999)).isNotEqualTo(first);
    assertThat(seeded(2).run(RAMP, 9999)).isNotEqualTo(first);
    assertThat(Backends.open("sim").run(RAMP, 999_999))
        .isNotEqualTo(Backends.open("sim").run(RAMP, 999_999));
  }

  @Test
  void aTaggedJobDoesNotDependOnTheJobsBeforeIt() {
    JobRequest tagged = new JobRequest(List.of(RAMP, RAMP), 9999, "round-7");
    List<Counts> counts = seeded(1).submit(tagged).counts();
    sim.run(RAMP, 5);
    assertThat(sim.submit(tagged).counts()).isEqualTo(counts).doesNotHaveDuplicates();
    assertThat(seeded(2).submit(tagged).counts()).isNotEqualTo(counts);
    assertThat(sim.submit(new JobRequest(tagged.circuits(), 9999, "round-8")).counts())
        .isNotEqualTo(counts);
  }

  @Test
  void onlyRecentJobsCanBeAttachedTo() {
    Job job = sim.submit(new JobRequest(List.of(RAMP), 10));
    assertThat(sim.attach(job.id()).counts()).isEqualTo(job.counts());
    for (int i = 0; i < 16; i++) {
      sim.run(RAMP, 1);
    }
    assertThatThrownBy(() -> sim.attach(job.id()))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("last 16 jobs");
  }

  @Test
  void idleQubitsOfADeviceCostNothing() {
    QuantumBackend wide = Backends.open("sim", Map.of("qubits", "156"));
    Circuit circuit = Circuit.builder(156).x(155).cx(155, 70).measure(List.of(70, 3, 155)).build();
    assertThat(wide.run(circuit, 7).byBitString()).isEqualTo(Map.of("101", 7));

    Circuit.Builder busy = Circuit.builder(156).measure(List.of(0));
    Circuit.range(0, 64).forEach(busy::x);
    assertThatThrownBy(() -> wide.run(busy.build(), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at most 63 qubits");
  }

  @Test
  void aStateTooLargeForMemoryIsRefusedBeforeItIsBuilt() {
    Circuit.Builder circuit = Circuit.builder(50);
    Circuit.range(0, 50).forEach(qubit -> circuit.ry(1, qubit).rx(1, qubit));
    assertThatThrownBy(() -> sim.run(circuit.build(), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too wide for memory")
        .hasMessageContaining("2^50 amplitudes");
  }

  @Test
  void anInterruptStopsALongRepeat() {
    Operation endless = new Repeat(Long.MAX_VALUE, List.of(Gate.of(GateType.H, 0)));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> sim.run(Circuit.builder(1).add(endless).build(), 1))
          .isInstanceOf(BackendException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
