#!/usr/bin/python3
"""The NumPy and SciPy peers, written as a careful user would write them for these two problems.

    with_numpy.py hats N | modes N

Prints JSON. The seconds leave out the interpreter's start, the imports and a first, cold call.
"""

import json
import sys
import time

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.sparse import diags
from scipy.sparse.linalg import eigsh
from threadpoolctl import threadpool_info

Q = np.pi**2


def hats(n: int) -> float:
    """The error at x = ½ for −y″ + π²y = 2π² sin πx: 3-point Gauss, Cholesky, two refinements."""
    h = 1 / (n + 1)
    points = 0.5 + np.array([-0.5, 0, 0.5]) * np.sqrt(0.6)
    weights = np.array([5, 8, 5]) / 18 * (2 * Q * h)
    angles = np.arange(n + 1) * (np.pi * h)
    load = np.zeros(n)
    for point, weight in zip(points, weights):
        f = np.sin(angles + np.pi * h * point)
        load += (weight * point) * f[:-1]
        load += (weight * (1 - point)) * f[1:]

    band = np.empty((2, n), order="F")
    band[0] = 2 / h + 2 * Q * h / 3
    band[1] = -1 / h + Q * h / 6
    factor = (cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False), True)

    y = np.zeros(n + 2)
    y[1:-1] = cho_solve_banded(factor, load, check_finite=False)
    for _ in range(2):
        # Differences of neighbours are exact, where 2/h·y − 1/h·y − 1/h·y would cancel.
        residual = np.diff(y, 2)
        residual *= 1 / h - Q * h / 6
        residual += load
        residual -= (Q * h) * y[1:-1]
        y[1:-1] += cho_solve_banded(factor, residual, overwrite_b=True, check_finite=False)
    return float(y[(n + 1) // 2] - 1)


def modes(n: int) -> float:
    """The relative error of the sixth eigenvalue of −y″ = λy, by shift and invert with modes."""
    h = 1 / (n + 1)
    stiffness = diags([-1 / h, 2 / h, -1 / h], [-1, 0, 1], (n, n), format="csc")
    mass = diags([h / 6, 2 * h / 3, h / 6], [-1, 0, 1], (n, n), format="csc")
    values, _ = eigsh(stiffness, k=6, M=mass, sigma=0)
    return float(max(values) / (36 * Q) - 1)


def main() -> None:
    solve, n = {"hats": hats, "modes": modes}[sys.argv[1]], int(sys.argv[2])
    solve(n)
    start = time.perf_counter()
    error = solve(n)
    seconds = time.perf_counter() - start
    kernels = {f"{blas['internal_api']} {blas['architecture']}" for blas in threadpool_info()
               if "architecture" in blas}
    print(json.dumps({"seconds": seconds, "error": error, "note": ", ".join(sorted(kernels))}))


if __name__ == "__main__":
    main()
