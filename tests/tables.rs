//! Tables through the command, and back into the programs that write them.

#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

/// The exit status, standard output and standard error; `None` if the program is not installed.
fn run(program: &str, arguments: &[&str], folder: &Path) -> Option<(i32, String, String)> {
    let output = match Command::new(program).args(arguments).current_dir(folder).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        output => output.unwrap(),
    };
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Some((output.status.code().unwrap(), text(output.stdout), text(output.stderr)))
}

fn sparsefactor(arguments: &[&str], folder: &Path) -> (i32, String, String) {
    run(env!("CARGO_BIN_EXE_sparsefactor"), arguments, folder).unwrap()
}

fn folder_with(table: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.txt"), table).unwrap();
    folder
}

#[test]
fn the_example_is_factored() {
    let (status, text, _) =
        sparsefactor(&["examples/bubbles.m"], Path::new(env!("CARGO_MANIFEST_DIR")));
    assert_eq!(status, 0);
    assert!(text.contains("\nG[2, 2] -> G[1, 1]*((d - 6)*(d - 3)/s^2),\n"), "{text}");
}

#[test]
fn the_input_is_rewritten_in_place_though_an_entry_fails() {
    let folder = folder_with("{x^2 - x,\n 1/(1/x - 1/x)}\n");
    let (status, text, errors) =
        sparsefactor(&["factor", "old.txt", "--output", "old.txt"], folder.path());
    assert_eq!((status, &*text), (2, ""));
    assert!(errors.contains("old.txt: line 2") && errors.contains("zero"), "{errors}");
    let written = fs::read_to_string(folder.path().join("old.txt")).unwrap();
    assert_eq!(written, "{x*(x - 1),\n 1/(1/x - 1/x)}\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_run_that_does_not_finish_leaves_the_output_as_it_was() {
    for (table, expected) in [("{x^2 - x, (x + y + z + 1)^400 + x}", 3), ("{x^2 - x, (y", 2)] {
        let folder = folder_with(table);
        let arguments = ["factor", "old.txt", "--output", "old.txt", "--timeout", "0.05"];
        assert_eq!(sparsefactor(&arguments, folder.path()).0, expected);
        assert_eq!(fs::read_to_string(folder.path().join("old.txt")).unwrap(), table);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn json_has_a_line_for_each_function() {
    let arguments = ["cancel", "{0, G[2] -> Log[x]*G[1]/2 + x, 1/(1/x - 1/x)}", "--json"];
    let (status, text, errors) = sparsefactor(&arguments, Path::new("."));
    let lines: Vec<serde_json::Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    let column =
        |key| serde_json::Value::from_iter(lines.iter().map(|line| line[key].clone())).to_string();
    assert_eq!((status, column("entry")), (2, "[0,1,1,2]".into()));
    assert_eq!(column("times"), r#"[null,"G[1]",null,null]"#);
    assert_eq!(column("numerator"), r#"["0","Log[x]","x",null]"#);
    assert_eq!((&lines[0]["atoms"][0], &lines[3]["line"]), (&"Log[x]".into(), &1.into()));
    assert!(errors.contains("`Log[x]` is read as a variable"), "{errors}");
}

#[test]
fn one_function_may_be_an_equation_or_a_quotient() {
    for (arguments, answer) in [
        (&["factor", "x^2 - x = 2*y*x"][..], "x*(x - 2*y - 1) = 0\n"),
        (&["factor", "(2^x)^2 + 2*x*2^x + x^2"], "(x + 2^x)^2\n"),
        (
            &["factor", "1/(2*x^2 - 2)", "--format", "latex"],
            "\\frac{1}{2 \\left(x - 1\\right) \\left(x + 1\\right)}\n",
        ),
        (&["square-free", "(x^3 - x)/(x^3 + 4*x^2 + 4*x)"], "(x^2 - 1)/(x + 2)^2\n"),
        (&["cancel", "(x^40 - 1)/(x^60 - 1)"], "(x^20 + 1)/(x^40 + x^20 + 1)\n"),
    ] {
        assert_eq!(sparsefactor(arguments, Path::new(".")).1, answer);
    }
}

/// FORM applies the old rules and the new ones, and subtracts.
#[test]
fn form_reads_the_result() {
    let folder = folder_with(
        "id G(1) = G(0)*num(d^2-1)*den(2*d+2)^3 - x*G(-1)*den(d*x-x) + G(0)*den(x);\n\
         id G(2) = rat(-d^2+x^2,6*d^2+6*d*x)*G(0);\n\
         id G(3) = -den(d^2-4) + G(0)*x^-2*(4*x-4)/3;\n",
    );
    let program = "Symbols d, x, a, b, n;\nCFunctions G, H, num, den, rat;\nPolyRatFun rat;\n\
        Local F = G(1) + 2*G(2) + 3*G(3) - H(1) - 2*H(2) - 3*H(3);\n\
        #include old.txt\nid H(n?) = G(n);\n#include new.txt\n\
        id num(a?) = rat(a, 1);\nid den(a?) = rat(1, a);\nid x^n? = rat(x^n, 1);\n\
        id d^n? = rat(d^n, 1);\nPrint;\n.end\n";
    fs::write(folder.path().join("check.frm"), program).unwrap();
    for question in ["factor", "cancel"] {
        assert_eq!(sparsefactor(&[question, "old.txt", "--output", "new.txt"], folder.path()).0, 0);
        let Some((_, text, _)) = run("form", &["-q", "check.frm"], folder.path()) else {
            return eprintln!("skipped: FORM is not installed");
        };
        assert!(text.contains("F = 0;"), "{text}");
    }
}

#[test]
fn sympy_reads_the_result() {
    let folder = folder_with(
        "Matrix([[x**2/2 - y**2/2, Rational(3, 6)], [-sin(x)**2/(x**2 + x*y) + 1/(x**2 + x*y), (2**x)**2/4 - 1]])",
    );
    if run("python3", &["-c", "import sympy"], folder.path()).is_none_or(|outcome| outcome.0 != 0) {
        return eprintln!("skipped: SymPy is not installed");
    }
    assert_eq!(sparsefactor(&["factor", "old.txt", "--output", "new.txt"], folder.path()).0, 0);
    let program = "from sympy import *\nx, y = symbols('x y')\n\
        old, new = (eval(open(name).read()) for name in ('old.txt', 'new.txt'))\n\
        print(old != new, new.has(Float), (old - new).applyfunc(cancel).is_zero_matrix)";
    assert_eq!(run("python3", &["-c", program], folder.path()).unwrap().1, "True False True\n");
}

#[test]
fn names_that_turn_up_late_are_found_on_any_number_of_threads() {
    let common = format!("{}x^2 - x,\n", " ".repeat(100)).repeat(3000);
    let folder = folder_with(&format!("{{{common}b^2 - b,\n{common}f(a)^2 - x^2}}\n"));
    let [one, three] = ["1", "3"]
        .map(|count| sparsefactor(&["factor", "--threads", count, "old.txt"], folder.path()));
    assert_eq!(one, three);
    assert_eq!((one.0, one.1.matches("x*(x - 1),").count()), (0, 6000));
    assert!(one.1.contains("b*(b - 1),") && one.1.ends_with("(f(a) - x)*(f(a) + x)}\n"));
}
