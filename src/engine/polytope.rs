//! Proofs of irreducibility from the exponents alone, whose cost does not grow with the degree.

use super::Factors;
use super::problem::{Problem, Step};
use crate::arith::{Field, Ring, WordField, gcd};
use crate::base::{Context, Result, Rng};
use crate::dense::matrix;

/// With more terms, an image is as cheap and decides more.
const MOST_TERMS: usize = 64;
/// Below this degree it is as cheap as the shadows.
const LEAST_DEGREE: u64 = 16;
const PROJECTIONS: usize = 8;
const MOST_SUMMANDS: usize = 1 << 12;

type Point = (i128, i128);

pub(super) const NEWTON_POLYTOPE: Step =
    Step { name: "newton-polytope", suits: |problem| problem.f.len() <= MOST_TERMS, run };

fn run(problem: &Problem, rng: &mut Rng, _: &Context) -> Result<Option<Factors>> {
    let Problem { field, f, .. } = *problem;
    Ok(is_irreducible(field, problem, rng).then(|| vec![(f.clone().into_normal(field), 1)]))
}

/// True only if the input is a monomial times an irreducible polynomial.
pub(super) fn is_irreducible(field: &Field, problem: &Problem, rng: &mut Rng) -> bool {
    let is_high = || problem.live().any(|variable| problem.range(variable) >= LEAST_DEGREE);
    problem.f.len() <= MOST_TERMS
        && (is_low_pyramid(problem)
            || is_simplex(field, problem)
            || is_high() && (0..PROJECTIONS).any(|_| has_rigid_shadow(problem, rng)))
}

/// Whether the input is linear in a variable, with one term as one of its two coefficients. Of two
/// factors one lacks that variable, so it divides that term.
fn is_low_pyramid(problem: &Problem) -> bool {
    let f = problem.f;
    problem.live().filter(|&variable| problem.range(variable) == 1).any(|variable| {
        let upper =
            (0..f.len()).filter(|&term| f.exponent(term, variable) > problem.low[variable]).count();
        upper == 1 || upper == f.len() - 1
    })
}

/// Whether three or more exponents are affinely independent, and the input is no p-th power.
///
/// Its zeros in the torus are then the preimage of a hyperplane `c_0 + c_1 u_1 + c_2 u_2 + ...`
/// under monomials `u_i`. Each `u_i = 0` is a prime divisor of its own there, so no product of
/// the `u_i` is a power that it is not already, and by Kummer theory the preimage is irreducible.
/// Only the inseparable part of the map can make it multiple, which gives a p-th power.
fn is_simplex(field: &Field, problem: &Problem) -> bool {
    if !(3..problem.live().count() + 2).contains(&problem.f.len()) {
        return false;
    }
    let (f, prime) = (problem.f, &WordField::new(65521));
    let edge =
        |term| f.exponents(term).zip(f.exponents(0)).map(|(a, b)| i64::from(a) - i64::from(b));
    let entries = (1..f.len()).flat_map(edge);
    let common = entries.fold(0, |common, entry| gcd(common, entry.unsigned_abs()));
    let is_power = field.characteristic().to_u64().is_some_and(|p| common.is_multiple_of(p));
    let mut rows = (1..f.len()).map(|term| edge(term).map(|e| prime.int(e)).collect()).collect();
    // What is independent modulo a prime is independent.
    !is_power && matrix::row_reduce(prime, &mut rows).len() == f.len() - 1
}

/// Whether the Newton polytope casts, on a random plane, a polygon that is no sum of two others.
///
/// The polygon of a product is the sum of those of its factors (Ostrowski), so all factors but one
/// cast a point. Terms fall on distinct points, so the top term is alone, as it then is in each
/// factor. A factor that casts a point is therefore a monomial (Gao and Lauder).
fn has_rigid_shadow(problem: &Problem, rng: &mut Rng) -> bool {
    let mut draw = || rng.below(1 << 12) as i128 - (1 << 11);
    let rays: Vec<Point> = problem.low.iter().map(|_| (draw(), draw())).collect();
    let cast = |term| {
        let moves = problem.f.exponents(term).map(i128::from).zip(&rays);
        moves.fold((0, 0), |(x, y), (e, ray)| (x + e * ray.0, y + e * ray.1))
    };
    let mut points: Vec<Point> = (0..problem.f.len()).map(cast).collect();
    points.sort_unstable();
    if points.windows(2).any(|pair| pair[0] == pair[1]) {
        return false;
    }
    // A summand takes a whole number of steps along each edge, and ends where it began.
    let mut ends = vec![(0, 0)];
    for (x, y) in [half_hull(points.iter()), half_hull(points.iter().rev())].concat() {
        let steps = gcd(x.unsigned_abs() as u64, y.unsigned_abs() as u64) as usize;
        if ends.len().saturating_mul(steps + 1) > MOST_SUMMANDS {
            return false;
        }
        for index in 0..ends.len() * steps {
            ends.push((ends[index].0 + x / steps as i128, ends[index].1 + y / steps as i128));
        }
    }
    ends.iter().filter(|&&end| end == (0, 0)).count() == 2
}

/// The edges of the convex hull that lie to the right of sorted `points`.
fn half_hull<'a>(points: impl Iterator<Item = &'a Point>) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for &c in points {
        while let [.., a, b] = chain[..]
            && (b.0 - a.0) * (c.1 - a.1) <= (b.1 - a.1) * (c.0 - a.0)
        {
            chain.pop();
        }
        chain.push(c);
    }
    chain.windows(2).map(|pair| (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Integer;
    use crate::base::{Context, limits};
    use crate::sparse::Poly;
    use crate::sparse::tests::{Shape, random};

    fn is_proved(field: &Field, f: &Poly<Integer>, rng: &mut Rng) -> bool {
        let (low, high) = f.degree_ranges();
        let (low, high, limit) = (&low, &high, limits::TERMS);
        is_irreducible(
            field,
            &Problem { field, f, low, high, limit, plan: &[], is_inflated: false },
            rng,
        )
    }

    #[test]
    fn no_product_passes_and_most_random_polynomials_do() {
        let (rng, mut proved) = (&mut Rng::new(1), 0);
        for round in 0..900 {
            let field: Field = ["Q", "GF(2)", "GF(3)"][round % 3].parse().unwrap();
            let shape = Shape {
                variables: 2 + round % 4,
                terms: 2 + round % 5,
                degree: [2, 30][round / 450],
                bits: 9,
            };
            let [g, h] = [(); 2].map(|()| random(&field, shape, rng));
            for (a, b, e) in [(&g, &h, 1), (&g, &g, 1), (&g, &g, 2)] {
                let powers = [(a.clone(), 1), (b.clone(), e)];
                let f =
                    Poly::product(&field, shape.variables, &powers, &Context::default()).unwrap();
                assert!(a.len().min(b.len()) < 2 || !is_proved(&field, &f, rng), "{f:?}");
            }
            proved += usize::from(g.len() > 2 && is_proved(&field, &g, rng));
        }
        assert!(proved > 350, "{proved}");
    }
}
