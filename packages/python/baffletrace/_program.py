"""Finding the program."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from ._errors import ProgramNotFoundError

_SCRIPT = Path("dist", "main.js")
_ADVICE = "Run `npm run build` in a checkout, and give its folder as `program=` or in the variable BAFFLETRACE."


def command_for(program: str | os.PathLike[str] | None) -> list[str]:
    """The words that start the program with no shell: from the argument, else BAFFLETRACE, else the PATH."""
    named = os.fspath(program or os.environ.get("BAFFLETRACE") or "")
    given = Path(named).expanduser()
    found = str(given) if named and given.exists() else shutil.which(named or "baffletrace")
    if found is None:
        raise ProgramNotFoundError(f"{named or 'baffletrace'} was not found. {_ADVICE}")

    path = Path(found).absolute()
    if path.is_dir():
        return _with_node([path / _SCRIPT])
    if path.suffix.lower() in (".cmd", ".bat", ".ps1"):
        # npm's launchers on Windows pass their arguments through a shell, so what they launch is run instead.
        packages = [path.parent / "node_modules", path.parent.parent]
        return _with_node([folder / "baffletrace" / _SCRIPT for folder in packages])
    if path.suffix.lower() in (".js", ".mjs"):
        return _with_node([path])
    return [str(path)]


def _with_node(scripts: list[Path]) -> list[str]:
    script = next((script for script in scripts if script.is_file()), None)
    if script is None:
        raise ProgramNotFoundError(f"{scripts[0]} does not exist. {_ADVICE}")
    node = shutil.which("node")
    if node is None:
        raise ProgramNotFoundError("node was not found on the PATH. baffletrace needs Node 20 or later.")
    return [node, str(script)]
