package dev.qmargin.remote.journal;

import dev.qmargin.api.BackendException;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Capabilities;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Cost;
import dev.qmargin.api.Counts;
import dev.qmargin.api.ForwardingBackend;
import dev.qmargin.api.Job;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.JobStatus;
import dev.qmargin.api.QuantumBackend;
import dev.qmargin.remote.journal.RecordedJob.State;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Answers from the journal as far as that goes, and then from the backend, recording as it does.
 * The n-th request is matched with the n-th of the journal.
 */
final class JournalledBackend extends ForwardingBackend {
  private final Journal journal;
  private final Consumer<String> notices;
  private final Capabilities capabilities;
  private final boolean paid;
  private int number = 1;

  JournalledBackend(QuantumBackend backend, Journal journal, Consumer<String> notices) {
    super(backend);
    this.journal = journal;
    this.notices = notices;
    Ledger.Device device = journal.device(backend);
    if (!device.name().equals(backend.name())) {
      throw new BadInputException(
          "the run began on " + device.name() + ", and cannot go on with " + backend.name());
    }
    capabilities = device.capabilities();
    paid = capabilities.paid() || backend.capabilities().paid();
  }

  // Calibrations and prices drift, and a solver that saw other values would send other circuits.

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public double expectedFidelity(Circuit circuit) {
    return journal.fidelity(Fingerprint.of(circuit), () -> super.expectedFidelity(circuit));
  }

  @Override
  public Optional<Cost> cost(JobRequest request) {
    return journal.cost(Fingerprint.of(request), () -> super.cost(request));
  }

  @Override
  public synchronized Job submit(JobRequest request) {
    capabilities.check(request);
    String fingerprint = Fingerprint.of(request);
    Job job =
        journal
            .latest(number)
            .flatMap(attempt -> resume(attempt, request, fingerprint))
            .orElseGet(() -> sendAfresh(request, fingerprint));
    // Only now, so that a caller who tries again after a failure meets the same attempt.
    number++;
    return job;
  }

  /** The job that an earlier attempt stands for, or empty if that attempt has come to nothing. */
  private Optional<Job> resume(Attempt attempt, JobRequest request, String fingerprint) {
    RecordedJob job = attempt.job();
    if (job.state() == State.ABANDONED) {
      return Optional.empty();
    }
    if (!attempt.request().equals(fingerprint)) {
      throw new BadInputException(
          "job %d is not the one in the journal, so the data, the settings, the version of qmargin or the kind of machine differ from those that began the run; nothing was submitted"
              .formatted(number));
    }
    if (job.state() == State.DONE) {
      return Optional.of(Job.completed(job.id().orElse(job.tag()), attempt.counts()));
    }
    if (job.pending()) {
      JobRequest tagged = new JobRequest(request.circuits(), request.shots(), job.tag());
      Optional<Job> found = job.id().flatMap(this::reattach).or(() -> super.find(tagged));
      if (found.isEmpty()) {
        // The same tag again: a backend that splits a job then sends only the missing parts.
        return Optional.of(send(tagged));
      }
      Job live = follow(job.tag(), found.get());
      if (!journal.endedBadly(job.tag(), live.await(Duration.ZERO))) {
        notices.accept("reattached to job " + live.id());
        return Optional.of(live);
      }
    }
    RecordedJob ended = journal.tagged(job.tag()).orElseThrow().job();
    notices.accept(
        "job %s %s%s; submitting it afresh"
            .formatted(
                ended.id().orElse(ended.tag()),
                ended.state() == State.FAILED ? "failed" : "was cancelled",
                ended.reason().isEmpty() ? "" : " (" + ended.reason() + ")"));
    return Optional.empty();
  }

  /** A free backend may have lost its jobs with its process, and nothing is lost with them. */
  private Optional<Job> reattach(String id) {
    try {
      return Optional.of(super.attach(id));
    } catch (BackendException e) {
      if (paid) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private Job sendAfresh(JobRequest request, String fingerprint) {
    String tag = request.tag();
    if (tag.isEmpty() || journal.tagged(tag).isPresent()) {
      // Simulators draw from the tag, so theirs repeats with the seed. A paid job's must not:
      // looking it up could find the job of another run.
      tag = "qmargin-" + (paid ? UUID.randomUUID() : journal.repeatableName(fingerprint));
    }
    JobRequest tagged = new JobRequest(request.circuits(), request.shots(), tag);
    journal.intend(number, tagged, fingerprint);
    try {
      return send(tagged);
    } catch (BadInputException e) {
      journal.end(tag, State.ABANDONED, String.valueOf(e.getMessage()));
      throw e;
    }
  }

  private Job send(JobRequest tagged) {
    return follow(tagged.tag(), super.submit(tagged));
  }

  private Job follow(String tag, Job job) {
    if (!journal.tagged(tag).orElseThrow().job().id().equals(Optional.of(job.id()))) {
      journal.accepted(tag, job.id());
    }
    return new WatchedJob(job, tag, journal);
  }

  /** Records how a job ends before its caller hears of it. */
  private record WatchedJob(Job job, String tag, Journal journal) implements Job {
    @Override
    public String id() {
      return job.id();
    }

    @Override
    public JobStatus await(Duration timeout) {
      JobStatus status = job.await(timeout);
      journal.endedBadly(tag, status);
      return status;
    }

    @Override
    public List<Counts> counts() {
      // Through await, which tells a job that has failed from a provider that cannot be reached.
      JobStatus status;
      do {
        status = await(Duration.ofHours(1));
      } while (!status.finished());
      List<Counts> counts = job.counts();
      journal.done(tag, counts);
      return counts;
    }

    @Override
    public void cancel() {
      job.cancel();
    }
  }
}
