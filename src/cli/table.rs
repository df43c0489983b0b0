//! A table as the operand of `factor`, `cancel` or `square-free`.

use std::fmt::Write;

use clap::Arg;

use super::answer::{guarantee_json, ring_json, work_note};
use super::failure::{Failure, Outcome};
use super::json::Json;
use super::operands::Operand;
use super::options::{names, option};
use super::quotient::{cancelled_json, quotient_json};
use super::session::{Session, given};
use crate::questions::{Batch, Output};
use crate::syntax::Entries;
use crate::{Entry, Field, Form, Format, Guarantee, Table, table};

/// The questions that take tables.
const FORMS: [(&str, Form); 3] =
    [("factor", Form::Factored), ("cancel", Form::Cancelled), ("square-free", Form::SquareFree)];

/// Their options.
pub(super) fn options() -> Vec<Arg> {
    vec![
        option(
            "collect",
            "HEAD,...",
            "Gather the calls of these heads, and treat each coefficient",
        )
        .conflicts_with_all(["lines", "command"]),
        option(
            "output",
            "FILE",
            "Write the result to FILE, whole or not at all; it may be the input",
        )
        .value_parser(clap::value_parser!(std::path::PathBuf)),
    ]
}

/// Rewrites `operand` and gives the exit status, unless it is one function and nothing to collect.
pub(super) fn answer(
    question: &str,
    session: &Session<'_>,
    operand: &Operand,
) -> Outcome<Option<u8>> {
    let Some(&(_, form)) = FORMS.iter().find(|(name, _)| *name == question) else {
        return Ok(None);
    };
    let heads: Vec<String> =
        given(session.matches, "collect").flat_map(|list: String| names(&list)).collect();
    if heads.is_empty() && !table::may_be_one(&operand.text) {
        return Ok(None);
    }
    let table = session.reader.table(&operand.text).map_err(|error| operand.blame(error, None))?;
    if heads.is_empty() && table.is_single() {
        return Ok(None);
    }
    if given(session.matches, "absolute").any(|is_set: bool| is_set) {
        return Err(Failure::usage(
            "--absolute takes one function, or one on each line with --lines",
        ));
    }
    let table = table.collect(heads).format(session.format);
    session.watch.working(|| rewrite(session, operand, &table, form)).map(Some)
}

fn rewrite(session: &Session<'_>, operand: &Operand, table: &Table<'_>, form: Form) -> Outcome<u8> {
    let (watch, is_json) = (session.watch, session.matches.get_flag("json"));
    let entries = table.entries().map_err(|error| operand.blame(error, None))?;
    let mut notes = table.warnings(&entries);
    if session.field.is_none() && *entries.field() != Field::rationals() {
        notes.push(format!("the input is read over {}, which it names", entries.field()));
    }
    notes.iter().for_each(|note| watch.note(note));
    let format = session.format;
    let lines = |entry: &Entry, out: &mut String| write_json(entry, &entries, form, format, out);
    let output = if is_json { Output::Each(&lines) } else { Output::Text };
    let (mut status, mut written, mut ends_line) = (0, Ok(()), true);
    let mut sink = |Batch { text, entries }| {
        written = watch.write(&[&text]);
        ends_line = text.bytes().last().map_or(ends_line, |last| last == b'\n');
        for entry in entries {
            status = status.max(report(session, operand, entry));
        }
        written.is_ok()
    };
    let stats = session.solver.stream(table, &entries, form, output, &mut sink)?;
    written?;
    watch.write(&[if ends_line { "" } else { "\n" }])?;
    if session.matches.get_flag("stats") {
        watch.note(&work_note(stats));
    }
    Ok(status)
}

/// Tells the user of an entry that has no complete and proved answer, and gives its status.
fn report(session: &Session<'_>, operand: &Operand, entry: Entry) -> u8 {
    let note = |note: &str| session.watch.note(&format!("line {}: {note}", entry.line()));
    if !session.matches.get_flag("json") {
        if entry.terms().iter().any(|term| term.unit().is_none()) {
            note(
                "a factor is beyond the limits, so the entry is kept as it was; --json lists the others",
            );
        }
        let unproved = entry.terms().iter().filter(|term| *term.guarantee() != Guarantee::Proved);
        unproved.for_each(|term| note(&term.guarantee().to_string()));
    }
    entry.into_error().map_or(0, |error| session.watch.report(&operand.blame(error, None)))
}

/// A line for each term. An entry that failed keeps its place among them.
fn write_json(entry: &Entry, table: &Entries<'_>, form: Form, format: Format, out: &mut String) {
    let mut line = |keys: Vec<(&'static str, Json)>| {
        let keys = [("entry", entry.index.into())].into_iter().chain(keys);
        // Writing to a string cannot fail.
        let _ = writeln!(out, "{}", Json::object(keys));
    };
    if let Some(error) = entry.error() {
        line(vec![("line", entry.line().into()), ("error", error.to_string().into())]);
    }
    for term in entry.terms() {
        let mut keys = Vec::from_iter(term.times().map(|times| ("times", times.into())));
        keys.extend(match (form, term.powers()) {
            (Form::Cancelled, [above, below]) => cancelled_json(&above.0, &below.0, format),
            (_, powers) => quotient_json(term.unit(), powers, format),
        });
        keys.extend((form == Form::Factored).then(|| ("complete", term.unit().is_some().into())));
        keys.extend(entry.is_equation().then(|| ("equation", true.into())));
        keys.extend(ring_json(table.field(), table.variables(), table.atoms()));
        keys.push(("guarantee", guarantee_json(term.guarantee())));
        line(keys);
    }
}
