//! An answer, and what every answer says besides: field, variables, guarantee and statistics.

use super::json::Json;
use crate::{Field, Format, Guarantee, Input, Polynomial, Stats};

pub(super) struct Answer {
    pub body: Body,
    /// False where the answer is "no", which has its own exit status.
    pub affirmative: bool,
    /// What the reader of the text form must know, for standard error.
    pub notes: Vec<String>,
    pub guarantee: Guarantee,
    pub stats: Stats,
}

pub(super) enum Body {
    Text(String),
    Json(Vec<(&'static str, Json)>),
}

impl Answer {
    pub fn new(body: Body, guarantee: &Guarantee, stats: Stats) -> Self {
        Self { body, affirmative: true, notes: Vec::new(), guarantee: guarantee.clone(), stats }
    }

    /// What goes to standard output, and the notes for standard error. `input` is any operand.
    pub fn render(self, input: Option<&Input>, with_stats: bool) -> (String, Vec<String>) {
        let Self { body, mut notes, guarantee, stats, .. } = self;
        let Stats { time, probes, rounds, .. } = stats;
        match body {
            Body::Text(text) => {
                notes.extend((guarantee != Guarantee::Proved).then(|| guarantee.to_string()));
                notes.extend(with_stats.then(|| work_note(stats)));
                (text, notes)
            }
            Body::Json(mut entries) => {
                let ring =
                    |input: &Input| ring_json(input.field(), input.variables(), input.atoms());
                entries.extend(input.into_iter().flat_map(ring));
                entries.push(("guarantee", guarantee_json(&guarantee)));
                let work = [
                    ("solve_seconds", time.as_secs_f64().into()),
                    ("probes", probes.into()),
                    ("rounds", rounds.into()),
                    ("methods", Json::list(stats.methods())),
                ];
                entries.extend(with_stats.then(|| ("stats", Json::object(work))));
                (Json::object(entries).to_string(), Vec::new())
            }
        }
    }
}

/// `[{poly, multiplicity}]`
pub(super) fn powers_json(powers: &[(Polynomial, u64)], format: Format) -> Json {
    Json::list(powers.iter().map(|(poly, multiplicity)| {
        Json::object([
            ("poly", format.polynomial(poly).into()),
            ("multiplicity", (*multiplicity).into()),
        ])
    }))
}

pub(super) fn work_note(stats: Stats) -> String {
    let (seconds, Stats { probes, rounds, .. }) = (stats.time.as_secs_f64(), stats);
    let mut work = format!("solved in {seconds:.6} s, with {probes} probes in {rounds} rounds");
    let methods = stats.methods().collect::<Vec<_>>().join(", ");
    work.extend((!methods.is_empty()).then(|| format!("; methods: {methods}")));
    work
}

pub(super) fn ring_json(
    field: &Field,
    variables: &[String],
    atoms: &[String],
) -> Vec<(&'static str, Json)> {
    let list = |names: &[String]| Json::list(names.iter().map(String::as_str));
    let mut entries = vec![("field", field.to_string().into())];
    entries.extend(field.defining_polynomial().map(|f| ("modulus", f.to_string().into())));
    entries.push(("variables", list(variables)));
    entries.extend((!atoms.is_empty()).then(|| ("atoms", list(atoms))));
    entries
}

pub(super) fn guarantee_json(guarantee: &Guarantee) -> Json {
    let mut entries = vec![("kind", guarantee.kind().into())];
    if let Guarantee::ProvedGivenBounds { promise } = guarantee {
        entries.push(("promise", promise.to_string().into()));
    }
    if let Guarantee::Probable { error_bound, assumption } = guarantee {
        entries.push(("error_bound", (*error_bound).into()));
        entries.extend(assumption.as_deref().map(|assumption| ("assumption", assumption.into())));
    }
    Json::object(entries)
}
