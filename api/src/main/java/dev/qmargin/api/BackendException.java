package dev.qmargin.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A backend or one of its jobs failed. The message holds the provider's reason, never a key. */
public class BackendException extends RuntimeException {
  private final @Nullable String jobId;

  /** A failure that belongs to no job. */
  public BackendException(String message) {
    this(message, null, null);
  }

  /** A failure with the job that it belongs to and the underlying fault, where there are such. */
  public BackendException(String message, @Nullable String jobId, @Nullable Throwable cause) {
    super(
        jobId == null || message.contains(jobId) ? message : message + " (job " + jobId + ")",
        cause);
    this.jobId = jobId;
  }

  /** The job that failed or may still be pending. */
  public Optional<String> jobId() {
    return Optional.ofNullable(jobId);
  }
}
