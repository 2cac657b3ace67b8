package dev.qmargin.api.testkit;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.QuantumBackend;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What every backend must do, as checks for any test framework. With JUnit 5:
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> keepsTheContract() {
 *   return BackendContract.checks(() -> Backends.open("mine")).stream()
 *       .map(check -> DynamicTest.dynamicTest(check.name(), check::run));
 * }
 * }</pre>
 *
 * <p>The checks need three qubits, and submit real jobs: six, if the backend takes 21 circuits of
 * 2,000 shots in one. Chance alone fails a sound backend less than once in a million runs.
 */
public final class BackendContract {
  /** One named rule of the contract. */
  public static final class Check {
    private final String name;
    private final Runnable body;

    private Check(String name, Runnable body) {
      this.name = name;
      this.body = body;
    }

    /** The rule, as a phrase. */
    public String name() {
      return name;
    }

    /**
     * Opens a backend, tries the rule and closes the backend.
     *
     * @throws AssertionError if the backend breaks the rule
     */
    public void run() {
      body.run();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private final Supplier<? extends QuantumBackend> opener;
  private final double noiseAllowance;

  private BackendContract(Supplier<? extends QuantumBackend> opener, double noiseAllowance) {
    this.opener = opener;
    this.noiseAllowance = noiseAllowance;
  }

  /** The checks for a backend without noise. Each calls the supplier once. */
  public static List<Check> checks(Supplier<? extends QuantumBackend> opener) {
    return checks(opener, 0);
  }

  /**
   * The checks for a noisy backend.
   *
   * @param noiseAllowance the share of shots that may be wrong, beyond sampling error; from 0 to
   *     0.5, since more would let pure noise pass
   */
  public static List<Check> checks(
      Supplier<? extends QuantumBackend> opener, double noiseAllowance) {
    if (!(noiseAllowance >= 0 && noiseAllowance <= 0.5)) {
      throw new BadInputException("the noise allowance must be 0 to 0.5, not " + noiseAllowance);
    }
    return new BackendContract(opener, noiseAllowance).all();
  }

  private List<Check> all() {
    return List.of(
        check("describes itself", Examiner::describesItself),
        check("refuses requests beyond its limits", Examiner::refusesExcess),
        check("keeps the order of bits and circuits", e -> e.reproduces(Probes.bitOrder())),
        check("samples squared amplitudes", e -> e.reproduces(Probes.amplitudes())),
        check("runs every standard gate", e -> e.reproduces(Probes.gates())),
        check("runs structured operations", e -> e.reproduces(Probes.structured())),
        check("keeps finished jobs unchanged", Examiner::keepsJobs),
        check("invents no jobs", Examiner::inventsNoJobs));
  }

  private Check check(String name, Consumer<Examiner> rule) {
    return new Check(
        name,
        () -> {
          try (QuantumBackend backend = opener.get()) {
            rule.accept(new Examiner(backend, noiseAllowance));
          }
        });
  }
}
