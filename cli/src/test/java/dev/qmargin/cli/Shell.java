package dev.qmargin.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs programs as processes of their own. */
final class Shell {
  /** Long enough for Maven to fetch its plugins on a slow network. */
  private static final int PATIENCE_MINUTES = 10;

  private Shell() {}

  static Cli run(Path folder, Object... command) throws IOException, InterruptedException {
    return run(folder, Map.of(), command);
  }

  static Cli run(Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("qmargin", ".out");
    Path err = Files.createTempFile("qmargin", ".err");
    ProcessBuilder builder = new ProcessBuilder(Cli.words(command)).directory(folder.toFile());
    // A git hook or the outer Maven sets these, and they would point into the real checkout.
    builder.environment().keySet().removeIf(name -> name.matches("GIT_.*|MAVEN_(PROJECT)?BASEDIR"));
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError(builder.command() + " did not end: " + Files.readString(err));
      }
      return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
