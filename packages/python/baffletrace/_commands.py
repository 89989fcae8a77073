"""The commands. A scene is a file's path, or the same data as a dict."""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar

from ._call import FilePath, Options, Scene, call
from ._errors import InputError
from ._frames import sweep_rows
from ._results import OptimizeResult, RfcResult, RunResult, SweepResult

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: A number in the unit that the scene has at that place, or text with its own, such as "65 cm".
Quantity = float | str
RequiredMargin = float | Literal["early", "late"]
_Result = TypeVar("_Result", RunResult, RfcResult, SweepResult, OptimizeResult)


def run(scene: Scene, *, paths: int | None = None, **options: Unpack[Options]) -> RunResult:
    """Coupling, baffle attenuation, paths and fields."""
    return _announced(RunResult(call("run", scene, {"paths": paths}, options)))


def rfc(
    scene: Scene,
    *,
    required_margin: RequiredMargin | None = None,
    mode: str | None = None,
    in_phase: bool = False,
    **options: Unpack[Options],
) -> RfcResult:
    """Interference margins. One that is short or unknown raises nothing: test `passed`."""
    flags = {"required-margin": required_margin, "mode": mode, "in-phase": in_phase}
    return _announced(RfcResult(call("rfc", scene, flags, options)))


def sweep(
    scene: Scene,
    vary: Mapping[str, Quantity | Iterable[Quantity]] | None = None,
    *,
    tolerances: Mapping[str, Quantity] | None = None,
    samples: int | None = None,
    seed: int | None = None,
    percentiles: Iterable[float] | None = None,
    rfc: bool = False,
    required_margin: RequiredMargin | None = None,
    mode: str | None = None,
    in_phase: bool = False,
    out: FilePath | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> SweepResult:
    """Links or margins at each point of a grid. `vary` gives each path its values, or "FROM:TO:STEP".

    With `out`, a .csv or .jsonl file, the rows are kept there and the same call resumes a sweep that was stopped.
    """
    flags = {
        "vary": [f"{path}={_listed(values)}" for path, values in (vary or {}).items()],
        "tolerance": _by_path(tolerances),
        "samples": samples,
        "seed": seed,
        "percentiles": None if percentiles is None else _listed(percentiles),
        "rfc": rfc,
        "required-margin": required_margin,
        "mode": mode,
        "in-phase": in_phase,
        "force": force,
    }
    with tempfile.TemporaryDirectory(prefix="baffletrace-") as scratch:
        file = Path(scratch, "rows.jsonl") if out is None else Path(out)
        summary = call("sweep", scene, {**flags, "out": file}, options)
        return _announced(SweepResult(summary, sweep_rows(file)))


def optimize(
    scene: Scene,
    vary: Mapping[str, tuple[Quantity, Quantity]],
    *,
    attenuation_db: float | None = None,
    transmitters: str | Iterable[str] | None = None,
    receivers: str | Iterable[str] | None = None,
    rfc: bool = False,
    required_margin: RequiredMargin | None = None,
    mode: str | None = None,
    in_phase: bool = False,
    tolerance: str | Literal[0] | None = None,
    tolerances: Mapping[str, Quantity] | None = None,
    null_depth_db: float | None = None,
    evaluations: int | None = None,
    write_scene: FilePath | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> OptimizeResult:
    """The smallest baffle that meets a target. One that cannot be met raises nothing: test `met`."""
    flags = {
        "vary": [f"{path}={_listed(ends, ':')}" for path, ends in vary.items()],
        "attenuation": attenuation_db,
        "transmitter": _names(transmitters),
        "receiver": _names(receivers),
        "rfc": rfc,
        "required-margin": required_margin,
        "mode": mode,
        "in-phase": in_phase,
        "tolerance": [tolerance, *_by_path(tolerances)],
        "null-depth": null_depth_db,
        "evaluations": evaluations,
        "write-scene": write_scene,
        "force": force,
    }
    return _announced(OptimizeResult(call("optimize", scene, flags, options)))


def _announced(result: _Result) -> _Result:
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=3)
    return result


def _listed(values: Quantity | Iterable[Quantity], separator: str = ",") -> str:
    if isinstance(values, str) or not isinstance(values, Iterable):
        return str(values)
    items = [str(value) for value in values]
    for item in items:
        if separator in item:
            raise InputError(f'"{item}" is one value of a list, so it cannot hold "{separator}"')
    return separator.join(items)


def _by_path(values: Mapping[str, Quantity] | None) -> list[str]:
    return [f"{path}={value}" for path, value in (values or {}).items()]


def _names(names: str | Iterable[str] | None) -> list[str] | None:
    if names is None:
        return None
    listed = [names] if isinstance(names, str) else list(names)
    if not listed:
        raise InputError("a list of transmitters or receivers needs one name or more")
    return listed
