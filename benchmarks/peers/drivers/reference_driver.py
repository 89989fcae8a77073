"""Prints the seconds that the method of moments takes for a stored case. Usage: reference_driver.py SOLVER CASE.json"""

import importlib
import json
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np


def main() -> None:
    sys.path.insert(0, sys.argv[1])
    cases, fields, mom, scenes = (importlib.import_module(name) for name in ("cases", "fields", "mom", "scenes"))
    case = json.loads(Path(sys.argv[2]).read_text())
    wavelength = fields.C0 / case["frequencyHz"]
    wavenumber = 2 * np.pi / wavelength
    excitations = [partial(fields.incident, wavenumber, source) for source in case["sources"]]

    # Neither compiling nor the second mesh, which only gives the error bars, is timed.
    mom.library()
    start = time.perf_counter()
    triangles, kept = cases.mesh(scenes.SCENES[case["name"]], wavelength / case["solver"]["cellsPerWavelength"])
    solved, _, _ = mom.solve(wavenumber, triangles, excitations, np.array(case["probes"]), kept)
    seconds = time.perf_counter() - start

    stored = np.array([case["fields"][source["name"]]["with"] for source in case["sources"]]).view(complex)
    if not np.linalg.norm(solved - stored) < 1e-3 * np.linalg.norm(stored):
        sys.exit("The solver did not reproduce the stored case.")
    print(seconds)


if __name__ == "__main__":
    main()
