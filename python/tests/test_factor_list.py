"""`factor_list` against SymPy's: the same coefficient, signs and order."""

from random import Random

import pytest
import sympy
from samples import random_product
from sympy import Poly, Rational
from sympy.abc import a, b, t, x, y, z

import sparsefactor as sf


def assert_same(f, *gens, **options):
    ours, theirs = sf.factor_list(f, *gens, **options), sympy.factor_list(f, *gens, **options)
    assert ours == theirs
    assert [type(g) for g, _ in ours[1]] == [type(g) for g, _ in theirs[1]]


@pytest.mark.parametrize("seed", range(60))
def test_over_the_rationals(seed):
    rng = Random(seed)
    gens = rng.sample([a, b, t, x, y, z], rng.randint(1, 3))
    f = random_product(rng, gens, terms=3, degree=2) * rng.choice((1, -1, Rational(2, 3)))
    assert_same(f.expand())
    assert_same(f.expand(), *gens)
    assert_same(f.expand(), polys=True)
    assert_same(Poly(f, *gens))
    assert_same(Poly(f, *gens), polys=False)
    (ours, factors), (theirs, expected) = sf.factor_list(f), sympy.factor_list(f.expand())
    assert (ours, set(factors)) == (theirs, set(expected))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("seed", range(60))
def test_modulo_a_prime(seed):
    rng = Random(seed)
    p, f = rng.choice((2, 3, 7, 32003, 2**61 - 1)), random_product(rng, [x], degree=5).expand()
    if Poly(f, x, modulus=p).is_zero:
        assert sf.factor_list(f, modulus=p) == (0, [])
        return
    assert_same(f, modulus=p)
    assert_same(Poly(f, x, modulus=p))
    assert_same(Poly(f, x), modulus=p)


@pytest.mark.parametrize(
    "f",
    [0, -3, Rational(1, 2), x, -(x**3), "x**2 - 1", 2 * (y - x) ** 3 * (z**2 - 1), Poly(0, x), Poly(5, x)],
)
def test_special_shapes(f):
    assert_same(f)


@pytest.mark.parametrize("seed", range(20))
def test_parameters_go_into_the_coefficient(seed):
    rng = Random(seed)
    f = (random_product(rng, [x, a, b], terms=3, degree=1) * random_product(rng, [a], terms=2)).expand()
    (ours, factors), (theirs, expected) = sf.factor_list(f, x), sympy.factor_list(f, x)
    assert (ours.expand(), set(factors)) == (theirs.expand(), set(expected))


def test_listed_variables():
    assert_same(a * x**2 - a * b**2, x)
    assert_same(Poly(a * x**2 - a * b**2, x))
    assert_same(x**2 - y**2, [y, x])


def test_several_variables_modulo_a_prime():
    assert sf.factor_list(x**3 + y**3, modulus=3) == (1, [(x + y, 3)])


def test_a_probable_answer_warns():
    xs = sympy.symbols("x:12")
    with pytest.warns(UserWarning, match="probable"):
        _, factors = sf.factor_list(sympy.Determinant(sympy.Matrix(12, 12, lambda i, j: xs[i] ** j)))
    assert len(factors) == 66


@pytest.mark.parametrize(("f", "modulus"), [(1 / x, None), (x, 4), (x + Rational(1, 2), 2), ([x], None)])
def test_refusals(f, modulus):
    with pytest.raises(sf.InputError):
        sf.factor_list(f, modulus=modulus)
