//! `--outputs` and `--checkpoint`: a program with many values, and a run that can be resumed.

use std::path::PathBuf;

use super::answer::Body;
use super::failure::{Failure, Outcome};
use super::questions::{Question, factor};
use super::session::{Session, given};
use crate::Input;

/// Whether one of these options is given. It must then be for `factor --command`.
pub(super) fn applies(question: &Question, session: &Session<'_>) -> Outcome<bool> {
    let is_given = |name: &&str| session.matches.contains_id(name);
    let Some(name) = ["outputs", "checkpoint"].into_iter().find(is_given) else { return Ok(false) };
    if question.name != "factor" || !is_given(&"command") {
        return Err(Failure::usage(format!("--{name} is only for `factor --command`")));
    }
    Ok(true)
}

/// Prints the factors of each output of `program`, and gives the exit status.
pub(super) fn answer(session: &Session<'_>, program: Input) -> Outcome<u8> {
    let program =
        given::<PathBuf>(session.matches, "checkpoint").try_fold(program, Input::checkpoint)?;
    let outputs = given::<u32>(session.matches, "outputs").next();
    let count = outputs.map_or(1, |count| count as usize);
    let found = session.watch.working(|| session.solver.factor_outputs(&program, count))?;
    let (inputs, mut notes) = ([program], Vec::new());
    for (entry, found) in found.iter().enumerate() {
        let mut answer = factor::describe(session, found);
        if let (Body::Json(keys), Some(_)) = (&mut answer.body, outputs) {
            keys.insert(0, ("entry", entry.into()));
        }
        let (text, own) = answer.render(inputs.first(), session.matches.get_flag("stats"));
        session.watch.print(&text)?;
        // All answers share their guarantee and their statistics, which are told once.
        for note in own {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
    }
    notes.iter().for_each(|note| session.watch.note(note));
    Ok(0)
}
