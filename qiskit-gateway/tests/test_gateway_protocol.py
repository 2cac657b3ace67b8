import pytest
from qiskit import qasm3
from qiskit_ibm_runtime.fake_provider import FakeManilaV2

from gateway_client import Gateway, qasm, sampler_job
from qmargin_gateway import programs
from qmargin_gateway.errors import SetupError
from qmargin_gateway.simulated import open_device

COIN = qasm("sx $0; sx $1; sx $2;", 0, 1, 2)


@pytest.fixture(scope="module")
def fez():
    return Gateway(open_device("fake_fez"))


@pytest.fixture
def aer():
    return Gateway(open_device("aer"))


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer wrong", "Bearer é"])
def test_nothing_is_served_without_the_token(aer, header):
    for path in ("/api/v1/backends", "/api/v1/jobs", "/elsewhere"):
        assert aer.http.get(path, headers={"Authorization": header}).status_code == 401
    assert aer.http.post("/identity/token", data={"apikey": header}).status_code == 400


def test_bits_follow_the_measurements_and_results_follow_the_circuits(aer):
    job = aer.submit(qasm("x $7;", 7, 3), qasm("x $0;", 0), qasm("x $7;", 3, 7))
    assert aer.counts(job) == [{0b01: 100}, {1: 100}, {0b10: 100}]


def test_each_register_is_reported_apart(aer):
    job = aer.submit(qasm("bit[2] d; x $1; d[1] = measure $1; barrier $0, $1;", 0))
    assert (aer.counts(job, "c"), aer.counts(job, "d")) == ([{0: 100}], [{2: 100}])


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("h $0;", 1517),
        ("id $0;", 1517),
        ("cx $0, $1;", 1517),
        ("cz $0, $2;", 1517),
        ("x $156;", 1517),
        ("cz $0, $0;", 1506),
        ("x $0", 1506),
    ],
)
def test_a_circuit_that_is_not_native_is_accepted_and_then_fails(fez, body, code):
    job = fez.submit(qasm(body, 0))
    state = fez.settled(job)["state"]
    assert (state["status"], state["reason_code"]) == ("Failed", code)
    assert fez.get(f"/jobs/{job}/results").status_code == 204


def test_ecr_works_in_the_listed_direction_only():
    device = open_device("fake_sherbrooke")
    a, b = device.configuration["coupling_map"][0]
    ecr = "gate ecr a, b { s a; sx b; cx a, b; x a; }"
    gateway = Gateway(device)
    assert gateway.settled(gateway.submit(qasm(f"{ecr} ecr ${a}, ${b};", a)))["state"] == {
        "status": "Completed"
    }
    reversed_job = gateway.submit(qasm(f"{ecr} ecr ${b}, ${a};", a))
    assert gateway.settled(reversed_job)["state"]["reason_code"] == 1517


def test_the_quick_parser_agrees_with_the_complete_one(monkeypatch):
    native = open_device("aer").native
    text = qasm("// note\nrz(-1.5E-3) $9; sx $9; cx $9, $2; rz(3.0) $2; x $4;", 9, 2)
    complete = programs.load(text.replace("3.0) $2", "1.5 * 2) $2"), native)
    monkeypatch.delattr(qasm3, "loads")
    assert programs.load(text, native) == complete


def test_noise_matches_that_of_ibms_own_fake_backend():
    text = qasm("x $3; sx $2;" + "cx $3, $4; cx $2, $3;" * 20, 4, 3, 2)
    shots = 40_000
    theirs = FakeManilaV2().run(qasm3.loads(text), shots=shots, seed_simulator=1).result()
    expected = theirs.get_counts().int_outcomes()
    noisy, ideal = (Gateway(open_device(name)) for name in ("fake_manila", "aer"))

    def distance(gateway):
        [counts] = gateway.counts(gateway.submit(text, shots=shots))
        return sum(abs(counts[v] - expected.get(v, 0)) for v in range(8)) / (2 * shots)

    assert distance(noisy) < 0.015
    assert distance(ideal) > 0.1


def test_counts_depend_on_the_seed_and_the_tags_alone():
    def draw(gateway, tag):
        return gateway.counts(gateway.submit(COIN, COIN, tags=[tag]))

    first, restarted, other = (Gateway(open_device("aer"), seed) for seed in (1, 1, 2))
    a, b = draw(first, "a"), draw(first, "b")
    assert draw(restarted, "b") == b
    assert b != a != draw(other, "a")
    assert a[0] != a[1]


def test_jobs_are_listed_by_all_their_tags_in_pages(aer):
    ids = [aer.submit(COIN, tags=["run", f"job-{i}"]) for i in range(3)]

    def listed(query):
        return [job["id"] for job in aer.get(f"/jobs?{query}").json["jobs"]]

    assert listed("tags=run") == ids[::-1]
    assert listed("tags=run&tags=job-1") == [ids[1]]
    assert listed("tags=job-0&tags=job-1") == []
    assert listed("sort=ASC&limit=1&offset=1") == [ids[1]]
    assert aer.get(f"/jobs/{ids[0]}").json["params"]["pubs"] == [[COIN, None, 100]]
    assert "params" not in aer.get(f"/jobs/{ids[0]}?exclude_params=true").json


def test_a_closed_session_takes_no_jobs(aer):
    session = aer.post("/sessions", {"mode": "batch", "backend": "aer"}).json["id"]
    job = sampler_job("aer", [COIN], 1) | {"session_id": session}
    assert aer.post("/jobs", job).status_code == 200
    aer.http.patch(f"/api/v1/sessions/{session}", json={"accepting_jobs": False})
    assert aer.post("/jobs", job).status_code == 409


@pytest.mark.parametrize(
    ("change", "status"),
    [({"backend": "ibm_fez"}, 404), ({"program_id": "estimator"}, 400), ({"tags": "a"}, 400)],
)
def test_a_bad_request_gets_ibms_error_body(aer, change, status):
    reply = aer.post("/jobs", sampler_job("aer", [COIN], 1) | change)
    assert (reply.status_code, reply.json["errors"][0]["code"]) == (status, status)
    assert aer.get("/jobs").json["count"] == 0


def test_an_unknown_device_is_answered_with_the_known_ones():
    with pytest.raises(SetupError, match=r"unknown device 'fez'.*fake_fez"):
        open_device("fez")
