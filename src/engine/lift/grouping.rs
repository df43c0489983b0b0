//! Which seeds belong to the same factor.
//!
//! In a plane image `F(x, y)`, the image `G` of a true factor makes `F * G_y / G` a polynomial
//! whose powers of `y` lie within those of `F`. That is a linear condition on the set of seeds that
//! make up `G`, as in Lecerf's recombination. Seeds that no solution separates are in one factor.

use super::hensel::{Hensel, Seed, Series};
use super::image::{Image, Plane};
use super::{Attempt, Attempted, MOST_DEGREE, Setback};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense::{self, matrix};

/// The weights for `y` to try, as the sets of variables that have weight 1.
///
/// Groups of variables come first, and nearly always suffice. Single variables follow. They always
/// do, because what is rational in each variable separately is rational.
pub(super) fn directions(attempt: &Attempt, rng: &mut Rng) -> Directions {
    let problem = attempt.problem;
    // The cost of a direction grows with the square of its degree, and hardly with the terms.
    let budget = 6 + u64::from(problem.f.len().ilog2());
    let mut variables: Vec<usize> = problem.live().collect();
    variables.retain(|&variable| problem.range(variable) <= MOST_DEGREE as u64);
    rng.shuffle(&mut variables);
    // A variable that the curve leaves out is sure to give a new direction.
    variables.sort_by_key(|&v| (problem.range(v).ilog2(), attempt.curve.form[v] != 0));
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

pub(super) struct Grouping<'a, F: FiniteField> {
    image: &'a Image<'a, F>,
    seeds: Vec<Seed<F::Elem>>,
    pub hensel: Hensel<'a, F>,
    unused: Directions,
    used: usize,
    equations: Vec<Vec<F::Elem>>,
    /// The indices of the seeds that are known to be in one factor.
    pub classes: Vec<Vec<usize>>,
}

impl<'a, F: FiniteField> Grouping<'a, F> {
    pub fn new(
        image: &'a Image<'a, F>,
        seeds: Vec<Seed<F::Elem>>,
        hensel: Hensel<'a, F>,
        unused: Directions,
    ) -> Self {
        let classes = (0..seeds.len()).map(|seed| vec![seed]).collect();
        Self { image, seeds, hensel, unused, used: 0, equations: Vec::new(), classes }
    }

    /// Whether no seeds were joined.
    pub fn is_finest(&self) -> bool {
        self.classes.len() == self.seeds.len()
    }

    /// The product of each class.
    pub fn parts(&self) -> Attempted<Vec<Seed<F::Elem>>> {
        let join = |class: &Vec<usize>| {
            let mut members = class.iter().map(|&seed| &self.seeds[seed]);
            let first = members.next().cloned().ok_or(Setback::Unlucky)?;
            members.try_fold(first, |(product, shared), (seed, multiplicity)| {
                let product = dense::mul(self.image.field, &product, seed);
                if shared == *multiplicity { Ok((product, shared)) } else { Err(Setback::Unlucky) }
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
        self.equations.extend((0..points.min(self.seeds.len() + 1)).map(equation));
        matrix::row_reduce(field, &mut self.equations);
        let solutions = matrix::kernel(field, self.equations.clone(), self.seeds.len());
        self.classes.clear();
        for seed in 0..self.seeds.len() {
            let is_tied =
                |class: &&mut Vec<usize>| solutions.iter().all(|s| s[seed] == s[class[0]]);
            match self.classes.iter_mut().find(is_tied) {
                Some(class) => class.push(seed),
                None => self.classes.push(vec![seed]),
            }
        }
        self.used += 1;
        Ok(())
    }
}
