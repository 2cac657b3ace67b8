package dev.qmargin.remote.journal;

import dev.qmargin.api.BackendException;
import dev.qmargin.api.Backends;
import dev.qmargin.api.Capabilities;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.Cost;
import dev.qmargin.api.Counts;
import dev.qmargin.api.Job;
import dev.qmargin.api.JobRequest;
import dev.qmargin.api.JobStatus;
import dev.qmargin.api.JobStatus.State;
import dev.qmargin.api.QuantumBackend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A paid provider that keeps its jobs, and goes wrong on demand. */
final class Provider implements QuantumBackend {
  enum Fault {
    REQUEST_LOST,
    REPLY_LOST,
    UNREACHABLE_WHILE_QUEUED,
    JOB_FAILS
  }

  final List<HeldJob> jobs = new ArrayList<>();
  String name = "vendor:one";
  double fidelity = 0.75;
  int width = 5;
  boolean searchable = true;
  private Fault fault;
  private int faultyJob;

  /** Makes the submission with this number go wrong, once. */
  Provider with(Fault next, int job) {
    fault = next;
    faultyJob = job;
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.ofWidth(width).withPaid(true);
  }

  @Override
  public double expectedFidelity(Circuit circuit) {
    return fidelity;
  }

  @Override
  public Optional<Cost> cost(JobRequest request) {
    return Optional.of(new Cost(fidelity * 2, "USD"));
  }

  @Override
  public Job submit(JobRequest request) {
    Fault now = jobs.size() + 1 == faultyJob ? fault : null;
    faultyJob = now == null ? faultyJob : 0;
    if (now == Fault.REQUEST_LOST) {
      throw new BackendException("connection refused");
    }
    HeldJob job = new HeldJob("id-" + (jobs.size() + 1), request);
    jobs.add(job);
    if (now == Fault.REPLY_LOST) {
      throw new BackendException("connection reset");
    }
    job.unreachable = now == Fault.UNREACHABLE_WHILE_QUEUED;
    job.state = now == Fault.JOB_FAILS ? State.FAILED : State.DONE;
    return job;
  }

  @Override
  public Job attach(String id) {
    return jobs.stream()
        .filter(job -> job.id.equals(id))
        .findFirst()
        .orElseThrow(() -> new BackendException("no such job", id, null));
  }

  @Override
  public Optional<Job> find(JobRequest request) {
    return searchable
        ? jobs.stream()
            .filter(job -> job.request.tag().equals(request.tag()))
            .<Job>map(j -> j)
            .findAny()
        : QuantumBackend.super.find(request);
  }

  static final class HeldJob implements Job {
    final String id;
    final JobRequest request;
    State state = State.DONE;
    boolean unreachable;

    HeldJob(String id, JobRequest request) {
      this.id = id;
      this.request = request;
    }

    @Override
    public String id() {
      return id;
    }

    @Override
    public JobStatus await(Duration timeout) {
      if (unreachable) {
        unreachable = false;
        throw new BackendException("timed out");
      }
      return new JobStatus(state, state == State.FAILED ? "too warm" : "");
    }

    /** Drawn from the circuits and not the tag, so that any two runs can be compared. */
    @Override
    public List<Counts> counts() {
      if (state != State.DONE) {
        throw new BackendException("too warm", id, null);
      }
      try (QuantumBackend sim = Backends.open("sim", Map.of("seed", "1"))) {
        return sim.submit(new JobRequest(request.circuits(), request.shots())).counts();
      }
    }

    @Override
    public void cancel() {
      state = state == State.QUEUED ? State.CANCELLED : state;
    }
  }
}
