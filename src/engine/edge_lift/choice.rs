//! The guess where a line has several solutions. The products of the right terms with the other
//! factor are in the remainder, but for the few that merge or cancel. Those of wrong ones are not.

use super::lifting::{Lifting, Term, widened};

/// New terms for the two factors.
type Choice = [Vec<Term>; 2];

/// Of the other factor, for each new term.
const SAMPLES: usize = 32;

impl Lifting<'_> {
    pub fn likeliest(&self, mut choices: Vec<Choice>) -> Option<Choice> {
        choices.retain(|choice| self.has_room_for(choice));
        if choices.len() == 1 {
            return choices.pop();
        }
        let is_vertex = self.step.iter().all(|&entry| entry == 0);
        let cost = |new: &Choice| if is_vertex { self.miss_rate(new) } else { self.growth(new) };
        choices.into_iter().min_by_key(cost)
    }

    /// Whether the widths of the factors still add up to no more than those of the input.
    fn has_room_for(&self, new: &Choice) -> bool {
        let height = |side: usize| {
            new[side].last().or(self.factors[side].last()).map_or(0, |term| term.place.height)
        };
        let width = |side: usize, variable: usize| {
            let exponents = new[side].iter().map(|term| term.exponents[variable]);
            let (low, high) = exponents.fold(self.extents[side][variable], widened);
            high.abs_diff(low)
        };
        height(0) + height(1) <= self.height
            && (0..self.step.len()).all(|v| width(0, v) + width(1, v) <= self.problem.range(v))
    }

    /// By about how many terms the factors and the remainder would grow.
    fn growth(&self, new: &Choice) -> isize {
        let change = |held: Option<bool>| held.map_or(1, |is_exact| -isize::from(is_exact));
        (new[0].len() + new[1].len()) as isize
            + self.samples(new).into_iter().map(change).sum::<isize>()
    }

    /// The share of the products that miss, in thousandths. The first factor takes the first term,
    /// and then only what suits it better, so that it does not gather parts of several factors.
    fn miss_rate(&self, new: &Choice) -> isize {
        let handicap = match (new[0].is_empty(), self.factors[0].len()) {
            (true, _) => 0,
            (false, 1) => -1000,
            (false, _) => 300,
        };
        let samples = self.samples(new);
        let misses = samples.iter().filter(|&&held| held != Some(true)).count();
        (1000 * misses as isize + handicap) / (samples.len() as isize + 1)
    }

    fn samples(&self, new: &Choice) -> Vec<Option<bool>> {
        let mut samples = Vec::new();
        for side in 0..2 {
            let known = self.factors[1 - side].iter().filter(|term| term.place.height > 0);
            for b in known.take(SAMPLES).chain(new[1].iter().filter(|_| side == 0)) {
                samples.extend(new[side].iter().map(|a| self.holds(a, b)));
            }
        }
        samples
    }
}
