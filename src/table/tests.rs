use proptest::prelude::*;

use crate::{ErrorKind, Form, Reader, Result, Rewritten, Solver};

fn rewrite(text: &str, form: Form, threads: usize) -> Result<Rewritten> {
    Solver::new().threads(threads).rewrite(&Reader::new().table(text.as_bytes())?, form)
}

fn factored(text: &str) -> String {
    let rewritten = rewrite(text, Form::Factored, 1).unwrap();
    assert!(rewritten.entries().iter().all(|entry| entry.error().is_none()), "{rewritten:?}");
    rewritten.text().into()
}

/// Each `@` is an entry that must be factored, and each `?` one that must stay as it is.
#[test]
fn frames_are_kept() {
    for frame in [
        "m = {{@, 0}, {0,\n @}};\n",
        "{{{@}}, {{@, @}}}",
        "(* ?, (* ? *) ; *)\nPrint[\"a, {\", ?];\nm = {@ (* ?, *), \"?\", @} // MatrixForm\n",
        "a = @\nb = @\n\nc[1, -2] = {@, @}\n{@, @}\n",
        "Out[3]//InputForm= {{u -> @}, {u -> @, v :> @}}",
        "SparseArray[{{1, 2} -> @}, {2, 2}]",
        "M := Matrix(2, 2, {(1, 1) = @, (2, 2) = @}, datatype = anything, shape = []):\nf := @:\n",
        "with(LinearAlgebra):\n# ?\n{u = @, v = @};",
        "from sympy import *\nx, y = symbols('x y')\nd = {u: @, v: (@, @)}\n",
        "syms x y\n% ?\nA = [@, 1; 2, @];\nB = [1, @\n @, 2]\nC = reshape([@, @], [1, 2]);\n",
        "[@, 0]\n[0, @]\n",
        "[@ 1; -1 @]",
        "%1 = [@, @]~",
        "f: @$\n(%o2) matrix([@, 1], [2, @])",
        "Symbols x,y;\nCFunction G;\n* ?\nLocal F = @;\n.sort\nid G(1,2) = @;\nPrint +s;\n.end\n",
        "{{{70, {{21, \"@\"}}}, {71, {}}}, {{70, {4, {-1, 0, 2}}}}}",
        "S x,y;\nOff statistics;\nL F = @;\n.end\n",
        "Log[\"a)\"];\nm = <|\"a\" -> @, b -> {@}|>;\nTimeUsed[];\nm\n",
        "@;\n@;\n0;\n",
        "g = @;\nf = @;\n",
        "_[1]=@\n_[2]=@\n",
        "%%MatrixMarket matrix array Symbolic general\n% ?\n2 1\n@\n@\n",
        "%%MatrixMarket matrix coordinate Symbolic general\n2 2 1\n1 2 @\n",
        "{@,\r\n @}\r\n",
    ] {
        let fill = |entry| frame.replace('@', entry).replace('?', "x^2-1");
        assert_eq!(factored(&fill("(x^3+x^2)/y")), fill("x^2*(x + 1)/y"));
        assert!(!Reader::new().table(fill("x").as_bytes()).unwrap().is_single(), "{frame}");
    }
}

#[test]
fn entries_are_written_as_their_program_reads_them() {
    for (text, answer) in [
        ("Matrix([[x**2/2 - 1/2, x*x]])", "Matrix([[(x - 1)*(x + 1)/2, x**2]])"),
        ("Matrix([[x*x, Rational(2, 4)]])", "Matrix([[x**2, Rational(1, 2)]])"),
        ("[x.^2./y - x.*y, 1]", "[x*(x - y^2)/y, 1]"),
        ("{(x + 1)\n ^2 - 1, (x^2 - x)^(-1)}", "{x*(x + 2), 1/(x*(x - 1))}"),
        (
            "{x^2 (* c *) - 1, \\[Alpha]^2 + \\[Alpha]}",
            "{(* c *) (x - 1)*(x + 1), \\[Alpha]*(\\[Alpha] + 1)}",
        ),
        ("{Log[x]^2 - 1, x^2 == x}", "{(Log[x] - 1)*(Log[x] + 1), x*(x - 1) == 0}"),
        (
            "g = x + 1; n = 2; f = g^n - 1; h = 1/g;",
            "g = x + 1; n = 2; f = x*(x + 2); h = 1/(x + 1);",
        ),
        ("f = x; f = f^2 - 1; g = 2*f + 2; 0;", "f = x; f = f^2 - 1; g = 2*x^2; 0;"),
        (
            "{G[2] -> d*G[1] + 2*G[0]/d - G[ 1], G[3] -> G[1] - G[1]}",
            "{G[2] -> G[1]*(d - 1) + G[0]*(2/d), G[3] -> 0}",
        ),
        (
            "{\nG[2] -> \n + G[1]*(d^2-d)\n + G[0]*(1)\n}",
            "{\nG[2] -> \n + G[1]*(d*(d - 1))\n + G[0]\n}",
        ),
        ("id G(2) = G(1)*num(d^2-1)*den(2*d+2)^3;", "id G(2) = G(1)*(num(d - 1)*den(d + 1)^2/8);"),
        ("id G(2) = -den(d^2-d);", "id G(2) = -den(d)*den(d - 1);"),
        (
            "id G(2) = G(1)*rat(d^2-1,2*d) + G(0)*rat(d,d);",
            "id G(2) = G(1)*(rat((d - 1)*(d + 1), 2*d)) + G(0);",
        ),
    ] {
        assert_eq!(factored(text), answer);
    }
}

#[test]
fn the_other_forms() {
    let text = "{(x^2 - 1)^2/(2*x^3 + 4*x^2 + 2*x), -1/x, x/x - 1, x^3/2 - x/2}";
    let written = |form| rewrite(text, form, 1).unwrap().text().to_owned();
    assert_eq!(written(Form::Cancelled), "{(x^2 - 2*x + 1)/(2*x), -1/x, 0, (x^3 - x)/2}");
    assert_eq!(written(Form::SquareFree), "{(x - 1)^2/(2*x), -1/x, 0, (x^3 - x)/2}");
}

#[test]
fn one_function_is_no_table() {
    for text in [
        "{x^2 - 1}",
        "[[x + 1]]",
        "{x + 1}*[x - 1]",
        "f = x^2 - 1;",
        "g = x + y; n = 3; g^n - 1",
        "m = [[a, b], [c, d]]; det(m)",
        "matdet([a, b; c, d])",
        "\"x^2 - 1\"",
        "(2\\,x + 1,5)",
        "o1 = x + 1\n\no1 : R",
        "x^2\ny + 1",
        "Poly(x + 1, x, domain=\"ZZ\")",
        "(x + 1",
    ] {
        assert!(Reader::new().table(text.as_bytes()).unwrap().is_single(), "{text}");
    }
}

#[test]
fn a_broken_frame_is_refused_with_its_line() {
    for (text, line, words) in [
        ("{{a, b},\n {c}}", 2, "ragged"),
        ("[a, b;\n c]", 2, "ragged"),
        ("{{a, b},\n {c, (d +\n", 2, "cut off"),
        ("{a,\n (b, c}", 2, "needs `)`"),
        ("{a,\n, b}", 2, "missing"),
        ("{a, b}\n}", 2, "never opened"),
        ("id G(1) = a;\nid G(2) = b", 2, "cut off"),
        ("{{1, \"a\"},\n {2, \"b", 2, "cut off"),
        ("{a, b}\n(* c", 2, "never closed"),
        ("%%MatrixMarket matrix array Symbolic general\n2 1\nx\n", 3, "1 of 2"),
    ] {
        let error = Reader::new().table(text.as_bytes()).err().expect(text);
        assert_eq!((error.kind(), error.position().unwrap().0), (ErrorKind::Input, line), "{text}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn an_entry_that_fails_is_kept() {
    let text = "{x^2 - x,\n 1/(1/x - 1/x),\n x^4294967296,\n x +* 2,\n x^2 + x}";
    let rewritten = rewrite(text, Form::Factored, 1).unwrap();
    assert_eq!(
        rewritten.text(),
        text.replace("x^2 - x", "x*(x - 1)").replace("x^2 + x", "x*(x + 1)")
    );
    let errors = rewritten.entries().iter().filter_map(|entry| entry.error());
    let places: Vec<_> = errors.map(|error| (error.kind(), error.position().unwrap().0)).collect();
    assert_eq!(places, [(ErrorKind::Input, 2), (ErrorKind::Limit, 3), (ErrorKind::Input, 4)]);
}

#[test]
fn an_entry_with_a_factor_beyond_the_limits_is_kept() {
    let table = Reader::new().table(b"{x^2 - 1, x^3 - 1}").unwrap();
    let rewritten = Solver::new().max_degree(1).rewrite(&table, Form::Factored).unwrap();
    assert_eq!(rewritten.text(), "{(x - 1)*(x + 1), x^3 - 1}");
}

#[test]
fn threads_keep_the_order() {
    let table = |entry: fn(usize) -> String| {
        format!("{{{}}}", (1..1500).map(entry).collect::<Vec<_>>().join(",\n"))
    };
    let rewritten = rewrite(&table(|i| format!("1 + {i}/x")), Form::Factored, 3).unwrap();
    assert_eq!(rewritten.text(), table(|i| format!("(x + {i})/x")));
    assert!(rewritten.entries().iter().map(|entry| entry.line()).eq(1..1500));
}

proptest! {
    #![proptest_config(crate::testing::config(3000))]

    #[test]
    fn any_text_is_cut_into_ordered_entries_or_refused(
        tokens in prop::collection::vec(prop::sample::select(vec![
            "{", "}", "[", "]", "(", ")", ",", ",", ";", "\n", " ", "=", ":=", ":", "->", "$", "\"", "x", "G[1]", "2", "+",
            "-", "(*", "*)", "#", "% ", "//", "\\", "id ", "Matrix(", "Print[", "α", "→", "...", "symbols(",
        ]), 0..14),
    ) {
        let text = tokens.concat();
        if let Ok(frame) = super::Frame::of(&text, &Default::default()) {
            let pieces = (0..frame.len()).flat_map(|at| [frame.before(&text, at), &text[frame.range(at)]]);
            prop_assert_eq!(pieces.collect::<String>() + frame.before(&text, frame.len()), &*text);
            let _ = rewrite(&text, Form::Factored, 1);
        }
    }
}
