//! A source on one line, as a function of the line's parameter. The degree is discovered.

use std::collections::HashSet;

use crate::arith::FiniteField;
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::Probe;
use crate::blackbox::trial::random_point;
use crate::dense;

/// Looking for a denominator takes quadratic time, so it stops at this many values.
const MOST_FOR_A_QUOTIENT: usize = 1 << 14;

/// The points `origin + t * direction`.
pub(super) struct Line<E> {
    origin: Vec<E>,
    direction: Vec<E>,
}

pub(super) struct Image<E> {
    pub numerator: Vec<E>,
    pub denominator: Vec<E>,
    /// Whether it comes from more values than a proved bound on its degree.
    pub certain: bool,
}

impl<E> Image<E> {
    /// The degrees of both parts together.
    pub fn degree(&self) -> usize {
        self.numerator.len().saturating_sub(1) + self.denominator.len() - 1
    }

    pub fn polynomial(&self) -> Result<&[E]> {
        match self.denominator.len() - 1 {
            0 => Ok(&self.numerator),
            degree => Err(Error::black_box(format!(
                "the input is not a polynomial: it has a denominator of degree {degree}"
            ))),
        }
    }
}

/// How many values to take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// A proved bound on the degree of a polynomial.
    pub bound: Option<usize>,
    pub expected_degree: usize,
    /// Past this degree the image is refused.
    pub most_degree: usize,
    /// The values that must confirm an image beyond those that determine it.
    pub spare: usize,
}

impl<E: Clone + Eq + std::hash::Hash> Line<E> {
    pub fn random<F: FiniteField<Elem = E>>(field: &F, variables: usize, rng: &mut Rng) -> Self {
        let [origin, direction] = [(); 2].map(|()| random_point(field, variables, rng));
        Self { origin, direction }
    }

    /// `None` if the line lies in the poles.
    pub fn image<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        probe: &dyn Probe<F>,
        plan: Plan,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Image<E>>> {
        let enough =
            if self.origin.is_empty() { Some(1) } else { plan.bound.map(|bound| bound + 1) };
        let most = plan.most_degree + 1 + plan.spare;
        let (mut abscissas, mut values, mut drawn) = (Vec::new(), Vec::new(), HashSet::new());
        let mut wanted = plan.expected_degree + 1 + plan.spare;
        loop {
            wanted = wanted.min(enough.unwrap_or(most)).min(most);
            let fresh =
                std::iter::repeat_with(|| field.random(rng)).filter(|t| drawn.insert(t.clone()));
            let fresh: Vec<E> = fresh.take(wanted - values.len()).collect();
            let (known, asked) = (values.len(), fresh.len());
            let found = self.values(field, probe, &fresh, context)?;
            for (t, value) in
                fresh.into_iter().zip(found).filter_map(|(t, value)| Some((t, value?)))
            {
                abscissas.push(t);
                values.push(value);
            }
            if 2 * (values.len() - known) < asked {
                return Ok(None);
            }
            let numerator = dense::interpolate(field, &abscissas, &values);
            let certain = Some(values.len()) == enough;
            if certain || numerator.len() + plan.spare <= values.len() {
                return Ok(Some(Image { numerator, denominator: vec![field.one()], certain }));
            }
            if enough.is_none() && values.len() <= MOST_FOR_A_QUOTIENT {
                let modulus = dense::from_roots(field, &abscissas);
                if let Some(image) = small_quotient(field, modulus, numerator, plan.spare, context)?
                {
                    return Ok(Some(image));
                }
            }
            if values.len() >= most {
                let refusal = limits::LINE_DEGREE.refusal();
                if plan.bound.is_some() {
                    return Err(refusal);
                }
                let causes = format!("the input is {refusal}, or else is not a polynomial");
                return Err(Error::limit(causes));
            }
            wanted += if wanted < 2048 { wanted / 4 + 4 } else { wanted };
        }
    }

    fn values<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        probe: &dyn Probe<F>,
        abscissas: &[E],
        context: &Context,
    ) -> Result<Vec<Option<E>>> {
        const COORDINATES_IN_A_BATCH: usize = 1 << 22;
        let mut values = Vec::with_capacity(abscissas.len());
        for batch in abscissas.chunks(COORDINATES_IN_A_BATCH / self.origin.len().max(1)) {
            let mut points = Vec::with_capacity(batch.len() * self.origin.len());
            for t in batch {
                let start = points.len();
                points.extend_from_slice(&self.origin);
                field.add_scaled(&mut points[start..], t, &self.direction);
            }
            values.extend(probe.values(&points, context)?);
        }
        Ok(values)
    }
}

/// A quotient that is congruent to `residue` and has `spare` fewer coefficients than the modulus
/// could determine. In Euclid's algorithm it shows as a sudden fall in degree.
fn small_quotient<F: FiniteField>(
    field: &F,
    modulus: Vec<F::Elem>,
    residue: Vec<F::Elem>,
    spare: usize,
    context: &Context,
) -> Result<Option<Image<F::Elem>>> {
    let (mut before, mut numerator) = (modulus, residue);
    let (mut earlier, mut denominator) = (Vec::new(), vec![field.one()]);
    while !numerator.is_empty() {
        if before.len() - numerator.len() > spare {
            return Ok(Some(Image { numerator, denominator, certain: false }));
        }
        context.check()?;
        let (quotient, remainder) = dense::div_rem(field, &before, &numerator);
        let next = dense::sub(field, &earlier, &dense::mul(field, &quotient, &denominator));
        before = std::mem::replace(&mut numerator, remainder);
        earlier = std::mem::replace(&mut denominator, next);
    }
    Ok(None)
}
