//! The paper's bounds, for a product of l polynomials of s terms and degree d in each variable.

use crate::certify::Promise;

/// The most irreducible factors other than variables, counted with multiplicity: l d log s,
/// with the logarithm to base 2 and rounded down.
///
/// ```
/// use sparsefactor::{Promise, paper};
/// assert_eq!(paper::most_factors(Promise::new(1, 8, 2)), 6);
/// ```
pub fn most_factors(promise: Promise) -> u64 {
    promise.factors.saturating_mul(promise.factors_of_one())
}

/// The logarithm, to base 2, of a bound on the divisors that no variable divides and that have at
/// most s terms and degree d. It is s^d for one polynomial, where it counts the denser divisors
/// too, and s^(d (2 + log l)) for a product.
///
/// ```
/// use sparsefactor::{Promise, paper};
/// assert_eq!(paper::log2_divisors(Promise::new(1, 8, 2)).exp2(), 64.0);
/// assert_eq!(paper::log2_divisors(Promise::new(4, 8, 2)), 24.0);
/// ```
pub fn log2_divisors(promise: Promise) -> f64 {
    let of_one = promise.degree as f64 * (promise.terms as f64).log2();
    if promise.factors == 1 { of_one } else { of_one * (2.0 + (promise.factors as f64).log2()) }
}

/// A result of the paper that holds once the generator is large enough.
///
/// ```
/// use sparsefactor::{Promise, paper::Theorem};
/// // m = (n s d)^2
/// assert_eq!(Theorem::Interpolation.log2_size(4, Promise::new(1, 8, 2)), 12.0);
/// assert_eq!(Theorem::Interpolation.name(), "interpolation");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theorem {
    /// A sparse polynomial, or the monomial divisor of a product, from its image: (n s d)^2.
    Interpolation,
    /// The candidates for all sparse divisors: (2 n s d)^2. They are pruned by divisibility.
    SparseDivisors,
    /// Divisibility, multiplicities, powers, rational interpolation and multiquadratic factors, in
    /// characteristic zero or above 2d: (n 8d^2 (4d)! s^(8d))^2.
    Divisibility,
    /// Divisibility and multiplicities in any characteristic: (n 8d^4 (4d^2)! s^(8d^3))^2.
    DivisibilityInAnyField,
    /// All factors of one sparse polynomial: (2 n S d)^2, where no factor has more than S terms.
    /// The paper's S = s^O(d^2 log n) has no stated constant, so this takes S = (d + 1)^n, or s if
    /// d is at most 2.
    Factorization,
    /// All factors of a product: the size for divisibility, with S in place of s.
    ProductFactorization,
}

impl Theorem {
    /// Every theorem.
    pub const ALL: &[Self] = &[
        Self::Interpolation,
        Self::SparseDivisors,
        Self::Divisibility,
        Self::DivisibilityInAnyField,
        Self::Factorization,
        Self::ProductFactorization,
    ];

    /// The name under which the `bounds` command prints it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Interpolation => "interpolation",
            Self::SparseDivisors => "sparse-divisors",
            Self::Divisibility => "divisibility",
            Self::DivisibilityInAnyField => "divisibility-in-any-field",
            Self::Factorization => "factorization",
            Self::ProductFactorization => "product-factorization",
        }
    }

    /// The logarithm, to base 2, of the size m at which the proof holds.
    pub fn log2_size(self, variables: usize, promise: Promise) -> f64 {
        let (n, d) = (variables.max(1) as f64, promise.degree as f64);
        let sparse = (promise.terms as f64).log2();
        let any_factor = if d <= 2.0 { sparse } else { n * (d + 1.0).log2() };
        // Each proof must hit polynomials of some degree and some number of terms.
        let (degree, log2_terms) = match self {
            Self::Interpolation => (d, sparse),
            Self::SparseDivisors => (2.0 * d, sparse),
            Self::Factorization => (2.0 * d, any_factor),
            Self::Divisibility => (8.0 * d * d, log2_factorial(4.0 * d) + 8.0 * d * sparse),
            Self::ProductFactorization => {
                (8.0 * d * d, log2_factorial(4.0 * d) + 8.0 * d * any_factor)
            }
            Self::DivisibilityInAnyField => {
                (8.0 * d.powi(4), log2_factorial(4.0 * d * d) + 8.0 * d.powi(3) * sparse)
            }
        };
        2.0 * ((n * degree).log2() + log2_terms)
    }
}

fn log2_factorial(n: f64) -> f64 {
    use std::f64::consts::{E, LOG2_E, TAU};
    if n <= 1000.0 {
        return (2..=n as u32).map(|k| f64::from(k).log2()).sum();
    }
    // Stirling's series.
    n * (n / E).log2() + (TAU * n).log2() / 2.0 + LOG2_E / (12.0 * n)
}
