//! Which local factors belong to the same factor.
//!
//! In a plane image `F(x, y)`, the image `G` of a true factor makes `F * G_y / G` a polynomial
//! whose powers of `y` lie within those of `F`. That is a linear condition on the set of local
//! factors that make up `G`, as in Lecerf's recombination. Local factors that no solution separates
//! are in one factor. Where the characteristic is too small for that, the plane image is factored.

use super::finite::small_characteristic;
use super::hensel::{Hensel, LocalFactor, Series};
use super::image::{Image, Plane};
use super::{Attempt, Attempted, Failure, MOST_DEGREE};
use crate::arith::FiniteField;
use crate::base::{Rng, StableSort};
use crate::dense::{self, matrix};

/// The weights for `y` to try, as the sets of variables that have weight 1.
///
/// Groups of variables come first, and nearly always suffice. Single variables follow. They always
/// do, because what is rational in each variable separately is rational.
pub(super) fn directions(attempt: &Attempt, rng: &mut Rng) -> Directions {
    let problem = attempt.problem;
    // The cost of a direction grows with the square of its degree, and hardly with the terms.
    let budget = 6 + u64::from(problem.f.len().ilog2());
    let budget = small_characteristic(problem).map_or(budget, |p| budget.min(p.max(11) - 3));
    let mut variables: Vec<usize> = problem.live().collect();
    variables.retain(|&variable| problem.range(variable) <= MOST_DEGREE as u64);
    rng.shuffle(&mut variables);
    // A variable that the curve leaves out is sure to give a new direction.
    variables.stable_sort_by_key(|&v| (problem.range(v).ilog2(), attempt.curve.form[v] != 0));
    let (mut groups, mut start, mut degree) = (Vec::new(), 0, 0);
    for (index, &variable) in variables.iter().enumerate() {
        if degree + problem.range(variable) > budget && index > start {
            groups.push(start..index);
            (start, degree) = (index, 0);
        }
        degree += problem.range(variable);
    }
    groups.push(start..variables.len());
    let shared = groups.iter().filter(|group| group.len() > 1).flat_map(Clone::clone);
    let singles: Vec<_> = shared.map(|index| index..index + 1).collect();
    groups.extend(singles);
    Directions { len: problem.low.len(), variables, groups: groups.into_iter() }
}

pub(super) struct Directions {
    len: usize,
    variables: Vec<usize>,
    groups: std::vec::IntoIter<std::ops::Range<usize>>,
}

impl Iterator for Directions {
    type Item = Vec<u64>;

    fn next(&mut self) -> Option<Vec<u64>> {
        let mut direction = vec![0; self.len];
        self.variables[self.groups.next()?].iter().for_each(|&variable| direction[variable] = 1);
        Some(direction)
    }
}

pub(super) struct Recombination<'a, F: FiniteField> {
    image: &'a Image<'a, F>,
    locals: Vec<LocalFactor<F::Elem>>,
    pub hensel: Hensel<'a, F>,
    unused: Directions,
    used: usize,
    rng: Rng,
    equations: Vec<Vec<F::Elem>>,
    /// The indices of the local factors that are known to be in one factor.
    pub classes: Vec<Vec<usize>>,
}

impl<'a, F: FiniteField> Recombination<'a, F> {
    pub fn new(
        image: &'a Image<'a, F>,
        locals: Vec<LocalFactor<F::Elem>>,
        hensel: Hensel<'a, F>,
        unused: Directions,
        rng: Rng,
    ) -> Self {
        let classes = (0..locals.len()).map(|local| vec![local]).collect();
        Self { image, locals, hensel, unused, used: 0, rng, equations: Vec::new(), classes }
    }

    /// Whether no local factors were joined.
    pub fn is_finest(&self) -> bool {
        self.classes.len() == self.locals.len()
    }

    /// The product of each class.
    pub fn parts(&self) -> Attempted<Vec<LocalFactor<F::Elem>>> {
        let join = |class: &Vec<usize>| {
            let mut members = class.iter().map(|&local| &self.locals[local]);
            let first = members.next().cloned().ok_or(Failure::Unlucky)?;
            members.try_fold(first, |(product, shared), (local, multiplicity)| {
                let product = dense::mul(self.image.field, &product, local);
                if shared == *multiplicity { Ok((product, shared)) } else { Err(Failure::Unlucky) }
            })
        };
        self.classes.iter().map(join).collect()
    }

    /// Tries further directions until classes are joined, and says whether they were. To save
    /// restarts it goes on to twice as many as before, but never past `most` in all.
    pub fn refine(&mut self, most: usize) -> Attempted<bool> {
        let (before, enough) = (self.classes.len(), 2 * self.used);
        while self.used < most
            && self.classes.len() > 1
            && (self.classes.len() == before || self.used < enough)
        {
            let Some(direction) = self.unused.next() else { break };
            self.impose(&self.image.plane(&direction))?;
        }
        Ok(self.classes.len() < before)
    }

    pub fn impose(&mut self, plane: &Plane<F::Elem>) -> Attempted<()> {
        let field = self.image.field;
        let equations =
            if plane.outgrows(field) { self.by_factoring(plane)? } else { self.by_series(plane)? };
        self.equations.extend(equations);
        matrix::row_reduce(field, &mut self.equations);
        let solutions = matrix::kernel(field, self.equations.clone(), self.locals.len());
        self.classes.clear();
        for local in 0..self.locals.len() {
            let is_tied =
                |class: &&mut Vec<usize>| solutions.iter().all(|s| s[local] == s[class[0]]);
            match self.classes.iter_mut().find(is_tied) {
                Some(class) => class.push(local),
                None => self.classes.push(vec![local]),
            }
        }
        self.used += 1;
        Ok(())
    }

    /// Local factors that share roots with one irreducible factor of the plane are in one factor.
    fn by_factoring(&mut self, plane: &Plane<F::Elem>) -> Attempted<Vec<Vec<F::Elem>>> {
        let (field, mut equations) = (self.image.field, Vec::new());
        for (factor, _) in plane.factors_at_one(field, &mut self.rng, self.image.attempt.context)? {
            let meets =
                |&local: &usize| dense::gcd(field, &factor, &self.locals[local].0).len() > 1;
            let members: Vec<usize> = (0..self.locals.len()).filter(meets).collect();
            for pair in members.windows(2) {
                let mut equation = vec![field.zero(); self.locals.len()];
                (equation[pair[0]], equation[pair[1]]) = (field.one(), field.int(-1));
                equations.push(equation);
            }
        }
        Ok(equations)
    }

    fn by_series(&self, plane: &Plane<F::Elem>) -> Attempted<Vec<Vec<F::Elem>>> {
        let (field, hensel, Attempt { curve, context, .. }) =
            (self.image.field, &self.hensel, self.image.attempt);
        let (points, width) = (hensel.points(), hensel.width());
        // With y = exp(eps), this polynomial in d/d eps annihilates the allowed powers of y.
        let nodes: Vec<_> = plane.powers.clone().map(|power| field.int(power)).collect();
        let mut annihilator = dense::from_roots(field, &nodes);
        let (mut series, mut powers) = (Series::new(), nodes.clone());
        for _ in 0..annihilator.len() {
            context.check()?;
            let mut sums = vec![field.zero(); curve.slices.degree + 1];
            field.add_rows(&mut sums, &powers, &plane.rows, curve.slices.degree + 1);
            hensel.lift(&mut series, &sums)?;
            field.mul_each(&mut powers, &nodes);
        }
        annihilator
            .iter_mut()
            .zip(&series.factorials)
            .for_each(|(c, (factorial, _))| *c = field.mul(c, factorial));
        let mut residuals = vec![field.zero(); width - points];
        for (order, logarithms) in series.logarithms.chunks(width).enumerate() {
            // What this order of G'/G contributes through all orders of F.
            let mut weights = vec![annihilator[order].clone(); points];
            field.add_rows(
                &mut weights,
                &annihilator[order + 1..],
                &series.values[width - points..],
                width,
            );
            for (residual, logarithm) in residuals.chunks_mut(points).zip(logarithms.chunks(points))
            {
                field.add_products(residual, logarithm, &weights);
            }
        }
        // The points are alike, so a few more than there are unknowns say all there is to say.
        let equation = |point| residuals[point..].iter().step_by(points).cloned().collect();
        Ok((0..points.min(self.locals.len() + 1)).map(equation).collect())
    }
}
