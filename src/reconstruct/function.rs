//! The black box with all its outputs, in whichever finite field it is needed.

use super::alphabet::Alphabet;
use super::image::image;
use super::oracle::{Oracle, Powers};
use super::stage::{Numerators, Outputs};
use super::survey::TotalDegrees;
use crate::arith::{Field, FiniteField, Integer, with_field};
use crate::base::{Context, Result, Rng};
use crate::blackbox::trial::Trial;
use crate::blackbox::{Probe, Source, modulus_of};
use crate::engine::stepwise::attempt::{Attempt, Unlucky};

pub(super) struct Function<'a> {
    pub source: &'a Source,
    /// How many values it gives for a point.
    pub outputs: usize,
    pub context: &'a Context,
}

impl<'a> Function<'a> {
    pub fn bind<F: FiniteField + 'a>(
        &self,
        trial: &Trial,
        field: &F,
    ) -> Attempt<Box<dyn Probe<F> + 'a>> {
        trial.bind(self.source, field)?.ok_or(Unlucky)
    }

    pub fn oracle<'b, F: FiniteField>(
        &'b self,
        field: &'b F,
        probe: &'b dyn Probe<F>,
        wanted: Vec<(usize, Powers<F::Elem>)>,
        rng: &mut Rng,
    ) -> Oracle<'b, F> {
        let (variables, outputs) = (self.source.variables().len(), self.outputs);
        Oracle { field, probe, variables, outputs, wanted, rng: rng.fork(), context: self.context }
    }

    /// Every output, with nothing known of it.
    pub fn all<E>(&self) -> Vec<(usize, Powers<E>)> {
        (0..self.outputs).map(|output| (output, Vec::new())).collect()
    }

    /// What `oracle` wants, factored over its field.
    pub fn image<F: FiniteField>(
        &self,
        oracle: &Oracle<F>,
        total_degrees: Option<TotalDegrees>,
        numerators: Numerators,
        rng: &mut Rng,
    ) -> Attempt<Outputs> {
        let p = oracle.field.characteristic();
        let codes = match oracle.field.degree() {
            1 => Field::prime(&p),
            _ => Field::extension(&p, modulus_of(oracle.field), "t"),
        };
        let alphabet = Alphabet::new(codes, self.source.field().finite().is_none());
        image(oracle, alphabet, self.source.variables(), (total_degrees, numerators), rng)
    }

    /// The codes of all outputs at points that stand row after row. Where the field of `trial`
    /// will not do, all are poles.
    pub fn values(&self, trial: &Trial, points: &[Integer]) -> Result<Vec<Option<Integer>>> {
        with_field!(&trial.field, field => {
            let Some(probe) = trial.bind(self.source, field)? else {
                return Ok(vec![None; self.outputs * (points.len() / self.source.variables().len())]);
            };
            let points: Vec<_> = points.iter().map(|code| field.decode(code)).collect();
            let values = probe.values(&points, self.context)?.into_iter();
            Ok(values.map(|value| value.map(|value| field.encode(&value))).collect())
        })
    }
}
