//! Finite fields inside larger ones.

mod definition;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, PoisonError};

use super::{matrix, padded, reduced, roots};
use crate::arith::{AnyField, Field, FiniteField, Integer, Ring, with_field};
use crate::base::{Context, Error, Result, Rng};
use definition::default_modulus;

/// A finite field with an embedding into a larger one. Elements travel as codes.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    base: Field,
    field: AnyField,
    /// `None` if the embedding keeps every code.
    basis: Option<Arc<Basis>>,
}

/// The embedding as a linear map over the prime field.
#[derive(Debug)]
struct Basis {
    /// The images of the powers of the base's generator.
    powers: Vec<Integer>,
    /// An image's coordinates at these places, times these elements of the base, add up to its source.
    pivots: Vec<(usize, Integer)>,
}

impl Extension {
    /// The smallest extension of a finite field with at least `2^least_bits` elements.
    pub fn new(base: &Field, least_bits: usize, context: &Context) -> Result<Self> {
        let order = finite(base)?.order();
        let (mut degree, mut size) = (1, order.clone());
        while size.bits() <= least_bits {
            size *= &order;
            degree += 1;
        }
        Self::of_degree(base, degree, context)
    }

    /// The extension of a given degree. The last few are kept, as each takes a search to build.
    pub fn of_degree(base: &Field, degree: usize, context: &Context) -> Result<Self> {
        const KEPT: usize = 16;
        static RECENT: Mutex<Vec<Extension>> = Mutex::new(Vec::new());
        if degree == 1 {
            return Ok(Self { base: base.clone(), field: finite(base)?.clone(), basis: None });
        }
        let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = recent().iter().find(|e| e.base == *base && e.degree() == degree) {
            return Ok(known.clone());
        }
        let p = finite(base)?.characteristic();
        let field = AnyField::extension(&p, &default_modulus(&p, degree * base.degree(), context)?);
        let basis = base.modulus().map(|modulus| Basis::new(modulus, &field, context));
        let extension = Self { base: base.clone(), field, basis: basis.transpose()?.map(Arc::new) };
        let mut recent = recent();
        recent.truncate(KEPT - 1);
        recent.insert(0, extension.clone());
        Ok(extension)
    }

    pub fn field(&self) -> &AnyField {
        &self.field
    }

    /// The degree over the base.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.base.degree()
    }

    pub fn embed(&self, code: &Integer) -> Integer {
        let Some(basis) = &self.basis else { return code.clone() };
        let digits = code.digits(&self.field.characteristic());
        with_field!(&self.field, field => {
            let powers: Vec<_> = basis.powers.iter().map(|power| field.decode(power)).collect();
            field.encode(&field.dot(&reduced(field, &digits), &powers))
        })
    }

    /// The element of the base with this image, if there is one.
    pub fn project(&self, code: &Integer) -> Option<Integer> {
        let p = self.field.characteristic();
        let Some(basis) = &self.basis else {
            return (*code < p || self.degree() == 1).then(|| code.clone());
        };
        let (digits, mut source) = (code.digits(&p), Integer::ZERO);
        for (place, element) in basis.pivots.iter().filter(|(place, _)| *place < digits.len()) {
            self.base.add_product(&mut source, &digits[*place], element);
        }
        (self.embed(&source) == *code).then_some(source)
    }
}

fn finite(field: &Field) -> Result<&AnyField> {
    field.finite().ok_or_else(|| Error::input("only a finite field can be extended"))
}

impl Basis {
    /// `modulus` is irreducible, of a degree that divides that of `large`, so it splits there.
    fn new(modulus: &[Integer], large: &AnyField, context: &Context) -> Result<Self> {
        let (p, degree, width) = (large.characteristic(), modulus.len() - 1, large.degree());
        let powers: Vec<Integer> = with_field!(large, field => {
            let roots = roots(field, &reduced(field, modulus), &mut Rng::new(0), context)?;
            field.powers(&roots[0], degree).iter().map(|power| field.encode(power)).collect()
        });
        // Each row holds an image and then its source, and row operations keep that so.
        let row = |(index, power): (usize, &Integer)| {
            let mut row = power.digits(&p);
            row.resize(width + degree, Integer::ZERO);
            row[width + index] = Integer::ONE;
            row
        };
        let rows: Vec<Vec<Integer>> = powers.iter().enumerate().map(row).collect();
        let pivots = with_field!(&AnyField::prime(&p), field => {
            let mut rows: Vec<_> = rows.iter().map(|row| padded(field, &reduced(field, row), row.len())).collect();
            let places = matrix::row_reduce(field, &mut rows);
            let sources = rows.iter().map(|row| {
                let digits: Vec<Integer> = row[width..].iter().map(|c| field.encode(c)).collect();
                Integer::from_digits(&digits, &p)
            });
            places.into_iter().zip(sources).collect()
        });
        Ok(Self { powers, pivots })
    }
}
