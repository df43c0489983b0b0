"""Files of rational functions, rewritten in their own frame."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

from . import _native
from ._answers import Factorization
from ._dialects.builtin import Texts
from ._errors import warn
from ._inquiry import unpack
from ._options import Options, Settings, variable_list
from ._results import Record

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Table:
    """The rewritten `text` of a table, its `variables` and `atoms`, and the answers for its `entries`.

    >>> table = rewrite("{G[2] -> G[1]/x - G[1]}")
    >>> table.text
    '{G[2] -> G[1]*(-(x - 1)/x)}'
    >>> table.entries
    [[('G[1]', <Factorization -(x - 1)/x, proved>)]]
    """

    def __init__(self, table: _native.Table, field: _native.Field) -> None:
        self._table, self._field = table, field
        self.text, self.variables, self.atoms = table.text, table.variables, table.atoms
        self.errors = table.errors()
        """Why entries were kept as they were. It is empty unless `keep_failed` was given."""

    @functools.cached_property
    def entries(self) -> list[list[tuple[str | None, Factorization[str]]]]:
        """Each entry as its terms: an integral or None, and its coefficient. A failed entry has none."""
        entries = []
        for is_equation, replies in self._table.entries():
            terms = []
            for (times, unit, powers), guarantee, stats in map(unpack, replies):
                field = self._field if unit is None else unit.field
                record = Record(
                    guarantee, stats, field, self.variables, self.atoms, is_equation and times is None
                )
                terms.append((times, Factorization(record, str, unit, powers)))
            entries.append(terms)
        return entries

    def __str__(self) -> str:
        return self.text


def rewrite(
    text: str | bytes,
    question: Literal["factor", "cancel", "square_free"] = "factor",
    *,
    collect: Iterable[str] = (),
    keep_failed: bool = False,
    **options: Unpack[Options],
) -> Table:
    """Answers `question` for each entry of a table, and keeps its brackets, left sides and comments.

    `collect` names the heads of integrals to gather, besides those on left sides. An entry that fails
    raises its error; with `keep_failed` it stays as it was, and the error is listed in `errors`.

    >>> print(rewrite("m = {{x^2 - 1, 0}, {1/x + 1, 2}};"))
    m = {{(x - 1)*(x + 1), 0}, {(x + 1)/x, 2}};
    """
    if not isinstance(text, str | bytes):
        raise TypeError(f"a table is a string or the bytes of a file, not {type(text).__name__}")
    settings = Settings(options)
    texts, encoded = Texts(settings), text.encode() if isinstance(text, str) else text
    found = _native.Solver(settings, []).rewrite(
        texts.reader(), encoded, question, variable_list(collect) or []
    )
    for message in found.warnings:
        warn(message)
    table = Table(found, texts.field)
    if table.errors and not keep_failed:
        raise table.errors[0]
    return table
