//! Sources of which only values can be had.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::checkpoint::Checkpoint;
use super::codes::Coded;
use super::source::count_points;
use super::{Batch, BlackBox, Probe, Source};
use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Result};

#[derive(Clone)]
pub(crate) struct Opaque {
    pub(super) field: Field,
    pub(super) variables: Arc<[String]>,
    function: Arc<Function>,
}

enum Function {
    Given(Given),
    /// A function of the variables at these places.
    Moved(Opaque, Vec<usize>),
    /// A product of powers over another.
    Quotient([Vec<(Source, u64)>; 2]),
}

#[derive(Clone)]
struct Given {
    function: Arc<dyn BlackBox>,
    outputs: usize,
    checkpoint: Option<Arc<Checkpoint>>,
}

impl Given {
    fn ask(&self, batch: &Batch, context: &Context) -> Result<Vec<Option<Integer>>> {
        context.check()?;
        match &self.checkpoint {
            _ if batch.is_empty() => Ok(Vec::new()),
            Some(checkpoint) => checkpoint.values(&*self.function, batch, context),
            None => batch.ask(&*self.function),
        }
    }
}

impl fmt::Debug for Opaque {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "a black box in {:?} over {}", self.variables, self.field)
    }
}

impl Opaque {
    pub(super) fn new(field: Field, variables: Arc<[String]>, function: Arc<dyn BlackBox>) -> Self {
        let given = Given { function, outputs: 1, checkpoint: None };
        Self { field, variables, function: Arc::new(Function::Given(given)) }
    }

    /// The same box, whose probes give a row of `outputs` values for each point.
    /// `None` if it is not as the user gave it.
    pub fn with_outputs(&self, outputs: usize) -> Option<Self> {
        self.changed(|given| given.outputs = outputs)
    }

    /// The same box, whose values are kept in the file at `path`.
    /// `None` if it is not as the user gave it.
    pub fn with_checkpoint(&self, path: PathBuf) -> Option<Self> {
        let checkpoint = Checkpoint::new(path, self.field.clone(), self.variables.clone());
        self.changed(|given| given.checkpoint = Some(Arc::new(checkpoint)))
    }

    fn changed(&self, change: impl FnOnce(&mut Given)) -> Option<Self> {
        let Function::Given(given) = &*self.function else { return None };
        let mut given = given.clone();
        change(&mut given);
        Some(Self { function: Arc::new(Function::Given(given)), ..self.clone() })
    }

    pub(super) fn moved(&self, variables: &Arc<[String]>, places: Vec<usize>) -> Self {
        let function = Arc::new(Function::Moved(self.clone(), places));
        Self { field: self.field.clone(), variables: variables.clone(), function }
    }

    /// The quotient of two products in the field and the variables of `self`.
    pub(super) fn quotient(&self, sides: [Vec<(Source, u64)>; 2]) -> Self {
        Self { function: Arc::new(Function::Quotient(sides)), ..self.clone() }
    }

    pub(super) fn over<'a, F: FiniteField + 'a>(
        &'a self,
        field: &F,
        embed: &dyn Fn(&Integer) -> F::Elem,
    ) -> Result<Option<Box<dyn Probe<F> + 'a>>> {
        let width = self.variables.len();
        Ok(match &*self.function {
            Function::Given(given) => {
                let generator = self.field.generator().map(|_| embed(&self.field.characteristic()));
                Some(Box::new(Asker { given, coded: Coded::new(field, generator), width }))
            }
            Function::Moved(inner, places) => {
                inner.over(field, embed)?.map(|inner| Box::new(Moved { inner, places, width }) as _)
            }
            Function::Quotient(sides) => {
                let mut factors = Vec::new();
                for (side, below) in sides.iter().zip([false, true]) {
                    for (source, exponent) in side {
                        let Some(probe) = source.over(field, embed)? else { return Ok(None) };
                        factors.push((probe, *exponent, below));
                    }
                }
                Some(Box::new(Quotient { field: field.clone(), factors, width }))
            }
        })
    }
}

struct Asker<'a, F: FiniteField> {
    given: &'a Given,
    coded: Coded<F>,
    width: usize,
}

impl<F: FiniteField> Probe<F> for Asker<'_, F> {
    fn values(&self, points: &[F::Elem], context: &Context) -> Result<Vec<Option<F::Elem>>> {
        let (field, count) = (&self.coded.field, count_points(points, self.width));
        let codes: Vec<Integer> = points.iter().map(|value| field.encode(value)).collect();
        let batch = Batch::new(&self.coded, &codes, count, self.given.outputs, context);
        let values = self.given.ask(&batch, context)?.into_iter();
        Ok(values.map(|value| value.map(|code| field.decode(&code))).collect())
    }
}

struct Moved<'a, F> {
    inner: Box<dyn Probe<F> + 'a>,
    places: &'a [usize],
    width: usize,
}

impl<F: FiniteField> Probe<F> for Moved<'_, F> {
    fn values(&self, points: &[F::Elem], context: &Context) -> Result<Vec<Option<F::Elem>>> {
        let rows = points.chunks(self.width);
        let picked = rows.flat_map(|point| self.places.iter().map(|&place| point[place].clone()));
        let values = self.inner.values(&picked.collect::<Vec<_>>(), context)?;
        // Without variables of its own, the function gives one value for all points.
        Ok(values.iter().cycle().take(count_points(points, self.width)).cloned().collect())
    }
}

struct Quotient<'a, F> {
    field: F,
    /// Each factor with its exponent and whether it stands below.
    factors: Vec<(Box<dyn Probe<F> + 'a>, u64, bool)>,
    width: usize,
}

impl<F: FiniteField> Probe<F> for Quotient<'_, F> {
    fn values(&self, points: &[F::Elem], context: &Context) -> Result<Vec<Option<F::Elem>>> {
        let field = &self.field;
        let [mut above, mut below] =
            [(); 2].map(|()| vec![field.one(); count_points(points, self.width)]);
        for (probe, exponent, is_below) in &self.factors {
            for (i, value) in probe.values(points, context)?.into_iter().enumerate() {
                let side = if *is_below || value.is_none() { &mut below } else { &mut above };
                let power = value.map_or(field.zero(), |value| field.pow(&value, *exponent));
                side[i] = field.mul(&side[i], &power);
            }
        }
        field.invert_all(&mut below);
        let quotient = |(a, b)| (!field.is_zero(b)).then(|| field.mul(a, b));
        Ok(above.iter().zip(&below).map(quotient).collect())
    }
}
