//! The many entries of one text, read from several threads in one list of variables.

mod survey;

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::build::Places;
use super::parse::{Parsed, Parser, listed_symbols};
use super::scan::{Scanner, Token};
use super::symbols::{Symbols, not_listed};
use super::text::{Decoded, Document, Text};
use super::{Algebra, Remarks, Settings};
use crate::arith::Field;
use crate::base::{Context, Error, Result};
use crate::expression::Expression;

/// Byte ranges of a decoded text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub range: Range<usize>,
    /// The statements `name = value` that it needs, directly or not, in their order.
    pub definitions: Vec<Range<usize>>,
}

impl From<Range<usize>> for Entry {
    fn from(range: Range<usize>) -> Self {
        Self { range, definitions: Vec::new() }
    }
}

/// The value of an entry.
pub(crate) struct Combination {
    /// At least one, in the order in which their integrals first appear.
    pub summands: Vec<Summand>,
    pub is_equation: bool,
}

pub(crate) struct Summand {
    /// An integral or a product of them, as written.
    pub times: Option<String>,
    pub coefficient: Expression,
}

/// What the entries of one text are read against.
struct Source<'a> {
    document: Document<'a>,
    heads: HashSet<String>,
    algebra: &'a dyn Algebra,
}

impl Source<'_> {
    fn parse(
        &self,
        entry: &Entry,
        symbols: &mut Symbols,
        field: Option<Field>,
        context: &Context,
    ) -> Result<Parsed> {
        let text = |range: &Range<usize>| Text::entry(&self.document, range.clone());
        let (text, definitions): (_, Vec<_>) =
            (text(&entry.range), entry.definitions.iter().map(text).collect());
        Parser::new(&text, symbols, field, self.algebra, context).entry(&definitions, &self.heads)
    }
}

/// A text whose field and variables are settled, so that its entries can be read in any order.
pub(crate) struct Entries<'a> {
    source: Source<'a>,
    field: Field,
    /// They are numbered in the order of the variables.
    symbols: Symbols,
    places: Places,
    remarks: Remarks,
    /// The radicals that generate the field, as the text spells them.
    pub radicals: Vec<String>,
}

impl<'a> Entries<'a> {
    /// The calls of `heads` are integrals. The error of one entry waits until that is read.
    pub fn new(
        input: &'a Decoded<'a>,
        entries: &mut dyn Iterator<Item = Entry>,
        heads: &[String],
        settings: &Settings,
        algebra: &'a dyn Algebra,
        context: &Context,
    ) -> Result<Self> {
        let source = Source {
            document: Document::new(&input.text, 1),
            heads: heads.iter().cloned().collect(),
            algebra,
        };
        let symbols = listed_symbols(settings, algebra, context)?;
        let mut survey = survey::Survey::new(&source, symbols, settings.field.clone(), context);
        survey.add_all(entries)?;
        let (symbols, used, field) = survey.finish();
        let (places, remarks) =
            symbols.settle(&used, field.as_ref(), (&source.document, input.legacy), context)?;
        let radicals = places.substitution.as_ref();
        let radicals =
            radicals.map_or_else(Vec::new, |s| symbols.generator_spellings(&used, &s.field));
        let symbols = symbols.renumbered(&symbols.ordered(&used), symbols.generator);
        let numbers: Vec<u32> = (0..places.variables.len() as u32).collect();
        let (mut places, substitution) =
            (Places::new(places.variables, &numbers, symbols.generator), places.substitution);
        places.substitution = substitution;
        let field = field.unwrap_or_default();
        Ok(Self { source, field, symbols, places, remarks, radicals })
    }

    pub fn field(&self) -> &Field {
        self.places.ring(&self.field).0
    }

    /// Those of all entries together, without the integrals.
    pub fn variables(&self) -> &[String] {
        self.field().without_generators(self.places.ring(&self.field).1)
    }

    pub fn atoms(&self) -> &[String] {
        &self.remarks.atoms
    }

    pub fn warnings(&self) -> &[String] {
        &self.remarks.warnings
    }

    /// `error` with the position of the byte at `offset`, and an excerpt.
    pub fn locate(&self, offset: usize, error: Error) -> Error {
        self.source.document.locate(offset, error)
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.source.document.position(offset).0
    }

    /// A reader for one thread. It learns the spellings, so it should serve many entries.
    pub fn reader<'b>(&'b self, context: &'b Context) -> EntryReader<'b> {
        // Every polynomial counts a reference to the names, and threads would contend for one count.
        let mut places = self.places.clone();
        places.variables = places.variables.to_vec().into();
        EntryReader { entries: self, symbols: self.symbols.clone(), places, context }
    }
}

pub(crate) struct EntryReader<'a> {
    entries: &'a Entries<'a>,
    symbols: Symbols,
    places: Places,
    context: &'a Context,
}

impl EntryReader<'_> {
    /// The variables, and then the generators of a number field.
    pub fn exponent_names(&self) -> &Arc<[String]> {
        self.places.ring(&self.entries.field).1
    }

    pub fn read(&mut self, entry: &Entry) -> Result<Combination> {
        let Entries { source, field, symbols, .. } = self.entries;
        let Parsed { program, times, is_equation, .. } =
            source.parse(entry, &mut self.symbols, Some(field.clone()), self.context)?;
        // The names that were added since the survey belong inside atoms.
        if self.symbols.count() > symbols.count()
            && let Some(&name) =
                program.names().last().filter(|&&name| name as usize >= symbols.count())
        {
            return Err(source
                .document
                .fault(entry.range.start, not_listed(&self.symbols.symbol(name).shown)));
        }
        let coefficients = program.finish(field, &self.places, source.algebra, self.context)?;
        let summands = times
            .into_iter()
            .zip(coefficients)
            .map(|(times, coefficient)| Summand { times, coefficient });
        Ok(Combination { summands: summands.collect(), is_equation })
    }
}

/// `error` with the position of the byte at `offset` of `text`, and an excerpt.
pub(crate) fn locate(text: &str, offset: usize, error: Error) -> Error {
    Document::new(text, 1).locate(offset, error)
}

/// The head, if `text` is one call or one name with an index: `G` for `G[1, 2]`.
pub(crate) fn head(text: &str) -> Option<&str> {
    let document = Document::new(text, 1);
    let entry = Text::entry(&document, 0..text.len());
    let mut scanner = Scanner::new(&entry);
    let name = (scanner.peek().ok()? == Token::Name).then(|| scanner.name().ok())??;
    while scanner.is_at_arguments() {
        scanner.at += super::scan::bracket_length(scanner.rest().as_bytes(), usize::MAX)?;
    }
    let is_call = scanner.at > name.start + name.stem.len() && scanner.peek().ok()? == Token::End;
    text[entry.offset(name.start)..]
        .get(..name.stem.len())
        .filter(|&stem| is_call && stem == name.stem)
}

/// The names in `text` outside comments, each as often as it stands there, in the form that all its
/// spellings share.
pub(crate) fn names(text: &str) -> Vec<String> {
    let (document, mut names) = (Document::new(text, 1), Vec::new());
    let entry = Text::entry(&document, 0..text.len());
    // The default context never stops the work, so there is no error.
    let _ = Scanner::new(&entry)
        .visit_names(&Context::default(), &mut |name, _| names.push(name.key.into_owned()));
    names
}
