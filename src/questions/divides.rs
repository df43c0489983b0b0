//! Divisibility.

use super::multiplicity::has_witness;
use super::{Answer, Input, Solver};
use crate::base::Result;

impl Solver {
    /// Whether `f` divides `g` over their field. Everything divides zero.
    ///
    /// It takes the same course as [`multiplicity`](Self::multiplicity), and earns the same guarantee.
    ///
    /// ```
    /// use sparsefactor::{Input, Solver};
    /// let (f, g): (Input, Input) = ("2*x + 2*y".parse()?, "x^3 + y^3".parse()?);
    /// assert!(*Solver::new().divides(&f, &g)?.value());
    /// assert!(!*Solver::new().divides(&g, &f)?.value());
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The fields differ, or as for [`factor`](Self::factor).
    pub fn divides(&self, f: impl Into<Input>, g: impl Into<Input>) -> Result<Answer<bool>> {
        let refuted = |sources: &[_], promise, context: &_| {
            Ok(has_witness(sources, promise, context)?.then_some(false))
        };
        self.inquire_with_promise(vec![f.into(), g.into()], &refuted, |sources, inquiry| {
            Ok(inquiry.multiplicity(&sources[0], &sources[1], 1)? > 0)
        })
    }
}
