"""Runs the baffletrace program and returns its results as pandas frames."""

from ._commands import optimize, rfc, run, sweep
from ._errors import BaffletraceError, BaffletraceWarning, InputError, ProgramNotFoundError
from ._results import OptimizeResult, RfcResult, RunResult, SweepResult

__all__ = [
    "BaffletraceError",
    "BaffletraceWarning",
    "InputError",
    "OptimizeResult",
    "ProgramNotFoundError",
    "RfcResult",
    "RunResult",
    "SweepResult",
    "optimize",
    "rfc",
    "run",
    "sweep",
]
