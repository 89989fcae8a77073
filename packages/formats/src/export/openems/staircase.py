"""Triangles as faces of the grid's cubes.

openEMS loses a sheet that lies between grid lines, and needs an imported mesh to be closed. So the metal is put on the
grid here: the face between two cubes is metal where a triangle cuts the line between their centres. No path from one
side of a surface to the other can avoid such a face, so no wave leaks through, whatever state the mesh is in.
"""

from collections.abc import Iterator

import numpy as np
from model import Floats, Grid
from numpy.typing import NDArray

# Indexed by the axis of a face's normal, then by the grid lines at its lowest corner.
Faces = NDArray[np.bool_]

# In cells. It keeps the lines between centres off the seams and rims of round-numbered geometry.
NUDGE = np.array([1.1e-6, 1.7e-6, 2.3e-6])
SEAM_OVERLAP = 1e-9


def no_faces(grid: Grid) -> Faces:
    return np.zeros((3, *grid.cells), dtype=np.bool_)


def add_faces(faces: Faces, grid: Grid, triangles_m: Floats) -> int:
    """Marks the faces that stand for the triangles, and counts them."""
    from_centres = grid.in_cells(triangles_m) - 0.5 + NUDGE
    count = 0
    for axis in range(3):
        order = [axis, (axis + 1) % 3, (axis + 2) % 3]
        turned = from_centres[:, :, order]
        planes = faces[axis].transpose(order)
        lows, highs = np.ceil(turned[:, :, 1:].min(axis=1)), np.floor(turned[:, :, 1:].max(axis=1))
        for t in np.flatnonzero((lows <= highs).all(axis=1)):
            u, v = np.meshgrid(*(np.arange(lows[t, i], highs[t, i] + 1) for i in range(2)))
            cuts = _cuts(turned[t], u.ravel(), v.ravel())
            planes[np.floor(cuts[0]).astype(int) + 1, cuts[1].astype(int), cuts[2].astype(int)] = True
            count += cuts.shape[1]
    return count


def _cuts(triangle: Floats, u: Floats, v: Floats) -> Floats:
    """Where the lines along the first axis through (u, v) cut the triangle, one point to a column."""
    start, a, b = triangle[0], triangle[1] - triangle[0], triangle[2] - triangle[0]
    area = a[1] * b[2] - a[2] * b[1]
    if abs(area) < SEAM_OVERLAP:
        return np.empty((3, 0))
    s = ((u - start[1]) * b[2] - (v - start[2]) * b[1]) / area
    t = ((v - start[2]) * a[1] - (u - start[1]) * a[2]) / area
    inside = (s >= -SEAM_OVERLAP) & (t >= -SEAM_OVERLAP) & (s + t <= 1 + SEAM_OVERLAP)
    return np.array([start[0] + s * a[0] + t * b[0], u, v], dtype=np.float64).compress(inside, axis=1)


def rectangles(faces: Faces) -> Iterator[tuple[list[int], list[int]]]:
    """The metal as flat boxes between two corners. Equal runs of faces in neighbouring rows are joined."""
    for axis in range(3):
        planes = np.moveaxis(faces[axis], axis, 0)
        for plane in np.flatnonzero(planes.any(axis=(1, 2))).tolist():
            first_rows: dict[tuple[int, int], int] = {}
            # The last row is in the absorbing boundary and has no metal, so every run ends.
            for row, line in enumerate(planes[plane]):
                ends = np.flatnonzero(np.diff(line, prepend=False, append=False)).tolist()
                runs = set(zip(ends[::2], ends[1::2], strict=True))
                for run in sorted(first_rows.keys() - runs):
                    low, high = [first_rows.pop(run), run[0]], [row, run[1]]
                    yield [*low[:axis], plane, *low[axis:]], [*high[:axis], plane, *high[axis:]]
                for run in runs:
                    first_rows.setdefault(run, row)


def is_near_metal(faces: Faces, grid: Grid, point_m: Floats) -> bool:
    """Whether interpolation round the point could reach onto or through a surface."""
    x, y, z = np.rint(grid.in_cells(point_m)).astype(int)
    return bool(faces[:, x - 1 : x + 2, y - 1 : y + 2, z - 1 : z + 2].any())
