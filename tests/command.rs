//! The command, run as a user runs it.

#![cfg(feature = "cli")]

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sparsefactor"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn finish(child: Child) -> (i32, String, String) {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    finish(child)
}

#[test]
fn factorizations_print_as_one_expression() {
    for (arguments, answer) in [
        (&["x^2*y - y^3"][..], "y*(x - y)*(x + y)"),
        (&["-x^2+1"], "-(x - 1)*(x + 1)"),
        (&["0*(x + 1)*(x + 2)"], "0"),
        (&["-6/4"], "-3/2"),
        (&["(2 - 2*x)^3*(x^2 - 1)/4"], "-2*(x - 1)^4*(x + 1)"),
        (&["(f - g - h)^500"], "(f - g - h)^500"),
        (&["--vars", "y,x", "x2-y2"], "-(y - x)*(y + x)"),
        (&["3*x^2 + 3", "--field", "GF(5)"], "3*(x + 2)*(x + 3)"),
        (&["w*x^2+w*x+w", "--field=GF(4)", "--modulus=w^2+w+1"], "w*(x + w)*(x + w + 1)"),
        (&["x_1^2 - 1", "--format", "mathematica"], "(x[1] - 1)*(x[1] + 1)"),
        (&["x(1)^2/2", "--format", "sympy"], "Rational(1, 2)*x_1**2"),
        (
            &["mu*x1^2 - mu", "--format", "latex"],
            r"\mu \left(x_{1} - 1\right) \left(x_{1} + 1\right)",
        ),
    ] {
        let outcome = run(&[&["factor"], arguments].concat(), "");
        assert_eq!(outcome, (0, format!("{answer}\n"), String::new()), "{arguments:?}");
    }
}

#[test]
fn json_has_the_field_the_variables_and_the_guarantee() {
    let expected = concat!(
        r#"{"unit": "2", "factors": [{"poly": "x", "multiplicity": 2}], "complete": true, "#,
        r#""field": "Q", "variables": ["x"], "guarantee": {"kind": "proved"}}"#,
    );
    assert_eq!(run(&["--json", "factor", "-"], "2*x^2").1.trim_end(), expected);
    assert!(
        run(&["factor", "x", "--json", "--stats"], "").1.contains(r#""stats": {"solve_seconds": "#)
    );
}

#[test]
fn limits_leave_out_factors_and_the_unit() {
    let (status, out, _) = run(&["factor", "2*(x^3 - 1)*(y^3 - y)", "--max-degree", "1"], "");
    assert_eq!((status, out.as_str()), (0, "y*(x - 1)*(y - 1)*(y + 1)\n"));
}

#[test]
fn a_bad_line_does_not_stop_the_others() {
    let (status, out, errors) =
        run(&["factor", "-", "--lines"], "x^2\r\n\r\nx +\r\n1/0\r\n2*y\r\n");
    assert_eq!((status, out.as_str()), (2, "x^2\n2*y\n"));
    assert!(errors.contains("line 3, column 4") && errors.contains("line 4"), "{errors}");
}

#[test]
fn failures_have_their_status_and_cause() {
    for (arguments, status, cause) in [
        (&["data/f.txt"][..], 2, "no file data/f.txt"),
        (&["x", "+", "y"], 2, "quote"),
        (&[], 2, "missing"),
        (&["x", "--jsn"], 2, "--json"),
        (&["x", "--field", "GF(6)"], 2, "--field"),
        (&["x", "--field", "GF(4)", "--modulus", "a^2+1"], 2, "irreducible"),
        (&["x", "--vars", "x,x"], 2, "twice"),
        (&["--command", "program"], 2, "--vars"),
        (&["x^99999999999"], 3, "limit"),
    ] {
        let outcome = run(&[&["factor"], arguments].concat(), "");
        assert_eq!((outcome.0, outcome.1.as_str()), (status, ""), "{arguments:?}");
        assert!(outcome.2.contains(cause), "{}", outcome.2);
    }
}

#[test]
fn the_timeout_ends_a_wait_for_input() {
    let mut child = start(&["factor", "-", "--timeout", "0.1"]);
    let _open = child.stdin.take();
    let (status, _, errors) = finish(child);
    assert_eq!(status, 3);
    assert!(errors.contains("timeout"), "{errors}");
}

#[test]
fn without_a_command_it_factors() {
    for arguments in [&["x^2-1"][..], &["--max-degree", "1", "x^2-1"], &["--threads=1", "-"]] {
        let input = if arguments.contains(&"-") { "x^2-1" } else { "" };
        assert_eq!(run(arguments, input).1, "(x - 1)*(x + 1)\n", "{arguments:?}");
    }
    assert_eq!(run(&["-x^2"], "").1, "-x^2\n");
    let (status, _, errors) = run(&["factr", "x^2-1"], "");
    assert!(status == 2 && errors.contains("'factor'"), "{errors}");
}

#[test]
fn statistics_name_the_methods_that_ran() {
    assert!(run(&["x^2-1", "--stats"], "").2.ends_with("methods: univariate\n"));
    assert!(run(&["x^2-1", "--stats", "--json"], "").1.contains(r#""methods": ["univariate"]"#));
}

#[test]
fn an_error_points_at_its_place() {
    let errors = run(&["-"], "x +\n(y").2;
    assert!(errors.ends_with("2 | (y\n  | ^\n"), "{errors}");
}

#[test]
fn the_lines_of_a_pipe_are_answered_as_they_come() {
    let mut child = start(&["factor", "-", "--lines", "--timeout", "60"]);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, answer) in [("x*x\r", "x^2"), ("\n1\\\n2*y\n", "12*y"), ("x +\nz\n", "z")] {
        input.write_all(line.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(input);
    let (status, _, errors) = finish(child);
    assert!(status == 2 && errors.contains("line 4, column 4"), "{errors}");
    let wide: String = "x*x\ny\n".chars().flat_map(|c| [c, '\0']).collect();
    assert_eq!(run(&["factor", "-", "--lines"], &wide).1, "x^2\ny\n");
}

#[cfg(unix)]
mod signals {
    use std::os::unix::process::ExitStatusExt;
    use std::path::Path;
    use std::time::Duration;

    use rustix::process::{Pid, Signal, kill_process, test_kill_process};

    use super::*;

    /// Starts the command from a shell, after `prelude`.
    fn start_after(prelude: &str, arguments: &[&str]) -> Child {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("ulimit -c 0; {prelude} exec \"$0\" \"$@\"")]);
        shell.arg(env!("CARGO_BIN_EXE_sparsefactor")).args(arguments);
        shell.current_dir(env!("CARGO_TARGET_TMPDIR"));
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    #[test]
    fn a_signal_stops_the_program_and_then_ends_the_command() {
        for signal in [Signal::HUP, Signal::INT, Signal::QUIT, Signal::TERM] {
            if is_inherited_as_ignored(signal) {
                continue;
            }
            let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("program.pid");
            let _ = std::fs::remove_file(&file);
            let program = "sh -c 'echo $$ > program.pid; exec sleep 60'";
            let arguments = ["factor", "--command", program, "--vars", "x", "--threads", "1"];
            let mut child = start_after("", &arguments);
            let program = loop {
                match std::fs::read_to_string(&file).unwrap_or_default().trim().parse() {
                    Ok(pid) => break Pid::from_raw(pid).unwrap(),
                    Err(_) => assert!(child.try_wait().unwrap().is_none()),
                }
                std::thread::sleep(Duration::from_millis(5));
            };
            kill_process(Pid::from_child(&child), signal).unwrap();
            assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
            assert!(test_kill_process(program).is_err(), "{signal:?} left the program running");
        }
    }

    /// A shell makes its background jobs, such as a test run, ignore some signals.
    fn is_inherited_as_ignored(signal: Signal) -> bool {
        let script = format!("ulimit -c 0; kill -{} $$", signal.as_raw());
        Command::new("sh").args(["-c", &script]).status().unwrap().success()
    }

    #[test]
    fn an_ignored_signal_stays_ignored() {
        let mut child = start_after("trap '' HUP;", &["factor", "-"]);
        let mut input = child.stdin.take().unwrap();
        // More than a pipe holds, so the command is reading by the time this returns.
        input.write_all(&vec![b' '; 1 << 21]).unwrap();
        kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
        input.write_all(b"x*x").unwrap();
        drop(input);
        assert_eq!(finish(child), (0, "x^2\n".into(), String::new()));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start(&["factor", "-", "--lines"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"x\ny\n").unwrap();
    assert_eq!(finish(child), (0, String::new(), String::new()));
}

#[test]
fn large_files_are_read_whole_and_blamed_by_name() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (path, sum) = (file.path().to_str().unwrap(), "x^2 - y^2 + ".repeat(100_000));
    let answer = |text: String| {
        std::fs::write(path, text).unwrap();
        run(&[path], "")
    };
    assert_eq!(answer(format!("{sum}0")).1, "100000*(x - y)*(x + y)\n");
    assert_eq!(
        answer(format!("{{{sum}0, x^2 - 1}}")).1,
        "{100000*(x - y)*(x + y), (x - 1)*(x + 1)}\n"
    );
    let (status, _, message) = answer(format!("{sum}\n)"));
    assert!(status == 2 && message.contains(&format!("{path}: line 2, column 1")), "{message}");
}
