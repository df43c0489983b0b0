//! One step of the lift: `r = u h + v g` on a line, for the two parts `g` and `h` of the edge.

use crate::arith::{AnyField, FiniteField, Integer, with_field};
use crate::dense;
use crate::engine::line::decoded;

/// The terms of a polynomial in `t` and its inverse: powers and codes, rising.
pub(super) type Layer = Vec<(i64, Integer)>;

/// A line that holds terms further apart is given up.
const MOST_SPAN: i64 = 256;

/// A split of the polynomial on an edge into coprime parts, in a finite field.
pub(super) struct Split<'a> {
    field: &'a AnyField,
    parts: [Vec<Integer>; 2],
}

impl<'a> Split<'a> {
    /// `None` unless `seed` divides `edge`, and both ends of the edge are there.
    pub fn new(field: &'a AnyField, edge: &[Integer], seed: &[Integer]) -> Option<Self> {
        if [edge, seed].iter().any(|f| f[0].is_zero() || f[f.len() - 1].is_zero()) {
            return None;
        }
        let rest = with_field!(field, k => {
            let rest = dense::div_exact(k, &decoded(k, edge), &decoded(k, seed))?;
            rest.iter().map(|c| k.encode(c)).collect()
        });
        Some(Self { field, parts: [seed.to_vec(), rest] })
    }

    pub fn parts(&self) -> [Layer; 2] {
        let terms =
            |part: &Vec<Integer>| (0..).zip(part.clone()).filter(|t| !t.1.is_zero()).collect();
        self.parts.each_ref().map(terms)
    }

    /// The likely pairs `[u, v]` for a line `r`.
    ///
    /// The equation fixes `u` modulo `g`. A factor with few terms seldom has more on a line than
    /// fit under the edge, so `u` is zero if it can be, and else no wider than a remainder.
    /// At a vertex it fixes nothing, and the one term goes to either side.
    pub fn solutions(&self, r: &Layer) -> Vec<[Layer; 2]> {
        if r[r.len() - 1].0 - r[0].0 > MOST_SPAN {
            return Vec::new();
        }
        with_field!(self.field, k => solutions(k, self.parts.each_ref().map(|f| decoded(k, f)), r))
    }
}

fn solutions<F: FiniteField>(field: &F, [g, h]: [Vec<F::Elem>; 2], r: &Layer) -> Vec<[Layer; 2]> {
    // Terms may cancel at either end, so `u` can lie a little outside.
    let margin = g.len() + h.len() - 2;
    let start = r[0].0 - margin as i64;
    let mut line = vec![field.zero(); (r[r.len() - 1].0 - start) as usize + 1];
    r.iter().for_each(|(power, c)| line[(power - start) as usize] = field.decode(c));
    let layer = |f: &[F::Elem]| -> Layer {
        let terms = (start..).zip(f).filter(|(_, c)| !field.is_zero(c));
        terms.map(|(power, c)| (power, field.encode(c))).collect()
    };
    let all_to_v = dense::div_exact(field, &line, &g).map(|v| [Vec::new(), layer(&v)]);
    let mut found = Vec::from_iter(all_to_v);
    if g.len() > 1 && !found.is_empty() {
        return found;
    }
    found.extend(dense::div_exact(field, &line, &h).map(|u| [layer(&u), Vec::new()]));
    if g.len() == 1 {
        return found;
    }
    let Some(inverse) = dense::inverse_mod(field, &h, &g) else { return Vec::new() };
    let mut u = dense::rem(field, &dense::mul(field, &line, &inverse), &g);
    u.resize(line.len() + 2 * margin, field.zero());
    for place in 0..line.len() + margin {
        let is_near =
            |(power, _): &(i64, _)| (power - start).abs_diff(place as i64) <= margin as u64;
        if r.iter().any(is_near) && !field.is_zero(&u[place]) {
            let u = dense::trimmed(field, u.clone());
            let rest = dense::sub(field, &line, &dense::mul(field, &u, &h));
            let pair = [layer(&u), layer(&dense::quotient(field, &rest, &g))];
            if !found.contains(&pair) {
                found.push(pair);
            }
        }
        // A multiple of `g` clears the lowest place, which moves `u` up by one.
        let times = field.neg(&field.mul(&u[place], &field.inv(&g[0])));
        field.add_scaled(&mut u[place..], &times, &g);
    }
    found
}
