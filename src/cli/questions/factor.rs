//! `sparsefactor factor`

use super::Question;
use crate::cli::answer::{Answer, Body};
use crate::cli::failure::Outcome;
use crate::cli::json::Json;
use crate::cli::options::{flag, size_limits};
use crate::cli::quotient::{as_given, quotient_json};
use crate::cli::session::Session;
use crate::cli::table;
use crate::{AbsoluteFactor, Factorization, Input};

const LEFT_OUT: &str = "the unit and the factors beyond the limits are left out";

pub(super) const QUESTION: Question =
    Question {
        name: "factor",
        about: "The irreducible factors of F, or of each entry of a table",
        operands: &["F"],
        options: || {
            let absolute = flag("absolute", "Factor over the algebraic closure")
                .conflicts_with_all(["collect", "outputs", "checkpoint"]);
            size_limits().into_iter().chain(table::options()).chain([absolute]).collect()
        },
        examples: &[
            "'x^2*y - y^3'",
            "'1/(x - 1) - 2/(x^2 - 1)'",
            "table.m --output table.m",
            "poly.txt --json",
            "'x^2 + x*y + y^2' --field 'GF(4)' --modulus 'w^2+w+1'",
            "'x^2 + y^2' --field 'Q(i)'",
            "'x^3 - 2*y^3' --absolute",
            "'x2y-y3' --vars x,y",
            "'(x^9 - 1)*(y^9 - 1)' --max-degree 1",
            "- --lines < many.txt",
        ],
        answer,
    };

fn answer(session: &Session<'_>, inputs: &[Input]) -> Outcome<Answer> {
    let mut answer = match session.matches.get_flag("absolute") {
        true => absolute(session, &inputs[0])?,
        false => describe(session, &session.solver.factor(&inputs[0])?),
    };
    if let Body::Text(text) = answer.body {
        answer.body = Body::Text(as_given(&inputs[0], text, session.format));
    }
    Ok(answer)
}

pub(in crate::cli) fn describe(session: &Session<'_>, found: &Factorization) -> Answer {
    let (powers, format) = (found.powers(), session.format);
    let body = session.body(
        || format.quotient(found.unit(), &powers),
        || {
            let mut keys = quotient_json(found.unit(), &powers, format);
            keys.push(("complete", found.is_complete().into()));
            keys
        },
    );
    let mut answer = Answer::new(body, found.guarantee(), found.stats());
    answer.notes.extend((!found.is_complete()).then(|| LEFT_OUT.into()));
    answer
}

fn absolute(session: &Session<'_>, input: &Input) -> Outcome<Answer> {
    let (answer, format) = (session.solver.factor_absolute(input)?, session.format);
    let found = answer.value();
    let item = |factor: &AbsoluteFactor| {
        let poly = ("poly", format.polynomial(factor.polynomial()).into());
        let modulus =
            factor.modulus().map(|modulus| ("modulus", format.polynomial(modulus).into()));
        Json::object(
            [poly, ("multiplicity", factor.multiplicity().into())].into_iter().chain(modulus),
        )
    };
    let keys = || {
        let unit = found.unit().map(|unit| ("unit", format.polynomial(unit).into()));
        let factors = ("factors", Json::list(found.factors().iter().map(item)));
        unit.into_iter().chain([factors, ("complete", found.unit().is_some().into())]).collect()
    };
    let body = session.body(|| found.to_string_in(format), keys);
    let has_norm = matches!(&body, Body::Text(text) if text.contains("esultant"));
    let mut answer = Answer::new(body, answer.guarantee(), answer.stats());
    let note = "the resultant of m and g in a is the product of g over the roots a of m";
    answer.notes.extend(has_norm.then(|| note.into()));
    answer.notes.extend(found.unit().is_none().then(|| LEFT_OUT.into()));
    Ok(answer)
}
