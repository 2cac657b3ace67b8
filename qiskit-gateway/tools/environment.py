"""Prints the interpreter of a virtual environment that holds the given requirements files.

The environment is built on first use in the user's cache folder, under a hash of the pins, so
every checkout with the same pins shares it and a change of pins never disturbs a running build.
"""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

CONSTRAINTS = Path(__file__).resolve().parent.parent / "constraints.txt"
UV = "uv==0.13.8"


def cache_folder() -> Path:
    """Where the environments are kept. Any of them may be deleted while no build runs."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "qmargin" / "build"


def fingerprint(requirements: list[Path]) -> str:
    """A name that changes with the pins or the interpreter, but not with comments or order."""
    digest = hashlib.sha256(f"{sys.version} {sys.base_prefix}".encode())
    for file in [*requirements, CONSTRAINTS]:
        lines = (line.partition("#")[0].strip() for line in file.read_text("utf-8").splitlines())
        digest.update(repr(sorted(filter(None, lines))).encode())
    return digest.hexdigest()[:16]


def succeeds(*command: str | Path) -> bool:
    """Runs a command, keeping standard input and output free for the caller."""
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr).returncode == 0


def follow_pips_index(python: Path) -> None:
    """Sends uv, which ignores pip's settings, to pip's mirror. Its address may hold a password."""
    configured = subprocess.run(
        [python, "-m", "pip", "config", "get", "global.index-url"], capture_output=True, text=True
    )
    index = os.environ.get("PIP_INDEX_URL") or configured.stdout.strip()
    if index:
        os.environ.setdefault("UV_DEFAULT_INDEX", index)


def install(python: Path, requirements: list[Path]) -> bool:
    """Installs with uv, which is many times faster, and with pip where uv cannot."""
    follow_pips_index(python)
    pins: list[str | Path] = ["--quiet", "--constraint", CONSTRAINTS]
    for file in requirements:
        pins += ["--requirement", file]
    pip: list[str | Path] = [python, "-m", "pip", "--disable-pip-version-check", "install"]
    uv: list[str | Path] = [python, "-m", "uv", "pip", "install", "--system-certs"]
    return (succeeds(*pip, "--quiet", UV) and succeeds(*uv, "--python", python, *pins)) or succeeds(
        *pip, *pins
    )


def interpreter(requirements: list[Path]) -> Path:
    """Builds the environment unless a finished one is there."""
    home = cache_folder() / fingerprint(requirements)
    python = home / "bin" / "python"
    finished = home / "finished"
    home.parent.mkdir(parents=True, exist_ok=True)
    with home.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not finished.exists():
            print(f"Installing the Python packages into {home}", file=sys.stderr, flush=True)
            shutil.rmtree(home, ignore_errors=True)
            venv.create(home, symlinks=True, with_pip=True)
            if not install(python, requirements):
                sys.exit("The Python packages could not be installed; the reason is above.")
            finished.touch()
    return python


if __name__ == "__main__":
    print(interpreter([Path(argument) for argument in sys.argv[1:]]))
