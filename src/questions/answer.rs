//! An answer with what stands behind it.

use super::{Guarantee, Input, Method, Solver, Stats};
use crate::algebraic::Algebra;
use crate::base::{Context, Result, Rng};
use crate::blackbox::{ErrorBound, Source};
use crate::certify::Promise;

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
    pub(super) value: T,
    pub(super) guarantee: Guarantee,
    pub(super) stats: Stats,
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
    /// The work on `source`, if it is over a number field. All its results are proved.
    pub fn algebra<'b>(&'b mut self, source: &'b Source) -> Option<Algebra<'b>> {
        Algebra::of(source, self.rng, self.context)
    }

    /// Takes a result that is proved if it has no bound, and probable otherwise.
    pub fn rely_on<T>(&mut self, (result, bound): (T, Option<ErrorBound>)) -> T {
        self.bound = self.bound.into_iter().chain(bound).reduce(ErrorBound::and);
        result
    }
}

/// Gives an answer that is proved if the opaque sources keep the promise, or none.
type FromPromise<'a, T> = &'a dyn Fn(&[Source], Promise, &Context) -> Result<Option<T>>;

impl Solver {
    /// Answers a question about `inputs`, which `work` gets in one list of variables.
    pub(super) fn inquire<T>(
        &self,
        inputs: Vec<Input>,
        work: impl FnOnce(&[Source], &mut Inquiry) -> Result<T>,
    ) -> Result<Answer<T>> {
        self.inquire_with_promise(inputs, &|_, _, _| Ok(None), work)
    }

    /// As [`inquire`](Self::inquire), but under the generator method `from_promise` may answer
    /// first, which spares the black boxes their certificates.
    pub(super) fn inquire_with_promise<T>(
        &self,
        mut inputs: Vec<Input>,
        from_promise: FromPromise<T>,
        work: impl FnOnce(&[Source], &mut Inquiry) -> Result<T>,
    ) -> Result<Answer<T>> {
        Input::align(&mut inputs)?;
        let sources: Vec<Source> = inputs.into_iter().map(|input| input.source).collect();
        let ((value, bound), stats) = self.run(|rng, context| {
            if let Some(promise) = self.promise.filter(|_| self.method == Method::Generator)
                && sources.iter().any(|source| matches!(source, Source::Opaque(_)))
                && let Some(value) = from_promise(&sources, promise, context)?
            {
                return Ok((value, None));
            }
            let prepared = self.prepared(&sources, rng, context)?;
            let mut inquiry = Inquiry { rng, context, method: self.method, bound: None };
            Ok((work(&prepared, &mut inquiry)?, inquiry.bound))
        })?;
        Ok(Answer { value, guarantee: self.earned(&sources, bound)?, stats })
    }
}
