"""Tables of rational functions: the whole process beside FLINT's arithmetic and factoring alone."""

import itertools
from collections.abc import Callable
from random import Random

from families import dealt, random_poly, ring
from measure import (
    Poly,
    Run,
    factor,
    figure,
    flint_factor,
    header,
    peer_figure,
    peer_seconds,
    powers,
    product,
    row,
    saved,
)

Quotient = tuple[Poly, Poly]
Function = list[Quotient]
"""A sum of quotients."""


def letters(variables: int, count: int, degree: int, rng: Random) -> list[Poly]:
    """Small polynomials, of which all the denominators of one table are products."""
    over = ring(variables)
    sums = [random_poly(over, rng.randint(2, 3), dealt(0, degree), rng, 2) for _ in range(count)]
    return [*over.gens(), *sums]


def some(alphabet: list[Poly], low: int, high: int, rng: Random) -> Poly:
    return product([(g, 1) for g in rng.choices(alphabet, k=rng.randint(low, high))])


def small_entries(rng: Random, count: int = 5000) -> list[Function]:
    """As from a reduction to master integrals."""
    alphabet = letters(3, 20, 1, rng)
    return [[(some(alphabet, 1, 4, rng), some(alphabet, 2, 5, rng))] for _ in range(count)]


def long_entries(rng: Random) -> list[Function]:
    """As in a system of differential equations."""
    alphabet = letters(4, 14, 2, rng)

    def entry() -> Function:
        rest = random_poly(ring(4), rng.randint(5, 200), dealt(0, 10), rng, 8)
        return [(rest * some(alphabet, 1, 2, rng), some(alphabet, 4, 8, rng))]

    return [entry() for _ in range(500)]


def partial_fractions(rng: Random) -> list[Function]:
    """As in an amplitude."""
    alphabet = letters(4, 10, 1, rng)
    tops = (random_poly(ring(4), 1, dealt(0, 3), rng, 8) for _ in range(1000))
    return [[(top, some(alphabet, 1, 3, rng)) for top in tops]]


def one_quotient(rng: Random) -> list[Function]:
    """Both sides are expanded, and the denominator has many factors."""
    below = product([(g, 1) for g in letters(2, 36, 2, rng)])
    return [[(random_poly(ring(2), 600, dealt(0, 60), rng, 200), below)]]


FAMILIES: dict[str, Callable[[Random], list[Function]]] = {
    "small-entries": small_entries,
    "long-entries": long_entries,
    "partial-fractions": partial_fractions,
    "one-quotient": one_quotient,
}


def add(left: Quotient, right: Quotient) -> Quotient:
    (a, b), (c, d) = left, right
    shared = b.gcd(d)
    above = a * (d / shared) + c * (b / shared)
    common = above.gcd(shared)
    return above / common, (b / shared) * (d / common)


def lowest_terms(function: Function) -> Quotient:
    parts = [(a / common, b / common) for a, b in function for common in [a.gcd(b)]]
    while len(parts) > 1:
        parts = [*map(add, parts[::2], parts[1::2]), *parts[len(parts) & ~1 :]]
    return parts[0]


def check(functions: list[Function], run: Run) -> None:
    for function, answer in zip(functions, run.answers, strict=True):
        above, below = lowest_terms(function)
        top, _, bottom = answer["unit"].partition("/")
        found = powers({**answer, "unit": top}, above.context())
        ours = product([(g, e) for g, e in found if e > 0])
        under = [(g, -e) for g, e in found if e < 0]
        under.append((above.context().constant(int(bottom or 1)), 1))
        if answer["guarantee"]["kind"] != "proved" or ours * below != above * product(under):
            raise SystemExit("wrong answer")


def entries_of(functions: list[Function]) -> list[str]:
    return [" + ".join(f"({a})/({b})" for a, b in function) + ";" for function in functions]


def rewritten(path: str, threads: int, runs: int = 5) -> Run:
    """The quickest of some runs that write the table as text."""
    arguments = [path, "--threads", threads, "--output", "/dev/null"]
    return min((factor(*arguments, as_json=False) for _ in range(runs)), key=seconds_of)


def seconds_of(run: Run) -> float:
    return run.process_seconds


def beside_flint(cap: float, seed: str) -> None:
    header("Tables", "table", "functions", "kB", "process ms", "FLINT ms", "speed-up")
    for name, build in FAMILIES.items():
        functions = build(Random(f"{name}/{seed}"))
        entries = entries_of(functions)
        with saved(entries) as path:
            check(functions, factor(path))
            seconds = rewritten(path, 1).process_seconds

        def peer(functions: list[Function] = functions) -> None:
            for side in itertools.chain.from_iterable(map(lowest_terms, functions)):
                flint_factor(side)

        theirs = peer_seconds(peer, cap)
        size = sum(map(len, entries)) // 1000
        times = figure(seconds * 1e3), peer_figure(theirs, cap, 1e3)
        row(name, len(functions), size, *times, peer_figure(theirs, cap, 1 / seconds))


def by_size(seed: str) -> None:
    header("Tables by size", "entries", "MB", "threads", "process s", "peak MiB")
    # Writing the entries takes Python longer than factoring them, so they recur after a while.
    distinct = entries_of(small_entries(Random(f"size/{seed}"), 100_000))
    for count in (10_000, 100_000, 1_000_000):
        entries = list(itertools.islice(itertools.cycle(distinct), count))
        with saved(entries) as path:
            for threads in (1, 2):
                run = rewritten(path, threads, 2)
                size = figure(sum(map(len, entries)) / 1e6)
                row(f"{count:,}", size, threads, figure(run.process_seconds), run.peak_bytes >> 20)
