"""The WireMock stubs of the Java tests, after our backends have used them."""

import json
import os
import socket
import subprocess
from collections import namedtuple

import pytest
import requests

from jvm import java_command

Request = namedtuple("Request", "method url headers text")


class Stubs:
    def __init__(self, found):
        self.found = found
        self.url = found["url"]
        self._ours = self._received()

    def ours(self, method, path):
        """The requests that our backends made, oldest first."""
        return self._matching(self._ours, method, path)

    def theirs(self, method, path):
        """The latest request that a vendor's client made."""
        return self._matching(self._received()[len(self._ours) :], method, path)[-1]

    @staticmethod
    def _matching(received, method, path):
        found = [r for r in received if r.method == method and r.url.split("?")[0].endswith(path)]
        assert found, f"no {method} {path}"
        return found

    def _received(self):
        with requests.Session() as direct:
            direct.trust_env = False
            events = direct.get(f"{self.url}/__admin/requests", timeout=60).json()["requests"]
        fields = ("method", "url", "headers", "body")
        return [Request(*map(event["request"].get, fields)) for event in reversed(events)]


def serve():
    """For a fixture: yields the running stubs."""
    command = java_command("dev.qmargin.checks.VendorStubs")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Stubs(json.loads(process.stdout.readline()))


def confine(stubs, home):
    """For a fixture: yields the stubs, while clients see neither accounts nor other hosts."""
    resolve = socket.getaddrinfo

    def loopback_only(host, *args, **kwargs):
        assert host == "127.0.0.1", f"a client tried to reach {host}"
        return resolve(host, *args, **kwargs)

    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(("QISKIT_", "STRANGEWORKS_"))]:
            patch.delenv(name)
        patch.setattr(socket, "getaddrinfo", loopback_only)
        patch.setenv("no_proxy", "*")
        patch.setenv("HOME", str(home))
        patch.setenv("IAM_URL", stubs.url)
        patch.setenv("STRANGEWORKS_CONFIG_DEFAULT_URL", stubs.url)
        yield stubs
