"""Expanded input: beside FLINT, in each instruction set, and over many draws."""

import statistics
from functools import partial
from random import Random

from families import GROUPS, Family
from measure import (
    Poly,
    Run,
    factor_expanded,
    figure,
    flint_factor,
    header,
    peer_figure,
    peer_seconds,
    powers,
    product,
    row,
)


def flint_seconds(polys: list[Poly], cap: float) -> float | None:
    return peer_seconds(partial(list, map(flint_factor, polys)), cap)


def multiply_seconds(polys: list[Poly], run: Run) -> float:
    """What FLINT takes to multiply the factors back."""
    found = [powers(answer, f.context()) for f, answer in zip(polys, run.answers, strict=True)]
    return peer_seconds(partial(list, map(product, found)), 60) or 60


def beside_flint(group: str, families: dict[str, Family], cap: float, seed: str) -> None:
    columns = ["terms", "solve ms", "process ms", "FLINT ms", "speed-up", "x multiply"]
    header(group.capitalize(), "family", *columns)
    gains = []
    for name, build in families.items():
        polys = build(Random(f"{name}/{seed}"))
        run, peer = factor_expanded(polys), flint_seconds(polys, cap)
        gains.append((peer or cap) / run.solve_seconds)
        row(
            name if len(polys) == 1 else f"{name} (x{len(polys)})",
            f"{sum(map(len, polys)):,}",
            figure(run.solve_seconds * 1e3),
            figure(run.process_seconds * 1e3),
            peer_figure(peer, cap, 1e3),
            peer_figure(peer, cap, 1 / run.solve_seconds),
            f"{run.solve_seconds / multiply_seconds(polys, run):.1f}",
        )
    row("**geometric mean**", *[""] * 4, f"**{figure(statistics.geometric_mean(gains))}**", "")


def by_kernel(seed: str) -> None:
    header("Instruction sets", "solve ms", "best of this CPU", "AVX2", "scalar")
    families = {name: build for group in GROUPS.values() for name, build in group.items()}
    for name in ["box-8", "box-16", "overlap-9", "toeplitz-11", "polybench-8", "mod-32003", "mod-2"]:
        polys = families[name](Random(f"{name}/{seed}"))
        runs = (factor_expanded(polys, kernels=kernels) for kernels in ["", "avx2", "scalar"])
        row(name, *(figure(run.solve_seconds * 1e3) for run in runs))


def over_draws(seed: str) -> None:
    header("Twenty draws", "family", "median ms", "slowest ms", "ratio")
    for name, build in GROUPS["sparse"].items():
        draws = (build(Random(f"{name}/{seed}/{draw}")) for draw in range(20))
        times = [factor_expanded(polys).solve_seconds * 1e3 for polys in draws]
        median = statistics.median(times)
        row(name, figure(median), figure(max(times)), f"{max(times) / median:.1f}")
