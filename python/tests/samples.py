"""Inputs that several test files use."""

import math
import time
from random import Random

# It would take far longer than any test waits.
ENDLESS = "x^100003 + x^50001 + 3*x + 7"


def random_terms(rng, variables, terms=4, degree=3, bits=4):
    def monomial():
        return tuple(rng.randint(0, degree) for _ in range(variables))

    return {monomial(): rng.choice((-1, 1)) * rng.randint(1, 2**bits) for _ in range(rng.randint(1, terms))}


def value(terms, point, one=1):
    return sum(
        c * math.prod((x**e for x, e in zip(point, m, strict=True) if e), start=one) for m, c in terms.items()
    )


def random_product(rng, gens, **sizes):
    """Of one to three factors, some of them squared."""
    factors = (random_terms(rng, len(gens), **sizes) for _ in range(rng.randint(1, 3)))
    return math.prod(value(g, gens, gens[0] ** 0) ** rng.choice((1, 1, 2)) for g in factors)


def multiplied(answer):
    return math.prod((g**e for g, e in answer.factors), start=answer.unit)


class Product:
    """A black box that can be sent to another process."""

    variables = ("x", "y", "z")

    def __init__(self, seed, pause=0):
        rng = Random(seed)
        self.factors, self.pause = [random_terms(rng, 3, degree=2) for _ in range(3)], pause

    def __call__(self, p, points):
        time.sleep(self.pause * len(points))
        return [math.prod(value(g, point) for g in self.factors) % p for point in points]

    def text(self):
        sums = (" + ".join(f"({c})*x^{i}*y^{j}*z^{k}" for (i, j, k), c in g.items()) for g in self.factors)
        return "*".join(f"({text})" for text in sums)
