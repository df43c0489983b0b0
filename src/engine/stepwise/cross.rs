//! The cross: the images in the main variable and each other one, all through one base point.
//!
//! Each image partitions the roots of their common line among its irreducible factors. A class is
//! a block of the finest partition that is coarser than all of these. At a generic base point the
//! classes are the true factors; at any base point each class lies within one true factor.

use super::images::Images;
use super::luck::{Attempt, Unlucky, if_lucky, require};
use super::pencil::line_through;
use super::seeds::{Seed, are_coprime, cofactor, lift, power_product};
use crate::arith::FiniteField;
use crate::base::Rng;
use crate::dense;
use crate::dense::bivariate::{self, Bivariate, Lifted};
use crate::sparse::Poly;

pub(super) struct Cross<E> {
    pub point: Vec<E>,
    pub main: usize,
    /// The other variables, in the order in which they will be revealed.
    pub variables: Vec<usize>,
    pub classes: Vec<Class<E>>,
    /// The degree of the line.
    pub degree: usize,
    /// Whether some factor is free of the main variable.
    pub has_content: bool,
    /// The quotient by the factors of all classes, if it is a constant.
    pub unit: Option<E>,
}

/// The images of one factor.
pub(super) struct Class<E> {
    pub seed: Vec<E>,
    pub multiplicity: u64,
    /// By variable; `None` for the main one and for those that the factor lacks.
    pub planes: Vec<Option<Bivariate<E>>>,
}

/// Roots of the line that belong together.
struct Block<E> {
    roots: Vec<E>,
    multiplicity: u64,
    /// A polynomial in `x^p` waits for a round with another main variable.
    separable: bool,
}

impl<E> Class<E> {
    /// The degree in a variable other than the main one.
    pub fn degree(&self, y: usize) -> u32 {
        self.planes[y].as_ref().map_or(0, |plane| plane.rows.len() as u32 - 1)
    }
}

impl<E: Clone + Eq> Cross<E> {
    /// Finds the classes by factoring images.
    pub fn find<F: FiniteField<Elem = E>>(
        images: &Images<F>,
        point: Vec<E>,
        main: usize,
        rng: &mut Rng,
    ) -> Attempt<Self> {
        let Images { field, context, ref degrees, .. } = *images;
        context.stage("factoring images");
        let mut variables: Vec<_> = (0..degrees.len()).filter(|&y| y != main).collect();
        variables.retain(|&y| degrees[y] > 0);
        variables.sort_by_key(|&y| degrees[y]);
        let line = images.line(&point, main)?;
        require(line.len() == degrees[main] as usize + 1)?;
        let (planes, has_content) = images.cross(&point, main, &variables, &line, rng)?;

        let (mut blocks, mut seeds) = (Vec::new(), Vec::new());
        let mut lifted: Vec<Option<Lifted<E>>> = planes.iter().map(|_| None).collect();
        for (index, plane) in planes.iter().enumerate().filter(|(_, plane)| plane.rows.len() > 1) {
            // If the blocks so far lift, this image joins none, and need not be factored.
            let anchor = &point[variables[index]];
            if !blocks.is_empty() {
                lifted[index] = if_lucky(lift(field, plane, anchor, &seeds, None, context))?;
            }
            if lifted[index].is_none() {
                let factors = bivariate::factor(field, plane, rng, context)?.ok_or(Unlucky)?;
                let on_line = |(g, e): &(Bivariate<E>, u64)| (g.at_y(field, anchor), *e);
                let parts: Vec<_> = factors.iter().map(on_line).collect();
                seeds = join(field, &mut blocks, &parts)?;
                lifted.fill_with(|| None);
                lifted[index] = matched(field, &factors, &parts, &seeds);
            }
        }
        if blocks.is_empty() {
            seeds = dense::factor(field, &line, rng, context)?;
        }
        let cross = Self::empty(point, main, variables, has_content);
        cross.filled(images, &line, seeds, &planes, lifted)
    }

    /// Takes the classes as given by their seeds, which need not account for all of the line.
    pub fn from_seeds<F: FiniteField<Elem = E>>(
        images: &Images<F>,
        point: Vec<E>,
        main: usize,
        variables: Vec<usize>,
        seeds: Vec<Seed<E>>,
        rng: &mut Rng,
    ) -> Attempt<Self> {
        let line = images.line(&point, main)?;
        cofactor(images.field, &line, &seeds)?;
        let (planes, has_content) = images.cross(&point, main, &variables, &line, rng)?;
        let lifted = planes.iter().map(|_| None).collect();
        let cross = Self::empty(point, main, variables, has_content);
        cross.filled(images, &line, seeds, &planes, lifted)
    }

    fn empty(point: Vec<E>, main: usize, variables: Vec<usize>, has_content: bool) -> Self {
        Self { point, main, variables, classes: Vec::new(), degree: 0, has_content, unit: None }
    }

    fn filled<F: FiniteField<Elem = E>>(
        mut self,
        images: &Images<F>,
        line: &[E],
        seeds: Vec<Seed<E>>,
        planes: &[Bivariate<E>],
        lifted: Vec<Option<Lifted<E>>>,
    ) -> Attempt<Self> {
        let Images { field, context, .. } = *images;
        let rest = cofactor(field, line, &seeds)?;
        require(are_coprime(field, seeds.iter().map(|(seed, _)| &seed[..]).chain([&rest[..]])))?;
        for (seed, multiplicity) in seeds.iter().cloned() {
            self.classes.push(Class { seed, multiplicity, planes: vec![None; self.point.len()] });
        }
        for ((&y, plane), lifted) in self.variables.iter().zip(planes).zip(lifted) {
            let lifted = match lifted {
                Some(lifted) => lifted,
                None if plane.rows.len() < 2 => continue,
                None => lift(field, plane, &self.point[y], &seeds, None, context)?,
            };
            self.has_content |= lifted.content.len() > 1;
            for (class, factor) in self.classes.iter_mut().zip(lifted.factors) {
                class.planes[y] = (factor.rows.len() > 1).then_some(factor);
            }
        }
        self.degree = line.len() - 1;
        self.unit = (rest.len() == 1 && !self.has_content).then(|| rest[0].clone());
        Ok(self)
    }

    pub fn degrees(&self, class: &Class<E>) -> Vec<u32> {
        let degree = |v| if v == self.main { class.seed.len() as u32 - 1 } else { class.degree(v) };
        (0..self.point.len()).map(degree).collect()
    }

    /// Whether `g`, should it divide the polynomial, is irreducible.
    ///
    /// Some irreducible `h` divides `g` and has a root of the seed. In each image that root lies in
    /// just one irreducible factor, which therefore divides the image of `h` and brings its other
    /// roots along. The class is connected, so `h` has all its roots and its images are multiples
    /// of the class's. Then `h` has at least the degrees of `g`, and is `g`.
    pub fn vouches_for<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        class: &Class<E>,
        g: &Poly<E>,
    ) -> bool {
        g.degrees() == self.degrees(class)
            && line_through(field, g, &self.point, self.main) == class.seed
    }

    /// Takes out the classes at the places where `unwanted` is true.
    pub fn remove(&mut self, unwanted: impl Fn(&Self, &Class<E>) -> bool) -> Vec<Class<E>> {
        let classes = std::mem::take(&mut self.classes).into_iter();
        let (removed, kept): (Vec<_>, _) = classes.partition(|class| unwanted(self, class));
        self.classes = kept;
        self.unit = self.unit.take().filter(|_| removed.is_empty());
        removed
    }

    /// Multiplies together the classes that have the same label.
    pub fn merge<F: FiniteField<Elem = E>>(&mut self, field: &F, labels: &[usize]) {
        let mut merged: Vec<(usize, Class<E>)> = Vec::new();
        for (class, label) in std::mem::take(&mut self.classes).into_iter().zip(labels) {
            let Some((_, whole)) = merged.iter_mut().find(|(other, _)| other == label) else {
                merged.push((*label, class));
                continue;
            };
            for (plane, other) in whole.planes.iter_mut().zip(class.planes) {
                if plane.is_some() || other.is_some() {
                    let flat = |seed: &[E]| Bivariate::new(field, vec![seed.to_vec()]);
                    let first = plane.take().unwrap_or_else(|| flat(&whole.seed));
                    let second = other.unwrap_or_else(|| flat(&class.seed));
                    *plane = Some(first.mul(field, &second, usize::MAX));
                }
            }
            whole.seed = dense::mul(field, &whole.seed, &class.seed);
        }
        self.classes = merged.into_iter().map(|(_, class)| class).collect();
    }
}

/// Coarsens `blocks` by the `parts` into which one image cuts the line, and returns the seeds.
fn join<F: FiniteField>(
    field: &F,
    blocks: &mut Vec<Block<F::Elem>>,
    parts: &[Seed<F::Elem>],
) -> Attempt<Vec<Seed<F::Elem>>> {
    require(are_coprime(field, parts.iter().map(|(part, _)| &part[..])))?;
    let first = blocks.is_empty();
    for (part, multiplicity) in parts.iter().filter(|(part, _)| part.len() > 1) {
        let derivative = dense::derivative(field, part);
        let separable = !derivative.is_empty();
        require(!separable || dense::gcd(field, part, &derivative).len() == 1)?;
        let mut roots = dense::monic(field, part);
        let mut block = Block { roots: Vec::new(), multiplicity: *multiplicity, separable };
        let meets = |old: &mut Block<_>| !first && dense::gcd(field, &old.roots, part).len() > 1;
        for old in blocks.extract_if(.., meets) {
            let new = dense::quotient(field, &old.roots, &dense::gcd(field, &old.roots, &roots));
            roots = dense::mul(field, &roots, &new);
            block.separable &= old.separable;
        }
        blocks.push(Block { roots, ..block });
    }
    let separable = blocks.iter().filter(|block| block.separable);
    Ok(separable.map(|block| (block.roots.clone(), block.multiplicity)).collect())
}

/// The lift that an image's own factors make, if each seed has one of them to itself.
fn matched<F: FiniteField>(
    field: &F,
    factors: &[(Bivariate<F::Elem>, u64)],
    parts: &[Seed<F::Elem>],
    seeds: &[Seed<F::Elem>],
) -> Option<Lifted<F::Elem>> {
    let monic: Vec<_> = parts.iter().map(|(part, _)| dense::monic(field, part)).collect();
    let own = |(seed, _): &Seed<F::Elem>| {
        let index = monic.iter().position(|part| part == seed)?;
        let mut factor = factors[index].0.clone();
        factor.scale(field, &field.inv(parts[index].0.last()?));
        Some(factor)
    };
    let in_y = factors.iter().filter(|(g, _)| g.degree_x() == 0);
    let content: Vec<_> = in_y.map(|(g, e)| (g.column(field, 0), *e)).collect();
    let factors = seeds.iter().map(own).collect::<Option<_>>()?;
    Some(Lifted { factors, content: power_product(field, &content) })
}
