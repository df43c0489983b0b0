//! One run of the command: from options and operands to printed answers.

use std::ffi::{OsStr, OsString};

use clap::ArgMatches;

use super::answer::{Answer, Body};
use super::failure::{Failure, INTERRUPTED, NO, Outcome};
use super::json::Json;
use super::operands::Operand;
use super::options;
use super::questions::Question;
use super::watch::Watch;
use crate::{Command, Field, Format, Input, Reader, Solver};

pub(super) struct Session<'a> {
    question: &'static Question,
    watch: &'a Watch,
    /// The field, if one was asked for.
    field: Option<Field>,
    pub matches: &'a ArgMatches,
    pub reader: Reader,
    pub solver: Solver,
    pub format: Format,
}

impl<'a> Session<'a> {
    pub fn new(
        question: &'static Question,
        matches: &'a ArgMatches,
        watch: &'a Watch,
    ) -> Outcome<Self> {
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
        solver = if matches.get_flag("certify") { solver.certify() } else { solver };
        solver = given(matches, "promise").fold(solver, Solver::promise);
        solver = given(matches, "max-terms").fold(solver, Solver::max_terms);
        solver = given(matches, "max-degree").fold(solver, Solver::max_degree);
        let format = given(matches, "format").next().unwrap_or_default();
        Ok(Self { question, watch, field, matches, reader, solver, format })
    }

    /// The body of an answer in the form that was asked for. The other form is not built.
    pub fn body(
        &self,
        text: impl FnOnce() -> String,
        json: impl FnOnce() -> Vec<(&'static str, Json)>,
    ) -> Body {
        if self.matches.get_flag("json") { Body::Json(json()) } else { Body::Text(text()) }
    }

    /// Answers the question, and gives the exit status.
    pub fn run(&self) -> Outcome<u8> {
        let mut words: Vec<OsString> = given(self.matches, "operands").collect();
        let program = self.program()?;
        self.question.check_count(words.len() + usize::from(program.is_some()))?;
        if words.iter().filter(|word| *word == "-").count() > 1 {
            return Err(Failure::usage("standard input can be only one of the operands"));
        }
        if let Some(field) = &self.field
            && let Some(modulus) = field.defining_polynomial()
            && !self.matches.contains_id("modulus")
            && !self.matches.get_flag("json")
        {
            self.watch.note(&format!("the generator of {field} is a root of {modulus}"));
        }
        let many = words.pop_if(|_| self.matches.get_flag("lines"));
        let mut inputs = Vec::new();
        for word in &words {
            inputs.push(self.announced(self.load(word)?.read(&self.reader)?, None));
        }
        inputs.extend(program);
        match many {
            Some(word) => self.answer_lines(&inputs, &self.load(&word)?),
            None => self.answer(inputs),
        }
    }

    pub fn load(&self, word: &OsStr) -> Outcome<Operand> {
        Operand::load(word, given(self.matches, "threads").next().unwrap_or(0))
    }

    fn program(&self) -> Outcome<Option<Input>> {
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
    fn announced(&self, input: Input, line: Option<usize>) -> Input {
        let field = input.field();
        let is_named = self.field.is_none() && *field != Field::rationals();
        let named = is_named.then(|| format!("the input is read over {field}, which it names"));
        let place = line.map_or(String::new(), |line| format!("line {line}: "));
        for note in input.warnings().iter().chain(&named) {
            self.watch.note(&format!("{place}{note}"));
        }
        input
    }

    fn solve(&self, inputs: &mut [Input]) -> Outcome<Answer> {
        Input::align(inputs)?;
        self.watch.working(|| (self.question.answer)(self, inputs))
    }

    fn print(&self, answer: Answer, inputs: &[Input]) -> Outcome<u8> {
        let status = if answer.affirmative { 0 } else { NO };
        let (text, notes) = answer.render(inputs.first(), self.matches.get_flag("stats"));
        self.watch.print(&text)?;
        notes.iter().for_each(|note| self.watch.note(note));
        Ok(status)
    }

    fn answer(&self, mut inputs: Vec<Input>) -> Outcome<u8> {
        self.print(self.solve(&mut inputs)?, &inputs)
    }

    /// The status is the worst of the lines'.
    fn answer_lines(&self, others: &[Input], operand: &Operand) -> Outcome<u8> {
        let mut worst = None;
        let lines = self.reader.lines(&operand.text).map_err(|error| operand.blame(error, None))?;
        for (line, input) in lines {
            let mut inputs = others.to_vec();
            let answer =
                input.map_err(|error| operand.blame(error, Some(line))).and_then(|input| {
                    inputs.push(self.announced(input, Some(line)));
                    self.solve(&mut inputs).map_err(|failure| operand.place(failure, Some(line)))
                });
            worst = worst.max(Some(match answer {
                Ok(answer) => self.print(answer, &inputs)?,
                Err(failure) if failure.status == INTERRUPTED => return Err(failure),
                Err(failure) => self.skip(line, &failure)?,
            }));
        }
        worst.ok_or_else(|| operand.place(Failure::usage("the input is empty"), None))
    }

    /// In JSON a bad line keeps its place among the answers.
    fn skip(&self, line: usize, failure: &Failure) -> Outcome<u8> {
        if self.matches.get_flag("json") {
            let entries = [("line", line.into()), ("error", failure.message.as_str().into())];
            self.watch.print(&Json::object(entries).to_string())?;
        }
        Ok(self.watch.report(failure))
    }
}

/// The values of an option, which the question need not have.
pub(super) fn given<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    name: &str,
) -> impl Iterator<Item = T> {
    matches.try_get_many(name).ok().flatten().into_iter().flatten().cloned()
}
