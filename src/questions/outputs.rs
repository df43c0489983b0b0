//! Black boxes that are rational functions, have many outputs, or keep a checkpoint.

use std::path::PathBuf;

use super::{Factorization, Guarantee, Input, Method, Solver, Stats};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::{ErrorBound, Opaque, Source};
use crate::rational::Factored;
use crate::reconstruct;

impl Input {
    /// Keeps every value of this [black box](Self::black_box) in the file at `path`, and takes from
    /// there those that an earlier run has saved. So a question that is asked again after a crash,
    /// with the same seed, goes on from where it was.
    ///
    /// The file is opened by the first probe. The question fails if the file is not a checkpoint of
    /// a box with this field, these variables and as many outputs, if the box now gives other
    /// values, or if the disk is full. What was saved stays usable.
    ///
    /// ```
    /// use sparsefactor::{Field, Input};
    /// let path = std::env::temp_dir().join(format!("square-{}.checkpoint", std::process::id()));
    /// let square = |p: u64, x: &[u64]| (u128::from(x[0]).pow(2) % u128::from(p)) as u64;
    /// let run = || {
    ///     sparsefactor::factor(Input::black_box(&Field::rationals(), ["x"], square)?.checkpoint(&path)?)
    /// };
    /// let (first, second) = (run()?, run()?);
    /// assert!(second.stats().probes < first.stats().probes);
    /// # std::fs::remove_file(&path).unwrap();
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The input is not a black box.
    pub fn checkpoint(self, path: impl Into<PathBuf>) -> Result<Self> {
        let source =
            self.changed_box("a checkpoint", |given| given.with_checkpoint(path.into()))?;
        Ok(Self { source, ..self })
    }

    fn changed_box(
        &self,
        what: &str,
        change: impl FnOnce(&Opaque) -> Option<Opaque>,
    ) -> Result<Source> {
        let changed = if let Source::Opaque(given) = &self.source { change(given) } else { None };
        changed
            .map(Source::Opaque)
            .ok_or_else(|| Error::input(format!("only a black box can have {what}")))
    }
}

impl Solver {
    /// The factors of each of the rational functions that one black box gives together, in order.
    ///
    /// The box answers each point with a row of `outputs` values. They share every probe, so the
    /// work is about that for the hardest. Each answer has the statistics of the whole.
    ///
    /// ```
    /// use sparsefactor::{Batch, BlackBox, Field, Input, Integer, Result, Solver};
    ///
    /// struct SumAndQuotient;
    ///
    /// impl BlackBox for SumAndQuotient {
    ///     fn evaluate(&self, batch: &Batch) -> Result<Vec<Option<Integer>>> {
    ///         let row = |x: &[Integer]| [Some(batch.add(&x[0], &x[1])), batch.div(&x[0], &x[1])];
    ///         Ok(batch.points().flat_map(row).collect())
    ///     }
    /// }
    ///
    /// let f = Input::black_box(&Field::rationals(), ["x", "y"], SumAndQuotient)?;
    /// let answers = Solver::new().factor_outputs(f, 2)?;
    /// assert_eq!(answers[0].to_string(), "x + y");
    /// assert_eq!(answers[1].to_string(), "x/y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`factor`](Self::factor). With several outputs, also if `f` is not a black box or a
    /// certificate or another method is asked for.
    pub fn factor_outputs(
        &self,
        f: impl Into<Input>,
        outputs: usize,
    ) -> Result<Vec<Factorization>> {
        limits::OUTPUTS.check(outputs as u64)?;
        match outputs {
            0 => return Err(Error::input("a black box needs at least one output")),
            1 => return Ok(vec![self.factor(f)?]),
            _ if !self.may_reconstruct() => {
                return Err(Error::input(
                    "several outputs can be neither certified nor found by the generator",
                ));
            }
            _ => {}
        }
        let source =
            f.into().changed_box("several outputs", |given| given.with_outputs(outputs))?;
        let ((all, bound), stats) =
            self.run(|rng, context| reconstruct::factor(&source, outputs, rng, context))?;
        Ok(all.into_iter().map(|found| self.probable(found, bound, stats)).collect())
    }

    /// The factors of `source` from its values, unless it is a polynomial.
    pub(super) fn factor_by_values(
        &self,
        source: &Source,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Factorization>> {
        if !self.may_reconstruct() || source.variables().is_empty() {
            return Ok(None);
        }
        let found = reconstruct::factor_if_quotient(source, rng, context)?;
        Ok(found.map(|(found, bound)| self.probable(found, bound, Stats::default())))
    }

    fn may_reconstruct(&self) -> bool {
        !self.certify && self.method == Method::Auto
    }

    fn probable(&self, mut found: Factored, bound: ErrorBound, stats: Stats) -> Factorization {
        let count = found.powers.len();
        found.powers.retain(|(factor, _)| self.wanted.allows(factor.numerator()));
        let (factors, denominator) = (found.side(1), found.side(-1));
        let unit = (found.powers.len() == count).then_some(found.unit);
        Factorization {
            unit,
            factors,
            denominator,
            guarantee: Guarantee::from_bound(Some(bound)),
            stats,
        }
    }
}
