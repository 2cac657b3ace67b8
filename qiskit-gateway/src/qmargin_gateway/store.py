"""Job records, which outlive the process where jobs are paid for."""

import json
import os
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from .errors import Json, SetupError

_VERSION = 1


def now() -> str:
    """The time as IBM writes it."""
    return datetime.now(UTC).isoformat().replace("+00:00", "Z")


@dataclass
class Job:
    """One job. `registers` and `counts` come to hold one entry for each circuit."""

    backend: str
    params: Json
    tags: list[str]
    session_id: str | None
    id: str = field(default_factory=lambda: secrets.token_hex(10))
    created: str = field(default_factory=now)
    status: str = "Queued"
    reason: str | None = None
    reason_code: int | None = None
    provider_id: str | None = None
    registers: list[Mapping[str, Sequence[int]]] = field(default_factory=list)
    counts: list[list[tuple[int, int]]] = field(default_factory=list)

    @property
    def pending(self) -> bool:
        """Whether the status can still change."""
        return self.status in ("Queued", "Running")


class Store:
    """A folder with one file for each job. Without a folder, nothing is kept."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        if folder is not None:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)

    def load(self) -> list[Job]:
        """The jobs of earlier gateways, oldest first."""
        files = [] if self._folder is None else self._folder.glob("*.json")
        return sorted(map(_read, files), key=lambda job: job.created)

    def save(self, job: Job) -> None:
        """Returns once the record would survive a power cut."""
        if self._folder is None:
            return
        draft = self._folder / f"{job.id}.draft"
        with draft.open("w", encoding="utf-8") as out:
            json.dump({"version": _VERSION, "job": asdict(job)}, out)
            out.flush()
            os.fsync(out.fileno())
        draft.replace(draft.with_suffix(".json"))
        if os.name == "posix":
            descriptor = os.open(self._folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def _read(file: Path) -> Job:
    # Skipping a record would make its job look as if it had never been sent.
    try:
        stored = json.loads(file.read_bytes())
        if stored["version"] != _VERSION:
            raise ValueError(f"it has version {stored['version']}")
        return Job(**stored["job"])
    except (ValueError, KeyError, TypeError) as e:
        raise SetupError(f"cannot read the job record {file}: {e}") from e
