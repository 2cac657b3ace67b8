package dev.qmargin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ProblemExamplesTest {
  private static final String[] NONE = {};

  @Test
  void classifier() {
    String iris =
        Path.of(System.getProperty("qmargin.root"), "examples", "data", "iris.csv").toString();
    assertThat(Printed.by(() -> TrainClassifier.main(new String[] {iris})))
        .contains("setosa, certified: true");
  }

  @Test
  void kernel() {
    assertThat(Printed.by(() -> SeparateRings.main(NONE))).contains("inner outer");
  }

  @Test
  void l2Svm() {
    assertThat(Printed.by(() -> WatchL2Svm.main(NONE)).strip()).endsWith("9.0 to 9.0");
  }

  @Test
  void ball() {
    assertThat(Printed.by(() -> EncloseTowns.main(NONE)))
        .contains("centre (100.0, 200.0), radius 5.0, set by towns [0, 1, 2]");
  }

  @Test
  void game() {
    assertThat(Printed.by(() -> SolveGame.main(NONE)))
        .contains("rock 0.25, paper 0.50, scissors 0.25");
  }
}
