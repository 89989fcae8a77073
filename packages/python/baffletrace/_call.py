"""One call of the program: its flags and scene in, its JSON or its message out."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, TypedDict

from ._errors import BaffletraceError, InputError, ProgramNotFoundError
from ._program import command_for

FilePath = str | os.PathLike[str]
Scene = FilePath | Mapping[str, Any]
Document = dict[str, Any]

_FORMAT_VERSION = 1
_NOT_MET = 1
_BAD_INPUT = 2


class Options(TypedDict, total=False):
    """What every command takes. The first five are the flags of those names."""

    method: Literal["auto", "rays", "utd", "knife-edge", "free-space"]
    depth: int
    diffractions: int
    prune: float
    workers: int
    folder: FilePath
    program: FilePath
    progress: bool


def call(command: str, scene: Scene, flags: Mapping[str, object], options: Options) -> Document:
    """A flag that is None or False is left out, and one that is a list is repeated."""
    for key in options.keys() - Options.__optional_keys__:
        raise TypeError(f"{command}() got an unexpected keyword argument {key!r}")
    tracing = {key: value for key, value in options.items() if key not in ("folder", "program", "progress")}
    words = [*command_for(options.get("program")), command, "--json", *_words_of({**flags, **tracing}), "--"]

    with tempfile.TemporaryDirectory(prefix="baffletrace-") as scratch:
        stand_in = Path(scratch, "scene.json")
        if isinstance(scene, Mapping):
            stand_in.write_text(_json_of(scene, Path(options.get("folder", ".")).absolute()), encoding="utf-8")
        source = stand_in if isinstance(scene, Mapping) else scene
        status, output, errors = _execute([*words, os.fspath(source)], options.get("progress", False))

    def plain(text: str) -> str:
        """The caller never saw the stand-in, so its name and line numbers would not help."""
        return re.sub(re.escape(str(stand_in)) + r"(:\d+:\d+)?", "scene", text)

    document = _document_in(output) if status in (0, _NOT_MET) else None
    if document is None:
        message = plain(_message_in(errors)) or f"baffletrace ended with status {status} and no result"
        raise (InputError if status == _BAD_INPUT else BaffletraceError)(message)
    if document.get("version") != _FORMAT_VERSION:
        raise BaffletraceError(f"the result is version {document.get('version')}; update the Python package to read it")
    for warning in document["warnings"]:
        warning["message"] = plain(warning["message"])
    return document


def _words_of(flags: Mapping[str, object]) -> list[str]:
    return [
        f"--{name}" if item is True else f"--{name}={os.fspath(item) if isinstance(item, os.PathLike) else item}"
        for name, value in flags.items()
        for item in (value if isinstance(value, list) else [value])
        if item is not None and item is not False
    ]


def _json_of(scene: Mapping[str, Any], folder: Path) -> str:
    def plain(value: Any, key: object = None) -> Any:
        if key == "file" and isinstance(value, str | os.PathLike):
            return str(folder / os.fspath(value).replace("\\", "/"))
        if hasattr(value, "tolist"):  # NumPy's arrays and numbers
            value = value.tolist()
        if isinstance(value, Mapping):
            return {plain(name): plain(item, name) for name, item in value.items()}
        return [plain(item) for item in value] if isinstance(value, list | tuple | range) else value

    try:
        return json.dumps(plain(scene), allow_nan=False)
    except (TypeError, ValueError) as error:
        raise InputError(f"scene: {error}") from None


def _execute(words: list[str], progress: bool) -> tuple[int, bytes, str]:
    with tempfile.TemporaryFile() as output:
        try:
            process = subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
        except OSError as error:
            raise ProgramNotFoundError(f"{words[0]} cannot be started: {error.strerror}") from None
        lines: list[str] = []
        with process:
            try:
                for line in process.stderr or ():
                    lines.append(line)
                    if progress and not line.startswith(("warning: ", "error: ")):
                        sys.stderr.write(line)
            except BaseException:
                # A notebook's interrupt reaches this process alone.
                process.terminate()
                raise
        output.seek(0)
        return process.returncode, output.read(), "".join(lines)


def _document_in(output: bytes) -> Document | None:
    """Node also ends with status 1 when it cannot start the program, and then prints no document."""
    try:
        document = json.loads(output)
    except ValueError:
        return None
    return document if isinstance(document, dict) else None


def _message_in(errors: str) -> str:
    """The error without the progress before it, and after it the warnings, which may say why."""
    before, *after = re.split(r"^error: ", errors, maxsplit=1, flags=re.MULTILINE)
    if not after:
        return errors.strip()
    warnings = [line for line in before.splitlines() if line.startswith("warning: ")]
    return "\n".join([after[0].replace("Add --help for the usage.", "").strip(), *warnings])
