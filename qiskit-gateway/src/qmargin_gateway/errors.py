"""The two ways in which IBM says no: at once, or by failing the job."""

import os
import re
from typing import Any

Json = dict[str, Any]

# IBM's reason codes for a failed job.
NOT_LOADED = 1506
NOT_NATIVE = 1517
OVER_LIMIT = 1520

_SECRET_NAME = re.compile("KEY|TOKEN|SECRET|PASSWORD", re.IGNORECASE)
_SHORTEST_SECRET = 8


def explain(error: Exception) -> str:
    """The words of someone else's exception, without any key from the environment."""
    text = f"{type(error).__name__}: {error}"
    for name, value in os.environ.items():
        if _SECRET_NAME.search(name) and len(value) >= _SHORTEST_SECRET:
            text = text.replace(value, f"${name}")
    return text


class RefusalError(Exception):
    """A request that is answered with an HTTP error."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


class JobError(Exception):
    """The reason why an accepted job ends as Failed. It is known not to be running."""

    def __init__(self, message: str, code: int | None = None) -> None:
        super().__init__(message)
        self.code = code


class SetupError(Exception):
    """The gateway was asked to serve something that it cannot."""
