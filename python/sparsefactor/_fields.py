"""Fields of coefficients, and the codes of their elements."""

import functools
import operator
from collections.abc import Iterable
from decimal import Decimal
from typing import SupportsIndex

from ._deadline import Deadline
from ._errors import InputError
from ._native import Field

# Making a field tests a prime, which can cost more than a small factorization.
_made: dict[tuple[str, str | None], Field] = {}
_MOST_KEPT = 64


def _field(name: str, modulus: str | None = None, deadline: Deadline | None = None) -> Field:
    field = _made.get((name, modulus))
    if field is None:
        field = Field(name, modulus, None if deadline is None else deadline.remaining())
        if len(_made) >= _MOST_KEPT:
            _made.clear()
        _made[name, modulus] = field
    return field


def rationals() -> Field:
    return _field("Q")


def field_named(
    name: str | int | None, modulus: str | None, deadline: Deadline | None = None
) -> Field | None:
    if modulus is not None and not isinstance(modulus, str):
        raise TypeError("modulus is the polynomial that defines GF(p^k), as a string; give a prime as field=")
    if name is None:
        return None if modulus is None else _field("Q", modulus)
    if not isinstance(name, str) and not hasattr(name, "__index__"):
        raise TypeError(f"field must be a string such as 'GF(7)', or an integer, not {type(name).__name__}")
    return _field(name if isinstance(name, str) else f"GF({decimal(name)})", modulus, deadline)


def prime_field(p: SupportsIndex) -> Field:
    """The integers modulo p, which for a proper power of a prime are not GF(p)."""
    field = _field(f"GF({decimal(p)})")
    if field.modulus is not None:
        raise InputError(f"the modulus {p} is not a prime")
    return field


def common_field(fields: Iterable[Field | None]) -> Field:
    """The one field that all name who name any, or else Q."""
    first, *others = [field for field in fields if field is not None] or [rationals()]
    for other in others:
        if other != first:
            raise InputError(f"the fields {first.name} and {other.name} differ")
    return first


def characteristic(field: Field) -> int:
    return 0 if field.name.startswith("Q") else int(field.name[len("GF(") : -1].partition("^")[0])


def has_codes(field: Field) -> bool:
    """Whether it is GF(p^k), whose elements are codes. A number field's generators count as variables."""
    return field.modulus is not None and not field.generators


def decimal(n: SupportsIndex) -> str:
    """Unlike `str`, it has no limit on the digits."""
    return str(Decimal(operator.index(n)))


def digits(code: int, base: int) -> list[int]:
    """Lowest first. Those of the code of an element of GF(p^k) are its coefficients in the generator."""
    found = []
    while code:
        code, digit = divmod(code, base)
        found.append(digit)
    return found


def from_digits(lowest_first: Iterable[int], base: int) -> int:
    return functools.reduce(lambda code, digit: code * base + digit, reversed(list(lowest_first)), 0)
