//! A polynomial, or a quotient with known candidates for its denominator, from its values.

mod on_generator;
mod quotient;

pub use quotient::Quotient;

use std::collections::{BTreeMap, BTreeSet};

use super::answer::Inquiry;
use super::pieces::Powers;
use super::{Answer, Input, Method, Solver};
use crate::arith::Integer;
use crate::base::{Context, Error, Result, limits, within_limits};
use crate::blackbox::{EXPANSION_BUDGET, Fraction, Meter, Source, check, lines};
use crate::certify::reconstructed;
use crate::expression::{Expression, Node};
use crate::interpolation;
use crate::sparse::{Poly, Polynomial};

impl Solver {
    /// `f` written out, in lowest terms. A black box must be a polynomial; an expression may also
    /// divide, since its own divisors tell what the denominator can hold.
    ///
    /// ```
    /// let f: sparsefactor::Input = "1/(x - y) - 2*y/(x^2 - y^2)".parse()?;
    /// assert_eq!(sparsefactor::Solver::new().interpolate(f)?.value().to_string(), "(1)/(x + y)");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`interpolate_quotient`](Self::interpolate_quotient).
    pub fn interpolate(&self, f: impl Into<Input>) -> Result<Answer<Quotient>> {
        self.interpolate_quotient(f, Vec::<Input>::new())
    }

    /// `f` in lowest terms, given that each irreducible factor of its denominator divides one of
    /// the `candidates`.
    ///
    /// ```
    /// use sparsefactor::{Input, Polynomial, Solver};
    /// let f: Input = "(x + 1)/(x*y - 1)^3".parse()?;
    /// let candidates: [Input; 2] = ["x + y".parse()?, "x*y - 1".parse()?];
    /// let found = Solver::new().interpolate_quotient(f, candidates)?.into_value();
    /// assert_eq!(found.denominator(), [("x*y - 1".parse::<Polynomial>()?, 3)]);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The candidates do not explain the denominator, and the message says what degree is left
    /// over; the fields differ; or as for [`factor`](Self::factor).
    pub fn interpolate_quotient(
        &self,
        f: impl Into<Input>,
        candidates: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Answer<Quotient>> {
        let inputs = [f.into()].into_iter().chain(candidates.into_iter().map(Into::into));
        // What keeps a promise is a polynomial, so the candidates have no say.
        let promised = |sources: &[Source], promise, context: &Context| {
            let Source::Opaque(_) = sources[0] else { return Ok(None) };
            let numerator = reconstructed(&sources[0], promise, context)?;
            Ok(Some(Quotient { numerator, denominator: Vec::new() }))
        };
        self.inquire_with_promise(inputs.collect(), &promised, |sources, inquiry| {
            if let Some(mut algebra) = inquiry.algebra(&sources[0]) {
                let f = algebra.evaluate(&sources[0])?;
                let [numerator, below] = algebra.lowest_terms(&f)?;
                let denominator = inquiry.factors(&Source::Expanded(below))?.unwrap_or_default();
                return Ok(Quotient { numerator, denominator });
            }
            match inquiry.method {
                Method::Auto => inquiry.quotient(&sources[0], &sources[1..]),
                Method::Generator => inquiry.quotient_on_generator(&sources[0], &sources[1..]),
            }
        })
    }

    /// The rational interpolation of Chuyoon and Shpilka. Given `f` and the `multiples`
    /// a₁f/b, a₂f²/b, ..., it finds the quotients a₁/b, a₂/b, ... over their least common
    /// denominator b, whose irreducible factors must divide the `candidates`.
    ///
    /// ```
    /// use sparsefactor::{Input, Solver};
    /// let [f, first, second]: [Input; 3] = ["x^2 - 1", "y*(x + 1)", "(x^2 - 1)^2"].map(|text| text.parse().unwrap());
    /// let found = Solver::new().interpolate_multiples([first, second], &f, [&f])?.into_value();
    /// assert_eq!([0, 1].map(|j| found[j].to_string()), ["(y)/(x - 1)", "(x - 1)/(x - 1)"]);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`interpolate_quotient`](Self::interpolate_quotient).
    pub fn interpolate_multiples(
        &self,
        multiples: impl IntoIterator<Item = impl Into<Input>>,
        f: impl Into<Input>,
        candidates: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Answer<Vec<Quotient>>> {
        let mut inputs: Vec<Input> = multiples.into_iter().map(Into::into).collect();
        let count = inputs.len();
        inputs.extend([f.into()].into_iter().chain(candidates.into_iter().map(Into::into)));
        self.inquire(inputs, |sources, inquiry| {
            let (f, candidates) = (&sources[count], &sources[count + 1..]);
            f.field().check_paper_applies()?;
            if inquiry.method == Method::Generator {
                return inquiry.multiples_on_generator(&sources[..count], f, candidates);
            }
            let mut quotients = Vec::new();
            for (multiple, power) in sources[..count].iter().zip(1..) {
                quotients.push(
                    inquiry.quotient(&multiple.times(&[], &[(f.clone(), power)]), candidates)?,
                );
            }
            inquiry.over_common_denominator(quotients)
        })
    }
}

impl Inquiry<'_> {
    fn quotient(&mut self, source: &Source, candidates: &[Source]) -> Result<Quotient> {
        let mut candidates = candidates.to_vec();
        match source {
            Source::Expanded(f) => {
                return Ok(Quotient { numerator: f.clone(), denominator: Vec::new() });
            }
            Source::Expression(expression) => {
                if let Some(fraction) =
                    expression.expand_fraction(EXPANSION_BUDGET, self.context)?
                    && let Some(quotient) = within_limits(self.in_lowest_terms(source, fraction))?
                {
                    return Ok(quotient);
                }
                candidates.extend(self.own_denominators(expression)?);
            }
            Source::Opaque(_) => {}
        }
        let denominator = self.denominator(source, &candidates)?;
        let cleared = source.times(&check::powers(&denominator), &[]);
        for _ in 0..3 {
            let (above, scale) = interpolation::sparse(&cleared, self.rng, self.context)?;
            let numerator =
                Polynomial::new(source.field().clone(), source.variables().clone(), above, scale);
            let bound = check::agrees(
                source,
                &[(numerator.clone(), 1)],
                &denominator,
                self.rng,
                self.context,
            )?;
            if bound.is_some() {
                return Ok(self.rely_on((Quotient { numerator, denominator }, bound)));
            }
        }
        Err(Error::black_box(
            "the values of the black box do not belong to one quotient of polynomials",
        ))
    }

    fn in_lowest_terms(&mut self, source: &Source, mut fraction: Fraction) -> Result<Quotient> {
        // Normalized factors multiply to a normalized polynomial, so no constant arises.
        for (below, power) in std::mem::take(&mut fraction.denominator) {
            for (factor, times) in
                self.factors(&Source::Expanded(source.polynomial(below)))?.unwrap_or_default()
            {
                *fraction.denominator.entry(factor.numerator().clone()).or_insert(0) +=
                    times * power;
            }
        }
        let (field, variables) = (source.field(), source.variables());
        let meter = Meter::new(field, variables.len(), 8.0 * EXPANSION_BUDGET as f64, self.context);
        let Fraction { numerator, scale, denominator } = fraction.cancelled(&meter)?;
        Ok(Quotient {
            numerator: Polynomial::new(field.clone(), variables.clone(), numerator, scale),
            denominator: denominator.into_iter().map(|(g, e)| (source.polynomial(g), e)).collect(),
        })
    }

    /// Polynomials whose factors include all that `expression` divides by, as far as they can be had.
    fn own_denominators(&mut self, expression: &Expression) -> Result<Vec<Source>> {
        let divisor = |id: usize| match expression.nodes[id] {
            Node::Quotient(_, divisor) => Some(divisor),
            _ => None,
        };
        let divisors: BTreeSet<usize> =
            expression.reachable(expression.root()).into_iter().filter_map(divisor).collect();
        let mut found = Vec::new();
        for divisor in divisors {
            for (piece, _) in expression.part(divisor).pieces()? {
                let fraction = piece.expand_fraction(EXPANSION_BUDGET, self.context)?;
                let piece = Source::from(piece);
                found.push(Source::Expanded(match fraction {
                    Some(fraction) => piece.polynomial(fraction.numerator),
                    None if piece.bounds().is_some_and(|bounds| bounds.is_polynomial()) => {
                        found.push(piece);
                        continue;
                    }
                    None => continue,
                }));
            }
        }
        Ok(found)
    }

    /// The irreducible factors of all `candidates`, each once and in order.
    fn distinct_factors(&mut self, candidates: &[Source]) -> Result<Vec<Polynomial>> {
        let mut irreducible = BTreeMap::new();
        for candidate in candidates {
            let factors = self.factors(candidate)?.unwrap_or_default().into_iter();
            irreducible.extend(factors.map(|(factor, _)| (factor.numerator().clone(), factor)));
        }
        Ok(irreducible.into_values().collect())
    }

    fn denominator(&mut self, source: &Source, candidates: &[Source]) -> Result<Powers> {
        // Without candidates the lines only explain a failure, which is not worth many probes.
        const WORTH_EXPLAINING: u64 = 1024;
        if source.bounds().is_some_and(|bounds| bounds.is_polynomial()) {
            return Ok(Vec::new());
        }
        let factors = self.distinct_factors(candidates)?;
        let sources: Vec<Source> = factors.iter().cloned().map(Source::Expanded).collect();
        let found = if factors.is_empty() {
            within_limits(lines::denominator(
                source,
                &[],
                WORTH_EXPLAINING,
                self.rng,
                self.context,
            ))?
            .unwrap_or_default()
        } else {
            lines::denominator(source, &sources, limits::LINE_DEGREE.most, self.rng, self.context)?
        };
        let lines::Denominator { multiplicities, degree, left_over } = found;
        if left_over > 0 {
            let cause = if factors.is_empty() {
                "no candidates are given for"
            } else {
                "the candidates do not explain"
            };
            return Err(Error::black_box(format!(
                "{cause} the denominator: of its total degree {degree}, degree {left_over} is left over"
            )));
        }
        Ok(factors.into_iter().zip(multiplicities).filter(|(_, times)| *times > 0).collect())
    }

    fn over_common_denominator(&self, quotients: Vec<Quotient>) -> Result<Vec<Quotient>> {
        let mut common: BTreeMap<&Poly<Integer>, (Polynomial, u64)> = BTreeMap::new();
        for (factor, times) in quotients.iter().flat_map(|quotient| &quotient.denominator) {
            let (_, most) = common.entry(factor.numerator()).or_insert((factor.clone(), 0));
            *most = (*most).max(*times);
        }
        let denominator: Powers = common.into_values().collect();
        let raised = |quotient: &Quotient| {
            let present =
                |factor| quotient.denominator.iter().find(|(g, _)| g == factor).map_or(0, |g| g.1);
            let missing =
                denominator.iter().map(|(factor, most)| (factor.clone(), most - present(factor)));
            let numerator = self.multiplied(
                &missing.chain([(quotient.numerator.clone(), 1)]).collect::<Vec<_>>(),
            )?;
            Ok(Quotient { numerator, denominator: denominator.clone() })
        };
        quotients.iter().map(raised).collect()
    }
}
