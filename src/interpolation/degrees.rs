//! The degrees of a black box, from its terms in one variable at a time.

use super::evaluable::{ATTEMPTS, Evaluable, extension_for, values_at};
use super::logarithms::{Logarithms, likely_generator};
use super::{PROBES_IN_A_ROUND, Recurrence, working_prime};
use crate::arith::{FiniteField, Integer, Ring, with_field};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::dense;

/// The lowest and the highest exponent of each variable.
pub(crate) type Degrees = (Vec<u32>, Vec<u32>);

/// Past this many values a variable, few variables are probed at once, to fail early.
const WIDE_UP_TO: usize = 256;

enum Outcome {
    Found(Option<Degrees>),
    Failed(&'static str),
}

/// The degrees, or `None` for the zero polynomial. Bad luck can make them too narrow.
pub(crate) fn degrees(
    function: &impl Evaluable,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Degrees>> {
    context.stage("measuring degrees");
    let mut cause = "";
    for attempt in 0..ATTEMPTS {
        let outcome = match extension_for(function.field(), attempt, context)? {
            Some(extension) => with_field!(extension.field(), field => {
                measure(function, field, &|c| field.decode(&extension.embed(c)), rng, context)?
            }),
            None => {
                let field = &working_prime(rng);
                measure(function, field, &|c| field.reduce(c), rng, context)?
            }
        };
        match outcome {
            Outcome::Found(degrees) => return Ok(degrees),
            Outcome::Failed(why) => cause = why,
        }
    }
    Err(Error::black_box(format!("the black box is not a polynomial: {cause}")))
}

fn measure<F: FiniteField>(
    function: &impl Evaluable,
    field: &F,
    embed: &dyn Fn(&Integer) -> F::Elem,
    rng: &mut Rng,
    context: &Context,
) -> Result<Outcome> {
    const POLES: Outcome = Outcome::Failed("it has poles at random points");
    let Some(probe) = function.over(field, embed)? else { return Ok(POLES) };
    let (variables, generator) = (function.variables(), likely_generator(field, rng));
    let base: Vec<_> = (0..variables).map(|_| field.random_unit(rng)).collect();
    let mut sequences = vec![Recurrence::new(field); variables];
    loop {
        let mut open: Vec<_> =
            (0..variables).filter(|&v| sequences[v].len() <= 2 * sequences[v].order()).collect();
        let Some(taken) = open.first().map(|&v| sequences[v].len()) else { break };
        if taken as u64 > 2 * limits::PROBED_DEGREE.most + 2 {
            let refusal = limits::PROBED_DEGREE.refusal();
            if function.is_known_polynomial() {
                return Err(refusal);
            }
            let causes = format!("the black box is {refusal}, or else is not a polynomial");
            return Err(Error::black_box(causes));
        }
        open.truncate(if taken > WIDE_UP_TO { 1 } else { variables });
        let count = (taken / 3).max(3).max(PROBES_IN_A_ROUND / open.len());
        let next_points = |&v: &usize| {
            let first = field.mul(&base[v], &field.pow(&generator, sequences[v].len() as u64));
            let (mut point, powers) = (base.clone(), field.powers(&generator, count));
            powers.into_iter().map(move |power| {
                point[v] = field.mul(&first, &power);
                point.clone()
            })
        };
        let values = values_at(&*probe, &mut open.iter().flat_map(next_points), context)?;
        let Some(values) = values else { return Ok(POLES) };
        for (&v, values) in open.iter().zip(values.chunks(count)) {
            values.iter().for_each(|value| sequences[v].push(field, value.clone()));
        }
    }
    if sequences.iter().any(|sequence| sequence.order() == 0) {
        return Ok(Outcome::Found(None));
    }
    let exponents = exponents(field, &generator, &sequences, rng, context)?;
    let failed = Outcome::Failed("it is no sum of powers of a variable with natural exponents");
    Ok(exponents.map_or(failed, |degrees| Outcome::Found(Some(degrees))))
}

fn exponents<F: FiniteField>(
    field: &F,
    generator: &F::Elem,
    sequences: &[Recurrence<F>],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Degrees>> {
    // A quarter of the group keeps negative exponents out of range.
    let range = (&field.order() >> 2).to_u64().unwrap_or(u64::MAX).min(limits::DEGREE.most + 1);
    let (small, mut large) = (Logarithms::new(field, generator, 1 << 8, 1 << 9), None);
    let mut degrees = Degrees::default();
    for sequence in sequences {
        let mut exponents = Vec::new();
        for node in dense::roots(field, &sequence.polynomial(field), rng, context)? {
            context.check()?;
            exponents.extend(small.of(field, &node).or_else(|| {
                large
                    .get_or_insert_with(|| Logarithms::new(field, generator, range, 4))
                    .of(field, &node)
            }));
        }
        if exponents.len() < sequence.order() {
            return Ok(None);
        }
        degrees.0.extend(exponents.iter().min().map(|&e| e as u32));
        degrees.1.extend(exponents.iter().max().map(|&e| e as u32));
    }
    Ok(Some(degrees))
}
