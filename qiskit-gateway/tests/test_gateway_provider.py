"""A paid provider, and a gateway that stops at the worst moments."""

import shutil
import threading

import pytest
from qiskit.providers import JobStatus
from qiskit.providers.fake_provider import GenericBackendV2

from gateway_client import Gateway, eventually, qasm
from qmargin_gateway.errors import SetupError
from qmargin_gateway.provided import ProvidedDevice, open_devices

pytestmark = pytest.mark.filterwarnings("ignore:.*has no QubitProperties")

FLIP = qasm("sx $2; sx $2; cx $2, $1;", 0, 1, 2)
FLIPPED = [{0b110: 100}]


class HeldJob:
    def __init__(self, job, release):
        self.job_id = job.job_id
        self._job = job
        self._release = release
        self.cancelled = False

    def result(self):
        assert self._release.wait(120)
        if self.cancelled:
            raise RuntimeError("cancelled")
        return self._job.result()

    def status(self):
        return JobStatus.CANCELLED if self.cancelled else JobStatus.RUNNING

    def cancel(self):
        self.cancelled = True


class Vendor(GenericBackendV2):
    """Has other gates than IBM's, counts its jobs, and holds them until they are released."""

    def __init__(self):
        super().__init__(3, basis_gates=["u", "cx"], noise_info=False, seed=1)
        self.jobs = []
        self.release = threading.Event()
        self.drops_replies = False

    def run(self, circuits, **options):
        assert {op for circuit in circuits for op in circuit.count_ops()} <= {"u", "cx", "measure"}
        self.jobs.append(HeldJob(super().run(circuits, **options), self.release))
        if self.drops_replies:
            raise ConnectionError("reset by peer, for key k3y-of-the-vendor")
        return self.jobs[-1]

    def retrieve_job(self, job_id):
        return next(job for job in self.jobs if job.job_id() == job_id)


@pytest.fixture
def vendor():
    backend = Vendor()
    yield backend
    backend.release.set()


def serve(vendor, state):
    return Gateway(ProvidedDevice("qpu", vendor, None, paid=True), state=state)


def restart(vendor, state):
    """A new gateway on what the old one has stored by now."""
    copy = state.with_name("restarted")
    shutil.copytree(state, copy, ignore=shutil.ignore_patterns("*.draft"))
    return serve(vendor, copy)


def await_handover(vendor, state, job):
    eventually(lambda: vendor.jobs)
    eventually(lambda: vendor.jobs[0].job_id() in (state / f"{job}.json").read_text())


def test_a_restart_collects_the_running_job_and_fails_the_unsent_one(vendor, tmp_path):
    state = tmp_path / "state"
    first = serve(vendor, state)
    running, queued = first.submit(FLIP, tags=["a"]), first.submit(FLIP, tags=["b"])
    await_handover(vendor, state, running)
    second = restart(vendor, state)
    assert first.post(f"/jobs/{queued}/cancel").status_code == 204
    vendor.release.set()

    assert [job["id"] for job in second.get("/jobs?tags=a").json["jobs"]] == [running]
    assert second.counts(running) == FLIPPED
    assert "nothing was charged" in second.settled(queued)["state"]["reason"]
    assert len(vendor.jobs) == 1


def test_results_outlive_the_gateway(vendor, tmp_path):
    vendor.release.set()
    first = serve(vendor, tmp_path / "state")
    job = first.submit(FLIP)
    assert first.counts(job) == FLIPPED
    vendor.jobs.clear()
    assert restart(vendor, tmp_path / "state").counts(job) == FLIPPED
    assert first.get("/backends/qpu/configuration").json["credits_required"] is True


def test_a_job_whose_reply_was_lost_is_never_called_failed(vendor, tmp_path, monkeypatch):
    monkeypatch.setenv("VENDOR_KEY", "k3y-of-the-vendor")
    vendor.drops_replies = True
    first = serve(vendor, tmp_path / "state")
    job = first.submit(FLIP)
    assert "reset by peer, for key $VENDOR_KEY." in first.settled(job)["errors"][0]["message"]
    for gateway in (first, restart(vendor, tmp_path / "state")):
        assert "check with the provider" in gateway.settled(job)["errors"][0]["message"]
        assert gateway.post(f"/jobs/{job}/cancel").status_code == 424
    assert len(vendor.jobs) == 1


def test_cancelling_reaches_the_provider(vendor, tmp_path):
    gateway = serve(vendor, tmp_path)
    job = gateway.submit(FLIP)
    await_handover(vendor, tmp_path, job)
    assert gateway.post(f"/jobs/{job}/cancel").status_code == 204
    assert vendor.jobs[0].cancelled
    assert gateway.settled(job)["status"] == "Cancelled"
    assert gateway.post(f"/jobs/{job}/cancel").status_code == 409


def test_a_damaged_record_stops_the_gateway(vendor, tmp_path):
    (tmp_path / "abc.json").write_text("{")
    with pytest.raises(SetupError, match=r"abc\.json"):
        serve(vendor, tmp_path)


def test_a_provider_is_named_by_module_and_callable():
    factory = "qiskit.providers.basic_provider:BasicProvider"
    [device] = open_devices(factory, ["basic_simulator"], paid=False)
    gateway = Gateway(device)
    assert gateway.counts(gateway.submit(qasm("x $1;", 0, 1))) == [{0b10: 100}]
    with pytest.raises(SetupError, match="a device must be named"):
        open_devices(factory, [], paid=False)
    with pytest.raises(SetupError, match="No module named 'qiskit_absent'"):
        open_devices("qiskit_absent:Provider", ["x"], paid=True)
