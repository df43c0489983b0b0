//! Modular composition by Brent and Kung's method, and the Frobenius map through it.

use super::modulus::{Modulus, Multiplier};
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result};

/// A strip of so many columns of a table stays in the cache while all blocks of `g` meet it.
const STRIP: usize = 64;

/// The map `g -> g(h)` on residues.
pub(super) enum Substitution<E> {
    /// The first `count` powers of `h`, as rows cut into strips, and the next one.
    Table { strips: Vec<Vec<E>>, count: usize, next: Multiplier<E> },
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
        let (mut power, factor) = (modulus.residue(&[modulus.field().one()]), modulus.prepare(h));
        let mut strips: Vec<_> =
            power.chunks(STRIP).map(|part| Vec::with_capacity(part.len() * count)).collect();
        for exponent in 0..count {
            modulus.check(context)?;
            strips
                .iter_mut()
                .zip(power.chunks(STRIP))
                .for_each(|(to, part)| to.extend_from_slice(part));
            if exponent == 0 {
                power.clone_from_slice(h);
            } else {
                modulus.mul_prepared(&mut power, &[&factor]);
            }
        }
        Ok(Self::Table { strips, count, next: modulus.prepare(&power) })
    }

    /// The map `g -> g^q`, given the image of x.
    pub fn frobenius<F: FiniteField<Elem = E>>(
        modulus: &mut Modulus<F>,
        image: &[E],
        uses: usize,
        context: &Context,
    ) -> Result<Self> {
        // In prepared products, a power costs about 2 a bit, and a substitution 2 sqrt(n / uses).
        let (order, n) = (modulus.field().order(), modulus.degree());
        if order.bits() == 2 && n >= 32 || order.bits().pow(2) * uses < 2 * n {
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
        let (strips, count, next) = match self {
            Self::Table { strips, count, next } => (strips, *count, next),
            Self::Power(order) => return modulus.pow(g, order, context),
        };
        let (field, n) = (modulus.field(), modulus.degree());
        let mut value = vec![field.zero(); n];
        // So many blocks at a time that their values take no more room than the table.
        for (index, group) in g.chunks(count * count).rev().enumerate() {
            let mut blocks = vec![vec![field.zero(); n]; group.len().div_ceil(count)];
            for (start, strip) in (0..).step_by(STRIP).zip(strips) {
                modulus.check(context)?;
                let width = strip.len() / count;
                for (block, factors) in blocks.iter_mut().zip(group.chunks(count)) {
                    field.add_rows(&mut block[start..][..width], factors, strip, width);
                }
            }
            for (place, block) in blocks.into_iter().rev().enumerate() {
                if index + place == 0 {
                    value = block;
                    continue;
                }
                modulus.check(context)?;
                modulus.mul_prepared(&mut value, &[next]);
                field.add_each(&mut value, &block);
            }
        }
        Ok(value)
    }
}
