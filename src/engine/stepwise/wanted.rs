//! Which factors or divisors are asked for.

use crate::sparse::Poly;

/// The default wants all.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub max_terms: Option<usize>,
    /// In each variable.
    pub max_degree: Option<u32>,
}

impl Wanted {
    /// For a search that finds the degrees of all factors and builds none.
    pub(super) const NONE: Self = Self { max_terms: None, max_degree: Some(0) };

    pub fn is_limited(self) -> bool {
        self.max_terms.is_some() || self.max_degree.is_some()
    }

    pub fn allows<C>(self, g: &Poly<C>) -> bool {
        self.max_terms.is_none_or(|most| g.len() <= most) && self.allows_degrees(&g.degrees())
    }

    pub(super) fn allows_degrees(self, degrees: &[u32]) -> bool {
        self.max_degree.is_none_or(|most| degrees.iter().all(|&degree| degree <= most))
    }
}
