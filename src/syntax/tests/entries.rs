//! The entries of one text, read in common variables.

use crate::base::Context;
use crate::syntax::entries::Summand;
use crate::syntax::{Entry, decode, head, names};
use crate::{Reader, rational};

/// The variables, and each entry as its summands. `|` parts the entries.
fn read(reader: &Reader, text: &str, heads: &[&str]) -> (Vec<String>, Vec<String>) {
    let context = Context::default();
    let decoded = decode(text.as_bytes()).unwrap();
    let ranges = text.split('|').scan(0, |start, entry| {
        let range = *start..*start + entry.len();
        *start = range.end + 1;
        Some(Entry::from(range))
    });
    let heads: Vec<String> = heads.iter().map(|&head| head.into()).collect();
    let entries = reader.entries(&decoded, &mut ranges.clone(), &heads).unwrap();
    let mut reader = entries.reader(&context);
    let names = reader.exponent_names().clone();
    let shown = |summand: Summand| {
        assert_eq!(summand.coefficient.variables, names);
        let (top, bottom) =
            rational::lowest_terms(&summand.coefficient, &mut crate::base::Rng::new(0), &context)
                .unwrap();
        format!("{} {top} / {bottom}", summand.times.unwrap_or_default())
    };
    let values = ranges.map(|entry| match reader.read(&entry) {
        Ok(value) => value.summands.into_iter().map(shown).collect::<Vec<_>>().join(";"),
        Err(error) => format!("{:?}", error.position().unwrap()),
    });
    (entries.variables().to_vec(), values.collect())
}

#[test]
fn entries_share_their_variables_and_atoms() {
    let text = "0|z/(y\n ^2)|f(x + u)*\\[Mu]|x + ?|f(u+x)*(1 - w)^(1/2)|12\\\n 3*den(z)^2|sin (t)";
    let (variables, values) = read(&Reader::new(), text, &[]);
    assert_eq!(variables, ["(1 - w)^(1/2)", "f(x + u)", "sin (t)", "y", "z", "\\[Mu]"]);
    let expected = [
        " 0 / 1",
        " z / y^2",
        " f(x + u)*\\[Mu] / 1",
        "(2, 25)",
        " (1 - w)^(1/2)*f(x + u) / 1",
        " 123 / z^2",
        " sin (t) / 1",
    ];
    assert_eq!(values, expected);
}

#[test]
fn integrals_are_gathered_wherever_they_stand() {
    let text = "+ G[1,-1]*(d - 4)/x - 2*G[2, 0]*x + (G[1, -1] + 1)*4/x|j(a, 1)*(j(a,1) + x)|G[x + 1] - G[1 + x]|1/G[1]|(G[1] + G[2])^100000";
    let (variables, values) = read(&Reader::new(), text, &["G", "j"]);
    assert_eq!(variables, ["d", "x"]);
    assert_eq!(
        values[..3],
        [
            "G[1,-1] d / x;G[2, 0] -2*x / 1; 4 / x",
            "j(a, 1) x / 1;j(a, 1)^2 1 / 1",
            "G[x + 1] 0 / 1"
        ]
    );
    assert!(values[3..].iter().all(|value| value.starts_with("(1, ")));
}

#[test]
fn the_field_and_the_listed_variables_hold_for_all_entries() {
    assert_eq!(read(&Reader::new(), "x - 1|Mod(1, 7)*y", &[]).1, [" x + 6 / 1", " y / 1"]);
    let listed = Reader::new().variables(["y", "x"]);
    assert_eq!(read(&listed, "2xy|f(z)|z", &[]).1, [" 2*y*x / 1", " f(z) / 1", "(1, 10)"]);
}

#[test]
fn an_entry_is_read_after_its_definitions() {
    let (text, context) = ("g = x + 1; n := 2; g^n", Context::default());
    let decoded = decode(text.as_bytes()).unwrap();
    let entry = Entry { range: 18..22, definitions: vec![0..9, 10..17] };
    let entries = Reader::new().entries(&decoded, &mut [entry.clone()].into_iter(), &[]).unwrap();
    let value = entries.reader(&context).read(&entry).unwrap();
    let expanded = value.summands[0].coefficient.expand(100, &context).unwrap().unwrap();
    assert_eq!(expanded.to_string(), "x^2 + 2*x + 1");
}

#[test]
fn heads_and_names_are_found_without_the_grammar() {
    assert_eq!(
        [" G[1, -2]\n", "j[box, 1]", "G", "G[1] + 1"].map(head),
        [Some("G"), Some("j"), None, None]
    );
    assert_eq!(names("a*f(b) (* c *) - \\alpha ? a"), ["a", "f", "b", "α", "a"]);
}
