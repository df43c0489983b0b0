//! An answer with what stands behind it.

use super::{Guarantee, Input, Method, Solver, Stats};
use crate::base::{Context, Result, Rng};
use crate::blackbox::{ErrorBound, Source};

/// The answer to a question, with its guarantee.
///
/// ```
/// use sparsefactor::{Guarantee, Input, Solver};
/// let (f, g): (Input, Input) = ("x - y".parse()?, "x^5 - y^5".parse()?);
/// let answer = Solver::new().divides(f, g)?;
/// assert_eq!((answer.value(), answer.guarantee()), (&true, &Guarantee::Proved));
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer<T> {
    value: T,
    guarantee: Guarantee,
    stats: Stats,
}

impl<T> Answer<T> {
    /// The answer itself.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The answer itself.
    pub fn into_value(self) -> T {
        self.value
    }

    /// How sure the answer is.
    pub fn guarantee(&self) -> &Guarantee {
        &self.guarantee
    }

    /// What it took.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}

/// The work on one question. It gathers the random tests on which the answer rests.
pub(super) struct Inquiry<'a> {
    pub rng: &'a mut Rng,
    pub context: &'a Context,
    pub method: Method,
    bound: Option<ErrorBound>,
}

impl Inquiry<'_> {
    /// Takes a result that is proved if it has no bound, and probable otherwise.
    pub fn rely_on<T>(&mut self, (result, bound): (T, Option<ErrorBound>)) -> T {
        self.bound = self.bound.into_iter().chain(bound).reduce(ErrorBound::and);
        result
    }
}

impl Solver {
    /// Answers a question about `inputs`, which `work` gets in one list of variables.
    pub(super) fn inquire<T>(
        &self,
        mut inputs: Vec<Input>,
        work: impl FnOnce(&[Source], &mut Inquiry) -> Result<T>,
    ) -> Result<Answer<T>> {
        Input::align(&mut inputs)?;
        let sources: Vec<Source> = inputs.into_iter().map(|input| input.source).collect();
        let ((value, bound), stats) = self.run(|rng, context| {
            let prepared = self.prepared(&sources, rng, context)?;
            let mut inquiry = Inquiry { rng, context, method: self.method, bound: None };
            Ok((work(&prepared, &mut inquiry)?, inquiry.bound))
        })?;
        Ok(Answer { value, guarantee: self.earned(&sources, bound)?, stats })
    }
}
