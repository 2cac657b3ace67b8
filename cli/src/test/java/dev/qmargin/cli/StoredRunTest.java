package dev.qmargin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Resuming replays the solver, so a stored run goes on only while the solver asks for the same
 * circuits. These folders stand for the runs that users have paid for.
 */
class StoredRunTest {
  private static final Path STORED = Cli.ROOT.resolve("cli/src/test/resources/runs-v1");
  private static final String JOURNAL = "journal.jsonl";
  private static final List<String> FILES = List.of(JOURNAL, "standard-input");
  private static final int STORED_JOBS = 6;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "linear, iris-train.csv, train - --tolerance=0.02",
    "kernel, iris-train.csv, train - --kernel=gaussian --tolerance=0.02",
    "ball, iris-train.csv, ball - --tolerance=0.002",
    "game, game-60x40.csv, game -"
  })
  void aRunOfVersionOneGoesOnToItsEnd(String name, String data, String command) throws IOException {
    Path stored = STORED.resolve(name);
    if (Boolean.getBoolean("rewrite")) {
      record(data, command, stored);
    }
    Path run = copy(stored, folder.resolve("resumed"));
    assertThat(Cli.run("jobs", run, "--json").json().get("done").asInt()).isEqualTo(STORED_JOBS);

    Cli resumed = Cli.run("resume", run, "--max-jobs=5000", "--json");
    assertThat(resumed.status())
        .as("stored runs must go on; see 'Later releases' in docs/runs.md%n%s", resumed.err())
        .isZero();
    JsonNode result = resumed.json();
    assertThat(result.get("certified").asBoolean()).isTrue();
    assertThat(result.get("jobs").asInt()).isGreaterThan(STORED_JOBS);

    // One submission for each job, so none of the stored ones was sent again.
    assertThat(Cli.run("jobs", run, "--json").json().get("submissions"))
        .hasSize(result.get("jobs").asInt());
    assertThat(Files.readString(run.resolve(JOURNAL)))
        .startsWith(Files.readString(stored.resolve(JOURNAL)));
  }

  /** Through standard input, which is kept in the folder, so that the journal names no path. */
  private void record(String data, String command, Path stored) throws IOException {
    Path run = folder.resolve("recorded");
    byte[] input = Files.readAllBytes(Cli.testdata(data));
    Cli.withInput(input, command.split(" "), "--max-jobs=" + STORED_JOBS, "--run-dir", run).ok();
    copy(run, stored);
  }

  private static Path copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (String file : FILES) {
      Files.copy(from.resolve(file), to.resolve(file), StandardCopyOption.REPLACE_EXISTING);
    }
    return to;
  }
}
