"""One question: its operands on the way in, and the record of its answer on the way out."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from . import _native
from ._black_box import BlackBox
from ._dialects import dialect_of, is_black_box, is_number, is_polynomial
from ._errors import InputError
from ._options import Settings
from ._results import Guarantee, Record, Stats

T = TypeVar("T")
Reply = tuple[T, tuple[str, float, str | None], tuple[float, int, int, list[str]]]


class Inquiry:
    def __init__(self, operands: Sequence[Any], settings: Settings) -> None:
        self.dialect = dialect_of(operands, settings)
        self.inputs = _native.Input.align([self._read(operand, settings) for operand in operands])
        self.solver = _native.Solver(settings, self.inputs)
        self.write = self.dialect.write

    def _read(self, operand: Any, settings: Settings) -> _native.Input:
        dialect = self.dialect
        if is_number(operand):
            return dialect.constant(operand)
        if not is_black_box(operand):
            return dialect.read(operand)
        if settings.variables is None:
            raise InputError("a black box needs its variables, as in variables=['x', 'y']")
        names = dialect.names[: len(settings.variables)]
        return _native.Input.black_box(dialect.field, names, BlackBox(operand, settings))

    def receive(self, reply: Reply[T]) -> tuple[Record, T]:
        value, guarantee, stats = unpack(reply)
        field = self.inputs[0].field if self.inputs else self.dialect.field
        names = self.inputs[0].variables if self.inputs else []
        atoms = list(dict.fromkeys(atom for f in self.inputs for atom in self.dialect.atoms(f)))
        is_equation = self.dialect.is_equation or any(f.is_equation for f in self.inputs)
        return Record(guarantee, stats, field, self.dialect.labels(names), atoms, is_equation), value


def unpack(reply: Reply[T]) -> tuple[T, Guarantee, Stats]:
    value, (kind, error_bound, assumption), (seconds, probes, rounds, methods) = reply
    guarantee = Guarantee(kind)
    guarantee.error_bound, guarantee.assumption = error_bound, assumption
    return value, guarantee, Stats(seconds, probes, rounds, tuple(methods))


def operand_list(keyword: str, operands: Iterable[Any]) -> list[Any]:
    """A string or a dict is iterable too, and would be taken apart."""
    if is_polynomial(operands):
        raise TypeError(f"{keyword} must be a list of polynomials, not one polynomial")
    return list(operands)
