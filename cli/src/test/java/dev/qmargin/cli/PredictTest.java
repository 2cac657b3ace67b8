package dev.qmargin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void train() {
    model = folder.resolve("model.json");
    byte[] rows = "x,y,kind\n-2,0.5,=low\n-1.5,0,=low\n1,0,7\n2.5,0.5,7\n".getBytes(UTF_8);
    Cli.withInput(rows, "train", "-", "--model", model).ok();
  }

  private Cli predict(String rows, Object... flags) {
    return Cli.withInput(rows.getBytes(UTF_8), "predict", model, "-", flags);
  }

  @Test
  void printsCsvAloneWithNoFormulaInIt() {
    Cli run = predict("Y,kind,X\n0,7,3\n0,7,-3\n");
    assertThat(run.ok()).isEqualTo("prediction\n7\n'=low\n");
    assertThat(run.err()).contains("Accuracy 50.0% (1 of 2)");
  }

  @Test
  void jsonHasStringsAndAnAccuracyOnlyWithLabels() {
    assertThat(predict("x,y\n3,0\n-3,0\n", "--json").json().toString())
        .isEqualTo("{\"predictions\":[\"7\",\"=low\"]}");
    JsonNode partly = predict("x,y,kind\n3,0,7\n-3,0,\n-4,0,7\n", "--json").json();
    assertThat(partly.get("predictions")).hasSize(3);
    assertThat(partly.get("accuracy").asDouble()).isEqualTo(0.5);
  }

  @Test
  void writesAFileButNeverOverTheModel() throws IOException {
    Path labels = folder.resolve("labels.csv");
    assertThat(predict("x,y,kind\n3,0,7\n", "--output", labels).ok()).contains("1 label", "100%");
    assertThat(labels).hasContent("prediction\n7\n");

    String saved = Files.readString(model);
    assertThat(predict("x,y\n3,0\n", "--output", model).failed(2)).contains("would overwrite");
    assertThat(model).hasContent(saved);
  }
}
