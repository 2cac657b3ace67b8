package dev.qmargin.remote.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qmargin.api.Amplify;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Controlled;
import dev.qmargin.api.EstimateAmplitude;
import dev.qmargin.api.Fourier;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Inverse;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.MultiplexedRotation;
import dev.qmargin.api.Operation;
import dev.qmargin.api.OracleCall;
import dev.qmargin.api.PhaseOracle;
import dev.qmargin.api.Prepare;
import dev.qmargin.api.Repeat;
import dev.qmargin.api.TableLookup;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  /** One operation of each kind, all of which change with k. */
  private static List<Operation> everyKind(int k) {
    List<Operation> body = List.of(Gate.rotation(GateType.RY, k, 0));
    List<Operation> marker = List.of(Gate.of(GateType.Z, 0));
    return List.of(
        body.get(0),
        new Prepare(List.of(0), new double[] {1, k}),
        new MultiplexedRotation(GateType.RY, List.of(1), 0, new double[] {0, k}),
        new PhaseOracle(List.of(0, 1), BitSet.valueOf(new long[] {k})),
        new TableLookup(List.of(0), List.of(1, 2), new long[] {0, k}),
        new Repeat(k, marker),
        new Controlled(List.of(1), body),
        new Fourier(List.of(0, k)),
        new Amplify(marker, marker, k),
        new EstimateAmplitude(body, marker, List.of(1)),
        new OracleCall(1, body),
        new Inverse(body.get(0)));
  }

  @Test
  void everyOperationAndParameterCounts() {
    assertThat(
            Stream.concat(everyKind(1).stream(), everyKind(2).stream())
                .map(operation -> Fingerprint.of(Circuit.builder(3).add(operation).build())))
        .doesNotHaveDuplicates();
  }

  @Test
  void shotsCountButNotTheTagOrTheLastBit() {
    String print = Fingerprint.of(new JobRequest(List.of(Circuit.preparing(1, 0.3)), 5));
    List<Circuit> nearly = List.of(Circuit.preparing(1, Math.nextUp(0.3)));
    assertThat(Fingerprint.of(new JobRequest(nearly, 5, "tag"))).isEqualTo(print);
    assertThat(Fingerprint.of(new JobRequest(nearly, 6))).isNotEqualTo(print);
  }

  @Test
  void theEncodingIsStillThatOfStoredJournals() {
    assertThat(Fingerprint.of(Circuit.builder(3).addAll(everyKind(1)).build()))
        .isEqualTo("f99121975e1d438033b4b7f96c40b283");
  }
}
