//! The one large finite field in which a run works.
//!
//! Its elements are integer codes, so the algorithms above it are compiled once. Only the dense
//! kernels run on the concrete field.

use crate::arith::{AnyField, Field, FiniteField, Integer, Ring, with_field};
use crate::base::{Context, Result, Rng};
use crate::blackbox::Source;
use crate::blackbox::trial::Trial;
use crate::dense::{self, Extension, PointTree};
use crate::interpolation::{extension_for, with_coefficients, working_prime};
use crate::sparse::{Poly, Polynomial};

pub(crate) struct WorkingField {
    pub ring: Field,
    trial: Trial,
}

impl WorkingField {
    /// A large extension of `base`, or for Q a prime field that depends on `label` alone.
    pub fn new(base: &Field, label: u64, context: &Context) -> Result<Self> {
        let Some(extension) = extension_for(base, 0, context)? else {
            return Ok(Self::modulo(&working_prime(&mut Rng::new(label)).characteristic()));
        };
        let ring = if extension.degree() == 1 { base.clone() } else { named(extension.field()) };
        Ok(Self { ring, trial: Trial::within(extension) })
    }

    /// GF(p) in place of Q.
    pub fn modulo(p: &Integer) -> Self {
        Self { ring: Field::prime(p), trial: Trial::fixed(p) }
    }

    pub fn concrete(&self) -> &AnyField {
        &self.trial.field
    }

    /// `None` for Q.
    pub fn extension(&self) -> Option<&Extension> {
        self.trial.extension.as_ref()
    }

    pub fn embed(&self, f: &Poly<Integer>) -> Poly<Integer> {
        f.map(&self.ring, |c| self.extension().map_or_else(|| self.ring.reduce(c), |e| e.embed(c)))
    }

    /// `None` if the characteristic divides the denominator.
    pub fn embed_fraction(&self, f: &Polynomial) -> Option<Poly<Integer>> {
        let below = Some(self.ring.reduce(f.denominator())).filter(|below| !below.is_zero())?;
        Some(self.embed(f.numerator()).scale(&self.ring, &self.inv(&below)))
    }

    /// The polynomial over the base field, if `f` lies there. For Q it is the residues.
    pub fn project(&self, f: Poly<Integer>) -> Option<Poly<Integer>> {
        let Some(extension) = self.extension() else { return Some(f) };
        let codes: Option<_> = f.coefficients().iter().map(|c| extension.project(c)).collect();
        Some(with_coefficients(&f, codes?))
    }

    pub fn inv(&self, a: &Integer) -> Integer {
        with_field!(self.concrete(), field => field.encode(&field.inv(&field.decode(a))))
    }

    /// Units that depend on `label` alone, never on the seed.
    pub fn constants(&self, label: u64, count: usize) -> Vec<Integer> {
        let (mut sequence, units) = (Rng::new(label), &self.concrete().order() - &Integer::ONE);
        (0..count).map(|_| &Integer::random_below(&units, &mut sequence) + &Integer::ONE).collect()
    }

    /// The first powers of one of the [constants](Self::constants), for which they are distinct.
    pub fn distinct_powers(&self, mut label: u64, count: usize) -> Vec<Integer> {
        loop {
            let powers = self.ring.powers(&self.constants(label, 1)[0], count);
            if !powers.iter().skip(1).any(Integer::is_one) {
                return powers;
            }
            label += 1;
        }
    }

    /// The values at `points`, which stand row after row. `None` if one is a pole.
    pub fn values(
        &self,
        source: &Source,
        points: &[Integer],
        context: &Context,
    ) -> Result<Option<Vec<Integer>>> {
        with_field!(self.concrete(), field => {
            let Some(probe) = self.trial.bind(source, field)? else { return Ok(None) };
            let values = probe.values(&decoded(field, points), context)?;
            Ok(values.iter().map(|value| Some(field.encode(value.as_ref()?))).collect())
        })
    }

    /// Replaces each row of values at the distinct `nodes` by as many coefficients.
    pub fn interpolate(
        &self,
        nodes: &[Integer],
        rows: &mut [Vec<Integer>],
        context: &Context,
    ) -> Result<()> {
        with_field!(self.concrete(), field => {
            let nodes = decoded(field, nodes);
            let tree = PointTree::new(field, &nodes);
            let weights = tree.weights(field).expect("the nodes are distinct");
            for row in rows {
                context.check()?;
                let mut residues = decoded(field, row);
                field.mul_each(&mut residues, &weights);
                *row = encoded(field, &tree.numerator(field, &residues));
            }
        });
        Ok(())
    }

    /// The denominator of the rational function with these `values`, if they are enough to tell.
    ///
    /// The moments of the values, weighted as in Lagrange's formula, obey the recurrence of the
    /// denominator until the numerator's degree comes into play.
    pub fn denominator(&self, nodes: &[Integer], values: &[Integer]) -> Option<Vec<Integer>> {
        const SPARE_MOMENTS: usize = 4;
        let denominator = with_field!(self.concrete(), field => {
            let nodes = decoded(field, nodes);
            let mut residues = PointTree::new(field, &nodes).weights(field)?;
            field.mul_each(&mut residues, &decoded(field, values));
            let mut moments = vec![field.zero(); nodes.len() / 2];
            field.add_power_sums(&mut moments, &mut residues, &nodes);
            encoded(field, &dense::minimal_polynomial(field, &moments)?)
        });
        (2 * denominator.len() + SPARE_MOMENTS <= nodes.len() / 2).then_some(denominator)
    }
}

/// The field with the same codes as `extension`, whose modulus is read from a power of its root.
fn named(extension: &AnyField) -> Field {
    let (p, degree) = (extension.characteristic(), extension.degree());
    let lower_terms = with_field!(extension, field => {
        field.encode(&field.neg(&field.pow(&field.decode(&p), degree as u64)))
    });
    Field::extension(&p, (&lower_terms + &extension.order()).digits(&p), "a")
}

pub(super) fn decoded<F: FiniteField>(field: &F, codes: &[Integer]) -> Vec<F::Elem> {
    codes.iter().map(|code| field.decode(code)).collect()
}

pub(super) fn encoded<F: FiniteField>(field: &F, elements: &[F::Elem]) -> Vec<Integer> {
    elements.iter().map(|element| field.encode(element)).collect()
}
