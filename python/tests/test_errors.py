from fractions import Fraction

import pytest

import sparsefactor as sf


@pytest.mark.parametrize(
    ("f", "options", "error", "words"),
    [
        ("x +", {}, sf.InputError, "column"),
        ("x^2 + 2xy + y^2", {}, ValueError, "variables="),
        ("1/(x - x)", {}, sf.InputError, "zero"),
        ("x^(2^40) + 1", {}, sf.LimitError, "limit"),
        (1.5, {}, TypeError, "not float"),
        (None, {}, TypeError, "not NoneType"),
        ([1, {2}], {}, TypeError, "not set"),
        ("x", {"generator_size": 2, "method": "auto"}, sf.InputError, "generator"),
        ({1: 2}, {}, sf.InputError, "not a tuple"),
        ({(1,): 2, (1, 2): 3}, {}, sf.InputError, "tuple of 1"),
        ({(1,): 2}, {"variables": "x y"}, sf.InputError, "tuple of 2"),
        ({(-1,): 2}, {}, sf.InputError, "exponent -1"),
        ({(0.5,): 2}, {}, sf.InputError, "exponent 0.5"),
        ({(2**31,): 1}, {}, sf.LimitError, "degree"),
        ({(1,): 0.5}, {}, sf.InputError, "coefficient 0.5"),
        ({(1,): Fraction(1, 7)}, {"field": 7}, sf.InputError, "division by zero"),
        ({(1,): Fraction(1, 7)}, {"field": 4}, sf.InputError, "codes"),
        ({(1,): 4}, {"field": 4}, sf.InputError, "no code"),
        ("x", {"field": 6}, sf.InputError, "6 elements"),
        ("x", {"field": "R"}, sf.InputError, "not a field"),
        ("x", {"field": 7.0}, TypeError, "field must"),
        (
            lambda p, points: [1] * len(points),
            {"variables": "x", "certify": True},
            sf.InputError,
            "promise=dict",
        ),
        ("x", {"modulus": 7}, TypeError, "field="),
        ("x", {"field": "Q(a)", "modulus": "a^2 - 1"}, sf.InputError, "a - 1"),
        ("x", {"variables": "x x"}, sf.InputError, "twice"),
        ("x", {"variables": {"x"}}, TypeError, "order"),
        ("x", {"threads": -1}, sf.InputError, "threads"),
        ("x", {"seed": 2**64}, sf.InputError, "seed"),
        ("x", {"max_terms": "2"}, TypeError, "max_terms"),
        ("x", {"timeout": float("nan")}, sf.InputError, "timeout"),
        ("x", {"method": "fast"}, sf.InputError, "no method"),
        ("x", {"promise": {"colour": 1}}, sf.InputError, "promise"),
        ("x", {"executor": 3}, TypeError, "get_executor"),
        ("x", {"tasks": 0}, sf.InputError, "tasks"),
        ("x", {"colour": 1}, TypeError, "colour"),
        (lambda p, points: points, {}, sf.InputError, "variables"),
    ],
)
def test_bad_input_names_its_cause(f, options, error, words):
    with pytest.raises(error, match=words):
        sf.factor(f, **options)


def test_operands_that_do_not_go_together():
    with pytest.raises(TypeError, match="dict and str"):
        sf.divides("x", {(1,): 1})
    with pytest.raises(TypeError, match="list of polynomials"):
        sf.primitive_divisors("xy")
    with pytest.raises(sf.InputError, match="different fields"):
        sf.divides("x", "Mod(1, 7)*x")
    with pytest.raises(sf.InputError, match="no format"):
        format(sf.factor("x"), "html")
