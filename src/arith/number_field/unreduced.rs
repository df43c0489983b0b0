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
        for (slot, sum) in sum.iter_mut().enumerate().take(a.len() + b.len()) {
            let (skipped, end) = ((slot + 1).saturating_sub(b.len()), b.len().min(slot + 1));
            *sum += &Integer::dot(a[skipped..].iter().zip(b[..end].iter().rev()));
        }
        while sum.pop_if(|c| c.is_zero()).is_some() {}
    }
}
