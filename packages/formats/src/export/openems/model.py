"""The exported scene, and the grid of cubes that it is solved on. Lengths are metres."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

LIGHT_M_PER_S = 299_792_458.0
ABSORBER_CELLS = 8
STL_HEADER_BYTES = 84
STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


@dataclass(frozen=True)
class Body:
    name: str
    is_baffle: bool
    triangles_m: Floats


@dataclass(frozen=True)
class Source:
    """An electric and a magnetic dipole. Each alone gives |vector|/d in RMS V/m at a distance d broadside."""

    name: str
    csv_cell: str
    position_m: Floats
    electric_v: Floats
    magnetic_v: Floats


@dataclass(frozen=True)
class Model:
    frequencies_hz: list[float]
    bodies: list[Body]
    sources: list[Source]
    points_m: Floats
    warnings: list[str]


def read_model(folder: Path) -> Model:
    data = json.loads((folder / "model.json").read_text(encoding="utf-8"))

    def triangles_m(file: str) -> Floats:
        records = np.fromfile(folder.parent / file, dtype=STL_TRIANGLE, offset=STL_HEADER_BYTES)
        return np.asarray(records["corners"], dtype=np.float64) * float(data["stlUnitM"])

    return Model(
        frequencies_hz=data["frequenciesHz"],
        bodies=[Body(item["name"], item["baffle"], triangles_m(item["file"])) for item in data["objects"]],
        sources=[
            Source(
                item["name"],
                item["csvCell"],
                *(np.array(item[key], float) for key in ("positionM", "electricV", "magneticV")),
            )
            for item in data["sources"]
        ],
        points_m=np.array(data["pointsM"], float),
        warnings=data["warnings"],
    )


@dataclass(frozen=True)
class Grid:
    """Its lines are numbered from 0 along each axis, and the scene's origin is on a line of each."""

    cell_m: float
    origin_m: Floats
    cells: tuple[int, ...]

    def in_cells(self, points_m: Floats) -> Floats:
        return (points_m - self.origin_m) / self.cell_m


def grid_around(model: Model, cell_m: float) -> Grid:
    """Half of the longest wavelength lies between everything in the model and the absorbing boundary."""
    corners_m = [body.triangles_m.reshape(-1, 3) for body in model.bodies]
    all_m = np.vstack([*corners_m, *(source.position_m for source in model.sources), model.points_m])
    margin_m = LIGHT_M_PER_S / min(model.frequencies_hz) / 2
    first = np.floor((all_m.min(axis=0) - margin_m) / cell_m) - ABSORBER_CELLS
    last = np.ceil((all_m.max(axis=0) + margin_m) / cell_m) + ABSORBER_CELLS
    return Grid(cell_m, first * cell_m, tuple(int(count) for count in last - first))
