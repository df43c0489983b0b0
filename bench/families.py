"""The inputs. A family draws a list of expanded polynomials from a random generator."""

import itertools
import math
from collections.abc import Callable, Sequence
from random import Random
from typing import Any

import flint
from measure import Poly, product

Family = Callable[[Random], list[Poly]]
Exponents = Callable[[int, Random], list[int]]
Matrix = list[list[Poly]]


def ring(variables: int, p: int = 0) -> Any:
    names = [f"x{i + 1}" for i in range(variables)]
    if not p:
        return flint.fmpz_mpoly_ctx.get(names)
    return (flint.nmod_mpoly_ctx if p < 2**64 else flint.fmpz_mod_mpoly_ctx).get(names, modulus=p)


def box(degree: int) -> Exponents:
    """Every exponent is uniform up to the degree."""
    return lambda n, rng: [rng.randint(0, degree) for _ in range(n)]


def few(most: int, degree: int) -> Exponents:
    """A term has only a few variables."""

    def draw(n: int, rng: Random) -> list[int]:
        chosen = set(rng.sample(range(n), rng.randint(0, most)))
        return [rng.randint(1, degree) if i in chosen else 0 for i in range(n)]

    return draw


def dealt(low: int, high: int, odds: Sequence[float] | None = None) -> Exponents:
    """A total degree in a range is dealt out to the variables."""

    def draw(n: int, rng: Random) -> list[int]:
        hands = rng.choices(range(n), odds, k=rng.randint(low, high))
        return [hands.count(i) for i in range(n)]

    return draw


def random_poly(over: Any, terms: int, exponents: Exponents, rng: Random, bits: int = 16) -> Poly:
    p = int(over.modulus()) if hasattr(over, "modulus") else 0
    found: dict[tuple[int, ...], int] = {}
    while len(found) < terms:
        c = rng.randrange(1, p) if p else rng.choice((-1, 1)) * rng.randint(1, 2**bits)
        found[tuple(exponents(over.nvars(), rng))] = c
    return over.from_dict(found)


def planted(
    n: int,
    sizes: Sequence[int],
    exponents: Exponents,
    *,
    p: int = 0,
    bits: int = 16,
    first_power: int = 1,
    plus: int = 0,
    count: int = 1,
) -> Family:
    """Products of random factors of the given sizes, plus some further terms."""

    def one(rng: Random) -> Poly:
        first, *rest, extra = (random_poly(ring(n, p), t, exponents, rng, bits) for t in (*sizes, plus))
        return product([(first, first_power), *((g, 1) for g in rest)]) + extra

    return lambda rng: [one(rng) for _ in range(count)]


def determinant(rows: Matrix) -> Poly:
    minors = {(): rows[0][0] ** 0}
    for r, row in enumerate(rows):
        minors = {
            columns: sum(
                (-1) ** (r + i) * row[c] * minors[columns[:i] + columns[i + 1 :]]
                for i, c in enumerate(columns)
            )
            for columns in itertools.combinations(range(len(rows)), r + 1)
        }
    return minors.popitem()[1]


def toeplitz(n: int) -> Matrix:
    x = ring(n).gens()
    return [[x[abs(i - j)] for j in range(n)] for i in range(n)]


def cyclic(n: int) -> Matrix:
    x = ring(n).gens()
    return [[x[(i - j) % n] for j in range(n)] for i in range(n)]


def vandermonde(n: int) -> Matrix:
    return [[x**j for j in range(n)] for x in ring(n).gens()]


def skew(n: int) -> Matrix:
    """Its determinant is the square of a Pfaffian."""
    over = ring(n * (n - 1) // 2)
    above = dict(zip(itertools.combinations(range(n), 2), over.gens(), strict=True))
    zero = over.constant(0)
    return [[above.get((i, j), zero) - above.get((j, i), zero) for j in range(n)] for i in range(n)]


def generic(n: int) -> Matrix:
    x = ring(n * n).gens()
    return [list(x[n * i : n * i + n]) for i in range(n)]


def expanded(matrix: Callable[[int], Matrix], n: int) -> Family:
    return lambda _: [determinant(matrix(n))]


def fateman(n: int, exponent: int) -> Family:
    def build(_: Random) -> list[Poly]:
        f = (1 + sum(ring(n).gens())) ** exponent + 1
        return [f * (f + 1)]

    return build


def composed(n: int, terms: int, exponents: Exponents, shape: Callable[..., Poly]) -> Family:
    """A function of three random polynomials."""
    return lambda rng: [shape(*(random_poly(ring(n), terms, exponents, rng, 6) for _ in range(3)))]


def separate(rng: Random) -> list[Poly]:
    """Four factors with no variable in common."""
    over = ring(16)

    def within(block: int) -> Exponents:
        return lambda n, rng: [rng.randint(0, 3) if i // 4 == block else 0 for i in range(n)]

    return [math.prod(random_poly(over, 15, within(block), rng) for block in range(4))]


def binomials(rng: Random) -> list[Poly]:
    return [math.prod(random_poly(ring(10), 2, few(3, 2), rng, 3) for _ in range(15))]


def trinomials(degree: int) -> Family:
    x, y = ring(2).gens()
    return lambda _: [math.prod(x**d + y**d + 1 for d in (degree, degree - 1))]


def full(n: int, degrees: Sequence[int], p: int = 0) -> Family:
    """A product of random polynomials with all monomials up to these total degrees."""

    def factor(degree: int, rng: Random) -> Poly:
        monomials = itertools.product(range(degree + 1), repeat=n)
        return ring(n, p).from_dict({m: rng.randrange(p or 2**16) for m in monomials if sum(m) <= degree})

    return lambda rng: [math.prod(factor(degree, rng) for degree in degrees)]


def swinnerton_dyer(count: int, factors: int) -> Family:
    """Minimal polynomials of sums of square roots, which fall into quadratics modulo every prime."""

    def factor(rng: Random) -> Poly:
        x, y = ring(2).gens()
        f = x - rng.randint(1, 9)
        for p in rng.sample([2, 3, 5, 7, 11, 13, 17, 19, 23, 29], count):
            f = f.compose(x + y, y).resultant(y**2 - p, "x2")
        return f

    return lambda rng: [math.prod(factor(rng) for _ in range(factors))]


SHARP = [0.1 * 300 ** (i / 7) for i in range(8)]

GROUPS: dict[str, dict[str, Family]] = {
    "sparse": {
        "box-8": planted(8, [100, 100], box(3)),
        "box-16": planted(16, [500, 500], box(3)),
        "box-64": planted(64, [100, 100], box(2)),
        "wide-200": planted(200, [200, 200], few(4, 2)),
        "three-factors": planted(12, [50] * 3, box(2)),
        "five-factors": planted(12, [10] * 5, box(2)),
        "multilinear-20": planted(20, [300, 300], box(1)),
        "overlap-6": planted(6, [500, 500], dealt(8, 14)),
        "overlap-9": planted(9, [1000, 1000], dealt(8, 12)),
        "cube-times": planted(10, [15, 200], box(2), first_power=3),
        "lopsided": planted(12, [5, 20000], box(3)),
        "degree-30": planted(8, [100, 100], box(30)),
        "bits-500": planted(10, [100, 100], box(3), bits=500),
        "irreducible": planted(16, [200, 200], box(3), plus=200),
    },
    "modular": {
        "mod-61-bits": planted(16, [400, 400], box(3), p=2**61 - 1),
        "mod-32003": planted(16, [400, 400], box(3), p=32003),
        "mod-7": planted(12, [200, 200], box(3), p=7),
        "mod-2": planted(16, [200, 200], box(3), p=2),
    },
    "structured": {
        "toeplitz-10": expanded(toeplitz, 10),
        "toeplitz-11": expanded(toeplitz, 11),
        "cyclic-10": expanded(cyclic, 10),
        "cyclic-11": expanded(cyclic, 11),
        "vandermonde-8": expanded(vandermonde, 8),
        "skew-10": expanded(skew, 10),
        "generic-8": expanded(generic, 8),
        "fateman-3": fateman(3, 20),
        "fateman-4": fateman(4, 15),
        "separate": separate,
        "binomials": binomials,
        "squares-10": composed(10, 150, box(2), lambda g, h, _: g**2 - h**2),
        "squares-60": composed(60, 120, few(4, 2), lambda g, h, _: g**2 - h**2),
        "norm": composed(8, 25, box(2), lambda g, h, k: (g**2 + h**2) * k),
        "cubes": composed(8, 35, box(2), lambda g, h, _: g**3 + h**3),
    },
    "high-degree": {
        "trinomials-300": trinomials(300),
        "plane-300": planted(2, [12, 12], box(300)),
        "plane-300-mod-7": planted(2, [12, 12], box(300), p=7),
        "plane-300-mod-2": planted(2, [12, 12], box(300), p=2),
        "plane-1000": planted(2, [12, 12], box(1000)),
        "plane-50-terms": planted(2, [50, 50], box(1000)),
        "plane-three-factors": planted(2, [12] * 3, box(300)),
        "degree-500": planted(6, [20, 20], box(500)),
        "degree-million": planted(6, [10, 10], box(10**6)),
    },
    "dense": {
        "dense-2": full(2, [30, 30]),
        "dense-2-mod-7": full(2, [40, 40], p=7),
        "dense-2-mod-32003": full(2, [100, 100], p=32003),
        "dense-2-mod-255-bits": full(2, [25, 25], p=2**255 - 19),
        "dense-3-mod-3": full(3, [12, 12], p=3),
        "dense-1-mod-17": full(1, [4000], p=17),
        "dense-1-mod-2": full(1, [6000], p=2),
        "binomials-mod-101": planted(8, [2] * 12, few(2, 3), p=101),
        "bits-300000": planted(4, [8, 8], box(3), bits=300_000),
        "swinnerton-dyer-8": swinnerton_dyer(8, 1),
        "swinnerton-dyer-6x6x6": swinnerton_dyer(6, 3),
    },
    "everyday": {
        "ten-terms": planted(4, [3, 4], few(2, 2), bits=3, count=200),
        "three-small": planted(5, [2, 4, 6], few(2, 1), bits=3, count=100),
        "small-powers": planted(4, [3, 5, 4], few(3, 3), bits=5, first_power=2, count=50),
        "small-mod-7": planted(4, [3, 4], few(2, 2), p=7, count=200),
        "dense-irreducible": planted(6, [300], dealt(0, 6), count=20),
        "polybench-5": planted(5, [44, 44], dealt(22, 30), bits=14, count=20),
        "polybench-8": planted(8, [44, 44], dealt(22, 30), bits=14, count=20),
        "polybench-8-sharp": planted(8, [44, 44], dealt(0, 30, SHARP), bits=14, count=20),
        "polybench-8-irreducible": planted(8, [44, 44], dealt(22, 30), bits=14, plus=44, count=20),
    },
}
