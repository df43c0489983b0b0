//! Tables: texts with many functions, each of which is rewritten in its place.

mod entry;
mod run;

pub use entry::{Entry, Form, Term};
pub(crate) use run::{Batch, Output};

use super::{Reader, Solver, Stats};
use crate::base::Result;
use crate::sparse::Format;
use crate::syntax::{self, Decoded, Entries};
use crate::table::Frame;

/// A text whose functions, the *entries*, have been found within their *frame* of brackets, commas,
/// left sides, quotes and comments. `docs/tables.md` lists the frames.
///
/// ```
/// use sparsefactor::{Form, Reader, Solver};
/// let table = Reader::new().table(b"m = {{1 - 1/x^2, 0}, {x^2 + x, 2}};")?;
/// let rewritten = Solver::new().rewrite(&table, Form::Factored)?;
/// assert_eq!(rewritten.text(), "m = {{(x - 1)*(x + 1)/x^2, 0}, {x*(x + 1), 2}};");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
pub struct Table<'a> {
    reader: Reader,
    decoded: Decoded<'a>,
    frame: Frame,
    format: Format,
    /// Whether its lines end as on Windows.
    has_returns: bool,
}

impl Reader {
    /// Finds the entries of `text`. One function is a table of one entry.
    ///
    /// # Errors
    ///
    /// The text cannot be decoded, or the table is ragged or cut off. What is wrong within an entry
    /// is reported with that entry.
    pub fn table<'a>(&self, text: &'a [u8]) -> Result<Table<'a>> {
        let context = self.context();
        let decoded = syntax::decode(text)?;
        let frame = Frame::of(&decoded.text, &context)?;
        let first_line = || &text[..memchr::memchr(b'\n', text).unwrap_or(0)];
        let has_returns =
            !decoded.is_one_line && matches!(first_line(), [.., b'\r'] | [.., b'\r', 0]);
        Ok(Table { reader: self.clone(), decoded, frame, format: Format::Plain, has_returns })
    }
}

impl Table<'_> {
    /// Gathers the calls of `heads` as integrals, besides those whose head is on a left side.
    ///
    /// ```
    /// use sparsefactor::{Form, Reader, Solver};
    /// let table = Reader::new().table(b"x*G[1] - G[2] + G[1]/x")?.collect(["G"]);
    /// let rewritten = Solver::new().rewrite(&table, Form::Cancelled)?;
    /// assert_eq!(rewritten.text(), "G[1]*((x^2 + 1)/x) + G[2]*(-1)");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    #[must_use]
    pub fn collect(mut self, heads: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.frame.heads.extend(heads.into_iter().map(Into::into));
        self
    }

    /// Writes the entries in `format`. By default they follow the text.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Whether the text is one function, with no more around it than a name and definitions.
    /// [`Reader::read`] then takes it.
    pub fn is_single(&self) -> bool {
        !self.frame.is_table
    }

    /// Settles the field and the variables.
    pub(crate) fn entries(&self) -> Result<Entries<'_>> {
        let (text, frame) = (&*self.decoded.text, &self.frame);
        let heads: Vec<String> = frame.heads.iter().cloned().collect();
        let indices = (0..frame.len()).filter(|&index| !frame.is_zero(text, index));
        self.reader.entries(
            &self.decoded,
            &mut indices.map(|index| frame.entry(text, index)),
            &heads,
        )
    }

    /// What the user should know about how the text was read.
    pub(crate) fn warnings(&self, entries: &Entries<'_>) -> Vec<String> {
        let legacy = self.decoded.legacy.then(|| "the text is not UTF-8, but the result is".into());
        self.frame.warnings.iter().chain(entries.warnings()).cloned().chain(legacy).collect()
    }
}

/// The answer for a whole table. See [`Solver::rewrite`] for an example.
#[derive(Debug)]
pub struct Rewritten {
    text: String,
    entries: Vec<Entry>,
    variables: Vec<String>,
    atoms: Vec<String>,
    warnings: Vec<String>,
    stats: Stats,
}

impl Rewritten {
    /// The table in its own frame. An entry that has no complete answer stands there as it was.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The answer for each entry, in order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The variables of all entries together. Integrals are not among them.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The variables that stand for calls such as `Log[x]`. A factor is irreducible only if these
    /// are independent.
    pub fn atoms(&self) -> &[String] {
        &self.atoms
    }

    /// Messages for the user, where the text may have meant something else.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What it took.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}

impl Solver {
    /// Brings each entry of `table` into `form`, on all threads. One that fails does not stop the
    /// others.
    ///
    /// ```
    /// use sparsefactor::{Form, Reader, Solver};
    /// let table = Reader::new().table(b"[x^2 + x,\n 1/(x - x)]")?;
    /// let rewritten = Solver::new().rewrite(&table, Form::Factored)?;
    /// assert_eq!(rewritten.text(), "[x*(x + 1),\n 1/(x - x)]");
    /// assert_eq!(rewritten.entries()[0].terms()[0].powers().len(), 2);
    /// assert_eq!(rewritten.entries()[1].error().unwrap().position().unwrap().0, 2);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The names in the table are ambiguous, the time runs out, or the work is cancelled.
    pub fn rewrite(&self, table: &Table<'_>, form: Form) -> Result<Rewritten> {
        let (read, mut all) = (table.entries()?, Batch::default());
        let stats = self.stream(table, &read, form, Output::Everything, &mut |batch| {
            all.text.push_str(&batch.text);
            all.entries.extend(batch.entries);
            true
        })?;
        let (variables, atoms) = (read.variables().to_vec(), read.atoms().to_vec());
        let (Batch { text, entries }, warnings) = (all, table.warnings(&read));
        Ok(Rewritten { text, entries, variables, atoms, warnings, stats })
    }
}
