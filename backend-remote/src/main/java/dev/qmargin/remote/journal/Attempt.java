package dev.qmargin.remote.journal;

import dev.qmargin.api.Counts;
import dev.qmargin.remote.journal.RecordedJob.State;
import java.util.List;
import java.util.Optional;

/**
 * One try at getting a request's counts.
 *
 * @param request the request's fingerprint
 * @param counts none until the job is done
 */
record Attempt(RecordedJob job, String request, List<Counts> counts) {
  /** Whether a result has all the job's circuits, and shots of each. */
  boolean fits(List<Counts> result) {
    return result.size() == job.circuits() && result.stream().allMatch(each -> each.shots() > 0);
  }

  Attempt accepted(String id) {
    return moved(Optional.of(id), State.ACCEPTED, "", List.of());
  }

  Attempt done(List<Counts> result) {
    return moved(job.id(), State.DONE, "", result);
  }

  Attempt ended(State state, String reason) {
    return moved(job.id(), state, reason, List.of());
  }

  private Attempt moved(Optional<String> id, State state, String reason, List<Counts> result) {
    return new Attempt(
        new RecordedJob(
            job.number(), job.tag(), id, state, job.circuits(), job.shots(), job.sent(), reason),
        request,
        result);
  }
}
