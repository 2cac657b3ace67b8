package dev.qmargin.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.qmargin.api.Backends;
import dev.qmargin.api.Capabilities;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.ForwardingBackend;
import dev.qmargin.api.Gate;
import dev.qmargin.api.GateType;
import dev.qmargin.api.Job;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.api.testkit.BackendContract;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulators keep the contract, and the kit notices when one is made to break it. */
class ContractTest {
  private static QuantumBackend open(String name, double noise) {
    return Backends.open(name, Map.of("seed", "1", "noise", Double.toString(noise)));
  }

  @TestFactory
  Stream<DynamicTest> theSimulatorsKeepTheContract() {
    return Stream.of("sim", "strange")
        .flatMap(
            name ->
                BackendContract.checks(() -> open(name, 0)).stream()
                    .map(check -> dynamicTest(name + " " + check.name(), check::run)));
  }

  private static List<String> broken(Supplier<QuantumBackend> opener, double allowance) {
    List<String> names = new ArrayList<>();
    for (BackendContract.Check check : BackendContract.checks(opener, allowance)) {
      try {
        check.run();
      } catch (AssertionError e) {
        names.add(check.name());
      }
    }
    return names;
  }

  private static List<String> brokenByRequests(UnaryOperator<JobRequest> damage) {
    return broken(
        () ->
            new ForwardingBackend(open("sim", 0)) {
              @Override
              public Job submit(JobRequest request) {
                return super.submit(damage.apply(request));
              }
            },
        0);
  }

  private static List<String> brokenByCircuits(UnaryOperator<Circuit> damage) {
    return brokenByRequests(
        r -> new JobRequest(r.circuits().stream().map(damage).toList(), r.shots(), r.tag()));
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }

  @Test
  void noiseMustStayWithinTheAllowance() {
    assertThat(broken(() -> open("sim", 0.2), 0.2)).isEmpty();
    assertThat(broken(() -> open("sim", 0.2), 0)).isNotEmpty();
    assertThat(broken(() -> open("sim", 1), 0.5)).isNotEmpty();
  }

  @Test
  void mixedUpBitsCircuitsOrShotsAreNoticed() {
    String rule = "keeps the order of bits and circuits";
    assertThat(
            brokenByCircuits(c -> new Circuit(c.width(), c.operations(), reversed(c.measured()))))
        .contains(rule);
    assertThat(brokenByRequests(r -> new JobRequest(reversed(r.circuits()), r.shots())))
        .contains(rule);
    assertThat(brokenByRequests(r -> new JobRequest(r.circuits(), r.shots() - 1))).contains(rule);
  }

  @ParameterizedTest
  @EnumSource
  void aDroppedGateIsNoticed(GateType type) {
    UnaryOperator<Circuit> drop =
        c ->
            new Circuit(
                c.width(),
                c.operations().stream()
                    .filter(o -> !(o instanceof Gate gate && gate.type() == type))
                    .toList(),
                c.measured());
    assertThat(brokenByCircuits(drop)).contains("runs every standard gate");
  }

  @Test
  void ignoredLimitsAndInventedJobsAreNoticed() {
    Supplier<QuantumBackend> careless =
        () ->
            new ForwardingBackend(open("sim", 0)) {
              @Override
              public Capabilities capabilities() {
                return Capabilities.ofWidth(5).withJobLimits(2, 5000);
              }

              @Override
              public Optional<Job> find(JobRequest request) {
                return Optional.of(submit(new JobRequest(request.circuits(), request.shots())));
              }
            };
    assertThat(broken(careless, 0))
        .containsExactly(
            "refuses requests beyond its limits",
            "keeps finished jobs unchanged",
            "invents no jobs");
  }
}
