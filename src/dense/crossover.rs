//! The lengths at which one algorithm gives way to another.

use crate::arith::{FiniteField, ProductCost};

pub(super) fn is_vectorised<F: FiniteField>(field: &F) -> bool {
    field.product_cost() != ProductCost::Scalar
}

/// Over GF(2), long polynomials are multiplied with 64 coefficients in a word.
pub(super) fn is_binary<F: FiniteField>(field: &F) -> bool {
    size_of::<F::Elem>() == 8 && field.degree() == 1 && field.characteristic().to_u64() == Some(2)
}

/// The operand length from which a product costs less than the square of the length.
pub(super) fn long_length<F: FiniteField>(field: &F) -> usize {
    if is_vectorised(field) { 128 } else { 32 }
}

/// The length of the shorter operand from which transforms of length `len` pay, if they ever do.
pub(super) fn transform_length<F: FiniteField>(field: &F, len: usize) -> Option<usize> {
    let Some(p) = field.characteristic().to_u64() else {
        return (field.degree() == 1)
            .then(|| if field.characteristic().bits() > 576 { 16 } else { 96 });
    };
    if field.degree() > 1 {
        return Some(match p {
            _ if size_of::<F::Elem>() > 8 => 12,
            2 => 4096,
            _ => 96,
        });
    }
    let primes = match p {
        2 => return None,
        _ if p < 1 << 18 || (p - 1) % len as u64 == 0 => 1,
        _ if p < 1 << 42 => 2,
        _ => 3,
    };
    Some(match field.product_cost() {
        ProductCost::Lazy => 176 * primes,
        // Without a fused multiply-add a butterfly costs several products.
        ProductCost::Vector if cfg!(target_family = "wasm") => 176 * primes,
        ProductCost::Vector => 48 * primes,
        ProductCost::Scalar => 80,
    })
}
