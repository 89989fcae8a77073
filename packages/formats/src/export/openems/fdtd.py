"""One run of openEMS: a pulse from one source, and the field that it leaves at each point and frequency."""

import itertools
import math
import os
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from CSXCAD import ContinuousStructure
from model import ABSORBER_CELLS, LIGHT_M_PER_S, Floats, Grid, Source
from numpy.typing import NDArray
from openEMS import openEMS
from staircase import Faces, rectangles

Phasors = NDArray[np.complex128]

VACUUM_OHM = 376.730313668
SOFT_E, SOFT_H = 0, 2
E_PROBE, E_SPECTRUM_DUMP, HDF5, AS_STORED = 2, 10, 1, 0
WATCHED_POINTS = 8


@dataclass(frozen=True)
class Solution:
    # RMS V/m with the time factor exp(+jwt), indexed by frequency, point and axis.
    e_v_per_m: Phasors
    # The field in the last tenth of the run over its peak, at the worst of a few points.
    ringing: float


def time_steps(grid: Grid, band_hz: list[float], crossings: float) -> int:
    """Enough for the pulse, and for light to cross the grid's diagonal so many times."""
    pulse_m = LIGHT_M_PER_S * 9 / (math.pi * _centre_hz(band_hz) / 2)
    return math.ceil(math.sqrt(3) * (pulse_m / grid.cell_m + crossings * math.hypot(*grid.cells)))


def _centre_hz(band_hz: list[float]) -> float:
    return (min(band_hz) + max(band_hz)) / 2


def solve(
    grid: Grid, faces: Faces, source: Source, points_m: Floats, band_hz: list[float], steps: int, threads: int
) -> Solution:
    """The drawing unit is the cell, so that every sheet lies exactly on a grid line."""
    structure = ContinuousStructure()
    structure.GetGrid().SetDeltaUnit(grid.cell_m)
    for name, count in zip("xyz", grid.cells, strict=True):
        structure.GetGrid().SetLines(name, np.arange(count + 1.0))
    if faces.any():
        metal = structure.AddMetal("metal")
        for low, high in rectangles(faces):
            metal.AddBox(low, high)
    at = grid.in_cells(source.position_m)
    _add_dipole(structure, SOFT_E, at, source.electric_v)
    _add_dipole(structure, SOFT_H, at, source.magnetic_v / VACUUM_OHM)

    points = grid.in_cells(points_m)
    corner = np.floor(points.min(axis=0)) - 1
    dump = structure.AddDump("e", dump_type=E_SPECTRUM_DUMP, file_type=HDF5, dump_mode=AS_STORED, frequency=band_hz)
    dump.AddBox(corner, np.ceil(points.max(axis=0)) + 1)
    for i, point in enumerate(np.rint(points[:: math.ceil(len(points) / WATCHED_POINTS)])):
        structure.AddProbe(f"watch{i}", p_type=E_PROBE).AddBox(point, point)

    # The stop on decayed energy is off: most of that energy is the source's near field, which goes at once.
    solver = openEMS(NrTS=steps, EndCriteria=1e-30)
    solver.SetCSX(structure)
    solver.SetBoundaryCond([f"PML_{ABSORBER_CELLS}"] * 6)
    solver.SetGaussExcite(_centre_hz(band_hz), _centre_hz(band_hz) / 2)
    with tempfile.TemporaryDirectory() as name:
        scratch, start = Path(name).resolve(), Path.cwd()
        solver.Run(str(scratch), numThreads=threads)
        # openEMS moves into the folder, and stays there.
        os.chdir(start)
        pulse = np.loadtxt(scratch / "et")
        with h5py.File(scratch / "e.h5", "r") as file:
            fields = [
                _sample(file["FieldData/FD"], f, points - corner) / _drive(pulse, frequency_hz, grid.cell_m)
                for f, frequency_hz in enumerate(band_hz)
            ]
        return Solution(np.array(fields), max(_ringing(path) for path in scratch.glob("watch*")))


def _neighbours(points: Floats) -> Iterator[tuple[NDArray[np.int64], Floats]]:
    """The eight whole-numbered places round each point, with their weights in linear interpolation."""
    for step in itertools.product((0, 1), repeat=3):
        place = np.floor(points) + step
        yield place.astype(np.int64), np.prod(1 - np.abs(points - place), axis=-1)


def _add_dipole(structure: Any, kind: int, at: Floats, vector: Floats) -> None:
    """Shares each component among the eight nearest places where the grid holds it."""
    for axis, along in enumerate(np.eye(3)):
        offset = along / 2 if kind == SOFT_E else (1 - along) / 2
        for i, (place, weight) in enumerate(_neighbours(at - offset)):
            if weight * vector[axis] != 0:
                feed = structure.AddExcitation(f"feed{kind}{axis}{i}", kind, along * weight * vector[axis])
                feed.AddBox(place + offset - 0.1, place + offset + 0.1)


def _drive(pulse: Floats, frequency_hz: float, cell_m: float) -> complex:
    """The factor by which openEMS's spectrum exceeds the field of the source as the model states it.

    Adding s to E in one cell at each step is a current moment of -s*eps0*cell^3/dt, half a step later. A moment m
    gives eta0*k*m/(4*pi) volts broadside, and openEMS's spectra are twice the Fourier integral.
    """
    step_s = (pulse[-1, 0] - pulse[0, 0]) / (len(pulse) - 1)
    omega = 2 * math.pi * frequency_hz
    spectrum = 2 * np.sum(pulse[:, 1] * np.exp(-1j * omega * (pulse[:, 0] + step_s / 2)))
    return complex(-spectrum * cell_m**3 * omega / (4 * math.pi * LIGHT_M_PER_S**2))


def _sample(spectra: Any, f: int, points: Floats) -> Phasors:
    """Each component of E is held at the middle of the cubes' edges along it. The file's order is z, y, x."""
    stored = np.array(spectra[f"f{f}_real"]) + 1j * np.array(spectra[f"f{f}_imag"])
    field = np.zeros(points.shape, dtype=np.complex128)
    for axis, along in enumerate(np.eye(3)):
        for place, weight in _neighbours(points - along / 2):
            field[:, axis] += weight * stored[axis, place[:, 2], place[:, 1], place[:, 0]]
    return field


def _ringing(probe: Path) -> float:
    strength = np.linalg.norm(np.loadtxt(probe, comments="%")[:, 1:], axis=1)
    return float(strength[-len(strength) // 10 :].max() / strength.max()) if strength.any() else 1.0
