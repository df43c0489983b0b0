//! The outputs along lines, with no bound on their degrees.

use super::fraction::{self, Fraction};
use crate::arith::FiniteField;
use crate::base::{Context, Rng, limits};
use crate::engine::stepwise::attempt::{Attempt, require};

/// A round has at least about this many probes. Up to as many are wasted on the last.
const ROUND: usize = 8;
/// A line this long may never end, so the others wait for it, and it is interpolated less often.
const SUSPECT: usize = 512;

/// The values of all outputs at distinct places on one line.
#[derive(Clone)]
pub(super) struct Samples<E> {
    pub places: Vec<E>,
    pub rows: Vec<Vec<E>>,
}

impl<E> Default for Samples<E> {
    fn default() -> Self {
        Self { places: Vec::new(), rows: Vec::new() }
    }
}

/// For each line the fraction of each output, or else a line on which some output is no fraction
/// within the limit on the degree.
pub(super) type Found<E> = Result<Vec<Vec<Fraction<E>>>, usize>;

/// The values of all outputs at places on numbered lines, with `None` at a pole.
type Ask<'a, E> = dyn Fn(&[(usize, E)]) -> Attempt<Vec<Option<Vec<E>>>> + 'a;

/// The line that is at `base` for the parameter zero.
pub(super) fn through<F: FiniteField>(
    field: &F,
    base: Vec<F::Elem>,
    direction: Vec<F::Elem>,
) -> impl Fn(&F::Elem) -> Vec<F::Elem> {
    move |t| {
        let mut point = base.clone();
        field.add_scaled(&mut point, t, &direction);
        point
    }
}

/// Adds to the `samples` of all lines together, until every output is determined on each.
/// An output that has the same few exponents as its model, if there is one, needs only as many.
pub(super) fn fractions<F: FiniteField>(
    field: &F,
    mut samples: Vec<Samples<F::Elem>>,
    outputs: usize,
    ask: &Ask<F::Elem>,
    models: &[Fraction<F::Elem>],
    rng: &mut Rng,
    context: &Context,
) -> Attempt<Found<F::Elem>> {
    let mut found = vec![Vec::new(); samples.len()];
    let most = 2 * limits::PROBED_DEGREE.most as usize + 2;
    let (mut poles, mut answers) = (0, 0);
    loop {
        let mut open: Vec<usize> = (0..found.len()).filter(|&i| found[i].len() < outputs).collect();
        let Some(&first) = open.first() else { return Ok(Ok(found)) };
        if samples[first].places.len() >= most {
            return Ok(Err(first));
        }
        if samples[first].places.len() > SUSPECT {
            open.truncate(1);
        }
        let mut wanted = Vec::new();
        for &line in &open {
            let len = samples[line].places.len();
            let count =
                if len > SUSPECT { (len / 2).min(most.saturating_sub(len)) } else { len / 8 };
            let count = count.max(ROUND.div_ceil(open.len())).max(2);
            wanted.extend((0..count).map(|_| (line, field.random_unit(rng))));
        }
        for (row, (line, place)) in ask(&wanted)?.into_iter().zip(wanted) {
            let Samples { places, rows } = &mut samples[line];
            match row {
                None => poles += 1,
                Some(_) if places.contains(&place) => {}
                Some(row) => {
                    places.push(place);
                    rows.push(row);
                    answers += 1;
                }
            }
        }
        require(poles < answers + ROUND)?;
        for line in open {
            // Outputs wait for the first that is open, so most are interpolated only once.
            let Samples { places, rows } = &samples[line];
            for output in found[line].len()..outputs {
                let values: Vec<_> = rows.iter().map(|row| row[output].clone()).collect();
                let like = |model| fraction::interpolate_like(field, model, places, &values);
                let fraction = fraction::interpolate(field, places, &values, context)?;
                let Some(fraction) = fraction.or_else(|| models.get(output).and_then(like)) else {
                    break;
                };
                found[line].push(fraction);
            }
        }
    }
}
