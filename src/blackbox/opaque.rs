//! Sources of which only values can be had.

use std::fmt;
use std::sync::Arc;

use super::batch::{Batch, Coded};
use super::source::count_points;
use super::{BlackBox, Probe, Source};
use crate::arith::{Field, FiniteField, Integer};
use crate::base::{Context, Error, Result};

#[derive(Clone)]
pub(crate) struct Opaque {
    pub(super) field: Field,
    pub(super) variables: Arc<[String]>,
    function: Arc<Function>,
}

enum Function {
    Given(Arc<dyn BlackBox>),
    /// A function of the variables at these places.
    Moved(Opaque, Vec<usize>),
    /// A product of powers over another.
    Quotient([Vec<(Source, u64)>; 2]),
}

impl fmt::Debug for Opaque {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "a black box in {:?} over {}", self.variables, self.field)
    }
}

impl Opaque {
    pub(super) fn new(field: Field, variables: Arc<[String]>, given: Arc<dyn BlackBox>) -> Self {
        Self { field, variables, function: Arc::new(Function::Given(given)) }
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
                Some(Box::new(Asker {
                    given: &**given,
                    coded: Coded::new(field, generator),
                    width,
                }))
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
    given: &'a dyn BlackBox,
    coded: Coded<F>,
    width: usize,
}

impl<F: FiniteField> Probe<F> for Asker<'_, F> {
    fn values(&self, points: &[F::Elem], context: &Context) -> Result<Vec<Option<F::Elem>>> {
        let (field, count) = (&self.coded.field, count_points(points, self.width));
        let codes: Vec<Integer> = points.iter().map(|value| field.encode(value)).collect();
        let batch = Batch::new(&self.coded, &codes, count, context);
        let values = ask(self.given, &batch, context)?.into_iter();
        Ok(values.map(|value| value.map(|code| field.decode(&code))).collect())
    }
}

/// The answers to a batch, checked to be as many as its points and codes of its field.
fn ask(given: &dyn BlackBox, batch: &Batch, context: &Context) -> Result<Vec<Option<Integer>>> {
    context.check()?;
    if batch.is_empty() {
        return Ok(Vec::new());
    }
    let mut values = given.evaluate(batch)?;
    context.count_probes(batch.len());
    if values.len() != batch.len() {
        let (values, points) = (values.len(), batch.len());
        return Err(Error::black_box(format!(
            "the black box gave {values} values for {points} points"
        )));
    }
    let order = batch.characteristic().pow(batch.degree());
    for value in values.iter_mut().flatten().filter(|value| value.is_negative() || **value >= order)
    {
        if batch.degree() > 1 {
            let message =
                format!("the black box gave {value}, which is no code of the batch's field");
            return Err(Error::black_box(message));
        }
        *value = value.modulo(&order);
    }
    Ok(values)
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
