"""Serves Qiskit backends over IBM's REST protocol, on loopback.

The token is read from the variable QMARGIN_GATEWAY_TOKEN. Once the gateway listens, it prints
its URL.
"""

import argparse
import logging
import os
import signal
import sys
import threading
from pathlib import Path

from .errors import SetupError

_SHORTEST_TOKEN = 16


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="qmargin_gateway", description=__doc__)
    add = parser.add_argument
    add("--device", action="append", default=[], help="aer (default), fake_fez, ...; repeatable")
    add("--provider", metavar="MODULE:CALLABLE", help="gives a Qiskit provider or backend")
    add("--free", action="store_true", help="the provider's jobs cost nothing")
    add("--state", type=Path, metavar="DIR", help="keeps job records; a paid provider needs it")
    add("--port", type=int, default=0, help="default: any free port")
    add("--seed", type=int, help="makes simulated counts repeatable")
    add("--child", action="store_true", help="read the token from standard input; stop at its end")
    return parser.parse_args()


def _follow_parent() -> str:
    """Reads the token, then exits as soon as the pipe closes, which even kill -9 brings about."""

    def watch() -> None:
        while os.read(sys.stdin.fileno(), 1024):
            pass
        os._exit(0)

    # Ctrl-C reaches the whole process group, and the parent may still have a session to close.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    token = sys.stdin.readline().strip()
    threading.Thread(target=watch, daemon=True).start()
    return token


def _serve(options: argparse.Namespace) -> None:
    token = _follow_parent() if options.child else os.environ.get("QMARGIN_GATEWAY_TOKEN", "")
    if len(token) < _SHORTEST_TOKEN:
        raise SetupError(
            f"set QMARGIN_GATEWAY_TOKEN to {_SHORTEST_TOKEN} or more random characters"
        )
    paid = options.provider is not None and not options.free
    if paid and options.state is None:
        raise SetupError("a provider needs --state DIR, or --free if its jobs cost nothing")

    # Qiskit is slow to import, so that waits until the arguments are known to be good.
    from waitress.server import create_server

    from . import provided, simulated
    from .app import API, create_app
    from .jobs import Jobs
    from .store import Store

    if options.provider is None:
        opened = [simulated.open_device(name) for name in options.device or ["aer"]]
    else:
        opened = provided.open_devices(options.provider, options.device, paid=paid)
    devices = {device.name: device for device in opened}
    jobs = Jobs(devices, Store(options.state), options.seed)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(create_app(token, devices, jobs), host="127.0.0.1", port=options.port)
    port = getattr(server, "effective_port")  # noqa: B009
    print(f"listening on http://127.0.0.1:{port}{API}", flush=True)
    server.run()
    # The worker may be waiting on a provider's queue for hours; its job is already on disk.
    os._exit(0)


def main() -> None:
    """Runs the gateway until it is stopped."""
    try:
        _serve(_arguments())
    except (SetupError, OSError) as e:
        print(f"error: {e}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
