//! One point whose values are remembered, to tell a faulty black box from bad luck.

use super::function::Function;
use super::rationals::long_prime;
use crate::arith::Integer;
use crate::base::{Error, Result, Rng};
use crate::blackbox::trial::Trial;
use crate::interpolation::extension_for;

/// So many points, over Q each with a prime of its own, may be poles before the box is blamed.
const POLES: usize = 16;

pub(super) struct Witness {
    /// A field in which the box has values.
    pub trial: Trial,
    point: Vec<Integer>,
    values: Vec<Option<Integer>>,
}

impl Witness {
    /// A later `attempt` gets a larger extension of a finite field.
    pub fn find(function: &Function, attempt: usize, rng: &mut Rng) -> Result<Self> {
        let mut pole = 0;
        for _ in 0..POLES {
            let extension = extension_for(function.source.field(), attempt, function.context)?;
            let trial = extension.map_or_else(|| Trial::modulo(long_prime(rng)), Trial::within);
            let (order, variables) = (trial.field.order(), function.source.variables());
            let point: Vec<_> =
                variables.iter().map(|_| Integer::random_below(&order, rng)).collect();
            let [values, again] = twice(function, &trial, &point)?;
            let witness = Self { trial, point, values };
            witness.compare(&again)?;
            match witness.values.iter().position(Option::is_none) {
                Some(output) => pole = output,
                None => return Ok(witness),
            }
        }
        let place = (function.outputs > 1).then(|| format!(" in value {} of each line", pole + 1));
        Err(Error::black_box(format!(
            "there is a pole or a division by zero{} at every point tried",
            place.unwrap_or_default()
        )))
    }

    /// Fails if the box no longer gives the same values.
    pub fn recheck(&self, function: &Function) -> Result<()> {
        twice(function, &self.trial, &self.point)?.iter().try_for_each(|again| self.compare(again))
    }

    fn compare(&self, again: &[Option<Integer>]) -> Result<()> {
        let pairs = self.values.iter().zip(again);
        match pairs.filter_map(|(a, b)| a.as_ref().zip(b.as_ref())).find(|(a, b)| a != b) {
            None => Ok(()),
            Some((first, then)) => Err(Error::black_box(format!(
                "the black box is not deterministic: at one point it gave {first} and then {then}"
            ))),
        }
    }
}

/// A checkpoint passes on a point that repeats the one before it, so this always reaches the box.
fn twice(
    function: &Function,
    trial: &Trial,
    point: &[Integer],
) -> Result<[Vec<Option<Integer>>; 2]> {
    let mut first = function.values(trial, &[point, point].concat())?;
    let second = first.split_off(function.outputs);
    Ok([first, second])
}
