//! The field of coefficients as the user names it.

use std::fmt;
use std::sync::Arc;

use super::{
    FiniteField, GeneralField, Integer, NumberField, PackedField, Radical, Ring, WordField,
};
use crate::base::{Error, Result};

/// A finite field in the fastest representation that holds it.
#[derive(Clone, Debug)]
pub(crate) enum AnyField {
    Word(WordField),
    Packed(PackedField),
    General(GeneralField),
}

/// `with_field!(&any_field, field => expression)` evaluates with the concrete field, by reference.
macro_rules! with_field {
    ($any:expr, $field:ident => $body:expr) => {
        match $any {
            $crate::arith::AnyField::Word($field) => $body,
            $crate::arith::AnyField::Packed($field) => $body,
            $crate::arith::AnyField::General($field) => $body,
        }
    };
}
pub(crate) use with_field;

impl AnyField {
    /// GF(p) for a prime `p`.
    pub fn prime(p: &Integer) -> Self {
        match p.to_u64() {
            Some(word) => Self::Word(WordField::new(word)),
            None => Self::General(GeneralField::prime(p)),
        }
    }

    /// GF(p) with a root of `modulus`, which is reduced, monic, irreducible and not linear.
    pub fn extension(p: &Integer, modulus: &[Integer]) -> Self {
        PackedField::new(p, modulus)
            .map_or_else(|| Self::General(GeneralField::extension(p, modulus)), Self::Packed)
    }

    pub fn characteristic(&self) -> Integer {
        with_field!(self, field => field.characteristic())
    }

    pub fn degree(&self) -> usize {
        with_field!(self, field => field.degree())
    }

    pub fn order(&self) -> Integer {
        with_field!(self, field => field.order())
    }
}

/// The rational numbers, a number field or a finite field. Clones are cheap.
///
/// ```
/// let field = sparsefactor::Field::rationals();
/// assert_eq!(field.to_string(), "Q");
/// ```
#[derive(Clone, Default)]
pub struct Field(Kind);

#[derive(Clone, Default)]
enum Kind {
    #[default]
    Rationals,
    Numbers(Arc<NumberField>),
    Finite(Arc<Finite>),
}

struct Finite {
    field: AnyField,
    /// The generator's name and its minimal polynomial. A prime field has none.
    definition: Option<(String, Vec<Integer>)>,
}

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self(Kind::Rationals)
    }

    /// GF(p) for a `p` known to be prime.
    pub(crate) fn prime(p: &Integer) -> Self {
        Self(Kind::Finite(Arc::new(Finite { field: AnyField::prime(p), definition: None })))
    }

    /// GF(p^k) for a modulus known to suit [`AnyField::extension`].
    pub(crate) fn extension(p: &Integer, modulus: Vec<Integer>, generator: &str) -> Self {
        let field = AnyField::extension(p, &modulus);
        Self(Kind::Finite(Arc::new(Finite {
            field,
            definition: Some((generator.into(), modulus)),
        })))
    }

    pub(crate) fn of_numbers(numbers: NumberField) -> Self {
        Self(Kind::Numbers(Arc::new(numbers)))
    }

    /// The names of the generators of a number field. Other fields have none.
    ///
    /// ```
    /// let field: sparsefactor::Field = "Q(i, sqrt(12))".parse()?;
    /// assert_eq!(field.generators(), ["i", "sqrt(3)"]);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn generators(&self) -> &[String] {
        self.numbers().map_or(&[], |numbers| &numbers.names)
    }

    /// The true variables among the `names` of a polynomial's exponents.
    pub(crate) fn without_generators<'a>(&self, names: &'a [String]) -> &'a [String] {
        &names[..names.len() - self.generators().len()]
    }

    pub(crate) fn numbers(&self) -> Option<&NumberField> {
        if let Kind::Numbers(numbers) = &self.0 { Some(numbers) } else { None }
    }

    /// Whether it is Q with some roots of rational numbers, or with none.
    pub(crate) fn is_radical(&self) -> bool {
        self.finite().is_none() && self.named_radicals().len() == self.generators().len()
    }

    pub(crate) fn named_radicals(&self) -> Vec<(String, Radical)> {
        let radicals = self.numbers().map_or(&[][..], NumberField::radicals);
        self.generators().iter().cloned().zip(radicals.iter().cloned()).collect()
    }

    pub(crate) fn check_paper_applies(&self) -> Result<()> {
        let refusal = || Error::input(format!("the paper's algorithms do not run over {self}"));
        self.numbers().map_or(Ok(()), |_| Err(refusal()))
    }

    fn definition(&self) -> Option<&(String, Vec<Integer>)> {
        if let Kind::Finite(finite) = &self.0 { finite.definition.as_ref() } else { None }
    }

    #[inline]
    pub(crate) fn finite(&self) -> Option<&AnyField> {
        if let Kind::Finite(finite) = &self.0 { Some(&finite.field) } else { None }
    }

    /// Zero for the rationals.
    pub(crate) fn characteristic(&self) -> Integer {
        self.finite().map_or(Integer::ZERO, AnyField::characteristic)
    }

    /// The degree of a finite field over its prime field, and else 1.
    pub(crate) fn degree(&self) -> usize {
        self.finite().map_or(1, AnyField::degree)
    }

    /// The name of the generator, whose code is the characteristic.
    pub(crate) fn generator(&self) -> Option<&str> {
        Some(&self.definition()?.0)
    }

    /// The generator's minimal polynomial, lowest coefficient first.
    pub(crate) fn modulus(&self) -> Option<&[Integer]> {
        Some(&self.definition()?.1)
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.characteristic() == other.characteristic()
            && self.definition() == other.definition()
            && self.numbers() == other.numbers()
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.finite(), self.degree()) {
            (None, _) if self.numbers().is_some() => {
                write!(out, "Q({})", self.generators().join(", "))
            }
            (None, _) => out.write_str("Q"),
            (Some(field), 1) => write!(out, "GF({})", field.characteristic()),
            (Some(field), degree) => write!(out, "GF({}^{degree})", field.characteristic()),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

macro_rules! on_codes {
    ($($method:ident $operator:tt),*) => {$(
        #[inline]
        fn $method(&self, a: &Integer, b: &Integer) -> Integer {
            let Some(any) = self.finite() else { return a $operator b };
            with_field!(any, field => {
                field.encode(&field.$method(&field.decode(a), &field.decode(b)))
            })
        }
    )*};
}

/// The integers in characteristic zero, and the codes of the elements for a finite field.
impl Ring for Field {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    on_codes!(add +, sub -, mul *);

    fn as_integers<'a>(&self, elements: &'a [Integer]) -> Option<&'a [Integer]> {
        self.finite().is_none().then_some(elements)
    }

    fn as_residues<'a>(&self, elements: &'a [Integer]) -> Option<(u64, &'a [Integer])> {
        let AnyField::Word(field) = self.finite()? else { return None };
        Some((field.prime(), elements))
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        let Some(any) = self.finite() else { return *sum += &(a * b) };
        with_field!(any, field => {
            let mut total = field.decode(sum);
            field.add_product(&mut total, &field.decode(a), &field.decode(b));
            *sum = field.encode(&total);
        });
    }

    fn div_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let Some(any) = self.finite() else { return a.div_exact(b) };
        if b.is_one() {
            return Some(a.clone());
        }
        with_field!(any, field => {
            Some(field.encode(&field.div_exact(&field.decode(a), &field.decode(b))?))
        })
    }

    #[inline]
    fn reduce(&self, n: &Integer) -> Integer {
        let Some(any) = self.finite() else { return n.clone() };
        with_field!(any, field => field.encode(&field.reduce(n)))
    }
}
