import json
import math
import runpy
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import baffletrace as bt

Scene = dict[str, Any]
HEIGHT = "objects.baffle.wall.height"
EDGE_DB = 17.35
FRIIS_DB = 20 * math.log10(299_792_458 / 8.2e9 / (4 * math.pi * 2.15))


def sealed(scene: Scene) -> Scene:
    safe = {"name": "safe", "box": {"center": [1.08, 0, 0.49], "size": [0.5, 0.5, 0.5]}}
    return {**scene, "objects": [safe], "solver": {"method": "utd"}}


def test_run_gives_links_paths_and_fields(scene: Scene) -> None:
    scene["probes"] = [{"name": "null", "points": np.array([[-1.07, 0, 1.49], [-1.07, 0, 2.49]])}]
    result = bt.run(scene, method="free-space")
    link = result.links.iloc[0]
    assert (link.transmitter, link.receiver, link.frequencyHz) == ("NA", "=x", 8.2e9)
    assert link.couplingDb == pytest.approx(FRIIS_DB)
    assert 20 * math.log10(math.hypot(link.s21Re, link.s21Im)) == pytest.approx(FRIIS_DB)
    assert result.paths[["kind", "lengthM"]].to_numpy().tolist() == [["LOS", pytest.approx(2.15)]]
    assert result.paths.parts.tolist() == [[]]
    assert result.fields.probe.tolist() == ["null", "null"]
    assert result.fields.levelDbmVm.tolist() == pytest.approx([20 * math.log10(1000 * 30**0.5 / d) for d in (1, 2)])


def test_an_unknown_level_is_nan_with_a_warning_and_never_passes(scene: Scene) -> None:
    with pytest.warns(bt.BaffletraceWarning) as caught:
        links, budget = bt.run(sealed(scene)), bt.rfc(sealed(scene), required_margin=0)
    assert "no-path" in [warning.code for warning in links.warnings]
    assert (caught[0].filename, str(caught[0].message)) == (__file__, str(links.warnings[0]))
    assert math.isnan(links.links.couplingDb[0])
    assert links.fields.empty
    assert math.isnan(budget.margins.marginDb[0])
    assert (budget.passed, budget.margins["pass"].tolist()) == (False, [False])


def test_a_short_margin_is_a_result(scene: Scene) -> None:
    short, met = bt.rfc(scene), bt.rfc(scene, required_margin="late")
    assert (short.passed, met.passed) == (False, True)
    assert short.margins.channel.tolist() == ["007"]
    assert short.margins.marginDb[0] == pytest.approx(-30 - (30 + FRIIS_DB - EDGE_DB), abs=0.01)
    assert short.contributions[["transmitter", "emission", "share"]].to_numpy().tolist() == [["NA", "carrier", 1]]


def test_a_sweep_is_the_same_from_csv_and_resumes(scene: Scene) -> None:
    vary = {HEIGHT: np.array([0.49, -1, 0.65])}
    with pytest.warns(bt.BaffletraceWarning):
        kept, first, again = (bt.sweep(scene, vary, out=out) for out in (None, "it's a.csv", "it's a.csv"))
    assert kept.rows.baffleAttenuationDb.tolist() == pytest.approx([6.02, math.nan, EDGE_DB], abs=0.01, nan_ok=True)
    assert kept.rows.receiver.dropna().tolist() == ["=x", "=x"]
    assert "must be above 0" in kept.rows.error[1]
    assert kept.passed is None
    pd.testing.assert_frame_equal(first.rows, kept.rows)
    assert again.document["resumedPoints"] == 3


def test_a_sweep_of_margins_with_tolerances(scene: Scene) -> None:
    result = bt.sweep(
        scene, {HEIGHT: "65cm:95cm:30cm"}, tolerances={HEIGHT: "1 mm"}, samples=3, percentiles=[50], rfc=True
    )
    assert (result.passed, result.rows["pass"].tolist()) == (False, [False] * 3 + [True] * 3)
    assert result.percentiles.channel.tolist() == ["007", "007"]
    assert result.percentiles.p50Db[0] == pytest.approx(-60 - FRIIS_DB + EDGE_DB, abs=0.06)


def test_optimize_finds_the_height_or_says_that_it_cannot(scene: Scene) -> None:
    result = bt.optimize(scene, {HEIGHT: ("50 cm", 1)}, attenuation_db=EDGE_DB, receivers="=x", write_scene="best.json")
    assert result.met
    assert result.values[HEIGHT] == pytest.approx(0.651, abs=2e-4)
    assert json.loads(Path("best.json").read_text())["objects"][0]["wall"]["height"] == result.values[HEIGHT]
    assert set(result.history.status) == {"met", "short"}
    with pytest.warns(bt.BaffletraceWarning, match="range-end"):
        unmet = bt.optimize(scene, {HEIGHT: (0.5, 0.65)}, attenuation_db=30, tolerance=0)
    assert (unmet.met, unmet.limit["achievedDb"]) == (False, pytest.approx(EDGE_DB, abs=0.01))


def test_files_are_found_from_the_folder_and_names_are_not_flags(scene: Scene, tmp_path: Path) -> None:
    (tmp_path / "cad $x").mkdir()
    (tmp_path / "cad $x" / "wäll.obj").write_text("v 0 -2 -2\nv 0 2 -2\nv 0 2 0.65\nv 0 -2 0.65\nf 1 2 3 4\n")
    meshed = {**scene, "objects": [{"name": "é", "baffle": True, "mesh": {"file": Path("wäll.obj")}}]}
    Path("--scene.json").write_text(json.dumps(scene))
    for result in bt.run(meshed, folder="cad $x"), bt.run(Path("--scene.json")):
        assert result.links.baffleAttenuationDb[0] == pytest.approx(EDGE_DB, abs=0.01)


def test_bad_input_raises_the_message_of_the_program(scene: Scene) -> None:
    with pytest.raises(bt.InputError, match=r'^scene: unknown key "unit"; did you mean "units"\?$'):
        bt.run({**scene, "unit": "m"})
    with pytest.raises(bt.InputError, match=r"^absent\.yaml: no such file$"):
        bt.rfc("absent.yaml")
    with pytest.raises(bt.InputError, match=r"--depth.*It must be a number\.$"):
        bt.run(scene, depth="deep")  # type: ignore[arg-type]


def test_what_would_be_misread_is_refused(scene: Scene) -> None:
    with pytest.raises(bt.InputError, match="Out of range float"):
        bt.run({**scene, "frequency": math.nan})
    with pytest.raises(bt.InputError, match="cannot hold"):
        bt.sweep(scene, {"frequency": ["8,2 GHz"]})
    with pytest.raises(bt.InputError, match="one name or more"):
        bt.optimize(scene, {HEIGHT: (0.5, 1)}, attenuation_db=10, receivers=[])
    with pytest.raises(TypeError, match="metod"):
        bt.run(scene, metod="utd")  # type: ignore[call-arg]


def test_the_example_script(checkout: Path, capsys: pytest.CaptureFixture[str]) -> None:
    runpy.run_path(str(checkout / "scenes" / "baffle_study.py"), run_name="__main__")
    printed = capsys.readouterr().out
    assert "Smallest baffle for 15 dB: 0.6" in printed
    assert "Every RFC margin is met" in printed
