"""Elements of GF(p^k) that stand in for integers modulo p, so that one black box serves every field."""

from __future__ import annotations

import operator

from ._errors import BlackBoxError
from ._fields import digits, from_digits


class Extension:
    """The polynomials in t over GF(p), modulo a monic irreducible one.

    A polynomial is packed into one integer, in slots wide enough that a product and its reduction
    never carry. The long loops of multiplication thus run inside Python's integers.
    """

    def __init__(self, p: int, modulus: tuple[int, ...], generator: int | None) -> None:
        self.p, self.degree, self.generator = p, len(modulus) - 1, generator
        self.order: int = p**self.degree
        slot = (2 * self.degree * p * p).bit_length()
        self.mask, self.shifts = (1 << slot) - 1, range(0, slot * self.degree, slot)
        # The residues of t^k, t^(k + 1), ..., t^(2k - 2).
        self.overflows = [self.pack([-c for c in modulus[:-1]])]
        for _ in range(self.degree - 2):
            self.overflows.append(self.reduced(self.overflows[-1] << slot))

    def pack(self, coefficients: list[int]) -> int:
        return sum(c % self.p << shift for c, shift in zip(coefficients, self.shifts, strict=False))

    def unpack(self, packed: int) -> list[int]:
        return [(packed >> shift & self.mask) % self.p for shift in self.shifts]

    def reduced(self, packed: int) -> int:
        if high := packed >> self.shifts.stop:
            packed += sum(map(operator.mul, self.unpack(high), self.overflows))
        return self.pack(self.unpack(packed))

    def element(self, code: int) -> Element:
        return Element(self, self.pack(digits(code, self.p)))

    def code(self, value: Element | int | None) -> int | None:
        if isinstance(value, Element):
            return from_digits(self.unpack(value.packed), self.p)
        return None if value is None else value % self.p


class Element:
    """It has the arithmetic of a field, mixes with integers, and is unchanged by `% p`."""

    __slots__ = ("field", "packed")

    def __init__(self, field: Extension, packed: int) -> None:
        self.field, self.packed = field, packed

    @property
    def generator(self) -> Element:
        """The generator of the input's field GF(p^k), as an element of this field."""
        if self.field.generator is None:
            raise AttributeError("a prime field has no generator")
        return self.field.element(self.field.generator)

    def _operand(self, other: Element | int) -> int:
        return other.packed if isinstance(other, Element) else operator.index(other) % self.field.p

    def _reduced(self, packed: int) -> Element:
        return Element(self.field, self.field.reduced(packed))

    def __add__(self, other: Element | int) -> Element:
        return self._reduced(self.packed + self._operand(other))

    def __mul__(self, other: Element | int) -> Element:
        return self._reduced(self.packed * self._operand(other))

    __radd__, __rmul__ = __add__, __mul__

    def __pos__(self) -> Element:
        return self

    def __neg__(self) -> Element:
        return self * -1

    def __sub__(self, other: Element | int) -> Element:
        return self._reduced(self.packed + (self.field.p - 1) * self._operand(other))

    def __rsub__(self, other: int) -> Element:
        return -self + other

    def __truediv__(self, other: Element | int) -> Element:
        return self * Element(self.field, self._operand(other)) ** -1

    def __rtruediv__(self, other: int) -> Element:
        return self**-1 * other

    def __mod__(self, p: int) -> Element:
        if p != self.field.p:
            raise BlackBoxError(
                f"an element of a field of characteristic {self.field.p} has no value modulo {p}"
            )
        return self

    def __pow__(self, exponent: int, p: int | None = None) -> Element:
        base, power = self if p is None else self % p, Element(self.field, 1)
        if exponent < 0:
            if not self:
                raise ZeroDivisionError("zero has no inverse")
            exponent %= self.field.order - 1
        for bit in f"{operator.index(exponent):b}":
            power = power * power * base if bit == "1" else power * power
        return power

    def __bool__(self) -> bool:
        return self.packed != 0

    def __eq__(self, other: object) -> bool:
        return self.packed == self._operand(other) if isinstance(other, Element | int) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.packed)

    def __repr__(self) -> str:
        return f"<{self.field.unpack(self.packed)} in GF({self.field.p}^{self.field.degree})>"
