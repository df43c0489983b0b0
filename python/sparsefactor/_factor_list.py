"""A stand-in for `sympy.factor_list`."""

from typing import Any


def factor_list(
    f: Any, *gens: Any, modulus: int | None = None, polys: bool | None = None
) -> tuple[Any, list[tuple[Any, int]]]:
    """The coefficient and the factors of a polynomial, with the signs and the order that SymPy gives them.

    It also factors in several variables modulo a prime. The result has no place for a guarantee, so an
    answer that is only probable comes with a warning.

    >>> from sympy.abc import x, y
    >>> factor_list(2 * x**3 - 2 * x * y**2)
    (2, [(x, 1), (x - y, 1), (x + y, 1)])
    >>> factor_list(x**2 + y**2, modulus=5)
    (1, [(x + 2*y, 1), (x - 2*y, 1)])
    """
    # SymPy is optional, and slow to import.
    from ._sympy_conventions import factor_list

    return factor_list(f, gens, modulus, polys)
