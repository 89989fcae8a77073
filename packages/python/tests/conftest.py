from pathlib import Path
from typing import Any

import pytest


@pytest.fixture
def checkout() -> Path:
    return Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def _built_program(checkout: Path, monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setenv("BAFFLETRACE", str(checkout))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def scene() -> dict[str, Any]:
    """The MetOp-SG study's position 1: a loss of 17.35 dB behind the edge, and 57.37 dB in free space."""
    wall = {"path": [[0, -2, 0], [0, 2, 0]], "height": 0.65}
    channel = {"name": "007", "center": "8.2 GHz", "bandwidth": "1 MHz", "limit": "-30 dBm"}
    return {
        "frequency": "8.2 GHz",
        "objects": [{"name": "baffle", "baffle": True, "wall": wall}],
        "transmitters": [{"name": "NA", "position": [-1.07, 0, 0.49], "carrier": "8.2 GHz", "bandwidth": "1 kHz"}],
        "receivers": [{"name": "=x", "position": [1.08, 0, 0.49], "channels": [channel]}],
        "solver": {"method": "knife-edge"},
    }
