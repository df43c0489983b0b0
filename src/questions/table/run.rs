//! The entries of a table on all threads, with answers in order and in bounded memory.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::{Entry, Form, Table, Term};
use crate::base::{Context, ErrorKind, Result, Rng, StableSort};
use crate::questions::{Guarantee, Solver, Stats};
use crate::rational::Alphabet;
use crate::sparse::Printer;
use crate::syntax::{Entries, EntryReader};
use crate::table::{Summand, Writer};

/// A thread takes entries of so many bytes at a time, but no more than `CHUNK_ENTRIES`.
const CHUNK_BYTES: usize = 1 << 14;
const CHUNK_ENTRIES: usize = 512;
/// The threads hand over their output once each has about so many bytes of it.
const HELD_BYTES: usize = 1 << 22;

/// What is wanted of a table.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) enum Output<'a> {
    /// The table in its frame, and the entries that the user must be told about.
    Text,
    /// The table in its frame, and all entries.
    Everything,
    /// This text for each entry, and the entries that the user must be told about.
    Each(&'a (dyn Fn(&Entry, &mut String) + Sync)),
}

/// The output for some consecutive entries.
#[derive(Default)]
pub(crate) struct Batch {
    pub text: String,
    pub entries: Vec<Entry>,
}

/// What the threads share.
#[derive(Clone, Copy)]
struct Job<'a> {
    solver: &'a Solver,
    table: &'a Table<'a>,
    entries: &'a Entries<'a>,
    form: Form,
    output: Output<'a>,
    seed: u64,
    context: &'a Context,
}

struct Worker<'a> {
    job: Job<'a>,
    reader: EntryReader<'a>,
    alphabet: Alphabet,
    writer: Writer<'a>,
}

impl Solver {
    /// Gives the output to `sink` in order, for as long as that returns true.
    pub(crate) fn stream(
        &self,
        table: &Table<'_>,
        entries: &Entries<'_>,
        form: Form,
        output: Output<'_>,
        sink: &mut dyn FnMut(Batch) -> bool,
    ) -> Result<Stats> {
        let work = |rng: &mut Rng, context: &Context| {
            let job = Job { solver: self, table, entries, form, output, seed: rng.word(), context };
            job.run(sink)
        };
        self.run(work).map(|((), stats)| stats)
    }
}

impl<'a> Job<'a> {
    fn run(self, sink: &mut dyn FnMut(Batch) -> bool) -> Result<()> {
        let (frame, text) = (&self.table.frame, &*self.table.decoded.text);
        let field = self.entries.field();
        let (threads, stars) = (self.context.threads().min(frame.len()), frame.has_stars(text));
        let worker = |_| {
            let reader = self.entries.reader(self.context);
            let variables = reader.exponent_names();
            let printer = Printer::new(self.table.format, field, variables)
                .with_stars(stars)
                .with_radicals(&self.entries.radicals);
            let alphabet = Alphabet::new(field, variables);
            Worker { job: self, reader, alphabet, writer: Writer::new(text, frame, printer) }
        };
        let mut workers: Vec<Worker> = (0..threads).map(worker).collect();
        // A short text may still hold hard entries, so each thread gets several chunks of it.
        let bytes = CHUNK_BYTES.min(text.len() / (16 * threads.max(1)));
        let mut start = 0;
        let chunks = Mutex::new(std::iter::from_fn(|| {
            let (first, last) = (start, frame.len().min(start + CHUNK_ENTRIES));
            let is_beyond =
                |&next: &usize| frame.range(next).end - frame.range(first).start > bytes;
            start = (first + 1..last).find(is_beyond).unwrap_or(last);
            (first < last).then_some(first..start)
        }));
        let done = AtomicUsize::new(0);
        while done.load(Relaxed) < frame.len() {
            let held = AtomicUsize::new(0);
            let shares = self.context.map(workers.iter_mut().collect(), |worker| {
                let next = || chunks.lock().unwrap_or_else(PoisonError::into_inner).next();
                let mut batches = Vec::new();
                while held.load(Relaxed) < threads * HELD_BYTES
                    && let Some(chunk) = next()
                {
                    let batch = worker.batch(chunk.clone())?;
                    held.fetch_add(batch.text.len() + 256 * batch.entries.len(), Relaxed);
                    let done = done.fetch_add(chunk.len(), Relaxed) + chunk.len();
                    self.context.count_entries(done, frame.len());
                    batches.push((chunk.start, batch));
                }
                Ok(batches)
            });
            let mut batches: Vec<_> =
                shares.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
            batches.stable_sort_by_key(|&(start, _)| start);
            if !batches.into_iter().all(|(_, batch)| sink(batch)) {
                return Ok(());
            }
        }
        if !matches!(self.output, Output::Each(_)) {
            let text = self.with_line_ends(frame.before(text, frame.len()).into());
            sink(Batch { text, entries: Vec::new() });
        }
        Ok(())
    }

    fn with_line_ends(&self, text: String) -> String {
        if self.table.has_returns { text.replace('\n', "\r\n") } else { text }
    }
}

impl Worker<'_> {
    fn batch(&mut self, chunk: Range<usize>) -> Result<Batch> {
        let (Job { table, output, .. }, mut batch) = (self.job, Batch::default());
        for index in chunk {
            if matches!(output, Output::Text) && table.frame.is_zero(&table.decoded.text, index) {
                self.writer.keep(index);
                continue;
            }
            let mut entry = self.entry(index)?;
            let is_complete =
                entry.error().is_none() && entry.terms().iter().all(|term| term.unit().is_some());
            let is_proved = entry.terms().iter().all(|term| *term.guarantee() == Guarantee::Proved);
            let is_kept = !is_complete || !is_proved || matches!(output, Output::Everything);
            if is_kept {
                entry.line = self.job.entries.line_of(table.frame.range(index).start);
            }
            match output {
                Output::Each(write) => write(&entry, &mut batch.text),
                _ if !is_complete => self.writer.keep(index),
                _ => {
                    let summands = entry.terms().iter().filter_map(|term| {
                        Some(Summand {
                            times: term.times(),
                            unit: term.unit()?,
                            powers: term.powers(),
                        })
                    });
                    self.writer.replace(index, summands, entry.is_equation);
                }
            }
            batch.entries.extend(is_kept.then_some(entry));
        }
        if !matches!(output, Output::Each(_)) {
            batch.text = self.job.with_line_ends(self.writer.take());
        }
        Ok(batch)
    }

    /// Fails only if all the work must stop.
    fn entry(&mut self, index: usize) -> Result<Entry> {
        let Job { table, entries, .. } = self.job;
        let (terms, is_equation) = match self.terms(index) {
            Ok((terms, is_equation)) => (Ok(terms), is_equation),
            Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::Timeout) => {
                return Err(error);
            }
            Err(error) if error.position().is_some() => (Err(error), false),
            Err(error) => (Err(entries.locate(table.frame.range(index).start, error)), false),
        };
        Ok(Entry { index, line: 0, is_equation, terms })
    }

    /// Integrals whose coefficients cancel are left out.
    fn terms(&mut self, index: usize) -> Result<(Vec<Term>, bool)> {
        let Job { solver, table, form, seed, context, .. } = self.job;
        let read = self.reader.read(&table.frame.entry(&table.decoded.text, index))?;
        let (rng, mut terms, mut zero) = (&mut Rng::new(seed ^ index as u64), Vec::new(), None);
        for summand in read.summands {
            let term = solver.term(
                (summand.times, &summand.coefficient),
                form,
                &mut self.alphabet,
                rng,
                context,
            )?;
            // Only what is proved to vanish may go without a word.
            match term.is_zero() && *term.guarantee() == Guarantee::Proved {
                true => zero = Some(term),
                false => terms.push(term),
            }
        }
        if terms.is_empty() {
            terms.extend(zero.map(Term::without_integral));
        }
        Ok((terms, read.is_equation))
    }
}
