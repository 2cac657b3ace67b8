package dev.qmargin.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qmargin.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;

/** Runs the qmargin command with each request's {@code args} and standard {@code input}. */
public final class CommandLine {
  private CommandLine() {}

  public static void main(String[] args) throws IOException {
    Driver.serve(
        request -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          ByteArrayOutputStream err = new ByteArrayOutputStream();
          System.setIn(new ByteArrayInputStream(request.path("input").asText().getBytes(UTF_8)));
          int status =
              Main.run(
                  System.in,
                  out,
                  err,
                  Driver.JSON.convertValue(request.get("args"), String[].class));
          return Map.of("status", status, "out", out.toString(UTF_8), "err", err.toString(UTF_8));
        });
  }
}
