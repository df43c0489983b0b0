//! The options that all questions share, and the record of the work on one.

use std::time::Duration;

use super::Method;
use crate::base::{Context, Control, Instant, Methods, Result, Rng, thread_count};
use crate::certify::Promise;
use crate::engine::stepwise::Wanted;

/// Answers questions about polynomials. Answers do not depend on the seed or the threads.
///
/// ```
/// use std::time::Duration;
/// use sparsefactor::{Polynomial, Solver};
/// let f: Polynomial = "x^3 - y^3".parse()?;
/// let solver = Solver::new().threads(1).timeout(Duration::from_secs(60)).max_degree(1);
/// assert_eq!(solver.factor(&f)?.to_string(), "x - y");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    threads: usize,
    seed: Option<u64>,
    timeout: Option<Duration>,
    control: Control,
    pub(super) wanted: Wanted,
    pub(super) method: Method,
    generator_size: Option<u64>,
    pub(super) certify: bool,
    pub(super) promise: Option<Promise>,
}

/// What it took to find an answer.
///
/// ```
/// let f: sparsefactor::Polynomial = "x^2 - 1".parse()?;
/// assert_eq!(sparsefactor::factor(&f)?.stats().probes, 0);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The wall time from the input to the verified answer.
    pub time: Duration,
    /// The points at which a black box was evaluated.
    pub probes: u64,
    /// The batches of probes, each of which had to wait for the one before.
    pub rounds: u64,
    methods: Methods,
}

impl Stats {
    /// The names of the methods that ran, in order. They are for people, and may change.
    ///
    /// ```
    /// let f: sparsefactor::Polynomial = "x^2 - 1".parse()?;
    /// assert!(sparsefactor::factor(&f)?.stats().methods().eq(["univariate"]));
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn methods(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.methods.names()
    }
}

impl Default for Solver {
    fn default() -> Self {
        let (control, wanted, method, generator_size, certify, promise) = Default::default();
        Self {
            threads: 0,
            seed: None,
            timeout: None,
            control,
            wanted,
            method,
            generator_size,
            certify,
            promise,
        }
    }
}

impl Solver {
    /// A solver with all cores, no seed, and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most `threads` threads; 0 means one for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Makes every random choice repeatable, the final tests of a probable answer included. Its
    /// error bound then holds only for an input that was made without regard to the seed.
    ///
    /// Without a seed those tests draw on the system's entropy, and the search runs as for seed 0.
    /// A proved answer is right for every seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Gives up on each question after `timeout`.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Lets `control` cancel the work and watch its progress.
    #[must_use]
    pub fn control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Asks only for factors or divisors of at most `terms` terms. The others are built only if
    /// that is cheap.
    #[must_use]
    pub fn max_terms(mut self, terms: usize) -> Self {
        self.wanted.max_terms = Some(terms);
        self
    }

    /// Asks only for factors or divisors of at most this degree in each variable: 1 for the
    /// multilinear ones, 2 for the multiquadratic ones. The others are built only if that is cheap.
    #[must_use]
    pub fn max_degree(mut self, degree: u32) -> Self {
        self.wanted.max_degree = Some(degree);
        self
    }

    /// Chooses how answers are found.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses [`Method::Generator`] at the fixed `size` m, on all m curves of the generator as the
    /// paper defines it. A zero counts as one. A size that is too small gives an error of the kind
    /// [`Limit`](crate::ErrorKind::Limit), never a wrong answer.
    ///
    /// ```
    /// use sparsefactor::{Polynomial, Solver};
    /// let f: Polynomial = "x*y - x*z + y^2 - z^2".parse()?;
    /// assert!(Solver::new().generator_size(1).factor(&f).is_err());
    /// assert_eq!(Solver::new().generator_size(4).factor(&f)?.to_string(), "(y - z)*(x + y + z)");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    #[must_use]
    pub fn generator_size(self, size: u64) -> Self {
        Self { generator_size: Some(size.max(1)), ..self.method(Method::Generator) }
    }

    /// Accepts only proved answers, and refuses where a proof would pass a limit.
    ///
    /// An expression is proved equal to the product of its factors, all of which are built. An
    /// opaque black box needs a [`promise`](Self::promise).
    ///
    /// ```
    /// use sparsefactor::{Guarantee, Input, Solver};
    /// let f: Input = "det([[a, b, c], [b, a, b], [c, b, a]])".parse()?;
    /// assert_eq!(Solver::new().certify().factor(f)?.guarantee(), &Guarantee::Proved);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    #[must_use]
    pub fn certify(self) -> Self {
        Self { certify: true, ..self }
    }

    /// [Certifies](Self::certify), given that each opaque black box keeps `promise`. A box that is
    /// seen to break it is an error.
    #[must_use]
    pub fn promise(self, promise: Promise) -> Self {
        Self { promise: Some(promise), ..self.certify() }
    }

    /// Runs the work on one question.
    pub(super) fn run<T>(
        &self,
        work: impl FnOnce(&mut Rng, &Context) -> Result<T>,
    ) -> Result<(T, Stats)> {
        let start = Instant::now();
        // The generator's proofs make no random choice at all.
        let seed =
            if self.certify && self.method == Method::Generator { Some(0) } else { self.seed };
        let context = Context::new(self.control.clone(), self.timeout, thread_count(self.threads))
            .seeded(seed.is_some())
            .with_generator_size(self.generator_size);
        context.check()?;
        let answer = work(&mut Rng::new(seed.unwrap_or(0)), &context)?;
        let (probes, rounds) = (context.probes(), context.rounds());
        Ok((answer, Stats { time: start.elapsed(), probes, rounds, methods: context.methods() }))
    }
}
