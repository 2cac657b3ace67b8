"""The vendor's client judges the requests of the strangeworks backend, and its stub's replies."""

import json
from collections import Counter

import pytest
from braket.default_simulator import StateVectorSimulator
from braket.ir.openqasm import Program
from graphql import FieldNode, parse


@pytest.fixture(scope="module")
def vendor(stubs):
    # Imported late, because it reads the user's settings as it loads.
    import strangeworks
    import strangeworks_braket

    strangeworks.authenticate(stubs.found["strangeworks_key"], stubs.url, store_credentials=False)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("strangeworks_braket.task.time.sleep", lambda _: None)
        yield strangeworks, strangeworks_braket


def device(vendor, name):
    [found] = vendor[1].StrangeworksDevice.get_devices(names=[name])
    return found


def task(vendor, tag):
    [job] = vendor[0].jobs(tags=[tag])
    return vendor[1].StrangeworksQuantumTask(job)


def submission(request):
    body = json.loads(request.text)
    return body | {"action": Program.parse_raw_schema(body["action"])}


def fields(node, parent=""):
    """Each field that a query asks for, and each argument, under its parent's name."""
    for field in node.selection_set.selections if node.selection_set else []:
        assert isinstance(field, FieldNode)
        name = field.name.value
        yield f"{parent}.{name}"
        yield from (f"{name}({argument.name.value})" for argument in field.arguments)
        yield from fields(field, name)


@pytest.mark.parametrize(("index", "name"), [(0, "Chip"), (1, "Trap")])
def test_the_client_submits_the_same_task(stubs, vendor, index, name):
    ours = stubs.ours("POST", "/runjob")[index]
    sent = submission(ours)
    chosen = device(vendor, name)
    assert chosen.properties.paradigm.qubitCount == 12

    assert chosen.run(sent["action"], 200, tags=sent["tags"]).state() == "COMPLETED"

    theirs = stubs.theirs("POST", "/runjob")
    assert (theirs.url, submission(theirs)) == (ours.url, sent)
    assert (
        ours.headers["X-Strangeworks-API-Version"] == theirs.headers["X-Strangeworks-API-Version"]
    )
    for path, position in [("/metadata", index), ("/users/token", 0)]:
        request = stubs.ours("POST", path)[position]
        assert json.loads(request.text) == json.loads(stubs.theirs("POST", path).text)


def test_brakets_simulator_runs_our_circuits_side_by_side(stubs):
    source = submission(stubs.ours("POST", "/runjob")[0])["action"].source
    gates = "\n".join(line for line in source.splitlines() if "measure" not in line)
    asks = "#pragma braket result probability q[2], q[1], q[0]\n"
    asks += "#pragma braket result probability q[4], q[3]"
    first, second = StateVectorSimulator().run(Program(source=f"{gates}\n{asks}"), 0).resultTypes
    assert [32 * p for p in first.value] == pytest.approx([1, 25, 0, 1, 1, 0, 4, 0], abs=1e-9)
    assert list(second.value) == pytest.approx([0, 1, 0, 0], abs=1e-9)


@pytest.mark.parametrize(("slug", "name"), [("task-1", "Chip"), ("task-2", "Trap")])
def test_the_client_counts_as_we_do(stubs, vendor, slug, name):
    result = vendor[1].StrangeworksQuantumTask.from_strangeworks_slug(slug).result()

    def counts(*highest_first):
        columns = [result.measured_qubits.index(qubit) for qubit in highest_first]
        return Counter("".join(map(str, shot[columns])) for shot in result.measurements)

    assert [counts(2, 1, 0), counts(4, 3)] == stubs.found[name]


def test_the_client_polls_and_cancels_where_we_do(stubs, vendor):
    cancelled = task(vendor, "cancelled")
    assert cancelled.state() == "CANCELLED"
    with pytest.raises(Exception, match="the task has ended"):
        cancelled.cancel()

    for method in ("GET", "DELETE"):
        theirs = stubs.theirs(method, cancelled.id).url.replace("//", "/")
        assert stubs.ours(method, cancelled.id)[0].url == theirs


def test_our_queries_ask_for_nothing_that_the_vendor_lacks(stubs, vendor):
    from strangeworks.core.client import backends, jobs, resource
    from strangeworks_core.types.backend import Backend
    from strangeworks_core.types.job import Job

    operations = [backends.get_backends_request, jobs._get_jobs, resource._get_op]
    known = {field for op in operations for field in fields(op.query.definitions[0])}
    ours = {
        field
        for request in stubs.ours("POST", "/sdk")
        for field in fields(parse(json.loads(request.text)["query"]).definitions[0])
    }
    # Two fields are in the vendor's models, though not in its queries.
    assert ours - known == {"backends.status", "node.remoteStatus"}
    assert "status" in Backend.model_fields
    assert "remoteStatus" in Job.model_fields["remote_status"].validation_alias.choices
