//! From text to inputs.

use std::time::Duration;

use super::Input;
use super::algebra::Exact;
use super::cancel::lowest_terms;
use crate::arith::Field;
use crate::base::{Context, Control, Error, Result, Rng, thread_count};
use crate::blackbox::{EXPANSION_BUDGET, Source};
use crate::sparse::Polynomial;
use crate::syntax::{self, Decoded, Entries, Entry, Settings};

/// Reads text as people type it and as other systems print it, in UTF-8, UTF-16 or Windows-1252.
/// `docs/input.md` describes the syntax.
///
/// ```
/// let reader = sparsefactor::Reader::new().field("GF(5)".parse()?).variables(["y", "x"]);
/// assert_eq!(reader.polynomial("x2 - 2xy")?.to_string(), "3*y*x + x^2");
/// assert_eq!(reader.read("x +\n z").unwrap_err().position(), Some((2, 2)));
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    settings: Settings,
    control: Control,
    threads: usize,
    timeout: Option<Duration>,
}

impl Reader {
    /// A reader that takes the variables from the text, in natural order (`x2` before `x10`).
    /// The field is Q, unless the text names a prime, as PARI's `Mod(1, 7)` does, or has roots
    /// such as `sqrt(2)`, which then generate it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads over `field`.
    #[must_use]
    pub fn field(mut self, field: Field) -> Self {
        self.settings.field = Some(field);
        self
    }

    /// Fixes the variables and their order. No other names then exist, so `2xy` is a product.
    #[must_use]
    pub fn variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.variables = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Reads long sums on at most `threads` threads; 0, the default, means one for each core.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Lets `control` cancel the reading.
    #[must_use]
    pub fn control(mut self, control: Control) -> Self {
        self.control = control;
        self
    }

    /// Ends the reading of each input after `timeout`, with [`ErrorKind::Timeout`](crate::ErrorKind::Timeout).
    ///
    /// ```
    /// let reader = sparsefactor::Reader::new().timeout(std::time::Duration::ZERO);
    /// assert_eq!(reader.read("x").unwrap_err().kind(), sparsefactor::ErrorKind::Timeout);
    /// ```
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Reads one input, and leaves products, powers and determinants unexpanded.
    ///
    /// # Errors
    ///
    /// The text is malformed or ambiguous, or passes a limit.
    pub fn read(&self, text: impl AsRef<[u8]>) -> Result<Input> {
        self.read_in(text.as_ref(), &self.context())
    }

    /// Reads one input and expands it.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read); or the text is no polynomial, or is too large to expand.
    pub fn polynomial(&self, text: impl AsRef<[u8]>) -> Result<Polynomial> {
        self.polynomial_in(text.as_ref(), &self.context())
    }

    pub(super) fn polynomial_in(&self, text: &[u8], context: &Context) -> Result<Polynomial> {
        let expanded = match self.read_in(text, context)?.source {
            Source::Expanded(polynomial) => Some(polynomial),
            Source::Expression(f) if f.field.numbers().is_some() => {
                match lowest_terms(&f, &mut Rng::new(0), context)? {
                    (above, below) if below.is_one() => Some(above),
                    _ => return Err(Error::input("the expression is not a polynomial")),
                }
            }
            Source::Expression(expression) => expression.expand(64 * EXPANSION_BUDGET, context)?,
            Source::Opaque(_) => None,
        };
        expanded.ok_or_else(|| Error::limit("the expression is too large to expand"))
    }

    /// Reads one input from each line that is neither blank nor a comment, and gives it with the
    /// number of its line. A bad line does not stop the others.
    ///
    /// ```
    /// let reader = sparsefactor::Reader::new();
    /// let lines = reader.lines(b"x + 1\n\nx +\n")?.map(|(line, input)| (line, input.is_ok()));
    /// assert!(lines.eq([(1, true), (3, false)]));
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The bytes cannot be decoded.
    pub fn lines(&self, text: &[u8]) -> Result<impl Iterator<Item = (usize, Result<Input>)>> {
        self.lines_from(text, 1)
    }

    /// As [`lines`](Self::lines), for a text whose first line has the number `next_number`.
    pub(crate) fn lines_from(
        &self,
        text: &[u8],
        mut next_number: usize,
    ) -> Result<impl Iterator<Item = (usize, Result<Input>)>> {
        let Decoded { text, legacy, is_one_line } = syntax::decode(text)?;
        let mut start = 0;
        Ok(std::iter::from_fn(move || {
            while start < text.len() {
                let (length, count) =
                    if is_one_line { (text.len(), 1) } else { syntax::first_line(&text[start..]) };
                let (line, number) = (&text[start..start + length], next_number);
                (start, next_number) = (start + length, number + count);
                if !syntax::is_blank(line) {
                    let line = Decoded { text: line.into(), legacy, is_one_line };
                    return Some((number, self.read_decoded(&line, number, &self.context())));
                }
            }
            None
        }))
    }

    /// Settles the variables of a table, in which the calls of `heads` are integrals.
    pub(crate) fn entries<'a>(
        &self,
        text: &'a Decoded<'a>,
        entries: &mut dyn Iterator<Item = Entry>,
        heads: &[String],
    ) -> Result<Entries<'a>> {
        Entries::new(text, entries, heads, &self.settings, &Exact, &self.context())
    }

    fn read_in(&self, text: &[u8], context: &Context) -> Result<Input> {
        self.read_decoded(&syntax::decode(text)?, 1, context)
    }

    fn read_decoded(
        &self,
        text: &Decoded<'_>,
        first_line: usize,
        context: &Context,
    ) -> Result<Input> {
        let (expression, remarks) =
            syntax::read(text, first_line, &self.settings, &Exact, context)?;
        Ok(Input { source: expression.into(), remarks })
    }

    pub(super) fn context(&self) -> Context {
        Context::new(self.control.clone(), self.timeout, thread_count(self.threads))
    }
}
