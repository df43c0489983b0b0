//! The Newton polygon of a polynomial whose variables are replaced by monomials in two.

use crate::arith::gcd;
use crate::base::Rng;
use crate::engine::problem::Problem;

pub(in crate::engine) type Point = (i128, i128);

/// Coordinates stay below this, so that a product of three differences fits.
const MOST_COORDINATE: u64 = 1 << 40;

/// A projection of the exponents on a plane, which keeps them apart and not on one line.
///
/// Each factor of the polynomial, unless it is a monomial, casts more than a point (Gao and Lauder):
/// the extreme terms in a general direction are alone, as they then are in each factor.
pub(in crate::engine) struct Shadow {
    /// One for each term.
    pub points: Vec<Point>,
    /// The terms on each edge of the convex hull, counterclockwise.
    pub edges: Vec<Vec<usize>>,
}

impl Shadow {
    /// Whether the polytope is a polygon, which is its own shadow and has no other.
    pub fn is_unique(problem: &Problem) -> bool {
        problem.live().count() == 2
    }

    pub fn cast(problem: &Problem, rng: &mut Rng) -> Option<Self> {
        let degrees: u64 = problem.live().map(|variable| u64::from(problem.high[variable])).sum();
        let (reach, is_unique) =
            ((MOST_COORDINATE / degrees.max(1)).min(1 << 11), Self::is_unique(problem));
        let [xs, ys] = [0, 1].map(|axis| {
            let mut form = vec![0; problem.low.len()];
            for (index, variable) in problem.live().enumerate() {
                let drawn = rng.below(2 * reach + 1).wrapping_sub(reach);
                form[variable] = if is_unique { u64::from(index == axis) } else { drawn };
            }
            problem.f.weights(&form).into_iter().map(|weight| weight as i64)
        });
        let mut sorted: Vec<((i64, i64), usize)> = xs.zip(ys).zip(0..).collect();
        let points: Vec<Point> = sorted.iter().map(|&((x, y), _)| (x.into(), y.into())).collect();
        sorted.sort_unstable();
        if sorted.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return None;
        }
        let order = sorted.iter().map(|&(_, term)| term);
        let edges = [half_hull(&points, order.clone()), half_hull(&points, order.rev())].concat();
        (edges.len() > 2).then_some(Self { points, edges })
    }

    /// The primitive vector along an edge, and how many of them the edge is long.
    pub fn step(&self, edge: &[usize]) -> (Point, u64) {
        let (x, y) = difference(self.points[edge[edge.len() - 1]], self.points[edge[0]]);
        let length = gcd(x.unsigned_abs() as u64, y.unsigned_abs() as u64);
        ((x / i128::from(length), y / i128::from(length)), length)
    }

    /// How far each term lies inside an edge: a linear form that is zero on it.
    pub fn heights(&self, edge: &[usize]) -> Vec<i128> {
        let (step, start) = (self.step(edge).0, self.points[edge[0]]);
        self.points.iter().map(|&point| cross_product(step, difference(point, start))).collect()
    }

    /// A random linear form that is zero at the start of the edge with this `index`, and positive at
    /// the other terms.
    pub fn heights_over_vertex(&self, index: usize, rng: &mut Rng) -> Vec<i128> {
        let before = (index + self.edges.len() - 1) % self.edges.len();
        let [a, b] = [index, before].map(|edge| self.heights(&self.edges[edge]));
        // Each edge's heights grow with its step, which the other's step evens out.
        let [for_b, for_a] = [index, before].map(|edge| {
            let (x, y) = self.step(&self.edges[edge]).0;
            (x.abs() + y.abs()).min(1 << 24) * i128::from(1 + rng.below(1 << 10))
        });
        a.into_iter().zip(b).map(|(a, b)| for_a * a + for_b * b).collect()
    }

    /// The same polygon in a basis of the lattice that the differences of its points generate,
    /// with the index of that lattice. `None` if the index is one.
    pub fn in_own_lattice(&self) -> Option<(Self, i128)> {
        let offsets = self.points.iter().map(|&point| difference(point, self.points[0]));
        // Euclid's algorithm keeps a basis `first`, `(0, period)`.
        let (mut first, mut period): (Point, i128) = ((0, 0), 0);
        for mut other in offsets.clone() {
            while other.0 != 0 {
                let times = first.0 / other.0;
                let y = first.1 - times * other.1;
                (first, other) = (other, (first.0 % other.0, y.checked_rem(period).unwrap_or(y)));
            }
            period = wide_gcd(period, other.1);
            first.1 = first.1.checked_rem(period).unwrap_or(first.1);
            if first.0.abs() * period == 1 {
                return None;
            }
        }
        let (width, slant) = (first.0.abs(), first.1 * first.0.signum());
        let points = offsets.map(|(x, y)| (x / width, (y - x / width * slant) / period)).collect();
        Some((Self { points, edges: self.edges.clone() }, width * period))
    }
}

pub(super) fn difference(a: Point, b: Point) -> Point {
    (a.0 - b.0, a.1 - b.1)
}

pub(super) fn cross_product(a: Point, b: Point) -> i128 {
    a.0 * b.1 - a.1 * b.0
}

pub(super) fn wide_gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { wide_gcd(b, a % b) }
}

/// The edges of the convex hull that lie to the right of the points in their sorted `order`.
fn half_hull(points: &[Point], order: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let turn = |a: usize, b: usize, c: usize| {
        cross_product(difference(points[b], points[a]), difference(points[c], points[a]))
    };
    let mut chain = Vec::new();
    for c in order {
        while let [.., a, b] = chain[..]
            && turn(a, b, c) < 0
        {
            chain.pop();
        }
        chain.push(c);
    }
    let mut edges: Vec<Vec<usize>> = Vec::new();
    for pair in chain.windows(2) {
        match edges.last_mut() {
            Some(edge) if turn(edge[0], pair[0], pair[1]) == 0 => edge.push(pair[1]),
            _ => edges.push(pair.to_vec()),
        }
    }
    edges
}
