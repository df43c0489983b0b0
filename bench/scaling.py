"""How the time grows with the number of terms and falls with the number of threads."""

from random import Random

from expanded import flint_seconds, multiply_seconds
from families import box, planted
from measure import Poly, factor_expanded, figure, header, row

PLOT = "docs/scaling.svg"


def two_factors(terms: int, seed: str) -> list[Poly]:
    return planted(16, [terms, terms], box(3))(Random(f"scaling/{terms}/{seed}"))


def by_threads(seed: str) -> None:
    header("Size and threads", "terms", "threads", "solve ms", "process ms", "peak MiB")
    for terms in (500, 1582):
        polys = two_factors(terms, seed)
        for threads in (1, 2):
            run = factor_expanded(polys, threads)
            times = (figure(seconds * 1e3) for seconds in (run.solve_seconds, run.process_seconds))
            row(f"{len(polys[0]):,}", threads, *times, run.peak_bytes >> 20)


def plot(cap: float, seed: str) -> None:
    from matplotlib.figure import Figure

    curves: dict[str, dict[int, float]] = {"FLINT": {}, "sparsefactor": {}, "multiplying back": {}}
    stopped_at = None
    for terms in (4, 8, 16, 32, 64, 128, 256, 512, 1024, 1582):
        polys = two_factors(terms, seed)
        size, run = len(polys[0]), factor_expanded(polys)
        curves["sparsefactor"][size] = run.solve_seconds
        curves["multiplying back"][size] = multiply_seconds(polys, run)
        if stopped_at is None and (seconds := flint_seconds(polys, cap)):
            curves["FLINT"][size] = seconds
        else:
            stopped_at = stopped_at or size
    picture = Figure(figsize=(7, 4), layout="constrained")
    axes = picture.subplots()
    for name, points in curves.items():
        axes.loglog(list(points), list(points.values()), "o-", label=name)
    if stopped_at:
        axes.loglog(stopped_at, cap, "x", color="C0", label="FLINT stopped, no answer")
    axes.set(xlabel="terms of the input", ylabel="seconds on one thread")
    axes.set_title("Two factors in 16 variables, of degree 3 in each")
    axes.grid(alpha=0.3)
    axes.legend()
    picture.savefig(PLOT, metadata={"Date": None, "Creator": None})
    print(f"\nWrote {PLOT}.")
