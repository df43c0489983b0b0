//! The partition of the roots on one line into classes, which the true factors do not split.
//!
//! It takes the image in the main variable and each other one, all through one base point. Each
//! image partitions the roots of their common line among its irreducible factors. A class is
//! a block of the finest partition that is coarser than all of these. At a generic base point the
//! classes are the true factors; at any base point each class lies within one true factor.

use super::attempt::{Attempt, Unlucky, if_generic, require};
use super::blocks::{join, matched};
use super::images::Images;
use super::line_factors::{LineFactor, are_coprime, cofactor, lift};
use super::restriction::line_through;
use crate::arith::FiniteField;
use crate::base::{Rng, StableSort};
use crate::dense;
use crate::dense::bivariate::{self, Bivariate, Lifted};
use crate::sparse::Poly;

pub(super) struct Partition<E> {
    pub point: Vec<E>,
    pub main: usize,
    /// The other variables, in the order in which they will be lifted.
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
    pub on_line: Vec<E>,
    pub multiplicity: u64,
    /// By variable; `None` for the main one and for those that the factor lacks.
    pub planes: Vec<Option<Bivariate<E>>>,
}

impl<E> Class<E> {
    /// The degree in a variable other than the main one.
    pub fn degree(&self, y: usize) -> u32 {
        self.planes[y].as_ref().map_or(0, |plane| plane.rows.len() as u32 - 1)
    }
}

impl<E: Clone + Eq> Partition<E> {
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
        variables.stable_sort_by_key(|&y| degrees[y]);
        let line = images.line(&point, main)?;
        require(line.len() == degrees[main] as usize + 1)?;
        let (planes, has_content) = images.planes_on_line(&point, main, &variables, &line, rng)?;

        let (mut blocks, mut line_factors) = (Vec::new(), Vec::new());
        let mut lifted: Vec<Option<Lifted<E>>> = planes.iter().map(|_| None).collect();
        for (index, plane) in planes.iter().enumerate().filter(|(_, plane)| plane.rows.len() > 1) {
            // If the blocks so far lift, this image joins none, and need not be factored.
            let anchor = &point[variables[index]];
            if !blocks.is_empty() {
                lifted[index] =
                    if_generic(lift(field, plane, anchor, &line_factors, None, context))?;
            }
            if lifted[index].is_none() {
                let factors = bivariate::factor(field, plane, rng, context)?.ok_or(Unlucky)?;
                let on_line = |(g, e): &(Bivariate<E>, u64)| (g.at_y(field, anchor), *e);
                let parts: Vec<_> = factors.iter().map(on_line).collect();
                line_factors = join(field, &mut blocks, &parts)?;
                lifted.fill_with(|| None);
                lifted[index] = matched(field, &factors, &parts, &line_factors);
            }
        }
        if blocks.is_empty() {
            line_factors = dense::factor(field, &line, rng, context)?;
        }
        let partition = Self::empty(point, main, variables, has_content);
        partition.filled(images, &line, line_factors, &planes, lifted)
    }

    /// Takes the classes as given by their images on the line, which need not account for all of it.
    pub fn from_line_factors<F: FiniteField<Elem = E>>(
        images: &Images<F>,
        point: Vec<E>,
        main: usize,
        variables: Vec<usize>,
        line_factors: Vec<LineFactor<E>>,
        rng: &mut Rng,
    ) -> Attempt<Self> {
        let line = images.line(&point, main)?;
        cofactor(images.field, &line, &line_factors)?;
        let (planes, has_content) = images.planes_on_line(&point, main, &variables, &line, rng)?;
        let lifted = planes.iter().map(|_| None).collect();
        let partition = Self::empty(point, main, variables, has_content);
        partition.filled(images, &line, line_factors, &planes, lifted)
    }

    fn empty(point: Vec<E>, main: usize, variables: Vec<usize>, has_content: bool) -> Self {
        Self { point, main, variables, classes: Vec::new(), degree: 0, has_content, unit: None }
    }

    fn filled<F: FiniteField<Elem = E>>(
        mut self,
        images: &Images<F>,
        line: &[E],
        line_factors: Vec<LineFactor<E>>,
        planes: &[Bivariate<E>],
        lifted: Vec<Option<Lifted<E>>>,
    ) -> Attempt<Self> {
        let Images { field, context, .. } = *images;
        let rest = cofactor(field, line, &line_factors)?;
        require(are_coprime(
            field,
            line_factors.iter().map(|(on_line, _)| &on_line[..]).chain([&rest[..]]),
        ))?;
        for (on_line, multiplicity) in line_factors.iter().cloned() {
            self.classes.push(Class {
                on_line,
                multiplicity,
                planes: vec![None; self.point.len()],
            });
        }
        for ((&y, plane), lifted) in self.variables.iter().zip(planes).zip(lifted) {
            let lifted = match lifted {
                Some(lifted) => lifted,
                None if plane.rows.len() < 2 => continue,
                None => lift(field, plane, &self.point[y], &line_factors, None, context)?,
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
        let degree =
            |v| if v == self.main { class.on_line.len() as u32 - 1 } else { class.degree(v) };
        (0..self.point.len()).map(degree).collect()
    }

    /// Whether `g`, should it divide the polynomial, is irreducible.
    ///
    /// Some irreducible `h` divides `g` and has a root of the class. In each image that root lies in
    /// just one irreducible factor, which therefore divides the image of `h` and brings its other
    /// roots along. The class is connected, so `h` has all its roots and its images are multiples
    /// of the class's. Then `h` has at least the degrees of `g`, and is `g`.
    pub fn proves_irreducible<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        class: &Class<E>,
        g: &Poly<E>,
    ) -> bool {
        g.degrees() == self.degrees(class)
            && line_through(field, g, &self.point, self.main) == class.on_line
    }

    /// Takes out the classes at the places where `unwanted` is true.
    pub fn remove(&mut self, unwanted: impl Fn(&Self, &Class<E>) -> bool) -> Vec<Class<E>> {
        let classes = std::mem::take(&mut self.classes).into_iter();
        let (removed, kept): (Vec<_>, _) = classes.partition(|class| unwanted(self, class));
        self.classes = kept;
        self.unit = self.unit.take().filter(|_| removed.is_empty());
        removed
    }

    /// Multiplies together the classes that have the same label, and so must have one multiplicity.
    pub fn merge<F: FiniteField<Elem = E>>(&mut self, field: &F, labels: &[usize]) -> Attempt<()> {
        let mut merged: Vec<(usize, Class<E>)> = Vec::new();
        for (class, label) in std::mem::take(&mut self.classes).into_iter().zip(labels) {
            let Some((_, whole)) = merged.iter_mut().find(|(other, _)| other == label) else {
                merged.push((*label, class));
                continue;
            };
            require(whole.multiplicity == class.multiplicity)?;
            for (plane, other) in whole.planes.iter_mut().zip(class.planes) {
                if plane.is_some() || other.is_some() {
                    let flat = |on_line: &[E]| Bivariate::new(field, vec![on_line.to_vec()]);
                    let first = plane.take().unwrap_or_else(|| flat(&whole.on_line));
                    let second = other.unwrap_or_else(|| flat(&class.on_line));
                    *plane = Some(first.mul(field, &second, usize::MAX));
                }
            }
            whole.on_line = dense::mul(field, &whole.on_line, &class.on_line);
        }
        self.classes = merged.into_iter().map(|(_, class)| class).collect();
        Ok(())
    }
}
