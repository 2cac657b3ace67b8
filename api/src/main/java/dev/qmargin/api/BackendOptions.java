package dev.qmargin.api;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The user's settings for one backend, with typed readers whose errors name the option. */
public final class BackendOptions {
  private final Map<String, String> values;
  private final Consumer<String> notices;

  /** Copies the values. Notices are what the backend wants to tell the user while it works. */
  public BackendOptions(Map<String, String> values, Consumer<String> notices) {
    this.values = Map.copyOf(values);
    this.notices = notices;
  }

  /** The value as given. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** A whole number within a range, or the fallback if the option was not given. */
  public long integer(String name, long fallback, long min, long max) {
    return read(
        name,
        fallback,
        "a whole number from " + min + " to " + max,
        text -> Optional.of(Long.parseLong(text)).filter(value -> value >= min && value <= max));
  }

  /** A number within a range, or the fallback if the option was not given. */
  public double number(String name, double fallback, double min, double max) {
    return read(
        name,
        fallback,
        "a number from " + min + " to " + max,
        text ->
            Optional.of(Double.parseDouble(text)).filter(value -> value >= min && value <= max));
  }

  /** {@code true} or {@code false}, or the fallback if the option was not given. */
  public boolean flag(String name, boolean fallback) {
    return read(
        name,
        fallback,
        "true or false",
        text ->
            Optional.of(text)
                .filter(t -> t.equals("true") || t.equals("false"))
                .map(Boolean::valueOf));
  }

  /** Tells the user something, such as the device that was chosen. */
  public void notice(String message) {
    notices.accept(message);
  }

  private <T> T read(
      String name, T fallback, String expected, Function<String, Optional<T>> parser) {
    String text = values.get(name);
    if (text == null) {
      return fallback;
    }
    String complaint = "backend option " + name + " must be " + expected + ", not '" + text + "'";
    try {
      return parser.apply(text.strip()).orElseThrow(() -> new BadInputException(complaint));
    } catch (NumberFormatException e) {
      throw new BadInputException(complaint, e);
    }
  }
}
