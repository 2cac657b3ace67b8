"""What a suite needs to measure qmargin beside its peers.

A suite is a file suites/NAME.py whose docstring states its method, and whose function
`run(bench)` yields a `Ratio` for each comparison and a `Table` for anything else. Its Java half
is a main class or a JMH benchmark in the package dev.qmargin.benchmarks. Files whose names start
with an underscore are helpers, not suites.
"""

from harness.bench import Bench, Finished
from harness.report import Ratio, Table

__all__ = ["Bench", "Finished", "Ratio", "Table"]
