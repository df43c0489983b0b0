"""Walks over SymPy expressions. They visit a shared part once, and do not recurse, so any depth will do."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from sympy.core.exprtools import decompose_power
from sympy.polys.polyutils import _sort_gens

from .._errors import InputError
from .._fields import decimal

_LONGEST_INLINE = 1000


@dataclass
class Terms:
    symbols: list[Any]
    rows: list[list[tuple[int, int]]]
    """For each term, the index in `symbols` and the exponent of each of its powers."""
    coefficients: list[Any]

    def monomials(self, places: Mapping[Any, int], width: int) -> Iterator[tuple[int, ...]]:
        columns = [places[symbol] for symbol in self.symbols]
        for row in self.rows:
            exponents = [0] * width
            for index, exponent in row:
                exponents[columns[index]] += exponent
            yield tuple(exponents)


def is_radical(node: Any) -> bool:
    return bool(node.is_Pow and node.base.is_Rational and node.exp.is_Rational)


def as_power(node: Any) -> tuple[Any, int] | None:
    """The base and the integer exponent. As in SymPy's polynomials, `exp(2*x)` is the square of `exp(x)`."""
    if node.is_Pow and node.exp.is_Integer:
        return node.base, node.exp.p
    if node.is_Pow or isinstance(node, sympy.exp):
        base, exponent = decompose_power(node)
        return None if exponent == 1 else (base, exponent)
    return None


def parts(node: Any) -> Sequence[Any]:
    """The operands of a rational operation, and none for a number or a generator."""
    if node.is_Rational or type(node) is sympy.Symbol:
        return ()
    if node.is_Add or node.is_Mul:
        return tuple(node.args)
    if power := as_power(node):
        return power[:1]
    if isinstance(node, sympy.Determinant):
        return list(node.arg.as_explicit()) or [sympy.S.One]
    if node.is_Float:
        raise InputError(f"the coefficient {node} is not exact: use Rational or nsimplify")
    if not isinstance(node, sympy.Expr) or node.is_Number or node is sympy.zoo or node.is_Order:
        raise InputError(f"{node} is not a rational function")
    if node.is_number and node.is_algebraic and node is not sympy.I and not is_radical(node):
        raise InputError(
            f"{node} is neither rational nor a root of a rational number, and is not listed as a variable"
        )
    return ()


def can_be_variable(node: Any) -> bool:
    """What a polynomial operation makes of other variables is not independent of them."""
    if not isinstance(node, sympy.Expr) or node.is_Number or node.is_Add or node.is_Mul:
        return False
    return not (node.is_Pow and node.exp.is_Integer and node.exp > 0)


def bottom_up(roots: Sequence[Any], leaves: Collection[Any]) -> Iterator[tuple[Any, Sequence[Any]]]:
    """Each node with its parts, after those. Nodes go by identity, since comparing them would recurse."""
    kinds = set(map(type, leaves))
    # It also keeps the nodes alive, so that no identity is reused.
    seen: dict[int, Any] = {}
    stack: list[tuple[Any, Sequence[Any] | None]] = [(root, None) for root in roots]
    while stack:
        node, below = stack.pop()
        if below is not None:
            yield node, below
        elif id(node) not in seen:
            seen[id(node)] = node
            below = () if type(node) in kinds and node in leaves else parts(node)
            stack.append((node, below))
            stack.extend((part, None) for part in below if id(part) not in seen)


def generators_in(operands: Sequence[Any], listed: Collection[Any]) -> list[Any]:
    """Those of `Poly`s in their own order, and then the others as SymPy would order them."""
    polys = [injected(operand) for operand in operands if operand.is_Poly]
    declared = dict.fromkeys(generator for poly in polys for generator in poly.gens)
    nodes = bottom_up([operand for operand in operands if not operand.is_Poly], {*listed, *declared})
    found = {
        node
        for node, below in nodes
        if not below and not node.is_Rational and (node in listed or not is_radical(node))
    } - declared.keys()
    return [*declared, *_sort_gens(sorted(found, key=sympy.default_sort_key))]


def injected(poly: Any) -> Any:
    """With the parameters in its coefficients as further variables."""
    return poly.inject() if poly.domain.is_PolynomialRing else poly


def expanded_terms(f: Any) -> Terms | None:
    """The terms of `f`, if it is a sum of monomials in symbols."""
    places: dict[Any, int] = {}
    # SymPy shares equal powers between terms, so most parts are known by their identity.
    known: dict[int, tuple[int, int]] = {}
    rows, coefficients = [], []
    for term in sympy.Add.make_args(f):
        factors = term.args if type(term) is sympy.Mul else (term,)
        has_coefficient = factors[0].is_Rational
        row = []
        for part in factors[has_coefficient:]:
            power = known.get(id(part))
            if power is None:
                is_power = part.is_Pow and part.exp.is_Integer and part.exp.p > 0
                base, exponent = (part.base, part.exp.p) if is_power else (part, 1)
                if not isinstance(base, sympy.Symbol):
                    return None
                power = known[id(part)] = places.setdefault(base, len(places)), exponent
            row.append(power)
        rows.append(row)
        coefficients.append(factors[0] if has_coefficient else sympy.S.One)
    return Terms(list(places), rows, coefficients)


def program(f: Any, names: Mapping[Any, str]) -> str:
    """`f` as definitions for the library's reader, which keeps products and determinants unexpanded."""
    texts: dict[int, str] = {}
    definitions: list[str] = []
    for node, below in bottom_up([f], names):
        operands = [texts[id(part)] for part in below]
        if node.is_Rational:
            text = decimal(node.p) if node.q == 1 else f"{decimal(node.p)}/{decimal(node.q)}"
            text = text if text.isdigit() else f"({text})"
        elif not below and node not in names:
            text = f"(({decimal(node.base.p)}/{decimal(node.base.q)})^({node.exp}))"
        elif not below:
            text = names[node]
        elif power := as_power(node):
            base = operands[0] if operands[0].isalnum() else f"({operands[0]})"
            text = f"{base}^{decimal(power[1])}" if power[1] >= 0 else f"{base}^({decimal(power[1])})"
        elif node.is_Add or node.is_Mul:
            text = (" + " if node.is_Add else "*").join(operands)
        else:
            size = node.arg.rows or 1
            rows = (", ".join(operands[size * row : size * (row + 1)]) for row in range(size))
            text = f"det([[{'], ['.join(rows)}]])"
        if below and (not (node.is_Mul or node.is_Pow) or len(text) > _LONGEST_INLINE):
            name = f"part{len(definitions)}"
            definitions.append(f"{name} = {text};\n")
            text = name
        texts[id(node)] = text
    return "".join(definitions) + texts[id(f)]
