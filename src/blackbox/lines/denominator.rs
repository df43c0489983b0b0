//! Which of some irreducible candidates make up the denominator of a source.

use std::ops::ControlFlow;

use super::multiplicity::divide_out;
use super::{Image, Observer, UNBOUNDED, survey};
use crate::arith::FiniteField;
use crate::base::{Context, Result, Rng};
use crate::blackbox::Source;
use crate::dense;

#[derive(Clone, Debug, Default)]
pub(crate) struct Denominator {
    /// One for each candidate.
    pub multiplicities: Vec<u64>,
    pub degree: usize,
    /// The part of the degree that no candidate explains.
    pub left_over: usize,
}

/// The denominator of `source` in lowest terms. The candidates are irreducible and not associates.
pub(crate) fn denominator(
    source: &Source,
    candidates: &[Source],
    most_degree: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<Denominator> {
    let sources: Vec<&Source> = [source].into_iter().chain(candidates).collect();
    let mut seen = Fullest(None);
    survey(&sources, most_degree, &mut seen, rng, context)?;
    Ok(seen.0.map(|(_, denominator)| denominator).unwrap_or_default())
}

/// The best line so far, ranked by the distinct roots of the candidates and by the degree of the
/// denominator. A faithful line is the highest in both.
struct Fullest(Option<((usize, usize), Denominator)>);

impl Observer for Fullest {
    fn observe<F: FiniteField>(
        &mut self,
        field: &F,
        images: &[Image<F::Elem>],
        context: &Context,
    ) -> Result<ControlFlow<()>> {
        let mut rest = images[0].denominator.clone();
        let (degree, mut multiplicities) = (rest.len() - 1, Vec::new());
        for Image { numerator: candidate, .. } in &images[1..] {
            let most = if candidate.len() > 1 { UNBOUNDED } else { 0 };
            multiplicities.push(divide_out(field, &mut rest, candidate, most, context)?);
        }
        let all = images[1..]
            .iter()
            .fold(vec![field.one()], |all, image| dense::mul(field, &all, &image.numerator));
        let roots = dense::square_free(field, &all).iter().map(|(part, _)| part.len() - 1).sum();
        if self.0.as_ref().is_none_or(|(rank, _)| *rank < (roots, degree)) {
            self.0 = Some((
                (roots, degree),
                Denominator { multiplicities, degree, left_over: rest.len() - 1 },
            ));
        }
        Ok(ControlFlow::Continue(()))
    }
}
