//! Values of a black box that outlive the process.
//!
//! Only values are kept. A run that starts again makes the same seeded choices, finds their values
//! in the file, and so comes to where it was stopped.

mod file;

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use file::Records;

use super::codes::{Coded, Codes};
use super::protocol::{self, Question};
use super::{Batch, BlackBox};
use crate::arith::{Field, FiniteField, Integer, with_field};
use crate::base::{Context, Error, Instant, Result};

/// A round is cut into parts, so that a kill loses at most this share of the work,
const LOST_SHARE: usize = 32;
/// or about this much time,
const LOST_TIME: Duration = Duration::from_secs(600);
/// but parts of this many probes are needed to keep the workers busy.
const LEAST_PART: usize = 128;

pub(super) struct Checkpoint {
    path: PathBuf,
    field: Field,
    variables: Arc<[String]>,
    open: Mutex<Option<Open>>,
}

struct Open {
    records: Records,
    outputs: usize,
    /// How many probes fit in [`LOST_TIME`], judged by the last part.
    pace: usize,
}

impl Checkpoint {
    /// The file is opened by the first probe.
    pub fn new(path: PathBuf, field: Field, variables: Arc<[String]>) -> Self {
        Self { path, field, variables, open: Mutex::default() }
    }

    /// The values of `function` on `batch`. It is asked for those that are not saved.
    pub fn values(
        &self,
        function: &dyn BlackBox,
        batch: &Batch,
        context: &Context,
    ) -> Result<Vec<Option<Integer>>> {
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        open.take_if(|open| open.outputs != batch.outputs());
        let open = match &mut *open {
            Some(open) => open,
            closed => closed.insert(self.open(function, batch.outputs(), context)?),
        };
        let text = protocol::questions(batch);
        let (questions, points): (Vec<_>, Vec<_>) = text.lines().zip(batch.points()).unzip();
        let (mut rows, mut missing) = (Vec::new(), Vec::new());
        for (index, question) in questions.iter().enumerate() {
            // To repeat a point is to test the box, so the file must not answer.
            let is_test = index > 0 && questions[index - 1] == *question;
            let saved = if is_test { None } else { open.records.answer(question)? };
            let row = saved.and_then(|line| protocol::answer(batch, line.as_bytes()).ok());
            missing.extend(row.is_none().then_some(index));
            rows.push(row.unwrap_or_default());
        }
        let mut missing = &missing[..];
        while !missing.is_empty() {
            let most = (open.records.len() / LOST_SHARE).min(open.pace).max(LEAST_PART);
            let part;
            (part, missing) =
                missing.split_at(missing.len().div_ceil(missing.len().div_ceil(most)));
            let coordinates: Vec<Integer> = part.iter().flat_map(|&i| points[i]).cloned().collect();
            let start = Instant::now();
            let values = batch.with_points(&coordinates).ask(function)?;
            open.pace = (LOST_TIME.div_duration_f64(start.elapsed()) * part.len() as f64) as usize;
            for (&index, row) in part.iter().zip(values.chunks(batch.outputs())) {
                rows[index] = row.to_vec();
            }
            let record = |&i: &usize| (questions[i], protocol::answer_line(batch, &rows[i]));
            open.records.append(&mut part.iter().map(record))?;
        }
        Ok(rows.into_iter().flatten().collect())
    }

    fn open(&self, function: &dyn BlackBox, outputs: usize, context: &Context) -> Result<Open> {
        let modulus = self.field.modulus().map(|modulus| format!(" {modulus:?}"));
        let heading = [
            ("field", format!("{}{}", self.field, modulus.unwrap_or_default())),
            ("variables", self.variables.join(",").escape_debug().to_string()),
            ("outputs", outputs.to_string()),
        ];
        let mut records = Records::open(&self.path, &heading, context)?;
        for (question, answer) in records.first_and_last()? {
            if !self.repeats(function, &question, &answer, outputs, context)? {
                return Err(Error::black_box(format!(
                    "the black box now gives other values than those in the checkpoint `{}`: it \
                     has changed, or is not deterministic",
                    self.path.display()
                )));
            }
        }
        Ok(Open { records, outputs, pace: usize::MAX })
    }

    /// Whether `function` still gives a saved answer. A missing value contradicts nothing.
    fn repeats(
        &self,
        function: &dyn BlackBox,
        question: &str,
        answer: &str,
        outputs: usize,
        context: &Context,
    ) -> Result<bool> {
        let question = Question::read(question);
        let question = question.filter(|question| question.point.len() == self.variables.len());
        let Some(Question { field, generator, point }) = question else { return Ok(false) };
        let Some(field) = field.finite() else { return Ok(false) };
        let generator = self.field.generator().map(|_| &generator);
        let codes: Box<dyn Codes> = with_field!(field, field => {
            Box::new(Coded::new(field, generator.map(|code| field.decode(code))))
        });
        let batch = Batch::new(&*codes, &point, 1, outputs, context);
        let Ok(saved) = protocol::answer(&batch, answer.as_bytes()) else { return Ok(false) };
        let fresh = batch.ask(function)?;
        Ok(saved.iter().zip(&fresh).all(|pair| !matches!(pair, (Some(a), Some(b)) if a != b)))
    }
}
