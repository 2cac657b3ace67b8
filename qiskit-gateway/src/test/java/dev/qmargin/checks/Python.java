package dev.qmargin.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Path;

/** The Python of the checks, for the integration tests of this module. */
public final class Python {
  private static final int NO_PYTHON = 77;

  private Python() {}

  /**
   * The interpreter that holds the pinned packages, installed on first use. Without a Python the
   * calling test is skipped, or fails under CI=true.
   */
  public static Path interpreter() throws IOException, InterruptedException {
    Path script = Path.of(System.getProperty("qmargin.root"), "qiskit-gateway", "python");
    Process process =
        new ProcessBuilder("bash", script.toString(), "-c", "import sys; print(sys.executable)")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String path = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assumeFalse(process.waitFor() == NO_PYTHON, "needs Python 3.11 or later");
    assertThat(process.exitValue()).as("exit status of %s", script).isZero();
    return Path.of(path);
  }
}
