use std::time::Duration;

use sparsefactor::{
    Batch, BlackBox, Command, Control, Error, ErrorKind, Field, Input, Integer, Result, Solver,
};

use super::{Ring, input, solver};

const SUM: &str = "while read p x y; do echo $(( x - p + y )); done";

fn shell(script: &str) -> Command {
    Command::from_words(["sh", "-c", script]).unwrap()
}

fn over(field: &str, function: impl BlackBox + 'static) -> Input {
    Input::black_box(&field.parse().unwrap(), ["x", "y"], function).unwrap()
}

fn written_out(solver: Solver, f: Input) -> Result<String> {
    Ok(solver.interpolate(f)?.value().to_string())
}

#[test]
fn a_program_answers_on_any_number_of_threads() {
    for threads in [1, 3] {
        let command = Command::new(&format!("sh -c '{SUM}'")).unwrap();
        assert_eq!(written_out(solver().threads(threads), over("Q", command)).unwrap(), "x + y");
    }
}

#[test]
fn long_batches_and_a_noisy_program_do_not_deadlock() {
    let noisy =
        shell("while read p x y; do echo \"$p $x $y $x $y\" >&2; printf '%200s\\r\\n' $x; done");
    let found = solver().divides(over("Q", noisy), input("x*(y^1500 + 1)")).unwrap();
    assert!(found.value());
    let flood = shell("while read p x y; do printf '%200s\\n' $(( $$ + y % 1000003 )); done");
    assert_eq!(solver().is_power(over("Q", flood), 2).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn other_fields_use_the_second_form_of_line() {
    let second =
        |value| shell(&format!("while read gf p m g x y; do [ $gf = GF ] && echo ${value}; done"));
    for field in ["GF(2)", "GF(9)", "GF(618970019642690137449562111)"] {
        assert_eq!(written_out(solver(), over(field, second("y"))).unwrap(), "y");
    }
    assert_eq!(written_out(solver(), over("GF(9)", second("g"))).unwrap(), "a");
    let error = written_out(solver(), over("GF(7)", shell("read p x y; echo 0"))).unwrap_err();
    assert!(error.to_string().contains("lines that start with `GF`"), "{error}");
}

#[test]
fn a_failure_says_which_kind_it_is() {
    let cases = [
        (Command::new("./no-such-program").unwrap(), "it was not found"),
        (
            shell("read l; echo 1; echo out of luck >&2; exit 7"),
            "status: 7) after 1 answers\nits standard error ends with:\n  out of luck",
        ),
        (
            shell("while read l; do echo hello; done"),
            "printed `hello`, which is neither an integer nor `?`",
        ),
        (shell("yes 1"), "more than one line"),
        (shell("yes | tr -d '\\n'"), "printed `yyy"),
        (shell("exec >&-; sleep 60"), "closed its output"),
        (shell("sleep 60").patience(Duration::from_millis(100)), "stalled"),
        (shell("while read l; do echo '?'; done"), "pole"),
    ];
    for (command, words) in cases {
        let error = written_out(solver(), over("Q", command)).unwrap_err();
        assert!(
            error.kind() == ErrorKind::BlackBox && error.to_string().contains(words),
            "{error}"
        );
    }
    assert!(["", "sh 'open"].iter().all(|line| Command::new(line).is_err()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_waiting_solver_can_be_stopped_and_leaves_nothing_running() {
    let file = std::env::temp_dir().join(format!("sparsefactor-child-{}", std::process::id()));
    let f = over("Q", shell(&format!("sleep 600 & echo $! > {}; wait", file.display())));
    let error = written_out(solver().timeout(Duration::from_millis(300)), f.clone()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
    std::fs::write(&file, "").unwrap();
    let (control, started) = (Control::new(), || std::fs::read_to_string(&file).unwrap());
    let eventually = |holds: &dyn Fn() -> bool| {
        (0..2000).any(|_| {
            std::thread::sleep(Duration::from_millis(5));
            holds()
        })
    };
    std::thread::scope(|scope| {
        let waiting = scope.spawn(|| written_out(solver().control(control.clone()), f.clone()));
        assert!(eventually(&|| started().ends_with('\n')));
        control.cancel();
        assert_eq!(waiting.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
    });
    let status = format!("/proc/{}/stat", started().trim());
    assert!(eventually(
        &|| std::fs::read_to_string(&status).map_or(true, |state| state.contains(") Z"))
    ));
    std::fs::remove_file(&file).unwrap();
}

#[test]
fn a_closure_serves_word_primes_and_says_so_elsewhere() {
    let product = |p: u64, x: &[u64]| (u128::from(x[0]) * u128::from(x[1]) % u128::from(p)) as u64;
    for field in ["Q", "GF(2147483647)", "GF(18446744073709551557)"] {
        assert_eq!(written_out(solver().threads(2), over(field, product)).unwrap(), "x*y");
    }
    let error = written_out(solver(), over("GF(7)", product)).unwrap_err();
    assert!(error.to_string().contains("implement the trait"), "{error}");
}

#[test]
fn batches_come_on_the_calling_thread_and_errors_go_back_unchanged() {
    struct Picky(std::thread::ThreadId, bool);
    impl BlackBox for Picky {
        fn evaluate(&self, _: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
            assert_eq!(std::thread::current().id(), self.0);
            if self.1 { Ok(Vec::new()) } else { Err(Error::black_box(std::fmt::Error)) }
        }
    }
    let ask = |short| {
        written_out(solver().threads(4), over("Q", Picky(std::thread::current().id(), short)))
    };
    assert!(std::error::Error::source(&ask(false).unwrap_err()).unwrap().is::<std::fmt::Error>());
    assert!(ask(true).unwrap_err().to_string().contains("gave 0 values"));
}

#[test]
fn the_usual_30_bit_primes_need_no_extension() {
    let values = |p: u64, v: &[u64]| (v[0] * v[0] + p - v[1] * v[1] % p) % p;
    for name in ["GF(998244353)", "GF(1000000007)"] {
        let f = Input::black_box(&name.parse().unwrap(), ["x", "y"], values).unwrap();
        assert_eq!(solver().factor(&f).unwrap().factors().len(), 2);
        assert!(*solver().divides(Ring::new(name).read("x + y"), &f).unwrap().value());
        assert!(!*solver().is_power(&f, 2).unwrap().value());
    }
}

#[test]
fn a_black_box_needs_a_variable() {
    let error = Input::black_box(&Field::rationals(), [""; 0], |_: u64, _: &[u64]| 5).unwrap_err();
    assert_eq!(error.to_string(), "a black box needs at least one variable");
}

#[test]
fn distinct_factors_keep_a_promise_with_more_terms_than_a_power_has() {
    let values = |p: u64, v: &[u64]| {
        let [p, x, y, z] = [p, v[0], v[1], v[2]].map(u128::from);
        ((x + 1) * (y + 2) % p * (z + 3) % p) as u64
    };
    let f = Input::black_box(&Field::rationals(), ["x", "y", "z"], values).unwrap();
    let promise = "factors=3,terms=2,degree=1,bits=2".parse().unwrap();
    let found = solver().promise(promise).factor(f).unwrap();
    assert_eq!(found.to_string(), "(x + 1)*(y + 2)*(z + 3)");
    assert_eq!(found.guarantee().kind(), "proved-given-bounds");
}
