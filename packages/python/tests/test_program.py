import os
from pathlib import Path
from typing import Any

import pytest

import baffletrace as bt

Scene = dict[str, Any]


def test_the_argument_comes_before_the_variable(scene: Scene, checkout: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("BAFFLETRACE", "nowhere")
    assert len(bt.run(scene, program=checkout / "dist" / "main.js").links) == 1
    with pytest.raises(bt.ProgramNotFoundError, match="nowhere was not found"):
        bt.run(scene)


def test_a_checkout_that_is_not_built_says_so(scene: Scene, tmp_path: Path) -> None:
    with pytest.raises(bt.ProgramNotFoundError, match="npm run build"):
        bt.run(scene, program=tmp_path)


@pytest.mark.skipif(os.name == "nt", reason="needs a shell script")
def test_the_path_is_searched_last(
    scene: Scene, checkout: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    launcher = tmp_path / "baffletrace"
    launcher.write_text(f'#!/bin/sh\nexec node "{checkout}/dist/main.js" "$@"\n')
    launcher.chmod(0o755)
    monkeypatch.delenv("BAFFLETRACE")
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    assert len(bt.run(scene).links) == 1


def test_a_windows_launcher_is_never_run(scene: Scene, checkout: Path, tmp_path: Path) -> None:
    (tmp_path / "baffletrace.CMD").write_text("@exit 9")
    (tmp_path / "node_modules").mkdir()
    (tmp_path / "node_modules" / "baffletrace").symlink_to(checkout, target_is_directory=True)
    assert len(bt.run(scene, program=tmp_path / "baffletrace.CMD").links) == 1


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("throw new Error('broken install')", "broken install"),
        ("process.exit(0)", "status 0 and no result"),
        ("console.log('{\"version\": 2}')", "version 2"),
    ],
)
def test_a_program_that_gives_no_result_is_an_error(scene: Scene, tmp_path: Path, script: str, message: str) -> None:
    (tmp_path / "other.js").write_text(script)
    with pytest.raises(bt.BaffletraceError, match=message):
        bt.rfc(scene, program=tmp_path / "other.js")
