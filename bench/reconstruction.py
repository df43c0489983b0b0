"""Rational functions from values alone: the probes, beside the least that their terms need."""

import itertools
import json
import math
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random

from families import box, random_poly, ring
from measure import Poly, factor, figure, header, powers, row, saved

Output = list[tuple[Poly, int]]


def dense(n: int, degree: int, bits: int, rng: Random) -> Poly:
    """Every monomial up to a total degree."""
    monomials = (m for m in itertools.product(range(degree + 1), repeat=n) if sum(m) <= degree)
    return ring(n).from_dict({m: rng.choice([-1, 1]) * (rng.getrandbits(bits) + 1) for m in monomials})


def letters(n: int, count: int, rng: Random) -> list[Poly]:
    return [random_poly(ring(n), rng.randint(2, 4), box(1), rng) for _ in range(count)]


def below(alphabet: list[Poly], rng: Random) -> Output:
    return [(g, -rng.choice([1, 1, 2, 3])) for g in alphabet]


def table(rng: Random) -> list[Output]:
    """Numerators of all sizes over one alphabet, as in a reduction to master integrals."""
    alphabet = letters(4, 16, rng)
    return [[(dense(4, 1 + i % 10, 16, rng), 1), *below(rng.sample(alphabet, 6), rng)] for i in range(60)]


def cramer(rng: Random) -> list[Output]:
    """Long numerators over one long denominator, as the unknowns of a linear system are."""
    determinant = dense(4, 10, 10, rng)
    return [[(dense(4, 10, 10, rng), 1), (determinant, -1)] for _ in range(8)]


def sparse(n: int, terms: int, count: int, rng: Random) -> Output:
    return [(random_poly(ring(n), terms, box(2), rng), 1) for _ in range(count)]


FAMILIES: dict[str, Callable[[Random], list[Output]]] = {
    "dense-numerator": lambda rng: [[(dense(4, 16, 24, rng), 1), *below(letters(4, 10, rng), rng)]],
    "long-coefficients": lambda rng: [[(dense(2, 50, 300, rng), 1), *below(letters(2, 10, rng), rng)]],
    "table": table,
    "long-denominator": cramer,
    "sparse-numerator": lambda rng: [sparse(20, 500, 1, rng) + below(letters(20, 4, rng), rng)],
    "products": lambda rng: [sparse(12, 12, 8, rng) + [(g, -1) for g, _ in sparse(12, 12, 4, rng)]],
}


def irreducibles(output: Output) -> dict[str, int]:
    exponents: Counter[str] = Counter()
    for g, e in output:
        for h, k in g.factor()[1]:
            exponents[str(h if h.leading_coefficient() > 0 else -h)] += e * k
    return {text: e for text, e in exponents.items() if e}


def is_right(answer: dict[str, object], output: Output, rng: Random) -> bool:
    """Whether the factors are FLINT's, and the unit is right at one integer point."""
    context = output[0][0].context()
    above, _, under = str(answer["unit"]).partition("/")
    _, *found = powers({**answer, "unit": "1"}, context)
    point = [rng.getrandbits(40) for _ in range(context.nvars())]
    quotient = found + [(g, -e) for g, e in output]
    sides = [math.prod(g(*point) ** abs(e) for g, e in quotient if e * sign > 0) for sign in (1, -1)]
    factors = {str(g if g.leading_coefficient() > 0 else -g): e for g, e in found}
    return factors == irreducibles(output) and bool(int(above) * sides[0] == int(under or 1) * sides[1])


def unknowns(output: Output) -> int:
    """The terms of all factors, each times the 64-bit words of its longest coefficient."""
    return sum(len(g) * (max(int(c.bit_length()) for c in g.coeffs()) // 64 + 1) for g, _ in output)


def run(seed: str) -> None:
    header("Reconstruction", "function", "outputs", "unknowns", "probes", "rounds", "seconds")
    program = Path(__file__).with_name("table_program.py")
    for name, build in FAMILIES.items():
        rng = Random(f"{name}/{seed}")
        outputs = build(rng)
        names = outputs[0][0][0].context().names()
        with saved(json.dumps([(str(g), e) for g, e in output]) for output in outputs) as path:
            command = " ".join([sys.executable, str(program), path, *names])
            done = factor(
                "--command", command, "--vars", ",".join(names), "--outputs", len(outputs), "--threads", 2
            )
        if not all(
            is_right(answer, output, rng) for answer, output in zip(done.answers, outputs, strict=True)
        ):
            raise SystemExit(f"wrong answer for {name}")
        stats = done.answers[0]["stats"]
        counts = [len(outputs), max(map(unknowns, outputs)), stats["probes"], stats["rounds"]]
        row(name, *(f"{count:,}" for count in counts), figure(done.process_seconds))
