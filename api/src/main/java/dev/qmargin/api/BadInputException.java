package dev.qmargin.api;

import org.jspecify.annotations.Nullable;

/** The caller's data, file, option or circuit cannot be used. The message names place and cause. */
public class BadInputException extends IllegalArgumentException {
  /** Creates the exception with a message fit to show to a user. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates the exception with a message fit to show to a user, and the underlying fault. */
  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
