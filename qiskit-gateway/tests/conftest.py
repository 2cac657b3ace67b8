import pytest

import vendor_stubs


@pytest.fixture(scope="session")
def running_stubs():
    yield from vendor_stubs.serve()


@pytest.fixture(scope="module")
def stubs(running_stubs, tmp_path_factory):
    yield from vendor_stubs.confine(running_stubs, tmp_path_factory.mktemp("home"))
