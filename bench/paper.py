"""The generator method: the least size m that answers each theorem's question, and its speed."""

import itertools
import json
import math
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from families import box, planted, random_poly, ring
from measure import BINARY, Poly, factor, figure, header, powers, product, row, saved

VARIABLES, TERMS, DEGREE, DRAWS = 4, 6, 2, 20


@dataclass
class Case:
    theorem: str
    bound: str
    """The name under which `sparsefactor bounds` prints the paper's m."""
    arguments: list[object]
    parts: int = 1
    """The sparse polynomial of the theorem is a product of so many random ones."""


def cases(rng: Random, files: ExitStack) -> Iterator[Case]:
    def draw(p: int = 0) -> list[Poly]:
        return [random_poly(ring(VARIABLES, p), TERMS, box(DEGREE), rng, bits=8) for _ in range(3)]

    def program(*parts: Poly) -> list[object]:
        names, script = ring(VARIABLES).names(), Path(__file__).with_name("product_program.py")
        command = " ".join([sys.executable, str(script), files.enter_context(saved(parts)), *names])
        return ["--command", command, "--vars", ",".join(names)]

    (a, b, c), (u, v, w) = draw(), draw(2)
    binary, anywhere = ["--field", "GF(2)"], "divisibility-in-any-field"
    yield Case("Interpolation", "interpolation", ["interpolate", a])
    yield Case("Divisibility", "divisibility", ["divides", a * b, a * c])
    yield Case("Divisibility over GF(2)", anywhere, ["divides", u * v, u * w, *binary])
    yield Case("Multiplicity", "divisibility", ["multiplicity", a, a * a * b])
    yield Case("Multiplicity over GF(2)", anywhere, ["multiplicity", u, u * u * v, *binary])
    yield Case("Exact powers", "divisibility", ["power", a**4 * b**2])
    yield Case("Rational interpolation", "divisibility", ["interpolate-multiples", a * b, c * a])
    multiples = ["interpolate-multiples", u * v, w * u, u * u * u * v]
    yield Case("The same of two multiples, over GF(2)", anywhere, [*multiples, *binary])
    yield Case("Sparse divisors", "sparse-divisors", ["divisors", a * b], parts=2)
    yield Case("Factors of a sparse polynomial", "factorization", ["factor", a * b], parts=2)
    box_of_three = program(a, b, c)
    limit = ["--max-terms", TERMS]
    yield Case("Sparse divisors of a product", "sparse-divisors", ["divisors", *box_of_three, *limit])
    yield Case(
        "Multiquadratic factors", "divisibility", ["factor", *program(a, b, c * c + 1), "--max-degree", 2]
    )
    yield Case("Factors of a product", "product-factorization", ["factor", *box_of_three])


def ask(*arguments: object) -> dict[str, Any] | None:
    """The answer without its guarantee, or None if the generator is too small."""
    done = subprocess.run([BINARY, *map(str, arguments), "--json"], capture_output=True, text=True)
    if "is too small" in done.stderr:
        return None
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return {key: value for key, value in json.loads(done.stdout).items() if key != "guarantee"}


def least_size(case: Case) -> int:
    expected = ask(*case.arguments)
    for m in itertools.count(1):
        if answer := ask(*case.arguments, "--generator-size", m):
            if answer != expected:
                raise SystemExit(f"wrong answer for {case.theorem}")
            return m
    raise AssertionError


def proved_size(case: Case) -> str:
    promise = f"terms={TERMS**case.parts},degree={DEGREE * case.parts}"
    bounds = ask("bounds", "--promise", promise, "--variables", VARIABLES) or {}
    digits = bounds["log2_m"][case.bound] * math.log10(2)
    return f"{10**digits:,.0f}" if digits < 7 else f"10^{digits:.0f}"


def sizes(seed: str) -> None:
    header("The generator's size", "theorem", "median m", "largest m", "the paper's m")
    with ExitStack() as files:
        draws = [cases(Random(f"paper/{draw}/{seed}"), files) for draw in range(DRAWS)]
        for same in zip(*draws, strict=True):
            found = [least_size(case) for case in same]
            row(same[0].theorem, statistics.median_high(found), max(found), proved_size(same[0]))


def speed(seed: str) -> None:
    header("Two factors of degree 3 by the generator", "variables", "terms of each", "seconds")
    for variables, terms in ((8, 40), (16, 20), (16, 100)):
        [f] = planted(variables, [terms, terms], box(3))(Random(f"paper/{terms}/{seed}"))
        with saved([f]) as path:
            run = factor(path, "--method", "generator", "--threads", 1)
        if product(powers(run.answers[0], f.context())) != f:
            raise SystemExit("wrong answer")
        row(variables, terms, figure(run.solve_seconds))


def run(seed: str) -> None:
    sizes(seed)
    speed(seed)
