package dev.qmargin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BallAndGameTest {
  @TempDir Path folder;

  private static void assertBrackets(JsonNode result, double optimum) {
    assertThat(result.get("lower_bound").asDouble()).isLessThanOrEqualTo(optimum + 1e-7);
    assertThat(result.get("upper_bound").asDouble()).isGreaterThanOrEqualTo(optimum - 1e-7);
    assertThat(result.get("certified").booleanValue()).isTrue();
  }

  @Test
  void theBallLeavesTheLabelOut() throws IOException {
    JsonNode result = Cli.run("ball", Cli.testdata("iris-unit.csv"), "--json").json();
    assertBrackets(result, Cli.reference("/unit/iris/ball"));
    assertThat(result.get("center")).hasSize(5);
  }

  @Test
  void theBallKeepsTheUsersUnitsAndCountsRowsFromOne() throws IOException {
    byte[] rows = "east,north\n1000003,4.5\n1000000,0\n1000006,8\n".getBytes(UTF_8);
    JsonNode result = Cli.withInput(rows, "ball", "-", "--tolerance", 0.001, "--json").json();
    assertBrackets(result, 25);
    assertThat(result.get("radius").asDouble()).isCloseTo(5, within(0.01));
    assertThat(result.at("/center/0").asDouble()).isCloseTo(1_000_003, within(0.2));
    assertThat(result.get("defining_rows")).extracting(JsonNode::asInt).containsOnly(2, 3);

    Path page = folder.resolve("ball.html");
    assertThat(Cli.withInput(rows, "ball", "-", "--tolerance", 0.001, "--report", page).ok())
        .containsPattern("Centre +east 100000[23]");
    assertThat(Files.readString(page)).contains("The ball", "north");
  }

  @Test
  void theGameBracketsItsValue() throws IOException {
    JsonNode result =
        Cli.run("game", Cli.testdata("game-60x40.csv"), "--epsilon", 0.01, "--json").json();
    assertBrackets(result, Cli.reference("/game-60x40"));
    assertThat(result.get("row_strategy")).hasSize(60);
    assertThat(result.get("column_strategy")).hasSize(40);
  }

  @Test
  void numbersCanNameAGamesRows() {
    byte[] rows = "bid,low,high,spare\n10,1,-1,-9\n20,-1,1,-9\n".getBytes(UTF_8);
    JsonNode result =
        Cli.withInput(rows, "game", "-", "--label", "bid", "--ignore", "spare", "--json").json();
    assertBrackets(result, 0);
    assertThat(result.get("column_strategy")).hasSize(2);
  }

  @Test
  void theSummaryAndTheReportNameTheMoves() throws IOException {
    Path morra = Cli.ROOT.resolve("examples/data/morra.csv");
    Path page = folder.resolve("game.html");
    assertBrackets(Cli.run("game", morra, "--json").json(), 0);
    // Every optimal strategy plays this move between 4/7 and 3/5 of the time.
    assertThat(Cli.run("game", morra, "--epsilon", 0.01, "--report", page).ok())
        .containsPattern("Row player +show 1 guess 2 +(5[5-9]|6[01])\\.\\d%");
    assertThat(Files.readString(page)).contains("show 2 guess 1");
  }
}
