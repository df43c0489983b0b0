"""One function for each question."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._answers import (
    Answer,
    Bounds,
    Divisors,
    Factorization,
    Gcd,
    Lcm,
    PrimitiveDivisors,
    Quotient,
    RationalFunction,
    SquareFree,
)
from ._collections import each
from ._dialects import is_black_box
from ._inquiry import Inquiry, Reply, operand_list
from ._options import Options, Settings, natural, promise_text

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def factor(
    f: str, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Factorization[str]: ...
@overload
def factor(
    f: list[Any] | tuple[Any, ...],
    *,
    max_terms: int | None = None,
    max_degree: int | None = None,
    **options: Unpack[Options],
) -> list[Any]: ...
@overload
def factor(
    f: object, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Any: ...
def factor(
    f: object, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Any:
    """The irreducible factors of `f` in lowest terms, in the type of `f`. `Options` describes the keywords.

    `f` is a string, a SymPy expression, equation, `Poly` or `Determinant`, a python-flint polynomial, a dict
    from exponents to coefficients, or a black box `values(p, points)`. A list of those gives a list of
    answers, and a SymPy matrix a `Matrix`. With `max_terms` or `max_degree` (in each variable), only the
    factors within those limits are wanted.

    >>> factor({(2, 0): 4, (0, 2): -9}).factors
    [({(1, 0): 2, (0, 1): -3}, 1), ({(1, 0): 2, (0, 1): 3}, 1)]
    >>> factor(lambda p, points: [(x * x - y * y) % p for x, y in points], variables=["x", "y"])
    <Factorization (x - y)*(x + y), probable>
    """
    return _ask_each(Factorization, _native.Solver.factor, f, Settings(options, max_terms, max_degree))


def reconstruct(
    values: Callable[..., Any],
    *,
    outputs: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    max_terms: int | None = None,
    max_degree: int | None = None,
    **options: Unpack[Options],
) -> list[Factorization[Any]]:
    """The rational functions that a black box evaluates, factored. With `outputs`, it gives a row of so many
    values for each point; without, one value. A run that was cut off goes on from its `checkpoint`.

    >>> def values(p, points):
    ...     return [[x * x - 1, x * pow(x + 2, -1, p)] for (x,) in points]
    >>> reconstruct(values, outputs=2, variables=["x"])
    [<Factorization (x - 1)*(x + 1), probable>, <Factorization x/(x + 2), probable>]
    """
    if not is_black_box(values):
        raise TypeError(f"a black box is a function values(p, points), not {type(values).__name__}")
    settings = Settings(options, max_terms, max_degree, outputs)
    inquiry = Inquiry([values], settings)
    path = None if checkpoint is None else os.fspath(checkpoint)
    replies = map(inquiry.receive, inquiry.solver.factor_outputs(settings.outputs or 1, path))
    return [Factorization(record, inquiry.write, *found) for record, found in replies]


def square_free(f: object, **options: Unpack[Options]) -> Any:
    """The `SquareFree` decomposition of `f`, which may be anything that `factor` takes.

    >>> square_free("(x^4 - 2*x^2 + 1)/y")
    <SquareFree (x^2 - 1)^2/y, proved>
    """
    return _ask_each(SquareFree, _native.Solver.square_free, f, Settings(options))


def cancel(f: object, **options: Unpack[Options]) -> Any:
    """`f` as a `RationalFunction` in lowest terms, both sides expanded. It takes lists and matrices too.

    >>> cancel("1/(x - 1) - 2/(x^2 - 1)")
    <RationalFunction 1/(x + 1), proved>
    """
    return _ask_each(RationalFunction, _native.Solver.cancel, f, Settings(options))


def _ask_each(
    answer: Callable[..., Any],
    question: Callable[[_native.Solver], Reply[Any]],
    operand: object,
    settings: Settings,
) -> Any:
    def ask(f: object) -> Any:
        inquiry = Inquiry([f], settings)
        record, found = inquiry.receive(question(inquiry.solver))
        return answer(record, inquiry.write, *found)

    return each(ask, operand)


def gcd(*operands: object, cofactors: bool = True, **options: Unpack[Options]) -> Gcd[Any]:
    """The greatest common divisor of the operands, or of one list of them. Over Q it has the GCD of their
    contents, and over other fields it is monic.

    >>> gcd("x^3 - y^3", "x^2 - y^2")
    <Gcd x - y, proved>
    """
    inquiry = Inquiry(_spread(operands), Settings(options))
    record, found = inquiry.receive(inquiry.solver.gcd(cofactors))
    return Gcd(record, inquiry.write, *found)


def lcm(*operands: object, **options: Unpack[Options]) -> Lcm[Any]:
    """The least common multiple of the operands, or of one list of them.

    >>> lcm(["2*x", "3*y", "x*y"])
    <Lcm 6*x*y, proved>
    """
    inquiry = Inquiry(_spread(operands), Settings(options))
    record, found = inquiry.receive(inquiry.solver.lcm())
    return Lcm(record, inquiry.write, found)


def _spread(operands: tuple[object, ...]) -> list[object]:
    return list(operands[0] if len(operands) == 1 and isinstance(operands[0], list | tuple) else operands)


def divisors(
    f: object, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Divisors[Any]:
    """Every divisor of `f` within the limits, reducible or not. `max_terms` defaults to the terms of `f`.

    >>> divisors("x^4 - 1").divisors
    ['x^4 - 1', 'x^2 - 1', 'x^2 + 1', 'x - 1', 'x + 1']
    """
    inquiry = Inquiry([f], Settings(options, max_terms, max_degree))
    record, found = inquiry.receive(inquiry.solver.divisors())
    return Divisors(record, inquiry.write, *found)


def divides(f: object, g: object, **options: Unpack[Options]) -> Answer[bool]:
    """Whether `f` divides `g` over their field.

    >>> divides("2*x + 2*y", "x^3 + y^3")
    <Answer True, proved>
    """
    inquiry = Inquiry([f, g], Settings(options))
    return Answer(*inquiry.receive(inquiry.solver.divides()))


def multiplicity(phi: object, f: object, **options: Unpack[Options]) -> Answer[int]:
    """The largest k for which `phi^k` divides `f`. `phi` need not be irreducible.

    >>> multiplicity("x^2 - 1", "(x - 1)^700*(x^3 + 1)^400").value
    400
    """
    inquiry = Inquiry([phi, f], Settings(options))
    return Answer(*inquiry.receive(inquiry.solver.multiplicity()))


def is_power(f: object, exponent: int, **options: Unpack[Options]) -> Answer[bool]:
    """Whether `f`, with its constant factor, is that power of a polynomial over its field.

    >>> is_power("2*x^2", 2).value, is_power("2*x^2", 2, field=7).value
    (False, True)
    """
    exponent = natural("exponent", exponent, least=1)
    inquiry = Inquiry([f], Settings(options))
    return Answer(*inquiry.receive(inquiry.solver.is_power(exponent)))


def largest_power(f: object, **options: Unpack[Options]) -> Answer[int]:
    """The largest e for which `f` is an e-th power; 1 if it is no proper power.

    >>> largest_power("-8*(x^2 + 2*x*y + y^2)^3").value
    3
    """
    inquiry = Inquiry([f], Settings(options))
    return Answer(*inquiry.receive(inquiry.solver.largest_power()))


def primitive_divisors(family: Iterable[object], **options: Unpack[Options]) -> PrimitiveDivisors[Any]:
    """The coarsest coprime polynomials of which every member of `family` is a product of powers.

    >>> primitive_divisors(["x^2*(y + 1)^4", "x^3*(y + 1)^6*z^2"])
    <PrimitiveDivisors [z^2, x*y^2 + 2*x*y + x], proved>
    """
    inquiry = Inquiry(operand_list("family", family), Settings(options))
    record, found = inquiry.receive(inquiry.solver.primitive_divisors())
    return PrimitiveDivisors(record, inquiry.write, *found)


def interpolate(
    f: object, *, denominators: Iterable[object] = (), **options: Unpack[Options]
) -> Quotient[Any]:
    """`f` written out, in lowest terms.

    Each irreducible factor of the denominator of a black box must divide one of `denominators`.
    An expression needs none, since its own divisors tell what the denominator can hold.

    >>> interpolate("1/(x - y) - 2*y/(x^2 - y^2)")
    <Quotient (1)/(x + y), proved>
    """
    inquiry = Inquiry([f, *operand_list("denominators", denominators)], Settings(options))
    record, found = inquiry.receive(inquiry.solver.interpolate())
    return Quotient(record, inquiry.write, *found)


def interpolate_multiples(
    multiples: Iterable[object], f: object, *, denominators: Iterable[object] = (), **options: Unpack[Options]
) -> list[Quotient[Any]]:
    """Given `f` and the multiples a1*f/b, a2*f^2/b, ..., the quotients a1/b, a2/b, ...

    They stand over their least common denominator b, whose irreducible factors must divide `denominators`.

    >>> found = interpolate_multiples(["y*(x + 1)", "(x^2 - 1)^2"], "x^2 - 1", denominators=["x^2 - 1"])
    >>> [str(quotient) for quotient in found]
    ['(y)/(x - 1)', '(x - 1)/(x - 1)']
    """
    listed = operand_list("multiples", multiples)
    inquiry = Inquiry([*listed, f, *operand_list("denominators", denominators)], Settings(options))
    record, found = inquiry.receive(inquiry.solver.interpolate_multiples(len(listed)))
    return [Quotient(record, inquiry.write, *quotient) for quotient in found]


def bounds(promise: Mapping[str, int], variables: int) -> Bounds:
    """The bounds of Chuyoon and Shpilka for a product within `promise`, in that many variables.

    >>> bounds({"factors": 1, "terms": 8, "degree": 2}, 4).factors
    6
    """
    factors, log2_divisors, sizes = _native.bounds(promise_text(promise), natural("variables", variables))
    return Bounds(factors, log2_divisors, dict(sizes))
