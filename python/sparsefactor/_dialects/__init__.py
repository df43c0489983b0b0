"""The types in which polynomials come and go. SymPy and python-flint are imported only if they are met."""

from collections.abc import Mapping, Sequence
from numbers import Rational
from typing import Any

from .._options import Settings
from .base import Dialect
from .builtin import Dicts, Texts


def family(operand: object) -> str | None:
    for ancestor in type(operand).__mro__:
        package = str(ancestor.__module__).partition(".")[0]
        if package in ("sympy", "flint"):
            return package
    if isinstance(operand, str):
        return "str"
    return "dict" if isinstance(operand, Mapping) else None


def is_matrix(operand: object) -> bool:
    return (
        family(operand) == "sympy"
        and bool(getattr(operand, "is_Matrix", False))
        and hasattr(operand, "tolist")
    )


def is_number(operand: object) -> bool:
    """Python's own numbers go with every dialect."""
    return family(operand) is None and isinstance(operand, Rational)


def is_black_box(operand: object) -> bool:
    """The polynomials of SymPy and python-flint can be called too."""
    return callable(operand) and family(operand) is None


def is_polynomial(operand: object) -> bool:
    kind, name = family(operand), type(operand).__name__
    if kind == "sympy":
        return hasattr(operand, "as_expr")
    return name.endswith("poly") if kind == "flint" else kind is not None or callable(operand)


def dialect_of(operands: Sequence[Any], settings: Settings) -> Dialect:
    typed = [operand for operand in operands if not is_number(operand) and not is_black_box(operand)]
    families = {family(operand) for operand in typed}
    for operand in typed:
        if family(operand) is None:
            raise TypeError(
                "a polynomial is a string, a SymPy or python-flint polynomial, a dict or a function, "
                f"not {type(operand).__name__}"
            )
    if len(families) > 1:
        raise TypeError(f"the operands must be of one kind, not {' and '.join(sorted(map(str, families)))}")
    # Black boxes have no type of their own, and take that of their variables.
    variables = settings.variables or []
    families = families or set(map(family, variables))
    if "sympy" in families:
        from .sympy_types import sympy_dialect

        return sympy_dialect(typed, settings)
    if "flint" in families:
        from .flint_types import flint_dialect

        return flint_dialect(typed or variables, settings)
    return Dicts(typed, settings) if "dict" in families else Texts(settings)
