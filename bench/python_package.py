"""The Python package: what crossing from python-flint costs, and how a slow black box scales on Dask."""

import gc
import math
import subprocess
import sys
import time
from collections.abc import Callable
from random import Random
from typing import TypeVar

from families import GROUPS, box, random_poly, ring
from measure import Poly, figure, header, is_factored, product, row

T = TypeVar("T")

FAMILIES = ["box-8", "box-16", "wide-200", "lopsided", "bits-500", "mod-61-bits", "polybench-8", "ten-terms"]
# Variables, factors, the terms of each, and the milliseconds of sleep for each point.
PRODUCTS = [(10, 4, 15, 50), (6, 3, 8, 50), (6, 3, 8, 200)]


def timed(work: Callable[[], T]) -> tuple[float, T]:
    gc.collect()
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def crossing(name: str, polys: list[Poly]) -> None:
    import sparsefactor

    export = min(timed(lambda: [list(f.terms()) for f in polys])[0] for _ in range(5))
    runs = (timed(lambda: [sparsefactor.factor(f, threads=1) for f in polys]) for _ in range(5))
    call, answers = min(runs, key=lambda run: run[0])
    one = polys[0] ** 0
    found = [[(one * answer.unit, 1), *answer.factors] for answer in answers]
    if list(map(product, found)) != polys or not all(map(is_factored, found)):
        raise SystemExit(f"wrong answer for {name}")
    solve = sum(answer.stats.solve_seconds for answer in answers)
    times = (figure(1000 * seconds / len(polys)) for seconds in (solve, export, call))
    row(name, f"{sum(map(len, polys)) // len(polys):,}", *times, f"{call / (2 * solve + export):.2f}")


def from_flint(seed: str) -> None:
    columns = ["terms", "solve ms", "export ms", "call ms", "call / (2 solve + export)"]
    header("From python-flint", "input", *columns)
    builders = {name: build for families in GROUPS.values() for name, build in families.items()}
    for name in FAMILIES:
        crossing(name, builders[name](Random(f"{name}/{seed}")))


def scaling(name: str, parts: list[Poly], milliseconds: int) -> None:
    from distributed import Client, LocalCluster

    import sparsefactor

    terms = [[(tuple(map(int, monomial)), int(c)) for monomial, c in g.terms()] for g in parts]

    def values(p: int, points: list[tuple[int, ...]]) -> list[int]:
        time.sleep(milliseconds / 1000 * len(points))
        return [
            math.prod(sum(c * math.prod(map(pow, point, monomial)) for monomial, c in g) for g in terms) % p
            for point in points
        ]

    names = parts[0].context().names()
    expected, alone = sparsefactor.factor(math.prod(parts)), None
    for workers in (1, 8):
        cluster = LocalCluster(
            n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        )
        with cluster, Client(cluster) as client:
            executor = client.get_executor()
            answer = sparsefactor.factor(values, variables=names, executor=executor, tasks=workers)
        if answer != expected:
            raise SystemExit(f"wrong answer on {workers} workers")
        stats = answer.stats
        alone = alone or stats.solve_seconds
        times = map(figure, (stats.solve_seconds, alone / stats.solve_seconds))
        row(name, milliseconds, workers, f"{stats.probes:,}", stats.rounds, *times)


def on_dask(seed: str) -> None:
    columns = ["ms for a point", "workers", "probes", "rounds", "seconds", "speed-up"]
    header("A slow black box on Dask", "product", *columns)
    for variables, factors, terms, milliseconds in PRODUCTS:
        name = f"{factors} factors of {terms} terms in {variables} variables"
        rng = Random(f"{name}/{seed}")
        scaling(
            name, [random_poly(ring(variables), terms, box(2), rng) for _ in range(factors)], milliseconds
        )


def run(seed: str) -> None:
    """The package is built only for this section, which is why it is imported late."""
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", ".[dask]"], check=True)
    from_flint(seed)
    on_dask(seed)
