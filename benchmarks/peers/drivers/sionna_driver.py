"""Sionna RT on the CPU. Each line of input is JSON, [request, arguments], and each is answered by a line of JSON."""

import importlib
import json
import os
import sys
import time
from typing import Any

import drjit as dr
import numpy as np
from scipy.constants import speed_of_light
from scipy.spatial.transform import Rotation

# Sionna takes a graphics card if it finds one, unless the choice is made before it is imported.
mi = importlib.import_module("mitsuba")
mi.set_variant("llvm_ad_mono_polarized")
rt = importlib.import_module("sionna.rt")

Station = dict[str, Any]


class Huygens(rt.AntennaPattern):  # type: ignore[misc, name-defined]
    """Crossed electric and magnetic dipoles that look along x, with E along z."""

    def __init__(self) -> None:
        super().__init__()
        self.patterns = [self.field]

    @staticmethod
    def field(theta: Any, phi: Any) -> tuple[Any, Any]:
        half_peak = 3**0.5 / 2
        along_theta = half_peak * (dr.sin(theta) + dr.cos(phi))
        along_phi = -half_peak * dr.cos(theta) * dr.sin(phi)
        return mi.Complex2f(along_theta, 0), mi.Complex2f(along_phi, 0)


def element(kind: str, polarization: str = "V") -> Any:
    if kind == "huygens":
        return rt.AntennaArray(Huygens(), mi.Point3f(0, 0, 0))
    return rt.PlanarArray(num_rows=1, num_cols=1, pattern=kind, polarization=polarization)


def orientation(antenna: dict[str, Any]) -> list[float]:
    """The angles that turn z to the antenna's axis, and x to its boresight if it has one."""
    z = np.array(antenna["axis"]) / np.linalg.norm(antenna["axis"])
    y = np.cross(z, antenna.get("boresight", np.eye(3)[np.argmin(np.abs(z))]))
    y /= np.linalg.norm(y)
    angles = Rotation.from_matrix(np.column_stack([np.cross(y, z), y, z])).as_euler("ZYX", suppress_warnings=True)
    return [float(angle) for angle in angles]


class Driver:
    def __init__(self) -> None:
        self.solver = rt.PathSolver()
        self.scene: Any = None
        self.last_mesh = ""
        self.found: Any = None

    def version(self) -> str:
        return f"Sionna RT {rt.__version__}"

    def load(self, meshes: list[dict[str, list[float]]], frequency_hz: float) -> None:
        # The conductivity of Sionna's own metal, which is not defined above 100 GHz.
        metal = rt.RadioMaterial("conductor", conductivity=1e7)
        objects = []
        for number, given in enumerate(meshes):
            mesh = mi.Mesh(f"mesh-{number}", len(given["positions"]) // 3, len(given["indices"]) // 3)
            parameters = mi.traverse(mesh)
            parameters["vertex_positions"] = mi.Float(np.array(given["positions"], np.float32))
            parameters["faces"] = mi.UInt32(np.array(given["indices"], np.uint32))
            parameters.update()
            # Welding lets it find wedges. It also reorders vertices, so a mesh that needs none is left alone.
            points = np.reshape(given["positions"], (-1, 3)).astype(np.float32)
            weld = len(np.unique(points, axis=0)) < len(points)
            self.last_mesh = f"mesh-{number}"
            objects.append(rt.SceneObject(mesh, self.last_mesh, radio_material=metal, remove_duplicate_vertices=weld))
        self.scene = rt.load_scene()
        self.scene.edit(add=objects)
        self.scene.frequency = frequency_hz

    def trace(
        self, transmitters: list[Station], receivers: list[Station], samples: int, baffle: list[float] | None
    ) -> float:
        self._place(transmitters, receivers, element("dipole"))
        start = time.perf_counter()
        if baffle is not None:
            parameters = self.scene.mi_scene_params
            parameters[f"{self.last_mesh}.vertex_positions"] = mi.Float(np.array(baffle, np.float32))
            parameters.update()
            self.scene.scene_geometry_updated()
        self._solve(samples)
        return time.perf_counter() - start

    def paths(self, span_db: float) -> list[list[dict[str, Any]]]:
        amplitudes = np.abs(self._amplitudes()[:, 0])
        kinds, points, delays = (np.array(a) for a in (self.found.interactions, self.found.vertices, self.found.tau))
        letters = {rt.InteractionType.SPECULAR: "R", rt.InteractionType.DIFFRACTION: "D"}

        def describe(r: int, t: int, p: int) -> dict[str, Any]:
            steps = np.flatnonzero(kinds[:, r, t, p])
            return {
                "kind": "".join(letters[kind] for kind in kinds[steps, r, t, p]) or "LOS",
                "levelDb": float(20 * np.log10(amplitudes[r, t, p])),
                "lengthM": float(delays[r, t, p]) * speed_of_light,
                "points": points[steps, r, t, p].tolist(),
            }

        strong = amplitudes > amplitudes.max(axis=2, keepdims=True, initial=0) * 10 ** (-span_db / 20)
        receivers, transmitters, _ = strong.shape
        return [
            [describe(r, t, int(p)) for p in np.flatnonzero(strong[r, t])]
            for t in range(transmitters)
            for r in range(receivers)
        ]

    def fields(self, transmitters: list[Station], points: list[list[float]], samples: int) -> list[list[Any]]:
        """One transmitter at a time, because all those of a Sionna scene share one pattern."""
        probes = [{"position": point, "antenna": {"axis": [0, 0, 1]}} for point in points]
        rows = []
        for transmitter in transmitters:
            self._place([transmitter], probes, element("iso", "VH"))
            amplitudes = self._solve(samples)[:, :, 0]
            theta, phi, delays = (
                np.array(a, float)[:, 0] for a in (self.found.theta_r, self.found.phi_r, self.found.tau)
            )
            along_theta = np.stack([np.cos(theta) * np.cos(phi), np.cos(theta) * np.sin(phi), -np.sin(theta)])
            along_phi = np.stack([-np.sin(phi), np.cos(phi), np.zeros_like(phi)])
            # Its amplitudes leave out the delay's phase, and are λ/(4πd) where 1 W gives √30/d V/m.
            wavenumber = 2 * np.pi * self.scene.frequency[0] / speed_of_light
            weights = 2 * wavenumber * 30**0.5 * np.exp(-1j * wavenumber * speed_of_light * delays)
            field = ((amplitudes[:, 0] * along_theta + amplitudes[:, 1] * along_phi) * weights).sum(axis=2).T
            rows.append([e.copy().view(float).tolist() if e.any() and np.isfinite(e).all() else None for e in field])
        return rows

    def _place(self, transmitters: list[Station], receivers: list[Station], listener: Any) -> None:
        for name in [*self.scene.transmitters, *self.scene.receivers]:
            self.scene.remove(name)
        self.scene.tx_array = element(transmitters[0]["antenna"]["type"])
        self.scene.rx_array = listener
        for role, stations in ((rt.Transmitter, transmitters), (rt.Receiver, receivers)):
            for number, station in enumerate(stations):
                self.scene.add(role(f"{role.__name__}-{number}", station["position"], orientation(station["antenna"])))

    def _solve(self, samples: int) -> Any:
        self.found = self.solver(
            self.scene, max_depth=3, samples_per_src=samples, refraction=False, diffraction=True, edge_diffraction=True
        )
        # Dr.Jit is lazy: nothing is certain to be computed until it is read.
        self.found.tau.numpy()
        return self._amplitudes()

    def _amplitudes(self) -> Any:
        """By receiver, its port, transmitter and path."""
        real, imaginary = self.found.a
        return (np.array(real, float) + 1j * np.array(imaginary, float))[:, :, :, 0]


def main() -> None:
    # Mitsuba logs to standard output, which must carry only the answers.
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(2, 1)
        driver = Driver()
        for line in sys.stdin:
            request, arguments = json.loads(line)
            print(json.dumps(getattr(driver, request)(**arguments)), file=answers, flush=True)


if __name__ == "__main__":
    main()
