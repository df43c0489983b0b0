"""One function for each question."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._answers import Answer, Bounds, Divisors, Factorization, PrimitiveDivisors, Quotient
from ._inquiry import Inquiry, operand_list
from ._options import Options, Settings, natural, promise_text

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def factor(
    f: str, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Factorization[str]: ...
@overload
def factor(
    f: object, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Factorization[Any]: ...
def factor(
    f: object, *, max_terms: int | None = None, max_degree: int | None = None, **options: Unpack[Options]
) -> Factorization[Any]:
    """The irreducible factors of `f`, in the type of `f`. `Options` describes the keywords.

    `f` is a string, a SymPy expression, `Poly` or `Determinant`, a python-flint polynomial, a dict from
    exponents to coefficients, or a black box `values(p, points)`. With `max_terms` or `max_degree` (in
    each variable), only the factors within those limits are built.

    >>> factor({(2, 0): 4, (0, 2): -9}).factors
    [({(1, 0): 2, (0, 1): -3}, 1), ({(1, 0): 2, (0, 1): 3}, 1)]
    >>> factor(lambda p, points: [(x * x - y * y) % p for x, y in points], variables=["x", "y"])
    <Factorization (x - y)*(x + y), probable>
    """
    inquiry = Inquiry([f], Settings(options, max_terms, max_degree))
    record, found = inquiry.receive(inquiry.solver.factor())
    return Factorization(record, inquiry.write, *found)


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
