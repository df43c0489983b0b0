"""Black boxes, beside expanding and then factoring with FLINT."""

import math
import sys
from functools import partial
from pathlib import Path
from random import Random

import flint
from families import Matrix, box, cyclic, determinant, few, random_poly, ring, toeplitz, vandermonde
from measure import (
    Poly,
    Run,
    factor,
    figure,
    flint_factor,
    header,
    is_factored,
    peer_seconds,
    powers,
    row,
    saved,
)

# Variables, terms of a factor, its exponents, and the multiplicities.
PRODUCTS = {
    "product-2": (12, 200, box(3), [1, 1]),
    "product-10": (20, 20, box(2), [1] * 10),
    "product-repeated": (10, 15, box(2), [1, 2, 2, 5]),
    "product-wide": (100, 12, few(3, 2), [1] * 20),
    "product-40": (12, 8, box(1), [1] * 40),
}
DETERMINANTS = [(toeplitz, n) for n in (10, 12, 14, 15, 16)] + [(vandermonde, 20), (cyclic, 10)]
COLUMNS = ["largest factor", "probes", "seconds", "peak MiB", "FLINT seconds"]


def report(name: str, run: Run, sample: Poly, point: list[int], value: int, peer: float | None) -> None:
    """Checks the factors, and their product at one integer point, and prints the answer's row."""
    found = powers(run.answers[0], sample.context())
    if math.prod(g(*point) ** e for g, e in found) != value or not is_factored(found):
        raise SystemExit(f"wrong answer for {name}")
    sizes = [max(len(g) for g, _ in found), run.answers[0]["stats"]["probes"]]
    times = [figure(run.process_seconds), run.peak_bytes >> 20, figure(peer) if peer else "none"]
    row(name, *(f"{size:,}" for size in sizes), *times)


def expand_product(parts: list[Poly]) -> None:
    flint_factor(math.prod(parts))


def expand_determinant(rows: Matrix) -> None:
    flint_factor(determinant(rows))


def programs(cap: float, seed: str) -> None:
    header("Programs", "product", *COLUMNS)
    program = Path(__file__).with_name("product_program.py")
    for name, (n, terms, exponents, multiplicities) in PRODUCTS.items():
        rng, names = Random(f"{name}/{seed}"), ring(n).names()
        parts = [g for e in multiplicities for g in [random_poly(ring(n), terms, exponents, rng)] * e]
        with saved(parts) as path:
            command = " ".join([sys.executable, str(program), path, *names])
            run = factor("--command", command, "--vars", ",".join(names), "--threads", 2)
        point = [rng.getrandbits(40) for _ in names]
        value = math.prod(g(*point) for g in parts)
        report(name, run, parts[0], point, value, peer_seconds(partial(expand_product, parts), cap))


def determinants(cap: float) -> None:
    header("Determinants", "matrix", *COLUMNS)
    for matrix, n in DETERMINANTS:
        rows, point = matrix(n), Random(n).sample(range(2**40), n)
        run = factor(f"det({rows})", "--threads", 2)
        value = flint.fmpz_mat([[entry(*point) for entry in line] for line in rows]).det()
        peer = peer_seconds(partial(expand_determinant, rows), cap)
        report(f"{matrix.__name__}-{n}", run, rows[0][0], point, value, peer)
