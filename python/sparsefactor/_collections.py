"""Questions about each member of a list or a matrix."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from ._dialects import is_matrix

A = TypeVar("A")


class Matrix(Generic[A]):
    """The `answers` for the entries of a SymPy matrix, as a list of rows.

    >>> import sympy
    >>> x = sympy.Symbol("x")
    >>> answer = sparsefactor.factor(sympy.Matrix([[x**2 - 1, 1 + 1 / x]]))
    >>> answer.expression
    Matrix([[(x - 1)*(x + 1), (x + 1)/x]])
    >>> answer[0, 1]
    <Factorization (x + 1)/x, proved>
    """

    def __init__(self, matrix: Any, answers: list[list[A]]) -> None:
        self.answers, self.shape, self._kind = answers, matrix.shape, type(matrix)

    def __getitem__(self, place: tuple[int, int]) -> A:
        return self.answers[place[0]][place[1]]

    @property
    def expression(self) -> Any:
        """A matrix of the same type, with each entry replaced."""
        entries: list[Any] = [answer for row in self.answers for answer in row]
        return self._kind(*self.shape, [answer.expression for answer in entries])

    def __repr__(self) -> str:
        return f"<Matrix of {self.shape[0]} x {self.shape[1]} answers>"


def each(ask: Callable[[Any], A], operand: Any) -> Any:
    """The answer for one operand, or the answers for a collection in its shape."""
    if isinstance(operand, list | tuple):
        return [each(ask, member) for member in operand]
    if is_matrix(operand):
        return Matrix(operand, [list(map(ask, row)) for row in operand.tolist()])
    return ask(operand)
