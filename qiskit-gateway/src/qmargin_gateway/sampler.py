"""The input and the two result shapes of IBM's Sampler program."""

import json
import random

from .errors import OVER_LIMIT, JobError, Json
from .store import Job

_DEFAULT_SHOTS = 4096
_MAX_EXECUTIONS = 10_000_000


def read_pubs(params: Json) -> tuple[list[str], int]:
    """The circuits of a job, and their common number of shots."""
    pubs = params.get("pubs")
    if params.get("version") != 2 or not isinstance(pubs, list) or not pubs:
        raise JobError("params must hold version 2 and a list of pubs")
    options = params.get("options") or {}
    fallback = params.get("shots") or options.get("default_shots") or _DEFAULT_SHOTS
    texts, asked = [], []
    for pub in pubs:
        text, _, shots = [*(pub if isinstance(pub, list) else [pub]), None, None, None][:3]
        if not isinstance(text, str):
            raise JobError("the gateway takes circuits as OpenQASM 3 text only")
        texts.append(text)
        asked.append(fallback if shots is None else shots)
    if any(type(shots) is not int or shots < 1 or shots != asked[0] for shots in asked):
        raise JobError("all pubs must ask for the same positive number of shots")
    if asked[0] * len(texts) > _MAX_EXECUTIONS:
        raise JobError(f"a job may hold {_MAX_EXECUTIONS} executions", OVER_LIMIT)
    return texts, asked[0]


def result(job: Job) -> str:
    """The body of a completed job's results."""
    data = [_samples(job, circuit) for circuit in range(len(job.counts))]
    if job.params.get("support_qiskit"):
        return _as_qiskit_objects(data)
    results = [
        {
            "data": {
                name: {"samples": list(map(hex, samples)), "num_bits": width}
                for name, (width, samples) in registers.items()
            },
            "metadata": {"circuit_metadata": {}},
        }
        for registers in data
    ]
    return json.dumps({"results": results, "metadata": {"version": 2}})


def _samples(job: Job, circuit: int) -> dict[str, tuple[int, list[int]]]:
    shots = [value for value, count in job.counts[circuit] for _ in range(count)]
    # Qiskit backends report counts, but a reader may take any part of the shots as a sample.
    random.Random(f"{job.id}/{circuit}").shuffle(shots)
    registers = {}
    for name, bits in job.registers[circuit].items():
        read = {v: sum((v >> bit & 1) << i for i, bit in enumerate(bits)) for v in set(shots)}
        registers[name] = (len(bits), [read[value] for value in shots])
    return registers


def _as_qiskit_objects(data: list[dict[str, tuple[int, list[int]]]]) -> str:
    # Imported here because it is slow, and only IBM's own client asks for this shape.
    from qiskit.primitives import BitArray, DataBin, PrimitiveResult, SamplerPubResult
    from qiskit_ibm_runtime import RuntimeEncoder

    pubs = [
        SamplerPubResult(
            DataBin(**{name: BitArray.from_samples(s, w) for name, (w, s) in registers.items()})
        )
        for registers in data
    ]
    return json.dumps(PrimitiveResult(pubs, {"version": 2}), cls=RuntimeEncoder)
