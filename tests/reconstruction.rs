//! Programs with quotients and many outputs, their faults, and checkpoints.

#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_sparsefactor");
/// The outputs whose values are in the fixture, and their factors.
const PAIR: (&str, &str) = ("over(x, x + y), x*y - 1", "x/(x + y)\nx*y - 1\n");
const LONG: &str = "over((1 + x + 2*y)**30 + x, (x - y)*(x*y + 3))";

/// A program that prints `values`, which may use the number n of the line.
fn program(values: &str) -> String {
    let script = format!(
        "import sys\n\
         for n, line in enumerate(sys.stdin):\n \
         p, x, y = map(int, line.split())\n \
         over = lambda a, b: a * pow(b, -1, p) % p if b % p else '?'\n \
         print({values}, flush=True)"
    );
    shlex::try_join(["python3", "-S", "-c", &script]).unwrap()
}

/// The exit status, standard output and standard error.
fn run(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn factor(values: &str, more: &[&str]) -> (i32, String, String) {
    let arguments =
        ["factor", "--threads=1", "--stats", "--vars=x,y", "--command", &program(values)];
    run(Command::new(BINARY).args(arguments).args(more))
}

#[track_caller]
fn fails((status, out, errors): (i32, String, String), expected: i32, words: &str) {
    assert!(status == expected && out.is_empty() && errors.contains(words), "{status}: {errors}");
}

fn probes(notes: &str) -> usize {
    notes.split(" probes in").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap()
}

/// A path with no file, and the option that names it.
fn checkpoint(name: &str) -> (PathBuf, String) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.checkpoint"));
    let _ = fs::remove_file(&path);
    let option = format!("--checkpoint={}", path.display());
    (path, option)
}

#[test]
fn each_output_has_a_line_and_the_guarantee_is_told_once() {
    let (status, out, notes) = factor(PAIR.0, &["--outputs=2"]);
    assert_eq!((status, &*out, notes.matches("probable").count()), (0, PAIR.1, 1));
    let json = factor(PAIR.0, &["--outputs=2", "--json"]).1;
    let lines: Vec<&str> = json.lines().collect();
    assert!(lines[0].starts_with(r#"{"entry": 0,"#) && lines[0].contains(r#""multiplicity": -1"#));
    assert!(lines[1].starts_with(r#"{"entry": 1,"#) && lines.len() == 2);
}

#[test]
fn limits_on_factors_apply_to_both_sides() {
    let (_, out, notes) = factor("over((x*x + y)*(x + 1), (y*y + x)*(x - y))", &["--max-degree=1"]);
    assert!(out == "(x + 1)/(x - y)\n" && notes.contains("left out"), "{out}{notes}");
}

#[test]
fn values_that_are_missing_for_no_reason_are_survived() {
    let expected = factor(LONG, &[]).1;
    for condition in ["(x + y) % 97 == 0", "n < 10"] {
        assert_eq!(factor(&format!("'?' if {condition} else {LONG}"), &[]).1, expected);
    }
    let text = factor("'?' if p % 8 == 1 and p >> 62 else over(10**99, x + y)", &[]).1;
    assert_eq!(text, format!("1{}/(x + y)\n", "0".repeat(99)));
}

#[test]
fn a_faulty_program_is_named_for_what_it_is() {
    fails(factor("over(x + n, y)", &[]), 3, "not deterministic: at one point");
    fails(factor(&format!("{LONG} if n < 200 else x"), &[]), 3, "not deterministic: at one point");
    fails(factor("x ^ y, 1", &["--outputs=2"]), 3, "no polynomial or rational function of x");
    fails(factor("*[x, y, 1][:2 + (n > 5)]", &["--outputs=2"]), 3, "3 values after 6 answers");
    fails(factor("x, y", &[]), 3, "2 values after 0 answers, and each line should have 1");
    fails(factor("x, '?'", &["--outputs=2"]), 3, "division by zero in value 2");
    fails(factor("x, 'y'", &["--outputs=2"]), 3, "printed `y`");
}

#[test]
fn a_program_that_dies_is_not_stalled_though_its_child_holds_the_pipe() {
    for (status, patience) in [(7, "--patience=60"), (0, "--patience=0.5")] {
        let program = format!("--command=sh -c 'sleep 60 & exit {status}'");
        let outcome = run(Command::new(BINARY).args(["factor", "--vars=x", patience, &program]));
        fails(outcome, 3, &format!("ended (exit status: {status})"));
    }
}

#[test]
fn the_options_need_a_program_and_stay_within_the_limit() {
    fails(run(Command::new(BINARY).args(["factor", "x", "--outputs=2"])), 2, "factor --command");
    fails(factor("x", &["--outputs=1000001"]), 3, "limit of 1000000 on the outputs");
    fails(factor("x, y", &["--outputs=2", "--certify"]), 2, "certified");
}

#[test]
fn a_run_goes_on_from_its_checkpoint_even_if_that_was_cut_short() {
    let ((path, option), (_, expected, notes)) = (checkpoint("resumed"), factor(LONG, &[]));
    fails(factor(&format!("{LONG} if n < 400 else sys.exit(9)"), &[&option]), 3, "status: 9");
    let saved = fs::read(&path).unwrap();
    fs::write(&path, &saved[..saved.len() - 30]).unwrap();
    let (_, out, later) = factor(LONG, &[&option]);
    assert!(out == expected && probes(&later) < probes(&notes) - 350, "{notes}{later}");
    assert!(probes(&factor(LONG, &[&option]).2) < 10);
    fs::write(&path, &saved[..30]).unwrap();
    assert_eq!(factor(LONG, &[&option]).1, expected);
}

#[test]
fn a_full_disk_leaves_the_checkpoint_usable() {
    let ((_, option), (_, expected, notes)) = (checkpoint("full"), factor(LONG, &[]));
    let limited = ["-c", "trap '' XFSZ; ulimit -f 40; exec \"$@\"", "-", BINARY, "factor"];
    let arguments = ["--vars=x,y", &option, "--command", &program(LONG)];
    fails(run(Command::new("sh").args(limited).args(arguments)), 3, "cannot write the checkpoint");
    let (_, out, later) = factor(LONG, &[&option]);
    assert!(out == expected && probes(&later) < probes(&notes) - 100, "{notes}{later}");
}

#[test]
fn the_first_format_is_read_and_what_does_not_fit_is_refused_untouched() {
    let ((path, option), sample) =
        (checkpoint("sample"), include_str!("fixtures/checkpoint-1.txt"));
    let refuses = |content: &str, values, more: &[&str], status, words| {
        fs::write(&path, content).unwrap();
        fails(factor(values, &[more, &[&option]].concat()), status, words);
        assert_eq!(fs::read_to_string(&path).unwrap(), content);
    };
    refuses(sample, "over(x, x - y), x*y - 1", &["--outputs=2"], 3, "other values than those");
    refuses(sample, "x", &[], 2, "it has `outputs 2`, not `outputs 1`");
    refuses(sample, PAIR.0, &["--outputs=2", "--field=GF(2147483647)"], 2, "has `field Q`");
    refuses(&sample.replacen(" 1\n", " 2\n", 1), PAIR.0, &["--outputs=2"], 2, "has format 2");
    refuses("x^2 - 1\n", "x", &[], 2, "some other kind of file");
    fs::write(&path, sample).unwrap();
    let held = fs::File::open(&path).unwrap();
    held.lock().unwrap();
    fails(factor(PAIR.0, &["--outputs=2", &option]), 2, "in use by another run");
    held.unlock().unwrap();
    assert_eq!(factor(PAIR.0, &["--outputs=2", &option]).1, PAIR.1);
    assert!(fs::read_to_string(&path).unwrap().starts_with(sample));
}

#[test]
fn an_expression_too_large_for_exact_arithmetic_is_probable() {
    let large = "(a + b + c + d + e + f + g + h + 1)^60";
    let text = format!("({large} + 1/a)^2/b - {large}*({large} + 2/a)/b");
    let (status, out, notes) = run(Command::new(BINARY).args(["factor", &text]));
    assert!(status == 0 && out == "1/(a^2*b)\n" && notes.contains("probable"), "{out}{notes}");
}
