//! What the options make of one run: its reader, its solver and its way of printing.

use std::ffi::OsStr;

use clap::ArgMatches;

use super::answer::{Answer, Body};
use super::failure::{Failure, NO, Outcome};
use super::json::Json;
use super::operands::Operand;
use super::options;
use super::watch::Watch;
use crate::{Command, Field, Format, Input, Method, Reader, Solver};

pub(super) struct Session<'a> {
    pub watch: &'a Watch,
    /// The field, if one was asked for.
    pub field: Option<Field>,
    pub matches: &'a ArgMatches,
    pub reader: Reader,
    pub solver: Solver,
    pub format: Format,
}

impl<'a> Session<'a> {
    pub fn new(matches: &'a ArgMatches, watch: &'a Watch) -> Outcome<Self> {
        let text = |name| matches.get_one::<String>(name).map(String::as_str);
        let field = match (text("field"), text("modulus")) {
            (name, Some(modulus)) => Field::defined_by(name.unwrap_or("Q"), modulus).map(Some),
            (name, None) => name.map(str::parse).transpose(),
        };
        let culprit =
            if matches.contains_id("modulus") { "--field with --modulus" } else { "--field" };
        let field = field.map_err(|error| Failure::from(error).within(culprit))?;
        let mut reader = Reader::new().control(watch.control());
        reader = given(matches, "threads").fold(reader, Reader::threads);
        reader = field.iter().cloned().fold(reader, Reader::field);
        if let Some(list) = text("vars") {
            reader = reader.variables(options::names(list));
            // A bad list is reported once, and not as the fault of each line.
            reader.read("0").map_err(|error| Failure::from(error).within("--vars"))?;
        }
        let mut solver = Solver::new().control(watch.control());
        solver = given(matches, "threads").fold(solver, Solver::threads);
        solver = given(matches, "seed").fold(solver, Solver::seed);
        solver = given(matches, "method").fold(solver, Solver::method);
        solver = given(matches, "generator-size").fold(solver, Solver::generator_size);
        if matches.contains_id("generator-size")
            && given::<Method>(matches, "method").eq([Method::Auto])
        {
            return Err(Failure::usage("--generator-size belongs to --method generator"));
        }
        solver = if matches.get_flag("certify") { solver.certify() } else { solver };
        solver = given(matches, "promise").fold(solver, Solver::promise);
        solver = given(matches, "max-terms").fold(solver, Solver::max_terms);
        solver = given(matches, "max-degree").fold(solver, Solver::max_degree);
        let format = given(matches, "format").next().unwrap_or_default();
        Ok(Self { watch, field, matches, reader, solver, format })
    }

    /// The body of an answer in the form that was asked for. The other form is not built.
    pub fn body(
        &self,
        text: impl FnOnce() -> String,
        json: impl FnOnce() -> Vec<(&'static str, Json)>,
    ) -> Body {
        if self.matches.get_flag("json") { Body::Json(json()) } else { Body::Text(text()) }
    }

    pub fn load(&self, word: &OsStr) -> Outcome<Operand> {
        Operand::load(word, given(self.matches, "threads").next().unwrap_or(0))
    }

    pub fn program(&self) -> Outcome<Option<Input>> {
        let Some(line) = self.matches.get_one::<String>("command") else { return Ok(None) };
        let Some(list) = self.matches.get_one::<String>("vars") else {
            return Err(Failure::usage("--command needs --vars, to name the program's arguments"));
        };
        if self.matches.get_flag("lines") {
            return Err(Failure::usage("--lines and --command both stand for the last operand"));
        }
        let command = given(self.matches, "patience").fold(Command::new(line)?, Command::patience);
        let field = self.field.clone().unwrap_or_default();
        Ok(Some(Input::black_box(&field, options::names(list), command)?))
    }

    /// Tells the user what was assumed in reading `input`.
    pub fn announced(&self, input: Input, line: Option<usize>) -> Input {
        let field = input.field();
        let is_named = self.field.is_none() && *field != Field::rationals();
        let named = is_named.then(|| format!("the input is read over {field}, which it names"));
        let place = line.map_or(String::new(), |line| format!("line {line}: "));
        for note in input.warnings().iter().chain(&named) {
            self.watch.note(&format!("{place}{note}"));
        }
        input
    }

    /// Gives the exit status.
    pub fn print(&self, answer: Answer, inputs: &[Input]) -> Outcome<u8> {
        let status = if answer.affirmative { 0 } else { NO };
        let (text, notes) = answer.render(inputs.first(), self.matches.get_flag("stats"));
        self.watch.print(&text)?;
        notes.iter().for_each(|note| self.watch.note(note));
        Ok(status)
    }
}

/// The values of an option, which the question need not have.
pub(super) fn given<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    name: &str,
) -> impl Iterator<Item = T> {
    matches.try_get_many(name).ok().flatten().into_iter().flatten().cloned()
}
