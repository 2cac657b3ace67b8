package dev.qmargin.api;

/**
 * Where a job stands.
 *
 * @param state the stage
 * @param detail the provider's own words, such as a place in the queue or the reason for a failure;
 *     may be empty
 */
public record JobStatus(State state, String detail) {
  /** The stages of a job. */
  public enum State {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED
  }

  /** Whether the state can no longer change. */
  public boolean finished() {
    return state != State.QUEUED && state != State.RUNNING;
  }
}
