"""A device of a Qiskit provider that the user names."""

import pkgutil
from collections.abc import Callable, Sequence
from typing import Any

from qiskit import transpile
from qiskit.providers import BackendV2, JobStatus, JobV1

from .device import Device, Histogram, configuration, histograms, properties
from .errors import JobError, SetupError, explain
from .programs import Program, Qubits

_WIDEST_SIMULATOR = 32


class ProvidedDevice(Device):
    """Shows a BackendV2 with IBM's gates, and lets Qiskit translate them to the backend's own."""

    def __init__(self, name: str, backend: BackendV2, provider: object, *, paid: bool) -> None:
        self._backend = backend
        self._provider = provider
        self._jobs: dict[str, JobV1] = {}
        target = backend.target
        entangler = next((gate for gate in ("cz", "ecr", "cx") if gate in target), "cz")
        coupling = target.build_coupling_map(entangler if entangler in target else None)
        pairs = [] if coupling is None else sorted(coupling.get_edges())
        conf = configuration(name, backend.num_qubits or _WIDEST_SIMULATOR, entangler, pairs)

        def error(gate: str, qubits: Qubits) -> float | None:
            known = target[gate].get(qubits) if gate in target else None
            return None if known is None else known.error

        super().__init__(conf, properties(conf, error), paid=paid)

    def run(
        self, programs: Sequence[Program], shots: int, seed: int, accepted: Callable[[str], None]
    ) -> list[Histogram]:
        try:
            circuits = [
                transpile(
                    program.compact(),
                    self._backend,
                    initial_layout=list(program.qubits),
                    optimization_level=1,
                    seed_transpiler=0,
                )
                for program in programs
            ]
        except Exception as e:
            raise JobError(f"Qiskit cannot translate the circuit for {self.name}: {e}") from e
        seeded = hasattr(self._backend.options, "seed_simulator")
        options = {"seed_simulator": seed % 2**31} if seeded else {}
        job = self._backend.run(circuits, shots=shots, **options)
        provider_id = str(job.job_id())
        self._jobs[provider_id] = job
        accepted(provider_id)
        return self.collect(provider_id, len(circuits))

    def collect(self, provider_id: str, circuits: int) -> list[Histogram]:
        job = self._job(provider_id)
        try:
            counts = histograms(job.result(), circuits)
        except Exception as e:
            if job.status() in (JobStatus.ERROR, JobStatus.CANCELLED):
                raise JobError(f"the provider's job {provider_id} failed: {explain(e)}") from e
            raise
        self._jobs.pop(provider_id, None)
        return counts

    def cancel(self, provider_id: str) -> None:
        self._job(provider_id).cancel()

    def _job(self, provider_id: str) -> JobV1:
        if provider_id in self._jobs:
            return self._jobs[provider_id]
        retrieve = _method([self._backend, self._provider], "retrieve_job", "get_job")
        if retrieve is None:
            raise LookupError("the provider has no retrieve_job")
        return retrieve(provider_id)


def _method(owners: Sequence[object], *names: str) -> Callable[[str], Any] | None:
    return next((getattr(o, name) for o in owners for name in names if hasattr(o, name)), None)


def open_devices(factory: str, names: Sequence[str], *, paid: bool) -> list[Device]:
    """Calls `module:callable`, which gives a backend, or a provider that has those named."""
    try:
        made = pkgutil.resolve_name(factory)()
        if isinstance(made, BackendV2):
            return [ProvidedDevice(name, made, None, paid=paid) for name in names or [made.name]]
        look_up = _method([made], "get_backend", "backend")
        if look_up is None:
            raise TypeError("it gives neither a BackendV2 nor a provider with get_backend")
        if not names:
            raise TypeError("it is a provider, so a device must be named")
        return [ProvidedDevice(name, look_up(name), made, paid=paid) for name in names]
    except Exception as e:
        raise SetupError(f"cannot use the provider {factory}: {explain(e)}") from e
