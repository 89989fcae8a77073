"""Holds the client to what each release in test/release promised. Run as a script, it prints that of a release."""

import inspect
import json
import os
import sys
import types
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import pandas as pd
import pytest

import baffletrace as bt

Description = dict[str, Any]

RELEASES = sorted(
    path.parents[1] for path in Path(__file__).resolve().parents[3].glob("test/release/*/captured/python.json")
)
HEIGHT = "objects.baffle.wall.height"


def members_of(hint: Any) -> list[str]:
    """The alternatives of a type. A container has one for each alternative of each of its arguments."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, types.UnionType):
        return sorted({member for argument in arguments for member in members_of(argument)})
    if origin is Literal:
        return sorted(repr(argument) for argument in arguments)
    if origin is None:
        return [getattr(hint, "__name__", str(hint))]
    return [f"{origin.__name__}[{i}: {member}]" for i, it in enumerate(arguments) for member in members_of(it)]


def signature_of(function: Callable[..., Any]) -> Description:
    """The keys of `**options: Unpack[...]` count as keyword parameters."""
    # The client imports Unpack only for type checkers. This stand-in leaves the TypedDict as the hint's argument.
    hints = get_type_hints(function, localns={"Unpack": list})
    parameters: Description = {}
    for position, (name, parameter) in enumerate(inspect.signature(function).parameters.items()):
        if parameter.kind is parameter.VAR_KEYWORD:
            (options,) = get_args(hints[name])
            for key, hint in get_type_hints(options).items():
                default = {} if key in options.__required_keys__ else {"default": "left out"}
                parameters[key] = {"keyword": True, **default, "type": members_of(hint)}
        elif name != "self":
            parameters[name] = {
                "keyword": parameter.kind is not parameter.POSITIONAL_ONLY,
                **({} if parameter.kind is parameter.KEYWORD_ONLY else {"position": position}),
                **({} if parameter.default is parameter.empty else {"default": repr(parameter.default)}),
                "type": members_of(hints[name]),
            }
    return {"parameters": parameters, "returns": members_of(hints["return"])}


def attributes_of(kind: type) -> dict[str, list[str]]:
    hints = get_type_hints(kind)
    for name, member in inspect.getmembers(kind):
        getter = getattr(member, "fget", None) or getattr(member, "func", None)
        if getter:
            hints[name] = get_type_hints(getter)["return"]
    return {name: members_of(hint) for name, hint in sorted(hints.items()) if not name.startswith("_")}


def export_of(name: str) -> Description:
    export = getattr(bt, name)
    if not inspect.isclass(export):
        return signature_of(export)
    constructor = inspect.getattr_static(export, "__init__")
    return {
        **(signature_of(constructor) if inspect.isfunction(constructor) else {}),
        "bases": [base.__name__ for base in export.__mro__[1:-1] if not base.__name__.startswith("_")],
        "attributes": attributes_of(export),
    }


def export_breaks(was: Description, now: Description) -> list[str]:
    breaks = [f"is no longer a {base}" for base in was.get("bases", []) if base not in now["bases"]]
    breaks += [
        f"{name} is gone or retyped"
        for name, members in was.get("attributes", {}).items()
        if now["attributes"].get(name) != members
    ]
    if "returns" in was and now.get("returns") != was["returns"]:
        breaks.append("returns another type")
    old_parameters, new_parameters = was.get("parameters", {}), now.get("parameters", {})
    for name, old in old_parameters.items():
        new = new_parameters.get(name)
        if new is None:
            breaks.append(f"{name} is gone")
            continue
        # An option that could be left out may become a parameter with any default.
        if old.get("default") == "left out" and "default" in new:
            new = {**new, "default": "left out"}
        breaks += [f"{name} has another {key}" for key in old if key != "type" and new.get(key) != old[key]]
        breaks += [f"{name} no longer takes {member}" for member in old["type"] if member not in new["type"]]
    added = new_parameters.keys() - old_parameters.keys()
    return breaks + [f"{name} is new, and required" for name in added if "default" not in new_parameters[name]]


def frames_of(release: Path) -> dict[str, list[str]]:
    """The columns of every frame of every result."""
    scene = release / "inputs" / "link.yaml"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", bt.BaffletraceWarning)
        results = {
            "run": bt.run(scene),
            "rfc": bt.rfc(scene),
            "sweep": bt.sweep(scene, {HEIGHT: [0.6, 0.7]}, tolerances={HEIGHT: "1 mm"}, samples=2),
            "optimize": bt.optimize(scene, {HEIGHT: (0.5, 0.9)}, attenuation_db=15, evaluations=20),
        }
    return {
        f"{command}.{name}": list(frame.columns)
        for command, result in results.items()
        for name in attributes_of(type(result))
        if isinstance(frame := getattr(result, name), pd.DataFrame)
    }


def promised(release: Path) -> Any:
    return json.loads((release / "captured" / "python.json").read_text(encoding="utf-8"))


def test_the_first_release_is_found() -> None:
    assert "v1" in [release.name for release in RELEASES]


@pytest.mark.parametrize("release", RELEASES, ids=os.path.basename)
def test_names_and_signatures_are_kept(release: Path) -> None:
    exports = promised(release)["exports"]
    assert [name for name in exports if name not in bt.__all__] == []
    assert [f"{name}: {fault}" for name, was in exports.items() for fault in export_breaks(was, export_of(name))] == []


@pytest.mark.parametrize("release", RELEASES, ids=os.path.basename)
def test_new_columns_follow_the_old(release: Path) -> None:
    was, now = promised(release)["frames"], frames_of(release)
    assert {name: now.get(name, [])[: len(columns)] for name, columns in was.items()} == was


def test_a_warning_has_its_code_and_message() -> None:
    warning = bt.BaffletraceWarning("near-field", "too close")
    assert (warning.code, warning.message) == ("near-field", "too close")


if __name__ == "__main__":
    print(
        json.dumps({"exports": {name: export_of(name) for name in bt.__all__}, "frames": frames_of(Path(sys.argv[1]))})
    )
