"""What the gateway needs from something that runs circuits."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.result import Result

from .errors import Json
from .programs import InstructionSet, Program, Qubits

Histogram = Mapping[int, int]


class Device(ABC):
    """A device, described by IBM's `configuration` and `properties` documents."""

    def __init__(self, configuration: Json, properties: Json, *, paid: bool) -> None:
        self.name: str = configuration["backend_name"]
        self.paid = paid
        self.configuration: Json = configuration | {"credits_required": paid}
        self.properties = properties

    @cached_property
    def native(self) -> InstructionSet:
        """Where each instruction may be used. IBM lists `id`, yet fails a job that holds one."""
        singles: set[Qubits] = {(q,) for q in range(self.configuration["n_qubits"])}
        pairs: set[Qubits] = {tuple(pair) for pair in self.configuration["coupling_map"] or ()}
        standard = get_standard_gate_name_mapping()
        places = {
            name: pairs if standard[name].num_qubits == 2 else singles
            for name in [*self.configuration["basis_gates"], "measure", "reset"]
            if name in standard and name != "id"
        }
        for gate in self.configuration["gates"]:
            if gate["name"] in places and gate.get("coupling_map"):
                places[gate["name"]] = {tuple(qubits) for qubits in gate["coupling_map"]}
        return places

    @abstractmethod
    def run(
        self, programs: Sequence[Program], shots: int, seed: int, accepted: Callable[[str], None]
    ) -> list[Histogram]:
        """Runs one job to its end, passing a provider's own job id to `accepted`.

        Raises JobError if the job is known to have failed. After any other exception, a
        provider may still run it.
        """

    def collect(self, provider_id: str, circuits: int) -> list[Histogram]:
        """Waits for a job that an earlier gateway handed over."""
        raise LookupError(f"{self.name} cannot look up job {provider_id}")

    def cancel(self, provider_id: str) -> None:
        """Stops a job that was handed over."""
        raise LookupError(f"{self.name} cannot cancel job {provider_id}")


def histograms(result: Result, circuits: int) -> list[Histogram]:
    """The counts of each circuit in a Qiskit result."""
    return [
        {int(bits.replace(" ", ""), 2): int(n) for bits, n in result.get_counts(i).items()}
        for i in range(circuits)
    ]


def configuration(name: str, width: int, entangler: str, pairs: Sequence[Qubits]) -> Json:
    """The configuration of a device that brings none of its own. No pairs means all pairs."""
    pairs = pairs or [(a, b) for a in range(width) for b in range(width) if a != b]
    coupling_map = [list(pair) for pair in pairs]
    singles = [[q] for q in range(width)]
    places = {"rz": singles, "sx": singles, "x": singles, entangler: coupling_map}
    return {
        "backend_name": name,
        "backend_version": "1.0.0",
        "online_date": "1970-01-01T00:00:00+00:00",
        "n_qubits": width,
        "basis_gates": list(places),
        "supported_instructions": [*places, "measure", "reset"],
        "gates": [
            {
                "name": gate,
                "parameters": ["theta"] if gate == "rz" else [],
                "qasm_def": None,
                "coupling_map": qubits,
            }
            for gate, qubits in places.items()
        ],
        "coupling_map": coupling_map,
        "local": True,
        "simulator": False,
        "conditional": False,
        "open_pulse": False,
        "memory": True,
    }


def properties(conf: Json, error: Callable[[str, Qubits], float | None]) -> Json:
    """The calibration document for such a device, from the error of each instruction."""
    date = conf["online_date"]

    def item(name: str, value: float | None) -> list[Json]:
        return [] if value is None else [{"name": name, "value": value, "unit": "", "date": date}]

    return {
        "backend_name": conf["backend_name"],
        "backend_version": conf["backend_version"],
        "last_update_date": date,
        "general": [],
        "qubits": [item("readout_error", error("measure", (q,))) for q in range(conf["n_qubits"])],
        "gates": [
            {
                "gate": gate["name"],
                "qubits": qubits,
                "parameters": item("gate_error", error(gate["name"], tuple(qubits))),
            }
            for gate in conf["gates"]
            for qubits in gate["coupling_map"]
        ],
    }
