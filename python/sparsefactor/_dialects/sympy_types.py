"""SymPy's expressions, `Poly`s and elements of polynomial rings."""

import re
from collections.abc import Sequence
from typing import Any

import sympy
from sympy.core.mul import _keep_coeff
from sympy.polys.rings import PolyElement

from .._errors import InputError, LimitError, warn
from .._fields import characteristic, common_field, digits, has_codes, prime_field, rationals
from .._native import Field, Input, Polynomial, Reader
from .._options import Settings
from .base import Dialect
from .sympy_atoms import aliases, is_atom
from .sympy_sums import canonical_sum
from .sympy_walk import can_be_variable, expanded_terms, generators_in, injected, is_radical, program


def sympy_dialect(operands: Sequence[Any], settings: Settings) -> Dialect:
    if any(isinstance(operand, PolyElement) for operand in operands):
        return SympyRing(operands, settings)
    for operand in operands:
        if getattr(operand, "is_Matrix", False):
            raise TypeError("a matrix is not a polynomial: pass its entries, or sympy.Determinant(matrix)")
        if not isinstance(operand, sympy.Expr | sympy.Poly | sympy.Eq):
            raise TypeError(f"{type(operand).__name__} is not a polynomial")
    return (SympyPolys if any(isinstance(operand, sympy.Poly) for operand in operands) else SympyExpressions)(
        operands, settings
    )


def field_of(domain: Any) -> Field | None:
    """None for Z and Q, whose polynomials may be taken over any field."""
    if domain.is_FiniteField:
        return prime_field(domain.characteristic())
    if not (domain.is_ZZ or domain.is_QQ):
        raise InputError(f"the coefficients must be rational or lie in a prime field, not in {domain}")
    return None


def is_one_token(label: str) -> bool:
    """Whether it is a name, perhaps with indices or arguments, which no operator beside it can split."""
    outside, depth = "", 0
    for character in label:
        depth += character in "([{"
        outside += character * (depth == 0)
        depth -= character in ")]}"
    return re.fullmatch(r"(?!\d)[\w\\']+", outside) is not None


class Sympy(Dialect):
    """A symbol may have any name, or that of another, so the library gets names by position."""

    def __init__(self, field: Field, generators: list[Any]) -> None:
        super().__init__(field, [f"var{place}" for place in range(len(generators))])
        for generator in generators:
            if not generator.is_commutative:
                raise InputError(f"{generator} does not commute, so it cannot be a variable")
        self.generators, self.p = generators, characteristic(field)
        self.places = {generator: place for place, generator in enumerate(generators)}
        if len(self.places) < len(generators):
            raise InputError("a variable is listed twice")

    def labels(self, names: list[str]) -> list[str]:
        modulus = self.field.modulus
        labels = dict.fromkeys([""] if modulus is None else ["", *modulus.variables])
        reserved = len(labels)
        for generator in self.generators:
            label = generator.name if type(generator) is sympy.Symbol else str(generator)
            if not is_one_token(label):
                label = f"({label})"
            while label in labels:
                label += "'"
            labels[label] = None
        return list(labels)[reserved:]

    def atoms(self, f: Input) -> list[str]:
        labels = self.labels(self.names)
        return [labels[place] for place, generator in enumerate(self.generators) if is_atom(generator)]

    def from_domain(self, terms: dict[tuple[int, ...], Any], gens: Sequence[Any], domain: Any) -> Input:
        monomials = list(terms)
        if list(gens) != self.generators:
            sources = [gens.index(generator) if generator in gens else None for generator in self.generators]
            monomials = [tuple(0 if i is None else monomial[i] for i in sources) for monomial in monomials]
        return self.from_rationals(
            monomials, list(terms.values() if domain.is_QQ else map(int, terms.values()))
        )

    def terms(self, f: Polynomial) -> dict[tuple[int, ...], Any]:
        denominator = f.denominator
        coefficients = (self.coefficient(code, denominator) for code in f.coefficients())
        return dict(zip(f.monomials(), coefficients, strict=True))

    def coefficient(self, code: int, denominator: int) -> Any:
        return sympy.Rational(code - self.p if 2 * code > self.p else code, denominator)


class SympyExpressions(Sympy):
    def __init__(self, operands: Sequence[Any], settings: Settings) -> None:
        self.settings = settings
        self.is_equation = any(isinstance(operand, sympy.Eq) for operand in operands)
        self.terms_of = {
            id(operand): expanded_terms(operand) for operand in operands if isinstance(operand, sympy.Expr)
        }
        # A walk over a long sum takes longer than factoring it, so its symbols stand for it.
        operands = [part for operand in operands for part in self.outline(operand)]
        fields = [field_of(injected(operand).domain) for operand in operands if operand.is_Poly]
        field = common_field([*fields, settings.field])
        found = generators_in(operands, {g for g in settings.variables or [] if not isinstance(g, str)})
        by_name = {g.name: g for g in found if g.is_Symbol}
        # Over GF(p^k), the symbol with the generator's name is a coefficient.
        name = field.modulus.variables[0] if field.modulus is not None else None
        self.root = None if name is None else by_name.get(name, sympy.Symbol(name))
        self.numbers = {self.value_of(name): name for name in field.generators}
        listed = [
            by_name.get(g, sympy.Symbol(g)) if isinstance(g, str) else g for g in settings.variables or []
        ]
        for g in listed:
            if not can_be_variable(g):
                raise InputError(f"{g} cannot be a variable")
        if not {self.root, *self.numbers}.isdisjoint(listed):
            raise InputError("the name of a variable is also that of the field's generator")
        self.aliases = {
            call: same
            for call, same in aliases(dict.fromkeys([*listed, *found])).items()
            if call not in listed
        }
        known = {self.root, *listed, *self.aliases, *self.numbers}
        others = [g for g in found if g not in known]
        if others and settings.variables is not None:
            raise InputError(f"{others[0]} is not among the variables")
        super().__init__(field, listed + others)
        declared = {g for operand in operands if operand.is_Poly for g in injected(operand).gens}
        if atoms := [str(g) for g in others if is_atom(g) and g not in declared]:
            warn(f"a factor is irreducible only if these are independent variables: {', '.join(atoms)}")

    def value_of(self, generator: str) -> Any:
        """A generator of a number field. The library's names are those of a root, or `i`, or radicals."""
        if self.root is not None:
            return self.root
        if re.search(r"\d", generator) is None:
            return sympy.I
        square = re.fullmatch(r"[sS]qrt_?[(\[](.*)[)\]]", generator)
        base, _, exponent = (square[1], "", "1/2") if square else generator.replace("**", "^").partition("^")
        return sympy.Rational(base.strip("()")) ** sympy.Rational(exponent.strip("()"))

    def outline(self, operand: Any) -> list[Any]:
        if isinstance(operand, sympy.Eq):
            return [operand.lhs, operand.rhs]
        terms = self.terms_of.get(id(operand))
        return [operand] if terms is None else terms.symbols

    def read(self, operand: Any) -> Input:
        terms = self.terms_of.get(id(operand))
        if terms is not None and self.root not in terms.symbols and not self.numbers:
            return self.from_rationals(terms.monomials(self.places, len(self.names)), terms.coefficients)
        if isinstance(operand, sympy.Eq):
            operand = sympy.Add(operand.lhs, sympy.Mul(-1, operand.rhs, evaluate=False), evaluate=False)
        if operand.is_Poly:
            poly = injected(operand)
            if self.places.keys() >= set(poly.gens) and not self.numbers:
                return self.from_domain(poly.as_dict(native=True), poly.gens, poly.domain)
            operand = poly.as_expr()
        names = dict(zip(self.generators, self.names, strict=True))
        names |= {call: names[same] for call, same in self.aliases.items()}
        names |= {value: name for value, name in self.numbers.items() if not is_radical(value)}
        if self.root is not None:
            names[self.root] = self.root.name
        try:
            text, settings = program(operand, names), self.settings
            # Without a field, the roots in the expression choose one.
            field = None if settings.field is None and self.field.name == "Q" else self.field
            return Reader(field, self.names, settings.threads, settings.timeout).read(text)
        except (InputError, LimitError) as error:
            # A position or an excerpt would point into a text that the caller never saw.
            raise type(error)(re.sub(r"^line \d+, column \d+: |\n.*", "", str(error))) from None

    def coefficient(self, code: int, denominator: int) -> Any:
        in_prime_field = super().coefficient
        if self.root is None or not has_codes(self.field):
            return in_prime_field(code, denominator)
        return sympy.Add(*(in_prime_field(c, 1) * self.root**i for i, c in enumerate(digits(code, self.p))))

    def symbol_for(self, name: str) -> Any:
        while any(str(g) == name for g in self.generators):
            name += "_"
        return sympy.Symbol(name)

    def expression(self, f: Polynomial) -> Any:
        # An absolute factor has one more variable, for its generator.
        further = [self.symbol_for(name) for name in f.variables if name not in self.names]
        bases = (
            [g for g, name in zip(self.generators, self.names, strict=True) if name in f.variables]
            if further
            else self.generators
        )
        bases = [*bases, *further, *map(self.value_of, f.field.generators)]
        if self.root is None and all(type(g) is sympy.Symbol for g in bases):
            return canonical_sum(self.terms(f), bases)

        def term(monomial: tuple[int, ...], coefficient: Any) -> Any:
            return sympy.Mul(coefficient, *(g**e for g, e in zip(bases, monomial, strict=True) if e))

        return sympy.Add(*(term(*each) for each in self.terms(f).items()))

    def write(self, f: Polynomial) -> Any:
        return self.expression(f)


class SympyPolys(SympyExpressions):
    def __init__(self, operands: Sequence[Any], settings: Settings) -> None:
        super().__init__(operands, settings)
        self.sample = next(operand for operand in operands if operand.is_Poly)

    def write(self, f: Polynomial) -> Any:
        if f.variables != self.names:
            return self.expression(f)
        if self.numbers:
            return sympy.Poly(self.expression(f), *self.generators, extension=True)
        sample, domain = self.sample, injected(self.sample).domain
        if not domain.is_FiniteField:
            domain = sympy.GF(self.p) if self.p else domain if f.denominator == 1 else sympy.QQ
        if self.root is not None:
            return sympy.Poly(self.expression(f), *self.generators or [self.root], domain=domain[self.root])
        poly = sympy.Poly.from_dict(self.terms(f), *self.generators, domain=domain)
        has_parameters = sample.domain.is_PolynomialRing and poly.gens == injected(sample).gens
        return poly.eject(*sample.domain.symbols) if has_parameters else poly


class SympyRing(Sympy):
    def __init__(self, operands: Sequence[Any], settings: Settings) -> None:
        rings: set[Any] = {operand.ring if isinstance(operand, PolyElement) else None for operand in operands}
        if len(rings) > 1:
            raise InputError("the operands belong to different rings")
        self.ring = rings.pop()
        symbols = list(self.ring.symbols)
        if settings.variables is not None and list(map(str, settings.variables)) != list(map(str, symbols)):
            raise InputError(f"the variables must be those of the ring, {symbols}")
        super().__init__(common_field([field_of(self.ring.domain) or rationals(), settings.field]), symbols)

    def read(self, operand: Any) -> Input:
        return self.from_domain(operand, self.generators, self.ring.domain)

    def write(self, f: Polynomial) -> Any:
        ring = self.ring if f.denominator == 1 else self.ring.clone(domain=sympy.QQ)
        return ring.from_dict({monomial: ring.domain.from_sympy(c) for monomial, c in self.terms(f).items()})


def negated(f: Any) -> Any:
    """SymPy's `-f` asks about the assumptions on each term of a sum, at ten times the cost of this."""
    terms = expanded_terms(f) if f.is_Add else None
    if terms is None or any(type(g) is not sympy.Symbol for g in terms.symbols):
        return -f
    monomials = terms.monomials({g: place for place, g in enumerate(terms.symbols)}, len(terms.symbols))
    return canonical_sum({m: -c for m, c in zip(monomials, terms.coefficients, strict=True)}, terms.symbols)


def product(unit: Any, powers: Sequence[tuple[Any, int]], is_equation: bool) -> Any:
    """One expression, in which the unit is not multiplied into a sum."""
    constant, rest = unit.as_expr(), sympy.Mul(*(g.as_expr() ** e for g, e in powers))
    whole = negated(rest) if constant is sympy.S.NegativeOne else _keep_coeff(constant, rest)
    return sympy.Eq(whole, 0, evaluate=False) if is_equation else whole
