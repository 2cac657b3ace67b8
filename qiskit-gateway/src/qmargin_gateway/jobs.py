"""The queue. A job reaches a paid device at most once, even across restarts."""

import hashlib
import json
import secrets
import threading
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

from . import programs, sampler
from .device import Device
from .errors import JobError, RefusalError, explain
from .store import Job, Store


class Jobs:
    """Runs jobs one at a time, in the order of their arrival."""

    def __init__(self, devices: Mapping[str, Device], store: Store, seed: int | None) -> None:
        self._devices = devices
        self._store = store
        self._seed = seed
        self._lock = threading.RLock()
        self._worker = ThreadPoolExecutor(max_workers=1)
        self._jobs = {job.id: job for job in store.load() if job.backend in devices}
        # Pending jobs that no thread looks after. They are taken up when someone asks for them.
        self._orphans = {job.id for job in self._jobs.values() if job.pending}
        self._doubts: dict[str, str] = {}

    def submit(self, job: Job) -> None:
        """Queues a job, which is stored and listed when this returns."""
        with self._lock:
            # Seed and tags decide the shots, whenever the job is run, so a resumed run repeats.
            entropy = secrets.randbits(64) if self._seed is None else self._seed
            source = json.dumps([entropy, sorted(job.tags) or len(self._jobs)])
            seed = int.from_bytes(hashlib.sha256(source.encode()).digest()[:7])
            self._store.save(job)
            self._jobs[job.id] = job
            self._worker.submit(self._work, job, seed)

    def all(self) -> list[Job]:
        """Every job, oldest first."""
        with self._lock:
            return list(self._jobs.values())

    def get(self, job_id: str) -> Job:
        """A job whose state is known."""
        with self._lock:
            job = self._known(job_id)
            if job_id in self._doubts:
                # Reported once, so that the next reader makes the gateway ask the provider again.
                self._orphans.add(job_id)
                raise RefusalError(409, self._doubts.pop(job_id))
            if job_id in self._orphans:
                self._adopt(job)
            return job

    def cancel(self, job_id: str) -> None:
        """Stops a job. One that a provider holds is cancelled only if the provider agrees."""
        with self._lock:
            job = self._known(job_id)
            if not job.pending:
                raise RefusalError(409, f"job {job_id} has already ended")
            device = self._devices[job.backend]
            if job.status == "Running" and device.paid:
                try:
                    if job.provider_id is None:
                        raise LookupError("the provider has not named it")
                    device.cancel(job.provider_id)
                except Exception as e:
                    raise RefusalError(424, f"cannot cancel job {job_id}: {explain(e)}") from e
            self._end(job, "Cancelled")

    def _known(self, job_id: str) -> Job:
        if job_id not in self._jobs:
            raise RefusalError(404, f"job {job_id} is not known to this gateway")
        return self._jobs[job_id]

    def _adopt(self, job: Job) -> None:
        if job.status == "Queued" or not self._devices[job.backend].paid:
            self._end(job, "Failed", JobError("the gateway stopped first; nothing was charged"))
        elif job.provider_id is None:
            raise RefusalError(409, _doubt(job, "the provider's reply to it was never recorded"))
        else:
            self._orphans.remove(job.id)
            self._worker.submit(self._work, job, 0)

    def _work(self, job: Job, seed: int) -> None:
        device = self._devices[job.backend]
        try:
            if job.provider_id is None:
                texts, shots = sampler.read_pubs(job.params)
                loaded = [programs.load(text, device.native) for text in texts]
                job.registers = [program.registers for program in loaded]
                if not self._start(job):
                    return
                counts = device.run(loaded, shots, seed, lambda id_: self._accepted(job, id_))
            else:
                counts = device.collect(job.provider_id, len(job.registers))
            job.counts = [sorted(histogram.items()) for histogram in counts]
            self._end(job, "Completed")
        except JobError as e:
            self._end(job, "Failed", e)
        except Exception as e:
            cause = explain(e)
            with self._lock:
                if device.paid and job.status == "Running":
                    self._doubts[job.id] = _doubt(job, cause)
                else:
                    self._end(job, "Failed", JobError(cause))

    def _start(self, job: Job) -> bool:
        with self._lock:
            if job.pending:
                job.status = "Running"
                self._store.save(job)
            return job.pending

    def _accepted(self, job: Job, provider_id: str) -> None:
        with self._lock:
            job.provider_id = provider_id
            self._store.save(job)

    def _end(self, job: Job, status: str, error: JobError | None = None) -> None:
        with self._lock:
            if job.pending:
                if error is not None:
                    job.reason, job.reason_code = str(error), error.code
                job.status = status
                self._orphans.discard(job.id)
                self._doubts.pop(job.id, None)
                self._store.save(job)


def _doubt(job: Job, cause: str) -> str:
    known_as = "" if job.provider_id is None else f" (its job {job.provider_id})"
    return (
        f"job {job.id} of {job.created} may have reached {job.backend}{known_as}, but cannot be"
        f" followed: {cause}. It was not sent again; check with the provider"
    )
