//! Modular composition by Brent and Kung's method, and the Frobenius map through it.

use super::modulus::Modulus;
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result};

/// The map `g -> g(h)` on residues.
pub(super) enum Substitution<E> {
    /// The first powers of `h`, row after row, and the next one. With all n rows this is a matrix.
    Table { rows: Vec<E>, next: Vec<E> },
    /// `h = x^q` in a field of order q so small that it is cheaper to raise `g` to that power.
    Power(Integer),
}

impl<E: Clone> Substitution<E> {
    /// The size of the table balances its cost against that of `uses` substitutions.
    pub fn new<F: FiniteField<Elem = E>>(
        modulus: &mut Modulus<F>,
        h: &[E],
        uses: usize,
        context: &Context,
    ) -> Result<Self> {
        const MOST_ENTRIES: usize = 1 << 23;
        let n = modulus.degree();
        let count = ((n * uses).isqrt() + 1).min(MOST_ENTRIES / n + 1).min(n);
        let count = n.div_ceil(n.div_ceil(count));
        let mut rows = modulus.residue(&[modulus.field().one()]);
        rows.reserve(n * (count - 1));
        let mut next = h.to_vec();
        for _ in 1..count {
            modulus.check(context)?;
            rows.extend_from_slice(&next);
            modulus.mul(&mut next, h);
        }
        Ok(Self::Table { rows, next })
    }

    /// The map `g -> g^q`, given the image of x.
    pub fn frobenius<F: FiniteField<Elem = E>>(
        modulus: &mut Modulus<F>,
        image: &[E],
        uses: usize,
        context: &Context,
    ) -> Result<Self> {
        let order = modulus.field().order();
        if order.bits().pow(2) * uses < 2 * modulus.degree() {
            return Ok(Self::Power(order));
        }
        Self::new(modulus, image, uses, context)
    }

    pub fn apply<F: FiniteField<Elem = E>>(
        &self,
        modulus: &mut Modulus<F>,
        g: &[E],
        context: &Context,
    ) -> Result<Vec<E>> {
        let (rows, next) = match self {
            Self::Table { rows, next } => (rows, next),
            Self::Power(order) => return modulus.pow(g, order, context),
        };
        let (field, n) = (modulus.field(), modulus.degree());
        let mut value = vec![field.zero(); n];
        for (i, block) in g.chunks(rows.len() / n).rev().enumerate() {
            modulus.check(context)?;
            if i > 0 {
                modulus.mul(&mut value, next);
            }
            field.add_rows(&mut value, block, rows, n);
        }
        Ok(value)
    }
}
