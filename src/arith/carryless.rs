//! Products of polynomials over GF(2), one bit a coefficient.

/// The product of two polynomials of several words.
pub(super) fn mul_words(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            let wide = (0..64).fold(0, |sum, bit| sum ^ u128::from(a) * u128::from(b & 1 << bit));
            product[i + j] ^= wide as u64;
            product[i + j + 1] ^= (wide >> 64) as u64;
        }
    }
    product
}
