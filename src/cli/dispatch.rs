//! One run of the command: from operands to printed answers.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::answer::Answer;
use super::failure::{Failure, INTERRUPTED, Outcome};
use super::json::Json;
use super::lines::Lines;
use super::operands::Operand;
use super::output_file::OutputFile;
use super::outputs;
use super::questions::Question;
use super::session::{Session, given};
use super::table;
use crate::Input;

/// Answers the question, and gives the exit status.
pub(super) fn run(question: &Question, session: &Session<'_>) -> Outcome<u8> {
    let matches = session.matches;
    let mut words: Vec<OsString> = given(matches, "operands").collect();
    let program = session.program()?;
    question.check_count(words.len() + usize::from(program.is_some()))?;
    if words.iter().filter(|word| *word == "-").count() > 1 {
        return Err(Failure::usage("standard input can be only one of the operands"));
    }
    if let Some(field) = &session.field
        && let Some(modulus) = field.defining_polynomial()
        && !matches.contains_id("modulus")
        && !matches.get_flag("json")
    {
        session.watch.note(&format!("the generator of {field} is a root of {modulus}"));
    }
    *session.watch.output_file() =
        given(matches, "output").next().map(|path: PathBuf| OutputFile::new(&path)).transpose()?;
    let save = |status| {
        session.watch.output_file().take().map_or(Ok(()), OutputFile::save).map(|()| status)
    };
    if outputs::applies(question, session)?
        && let Some(program) = program
    {
        return outputs::answer(session, program).and_then(save);
    }
    let many = words.pop_if(|_| matches.get_flag("lines"));
    let mut inputs = Vec::new();
    for word in &words {
        #[cfg(unix)]
        if word != "-"
            && given::<String>(matches, "collect").next().is_none()
            && let Some(input) = super::mapped::read(word.as_ref(), &session.reader)
        {
            inputs.push(session.announced(input?, None));
            continue;
        }
        let operand = session.load(word)?;
        if let Some(status) = table::answer(question.name, session, &operand)? {
            return save(status);
        }
        inputs.push(session.announced(operand.read(&session.reader)?, None));
    }
    inputs.extend(program);
    let status = match many {
        Some(word) => answer_lines(question, session, &inputs, &word)?,
        None => session.print(solve(question, session, &mut inputs)?, &inputs)?,
    };
    // A line that failed has no answer, so the result is not whole.
    if status == 0 { save(status) } else { Ok(status) }
}

fn solve(question: &Question, session: &Session<'_>, inputs: &mut [Input]) -> Outcome<Answer> {
    Input::align(inputs)?;
    session.watch.working(|| (question.answer)(session, inputs))
}

/// Answers each line of the operand `word` as it comes. The status is the worst of the lines'.
fn answer_lines(
    question: &Question,
    session: &Session<'_>,
    others: &[Input],
    word: &OsStr,
) -> Outcome<u8> {
    let (operand, pipe) = match Operand::pipe(word) {
        Some((operand, stream)) => (operand, Some(Lines::new(stream))),
        None => (session.load(word)?, None),
    };
    let mut worst = None;
    let mut answer_all = |first: usize, text: &[u8]| -> Outcome<()> {
        let lines = session.reader.lines_from(text, first);
        for (line, input) in lines.map_err(|error| operand.blame(error, None))? {
            let mut inputs = others.to_vec();
            let input = input.map_err(|error| operand.blame(error, Some(line)));
            let answer = input.and_then(|input| {
                inputs.push(session.announced(input, Some(line)));
                let answer = solve(question, session, &mut inputs);
                answer.map_err(|failure| operand.place(failure, Some(line)))
            });
            worst = worst.max(Some(match answer {
                Ok(answer) => session.print(answer, &inputs)?,
                Err(failure) if failure.status == INTERRUPTED => return Err(failure),
                Err(failure) => skip(session, line, &failure)?,
            }));
        }
        Ok(())
    };
    match pipe {
        None => answer_all(1, &operand.text)?,
        Some(mut lines) => {
            while let Some((first, text)) =
                lines.next().map_err(|fault| operand.place(fault, None))?
            {
                answer_all(first, &text)?;
            }
        }
    }
    worst.ok_or_else(|| operand.place(Failure::usage("the input is empty"), None))
}

/// In JSON a bad line keeps its place among the answers.
fn skip(session: &Session<'_>, line: usize, failure: &Failure) -> Outcome<u8> {
    if session.matches.get_flag("json") {
        let entries = [("line", line.into()), ("error", failure.message.as_str().into())];
        session.watch.print(&Json::object(entries).to_string())?;
    }
    Ok(session.watch.report(failure))
}
