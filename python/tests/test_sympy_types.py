from random import Random

import pytest
import sympy
from samples import multiplied, random_product
from sympy import GF, QQ, ZZ, Determinant, Matrix, Poly, Rational, Symbol
from sympy.abc import a, b, x, y, z

import sparsefactor as sf


@pytest.mark.parametrize("seed", range(20))
def test_expanded_or_not_an_expression_multiplies_back(seed):
    f = random_product(Random(seed), (x, y, z)) / 6
    answer = sf.factor(f)
    assert sympy.expand(multiplied(answer) - f) == 0
    assert set(answer.factors) == set(sf.factor(f.expand()).factors)
    assert answer.guarantee == "proved"


@pytest.mark.parametrize("domain", [ZZ, QQ, GF(7), GF(2**89 - 1)])
@pytest.mark.parametrize("seed", range(5))
def test_polys_and_ring_elements_keep_their_type(domain, seed):
    poly = Poly(random_product(Random(seed), (x, y)), y, x, domain=domain)
    answer = sf.factor(poly)
    assert multiplied(answer) == poly
    assert {(g.gens, g.domain) for g, _ in answer.factors} <= {((y, x), domain)}
    element = sympy.ring([y, x], domain)[0](poly.as_expr())
    assert multiplied(sf.factor(element)) == element
    assert sf.factor(element) == answer


def test_a_poly_with_parameters():
    answer = sf.factor(Poly(a * x**2 - a * b**2, x))
    assert answer.factors == [(Poly(g, x, domain=ZZ[a, b]), 1) for g in (a, x - b, x + b)]


def test_a_determinant_is_not_expanded():
    xs = sympy.symbols("x:12")
    answer = sf.factor(Determinant(Matrix(12, 12, lambda i, j: xs[i] ** j)))
    assert set(answer.factors) == {(xs[i] - xs[j], 1) for j in range(12) for i in range(j)}
    assert answer.unit == 1


def test_determinants_inside_expressions():
    m = sympy.MatrixSymbol("m", 2, 2)
    answer = sf.factor(Determinant(m) + m[0, 1] * m[1, 0])
    assert answer.factors == [(m[0, 0], 1), (m[1, 1], 1)]
    assert sf.factor(x * Determinant(Matrix(0, 0, []))).factors == [(x, 1)]


def test_powers_are_not_expanded():
    answer = sf.factor(-((x**2 - y**2) ** 10**6) / 3)
    assert (answer.unit, answer.factors) == (Rational(-1, 3), [(x - y, 10**6), (x + y, 10**6)])


def test_deep_and_shared_expressions():
    horner = x
    for _ in range(600):
        horner = horner * y + x
    assert sf.multiplicity(x, horner) == 1
    shared = x + y
    for _ in range(40):
        shared = sympy.Add(shared, shared, evaluate=False)
    assert sf.factor(shared).unit == 2**40


def test_long_numbers_in_an_unexpanded_expression():
    assert sf.factor(y * (x + 10**5000)).factors[1] == (x + 10**5000, 1)


def test_any_symbol_is_a_variable():
    names = [Symbol("a b"), Symbol("det"), Symbol("var0"), sympy.Dummy("x"), Symbol("x", positive=True)]
    for g in [*names, sympy.IndexedBase("u")[1, 2], sympy.Function("f")(y)]:
        answer = sf.factor((g + x) * (g**2 - x**2))
        assert sympy.expand(multiplied(answer)) == sympy.expand((g + x) ** 2 * (g - x))
        assert sorted(e for _, e in answer.factors) == [1, 2]
        assert len(set(answer.variables)) == 2 and "^2" in str(answer)


def test_listed_variables_may_be_anything_and_fix_the_order():
    s = sympy.sin(x)
    assert sf.factor(y * (s**2 - y**2), variables=[s, y]).factors == [(y, 1), (s - y, 1), (s + y, 1)]
    assert sf.factor(x - y, variables="y x").unit == -1


def test_symbols_that_do_not_commute_are_refused_even_if_listed():
    for p, q in sympy.symbols("A B", commutative=False), (sympy.MatrixSymbol(n, 2, 2) for n in "AB"):
        with pytest.raises((sf.InputError, TypeError), match=r"commute|matrix"):
            sf.factor(p * q - q * p, variables=[p, q])


def test_a_variable_that_is_no_name_prints_in_brackets():
    for g, shown in (2**x, "(2**x)"), (Symbol("a+b"), "(a+b)"), (sympy.sin(x + 1), "sin(x + 1)"):
        assert str(sf.factor(sympy.Pow(g, 3, evaluate=False) + y, variables=[g, y])) == f"{shown}^3 + y"


def test_extension_fields():
    options = {"field": 9, "modulus": "a^2 + 1"}
    expected = [x + a * y, x - a * y]
    assert [g for g, _ in sf.factor(x**2 + 10 * y**2, **options).factors] == expected
    assert [g for g, _ in sf.factor(x**2 - a**2 * y**2, **options).factors] == expected
    assert [g.as_expr() for g, _ in sf.factor(Poly(x**2 - a**2 * y**2, x, y), **options).factors] == expected


def test_other_questions_mix_polys_and_expressions():
    assert sf.divides(Poly(y - x, y, x), x**3 * z - y**3 * z)
    assert sf.multiplicity(Poly(x + 1, x, modulus=2), x**4 + 1) == 4
    assert sf.divisors(x**2 - 1).divisors == [x**2 - 1, x - 1, x + 1]
    answer = sf.interpolate(1 / (x - y) - 2 * y / (x**2 - y**2))
    assert (answer.numerator, answer.denominator) == (1, [(x + y, 1)])


@pytest.mark.parametrize(
    ("f", "options", "error", "words"),
    [
        (x + 0.5, {}, sf.InputError, "not exact"),
        (x**2 - sympy.sqrt(1 + sympy.sqrt(2)), {}, sf.InputError, "sqrt"),
        (x + sympy.oo, {}, sf.InputError, "not a rational function"),
        (1 / ((x + 1) ** 2 - x**2 - 2 * x - 1), {}, sf.InputError, "zero"),
        (Symbol("A", commutative=False) * x, {}, sf.InputError, "A does not commute"),
        (x + y, {"variables": [x]}, sf.InputError, "y is not among"),
        (x + y, {"variables": [x, y, x]}, sf.InputError, "twice"),
        (x * (y + Rational(1, 7)), {"field": 7}, sf.InputError, "^(?!line).*zero"),
        (x + y, {"variables": [x, y, x * y]}, sf.InputError, "cannot be a variable"),
        ((x + 1) ** 2**70, {}, sf.LimitError, "^past the limit.*variable$"),
        (Poly(x + 0.5), {}, sf.InputError, "RR"),
        (Poly(x + 1, modulus=4), {}, sf.InputError, "not a prime"),
        (Poly(x + 1, modulus=5), {"field": 7}, sf.InputError, "differ"),
        (sympy.MatrixSymbol("m", 2, 2), {}, TypeError, "Determinant"),
        (x < y, {}, TypeError, "LessThan"),
    ],
)
def test_what_is_no_polynomial_is_refused(f, options, error, words):
    with pytest.raises(error, match=words):
        sf.factor(f, **options)


@pytest.mark.parametrize("seed", range(20))
def test_sums_come_back_in_canonical_form(seed):
    rng, symbols = Random(seed), sympy.symbols("x y z10 z2")
    coefficients = [1, -1, 2, -7, 10**30, Rational(1, 2), Rational(-5, 3)]
    f = sympy.Add(
        *(rng.choice(coefficients) * sympy.prod(s ** rng.randrange(3) for s in symbols) for _ in range(seed))
    )
    assert sympy.srepr(sf.interpolate(f, variables=symbols).numerator, order="none") == sympy.srepr(
        f, order="none"
    )
