//! The polygons of which a given one is a sum.

use super::shadow::{Point, cross_product};
use crate::base::StableSort;

const MOST_SUMS: usize = 1 << 14;
const MOST_PAIRS: usize = 1 << 20;

/// An edge of a polygon. A summand takes some of its steps.
pub(super) struct Side {
    pub step: Point,
    pub length: u64,
    /// The numbers of steps that a summand can take, rising, if not all can be.
    pub shares: Option<Vec<u64>>,
}

impl Side {
    fn choices(&self) -> u64 {
        self.shares.as_ref().map_or(self.length + 1, |shares| shares.len() as u64)
    }

    fn allows(&self, steps: i128) -> bool {
        let is_share = |shares: &Vec<u64>| shares.binary_search(&(steps as u64)).is_ok();
        (0..=self.length.into()).contains(&steps) && self.shares.as_ref().is_none_or(is_share)
    }
}

/// The size of each summand, the point and the whole included, where a step adds its `weight`.
/// `None` if there are more than `most`, or the search is too long.
///
/// A summand is a closed walk along shares of the sides. Cramer's rule gives the steps on the two
/// longest, so their lengths cost nothing. The walks along the others meet in the middle, modulo
/// the lattice of those two.
pub(super) fn sizes(
    sides: &[Side],
    weight: &dyn Fn(Point) -> i128,
    most: usize,
) -> Option<Vec<i128>> {
    let mut sides: Vec<&Side> = sides.iter().collect();
    sides.stable_sort_by_key(|side| side.choices());
    let a = sides.pop()?;
    let b = sides.remove(sides.iter().rposition(|side| cross_product(a.step, side.step) != 0)?);
    let area = cross_product(a.step, b.step);
    // A walk is held as the steps on `a` and on `b` that close it, times the area, and its size.
    let mut halves = [vec![[0; 3]], vec![[0; 3]]];
    for side in sides.into_iter().rev() {
        let shorter = usize::from(halves[1].len() < halves[0].len());
        let half = &mut halves[shorter];
        if side.choices() > (MOST_SUMS / half.len()) as u64 {
            return None;
        }
        let unit =
            [cross_product(b.step, side.step), cross_product(side.step, a.step), weight(side.step)];
        let shares = side.shares.clone().unwrap_or_else(|| (0..=side.length).collect());
        let walk = |k: i128| half.iter().map(move |end| [0, 1, 2].map(|i| end[i] + k * unit[i]));
        *half = shares.into_iter().map(i128::from).flat_map(walk).collect();
    }
    let class = |x: i128, y: i128| (x.rem_euclid(area), y.rem_euclid(area));
    let mut returns: Vec<_> =
        halves[1].iter().map(|back| (class(-back[0], -back[1]), back)).collect();
    returns.sort_unstable();
    let (mut sizes, mut pairs) = (Vec::new(), 0);
    for out in &halves[0] {
        let wanted = class(out[0], out[1]);
        let matching = &returns[returns.partition_point(|entry| entry.0 < wanted)..];
        for (_, back) in matching.iter().take_while(|entry| entry.0 == wanted) {
            let [on_a, on_b] = [0, 1].map(|i| (out[i] + back[i]) / area);
            if a.allows(on_a) && b.allows(on_b) {
                sizes.push(out[2] + back[2] + on_a * weight(a.step) + on_b * weight(b.step));
            }
            pairs += 1;
            if sizes.len() > most || pairs > MOST_PAIRS {
                return None;
            }
        }
    }
    Some(sizes)
}
