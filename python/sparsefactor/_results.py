"""What all answers share: their guarantee, their statistics and their printing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native

P = TypeVar("P")
Powers = list[tuple[_native.Polynomial, int]]
Writer = Callable[[_native.Polynomial], P]

# Past this many terms, an answer that a prompt or a notebook displays is only summarized.
_DISPLAYED_TERMS = 200


class Guarantee(str):
    """How sure an answer is: `"proved"`, `"proved-given-bounds"` or `"probable"`.

    >>> guarantee = sparsefactor.factor("x^2 - 1").guarantee
    >>> guarantee == "proved", guarantee.error_bound, guarantee.assumption
    (True, 0.0, None)
    """

    error_bound: float
    """The chance of a wrong answer, over the random choices of the final tests, is at most this."""
    assumption: str | None
    """What the guarantee takes for granted, if anything."""


@dataclass(frozen=True)
class Stats:
    """What it took to find an answer.

    >>> sparsefactor.factor("x^2 - 1").stats.probes
    0
    """

    solve_seconds: float
    """The wall time from the converted input to the verified answer."""
    probes: int
    """The points at which a black box was evaluated."""
    rounds: int
    """The batches of probes, each of which had to wait for the one before."""
    methods: tuple[str, ...] = ()
    """The names of the methods that ran."""


@dataclass(frozen=True)
class Record:
    """What every answer holds beside its value."""

    guarantee: Guarantee
    stats: Stats
    field: _native.Field
    variables: list[str]
    atoms: list[str]
    is_equation: bool


class Result:
    """The attributes and the printing that all answers share."""

    # What an answer has that was pickled without them.
    atoms: Sequence[str] = ()
    _is_equation = False

    def __init__(self, record: Record, shown: Sequence[_native.Polynomial]) -> None:
        self.guarantee = record.guarantee
        self.stats = record.stats
        self.field = record.field.name
        self.modulus = None if (modulus := record.field.modulus) is None else str(modulus)
        self.variables = record.variables
        self.atoms = record.atoms
        self._is_equation = record.is_equation
        self._shown = shown

    def _product(self, syntax: str, unit: _native.Polynomial | None, powers: Powers) -> str:
        def named(f: _native.Polynomial) -> _native.Polynomial:
            return f if f.variables == self.variables else f.renamed(self.variables)

        named_unit = None if unit is None else named(unit)
        return _native.product_text(syntax, named_unit, [(named(g), e) for g, e in powers])

    def _expression(self, unit: Any, powers: Sequence[tuple[Any, int]]) -> Any:
        """The product of what was written in the operand's type."""
        if isinstance(unit, str):
            return str(self)
        if not hasattr(unit, "as_expr"):
            raise TypeError("only text and SymPy can hold a whole answer as one expression")
        from ._dialects.sympy_types import product

        return product(unit, powers, self._is_equation)

    def _list(self, syntax: str, polynomials: Sequence[_native.Polynomial]) -> str:
        listed = ", ".join(self._product(syntax, None, [(g, 1)]) for g in polynomials)
        brackets = {"latex": (r"\left[", r"\right]"), "mathematica": ("{", "}")}
        return listed.join(brackets.get(syntax, ("[", "]")))

    def _remarks(self) -> list[str]:
        return [f"over {self.field}"] * (self.field != "Q") + [self.guarantee]

    def __str__(self) -> str:
        return format(self)

    def __repr__(self) -> str:
        terms = sum(map(len, self._shown))
        body = format(self) if terms <= _DISPLAYED_TERMS else f"of {terms} terms"
        return f"<{type(self).__name__} {', '.join([body, *self._remarks()])}>"

    def _repr_latex_(self) -> str | None:
        if not 0 < sum(map(len, self._shown)) <= _DISPLAYED_TERMS:
            return None
        return rf"$\displaystyle {self:latex}$ ({', '.join(self._remarks())})"

    def _key(self) -> object:
        return self.field, self.modulus, self._remarks()[:-1], format(self)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if type(other) is type(self) else NotImplemented
