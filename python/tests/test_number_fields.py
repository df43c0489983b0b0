"""Number fields, and factors over the algebraic closure."""

import pickle

import sympy
from sympy import I, Poly, sqrt
from sympy.abc import a, x, y

import sparsefactor as sf


def test_a_named_field_in_each_type():
    assert {g for g, _ in sf.factor(x**2 + y**2, field="Q(i)").factors} == {x + I * y, x - I * y}
    assert {g.as_expr() for g, _ in sf.factor(Poly(x**2 + 1), field="Q(i)").factors} == {x + I, x - I}
    found = sf.factor({(2, 0): 1, (0, 0): 1}, field="Q(i)")
    assert sorted(g[0, 1] for g, _ in found.factors) == [-1, 1]
    assert pickle.loads(pickle.dumps(found)) == found
    assert len(sf.factor("x^4 - 10*x^2 + 1", field="Q(sqrt(2), sqrt(3))").factors) == 4


def test_roots_in_an_expression_choose_the_field():
    answer = sf.factor(x**2 - 2 * sqrt(2) * x + 2)
    assert (answer.factors, answer.field, answer.guarantee) == ([(x - sqrt(2), 2)], "Q(sqrt(2))", "proved")


def test_a_modulus_names_its_generator():
    options = {"field": "Q(a)", "modulus": "a^3 - 2"}
    assert sf.factor(x**3 - 2, **options).factors == [(x - a, 1), (x**2 + a * x + a**2, 1)]
    assert sf.gcd(x**3 - 2, x**2 - a**2, **options).gcd == x - a


def test_the_conjugates_of_an_absolute_factor_multiply_back():
    f = x**3 - 2 * a**3
    ((g, multiplicity, modulus),) = sf.factor_absolute(f).factors
    (root,) = modulus.free_symbols
    assert multiplicity == 1 and root not in f.free_symbols
    assert sympy.cancel(sympy.resultant(g, modulus, root) / f).is_Rational
