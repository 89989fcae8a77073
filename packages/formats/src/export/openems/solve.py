#!/usr/bin/env python3
"""Solves the exported scene with openEMS, and writes the field at its points for `baffletrace compare`."""

import argparse
import importlib.util
import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path

SYSTEM_PYTHON = "/usr/bin/python3"

# Debian installs the binding for its own Python, which may not be the first on the PATH.
if importlib.util.find_spec("openEMS") is None:
    if sys.executable != SYSTEM_PYTHON and Path("/usr/lib/python3/dist-packages/openEMS").exists():
        os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, *sys.argv])
    sys.exit("error: this needs openEMS and its Python binding. On Debian: apt-get install python3-openems")

from fdtd import solve, time_steps
from model import LIGHT_M_PER_S, Body, Grid, Model, grid_around, read_model
from staircase import Faces, add_faces, is_near_metal, no_faces

FOLDER = Path(__file__).resolve().parent
HEADER = "transmitter,frequency [Hz],x [m],y [m],z [m]," + ",".join(
    f"E{axis}{part} [V/m rms]" for axis in "xyz" for part in ("Re", "Im")
)
FEWEST_CELLS_PER_WAVELENGTH = 10
USUAL_CELLS_PER_WAVELENGTH = 20
BYTES_PER_CELL = 150
# One pulse covers this ratio of frequencies. Beyond it, openEMS's sampling of the spectrum aliases.
BAND_RATIO = 1.5
MOST_RINGING = 0.01


def warn(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr, flush=True)


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("must be above 0")
    return float(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cell-mm", type=positive, help="the side of a cell; default: 1/20 of the shortest wavelength")
    parser.add_argument("--crossings", type=positive, default=2.0, help="how often light crosses the grid; default: 2")
    parser.add_argument("--threads", type=int, default=0, help="default: every core")
    parser.add_argument("--force", action="store_true", help="replace the results of an earlier run")
    return parser.parse_args()


def choose_grid(model: Model, cell_mm: float | None) -> Grid:
    wavelength_m = LIGHT_M_PER_S / max(model.frequencies_hz)
    cell_m = cell_mm / 1000 if cell_mm else wavelength_m / USUAL_CELLS_PER_WAVELENGTH
    if cell_m > wavelength_m / FEWEST_CELLS_PER_WAVELENGTH:
        sys.exit(f"error: a cell must be at most a tenth of the wavelength, {100 * wavelength_m:.3g} mm")
    grid = grid_around(model, cell_m)
    needed_bytes = BYTES_PER_CELL * math.prod(grid.cells)
    size = f"{' x '.join(map(str, grid.cells))} cells of {1000 * cell_m:.3g} mm need about {needed_bytes / 1e9:.3g} GB"
    if hasattr(os, "sysconf") and needed_bytes > os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"):
        sys.exit(f"error: {size}, more than this machine has. Export a smaller scene or a lower frequency")
    print(size, flush=True)
    return grid


def bands(frequencies_hz: list[float]) -> list[list[float]]:
    groups: list[list[float]] = []
    for frequency_hz in sorted(set(frequencies_hz)):
        if not groups or frequency_hz > BAND_RATIO * groups[-1][0]:
            groups.append([])
        groups[-1].append(frequency_hz)
    return groups


def metal_of(bodies: list[Body], model: Model, grid: Grid) -> Faces:
    faces = no_faces(grid)
    for body in bodies:
        if add_faces(faces, grid, body.triangles_m) == 0:
            warn(f"the object {body.name!r} is too slender for the grid, and is lost")
    for source in model.sources:
        if is_near_metal(faces, grid, source.position_m):
            warn(f"{source.name!r} is within two cells of metal, so its field is not to be trusted")
    if near := sum(is_near_metal(faces, grid, point_m) for point_m in model.points_m):
        warn(f"{near} points are within two cells of metal, so their fields are not to be trusted")
    return faces


def result_lines(model: Model, grid: Grid, faces: Faces, options: argparse.Namespace) -> Iterator[str]:
    yield HEADER
    for source in model.sources:
        for band_hz in bands(model.frequencies_hz):
            steps = time_steps(grid, band_hz, options.crossings)
            solution = solve(grid, faces, source, model.points_m, band_hz, steps, options.threads)
            if not solution.ringing <= MOST_RINGING:
                warn(f"the field of {source.name!r} ends at {solution.ringing:.0%} of its peak; raise --crossings")
            for frequency_hz, fields in zip(band_hz, solution.e_v_per_m, strict=True):
                for point_m, field in zip(model.points_m.tolist(), fields, strict=True):
                    parts = [f"{part:.6e}" for component in field for part in (component.real, component.imag)]
                    yield ",".join([source.csv_cell, *map(repr, [frequency_hz, *point_m]), *parts])


def main() -> None:
    options = parse_options()
    model = read_model(FOLDER)
    cases = {FOLDER / "with-baffles.csv": model.bodies}
    if any(body.is_baffle for body in model.bodies):
        cases[FOLDER / "without-baffles.csv"] = [body for body in model.bodies if not body.is_baffle]
    for path in cases:
        if path.exists() and not options.force:
            sys.exit(f"error: {path} exists already; --force replaces it")
    for message in model.warnings:
        warn(message)
    grid = choose_grid(model, options.cell_mm)
    for path, bodies in cases.items():
        lines = list(result_lines(model, grid, metal_of(bodies, model, grid), options))
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        print(f"Wrote {path}", flush=True)


if __name__ == "__main__":
    main()
