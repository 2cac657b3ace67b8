package dev.qmargin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FindHiddenColumnTest {
  @Test
  void bothAlgorithmsFindIt() {
    assertThat(Printed.by(() -> FindHiddenColumn.main(new String[0])))
        .contains("paper found column 5", "classical found column 5");
  }
}
