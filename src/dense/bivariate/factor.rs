//! Complete factorization: contents, p-th powers and repeated factors, then recombination.

use super::Bivariate;
use super::recombine::split;
use super::series::lift_by_series;
use crate::arith::{FiniteField, Integer, gcd};
use crate::base::{Context, Result, Rng, limits};
use crate::dense;

type Factors<E> = Vec<(Bivariate<E>, u64)>;

/// The irreducible factors of `f` with their multiplicities; the last row of each is monic.
/// `None` only if the field is too small, which it is not with `4 (m + 1) (n + 1)` elements for
/// degrees m and n.
pub(crate) fn factor<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Factors<F::Elem>>> {
    let mut work = Factoring { field, rng, context, pending: Vec::new(), found: Vec::new() };
    let piece = work.without_contents(f)?;
    work.pending.push(piece);
    work.finish()
}

/// A divisor of the input with no factor in one variable alone, coprime to the other pieces.
struct Piece<E> {
    f: Bivariate<E>,
    multiplicity: u64,
    /// Whether x and y have changed places.
    transposed: bool,
}

impl<E> Piece<E> {
    fn part(&self, f: Bivariate<E>, multiplicity: u64) -> Self {
        Self { f, multiplicity: self.multiplicity * multiplicity, transposed: self.transposed }
    }
}

struct Factoring<'a, F: FiniteField> {
    field: &'a F,
    rng: &'a mut Rng,
    context: &'a Context,
    pending: Vec<Piece<F::Elem>>,
    found: Factors<F::Elem>,
}

impl<F: FiniteField> Factoring<'_, F> {
    fn without_contents(&mut self, f: &Bivariate<F::Elem>) -> Result<Piece<F::Elem>> {
        limits::BIVARIATE_CELLS.check(((f.degree_x() + 1) * f.rows.len()) as u64)?;
        let (field, mut f) = (self.field, f.clone());
        for (g, e) in dense::factor(field, &f.remove_content_in_y(field), self.rng, self.context)? {
            self.found.push((Bivariate::in_y(field, &g), e));
        }
        for (g, e) in dense::factor(field, &f.remove_content_in_x(field), self.rng, self.context)? {
            self.found.push((Bivariate { rows: vec![g] }, e));
        }
        Ok(Piece { f, multiplicity: 1, transposed: false })
    }

    fn finish(mut self) -> Result<Option<Factors<F::Elem>>> {
        let field = self.field;
        while let Some(mut piece) = self.pending.pop() {
            if piece.f.degree_x() == 0 {
                continue;
            }
            if let Some(root) = piece.f.pth_root(field) {
                self.pending.push(piece.part(root, dense::small_characteristic(field) as u64));
                continue;
            }
            // Lifting is much cheaper than factoring an image, so x gets the smaller degree.
            let other = piece.f.transposed(field);
            let is_smaller = other.degree_x() < piece.f.degree_x();
            if (is_smaller || !piece.f.is_separable(field)) && other.is_separable(field) {
                piece = Piece { f: other, transposed: !piece.transposed, ..piece };
            }
            if !self.advance(&piece)? {
                return Ok(None);
            }
        }
        Ok(Some(self.found))
    }

    fn record(&mut self, piece: &Piece<F::Elem>, g: Bivariate<F::Elem>) {
        let field = self.field;
        let mut g = if piece.transposed { g.transposed(field) } else { g };
        if let Some(lead) = g.rows.last().and_then(|row| row.last()) {
            g.scale(field, &field.inv(lead));
        }
        self.found.push((g, piece.multiplicity));
    }

    /// Replaces a piece whose derivative in x is not zero by factors and smaller pieces.
    /// False if the field is too small.
    fn advance(&mut self, piece: &Piece<F::Elem>) -> Result<bool> {
        let (field, f) = (self.field, &piece.f);
        if has_indivisible_edge(field, f) {
            // Of two factors one would be free of x, and there is no content.
            self.record(piece, f.clone());
            return Ok(true);
        }
        // Bad anchors are roots of a discriminant, of degree below twice the size of f.
        let is_large = field.order() >= Integer::from(4 * (f.degree_x() + 1) * f.rows.len());
        // Zero needs no shift, and is as good as any anchor if its image has most terms.
        let is_full = 2 * f.rows[0].iter().filter(|c| !field.is_zero(c)).count() > f.degree_x() + 4;
        for attempt in 0..if is_large { u64::MAX } else { 40 } {
            self.context.check()?;
            let anchor =
                if attempt == 0 && is_full { field.zero() } else { field.random(self.rng) };
            let image = f.at_y(field, &anchor);
            if image.len() <= f.degree_x() {
                continue;
            }
            let parts = dense::square_free(field, &image);
            if let [(_, 1)] = parts[..] {
                let local_factors = dense::factor(field, &image, self.rng, self.context)?;
                if self.recombine(piece, &anchor, &local_factors)? {
                    return Ok(true);
                }
            } else if self.separate(piece, &anchor, parts)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn recombine(
        &mut self,
        piece: &Piece<F::Elem>,
        anchor: &F::Elem,
        local_factors: &[(Vec<F::Elem>, u64)],
    ) -> Result<bool> {
        // A polynomial in y^p is split as one in y, which takes p times less precision.
        // Its factors are separable in x, so they stay irreducible when y^p is put back.
        let (field, rows) = (self.field, &piece.f.rows);
        let present = (0..rows.len() as u64).filter(|&j| !rows[j as usize].is_empty());
        let (common, p) = (present.fold(0, gcd) as usize, dense::small_characteristic(field));
        let powers = std::iter::successors(Some(1), |&q: &usize| q.checked_mul(p));
        let step = powers.take_while(|&q| q <= common && common % q == 0).last().unwrap_or(1);
        let f = Bivariate { rows: rows.iter().step_by(step).cloned().collect() };
        let anchor = field.pow(anchor, step as u64);
        let Some(split) = split(field, &f, &anchor, local_factors, self.rng, self.context)? else {
            return Ok(false);
        };
        let inflated = |g: Bivariate<F::Elem>| {
            let mut rows = vec![Vec::new(); g.degree_y() * step + 1];
            rows.iter_mut().step_by(step).zip(g.rows).for_each(|(row, given)| *row = given);
            Bivariate { rows }
        };
        split.irreducibles.into_iter().for_each(|g| self.record(piece, inflated(g)));
        self.pending.push(piece.part(inflated(split.rest), 1));
        Ok(true)
    }

    /// Lifts the square-free decomposition of an image, which takes the place of a GCD.
    /// The parts whose multiplicity p divides stay together, since they need not be powers
    /// before y is fixed: their product is separable in y or a p-th power.
    fn separate(
        &mut self,
        piece: &Piece<F::Elem>,
        anchor: &F::Elem,
        parts: Vec<(Vec<F::Elem>, u64)>,
    ) -> Result<bool> {
        let (field, p) = (self.field, dense::small_characteristic(self.field) as u64);
        let (wild, mut local_factors): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|(_, e)| e % p == 0);
        if local_factors.is_empty() {
            return Ok(false);
        }
        let wild: Vec<_> = wild.iter().map(|(g, e)| dense::pow(field, g, *e)).collect();
        local_factors.extend((!wild.is_empty()).then(|| (dense::product(field, &wild), 1)));
        let lifted =
            lift_by_series(field, &piece.f, anchor, &local_factors, None, self.rng, self.context)?;
        let Some(lifted) = lifted else { return Ok(false) };
        self.pending
            .extend(lifted.into_iter().zip(&local_factors).map(|(g, (_, e))| piece.part(g, *e)));
        Ok(true)
    }
}

/// Dumas's criterion: whether an edge of the Newton polygon spans all powers of x and has no
/// lattice point inside. One factor then takes the whole edge, and with it the whole degree in x.
fn has_indivisible_edge<F: FiniteField>(field: &F, f: &Bivariate<F::Elem>) -> bool {
    let n = f.degree_x();
    let holds = |i: usize, j: &usize| f.rows[*j].get(i).is_some_and(|c| !field.is_zero(c));
    let is_edge = |nearest: &dyn Fn(usize) -> Option<usize>| {
        let (Some(first), Some(last)) = (nearest(0), nearest(n)) else { return false };
        gcd(n as u64, first.abs_diff(last) as u64) == 1
            && (1..n).all(|i| nearest(i).is_none_or(|j| j * n >= first * (n - i) + last * i))
    };
    let rows = || 0..f.rows.len();
    n == 1
        || is_edge(&|i| rows().position(|j| holds(i, &j)))
        || is_edge(&|i| rows().rev().position(|j| holds(i, &j)))
}
