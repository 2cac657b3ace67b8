package dev.qmargin.api;

import java.time.Duration;
import java.util.List;

/** A job whose counts were ready when it was made. */
record CompletedJob(String id, List<Counts> counts) implements Job {
  private static final JobStatus DONE = new JobStatus(JobStatus.State.DONE, "");

  @Override
  public JobStatus await(Duration timeout) {
    return DONE;
  }

  @Override
  public void cancel() {}
}
