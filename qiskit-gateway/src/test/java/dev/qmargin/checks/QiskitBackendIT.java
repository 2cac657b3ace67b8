package dev.qmargin.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.qmargin.api.BackendException;
import dev.qmargin.api.Backends;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Counts;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.api.testkit.BackendContract;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class QiskitBackendIT {
  private static final String TOKEN = "a-token-for-these-tests-only";
  private static final Circuit BELL = Circuit.builder(2).h(0).cx(0, 1).build();

  private static Process gateway;
  private static String url;

  @BeforeAll
  static void startAGatewayAsAUserWould() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Python.interpreter().toString(),
            "-m",
            "qmargin_gateway",
            "--seed=1",
            "--device=aer",
            "--device=fake_fez");
    builder.directory(Path.of(System.getProperty("qmargin.root"), "qiskit-gateway/src").toFile());
    builder.environment().put("QMARGIN_GATEWAY_TOKEN", TOKEN);
    gateway = builder.redirectErrorStream(true).start();
    url = gateway.inputReader(UTF_8).readLine().replace("listening on ", "");
  }

  @AfterAll
  static void stopIt() {
    if (gateway != null) {
      gateway.destroy();
    }
  }

  private static QuantumBackend attach(String device, String token) {
    return Backends.open("qiskit", Map.of("url", url, "token", token, "device", device));
  }

  @TestFactory
  Stream<DynamicTest> theContractHoldsOnAer() {
    return BackendContract.checks(() -> attach("aer", TOKEN)).stream()
        .map(check -> dynamicTest(check.name(), check::run));
  }

  @TestFactory
  Stream<DynamicTest> theContractHoldsOnAFakeDevice() {
    return BackendContract.checks(() -> attach("fake_fez", TOKEN), 0.1).stream()
        .map(check -> dynamicTest(check.name(), check::run));
  }

  @Test
  void aWrongTokenIsRefused() {
    assertThatThrownBy(() -> attach("aer", "not-the-right-token"))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("token is missing or wrong");
  }

  @Test
  void anOwnGatewayRepeatsWithItsSeedAndStopsWhenClosed() {
    List<Counts> first = twoJobsOnAnOwnGateway();
    assertThat(twoJobsOnAnOwnGateway()).isEqualTo(first).doesNotHaveDuplicates();
    assertThat(ProcessHandle.current().children()).containsExactly(gateway.toHandle());
  }

  private static List<Counts> twoJobsOnAnOwnGateway() {
    try (QuantumBackend backend =
        Backends.open("qiskit", Map.of("device", "fake_manila", "seed", "-5"))) {
      assertThat(backend.name()).isEqualTo("qiskit:fake_manila");
      assertThat(backend.capabilities().paid()).isFalse();
      return List.of(backend.run(BELL, 2000), backend.run(BELL, 2000));
    }
  }

  @Test
  void anUnknownDeviceIsBadInput() {
    assertThatThrownBy(() -> Backends.open("qiskit", Map.of("device", "fez")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("unknown device 'fez'; known devices: aer, fake_");
  }

  @Test
  void anOwnGatewayDiesWithAJvmThatIsKilled() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process jvm =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Holder.class.getName())
            .redirectErrorStream(true)
            .start();
    ProcessHandle child;
    try {
      assertThat(jvm.inputReader(UTF_8).readLine()).isEqualTo("qiskit:aer");
      child = jvm.children().findFirst().orElseThrow();
      assertThat(child.info().arguments().orElseThrow())
          .containsExactly("-P", "-m", "qmargin_gateway", "--child");
    } finally {
      jvm.destroyForcibly();
    }
    // An orphan that nobody has reaped still counts as alive, but has no command.
    for (int i = 0; i < 600 && child.info().command().isPresent(); i++) {
      Thread.sleep(50);
    }
    assertThat(child.info().command()).isEmpty();
  }

  static final class Holder {
    public static void main(String[] args) throws InterruptedException {
      System.out.println(Backends.open("qiskit").name());
      Thread.sleep(Duration.ofMinutes(5).toMillis());
    }
  }
}
