//! The objects of Chuyoon and Shpilka, "On Factorization of Sparse Polynomials of Bounded
//! Individual Degree", to compute and experiment with.
//!
//! The paper's algorithms are [`Method::Generator`](crate::Method::Generator), which runs on this
//! same [`Generator`] and these same tools.
//!
//! ```
//! use sparsefactor::paper::{self, Theorem};
//! use sparsefactor::{Polynomial, Promise};
//! let f: Polynomial = "x^2*y + x*z + y + 1".parse()?;
//! assert_eq!(paper::normalize(&f, "x")?.to_string(), "x^2*y^2 + x^2*y + x*z + 1");
//!
//! // Even two terms of degree one in two variables call for about 10^10 curves.
//! let m = Theorem::Divisibility.log2_size(2, Promise::new(1, 2, 1)).exp2();
//! assert_eq!(m.round(), 9_663_676_416.0);
//! # Ok::<(), sparsefactor::Error>(())
//! ```

mod bounds;
mod reconstruct;
#[cfg(test)]
mod tests;
mod tools;

pub use crate::engine::generator::Generator;
pub use bounds::{Theorem, log2_divisors, most_factors};
pub use reconstruct::reconstruct;
pub use tools::{higher_discriminant, normalize, resultant, sylvester_matrix};
