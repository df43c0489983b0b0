//! Sums of products in a number field, before the relations of its generators are applied.

use crate::arith::{Integer, Ring};

/// Integer polynomials in one variable, whose exponents are the slots of the field.
#[derive(Clone, Debug)]
pub(crate) struct Unreduced;

impl Ring for Unreduced {
    type Elem = Vec<Integer>;

    fn zero(&self) -> Self::Elem {
        Vec::new()
    }

    fn one(&self) -> Self::Elem {
        vec![Integer::ONE]
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.iter().all(Integer::is_zero)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        self.add_product(&mut sum, b, &self.one());
        sum
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &b.iter().map(|c| -c).collect())
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    /// Only by integers.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        let [divisor] = &b[..] else { return None };
        a.iter().map(|c| c.div_exact(divisor)).collect()
    }

    fn reduce(&self, n: &Integer) -> Self::Elem {
        if n.is_zero() { Vec::new() } else { vec![n.clone()] }
    }

    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), Integer::ZERO);
        if let Some(short_a) = as_words(a)
            && let Some(short_b) = as_words(b)
        {
            for (slot, sum) in sum.iter_mut().enumerate().take(a.len() + b.len()) {
                let shifts = (slot + 1).saturating_sub(b.len())..a.len().min(slot + 1);
                let product = |i: usize| i128::from(short_a[i]) * i128::from(short_b[slot - i]);
                *sum += &shifts.map(product).sum::<i128>().into();
            }
        } else {
            for (shift, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                sum[shift..].iter_mut().zip(b).for_each(|(sum, b)| *sum += &(a * b));
            }
        }
        while sum.pop_if(|c| c.is_zero()).is_some() {}
    }
}

/// The coefficients, if they are so few and so short that those of a product fit 128 bits.
fn as_words(a: &[Integer]) -> Option<[i64; 16]> {
    let mut words = [0; 16];
    for (word, c) in words.get_mut(..a.len())?.iter_mut().zip(a) {
        *word = c.to_i64().filter(|c| c.unsigned_abs() < 1 << 61)?;
    }
    Some(words)
}
