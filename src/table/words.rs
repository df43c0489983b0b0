//! The words that belong to a frame.

/// What a call that builds a list makes of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arguments {
    /// Each is an element.
    Elements,
    /// Lists hold the elements. The others are sizes and options.
    Lists,
    /// The first list holds the elements.
    FirstList,
}

const ELEMENTS: &[&str] = &["List", "Association", "Tuple", "ideal", "Ideal"];
const FIRST_LIST: &[&str] = &["reshape", "SparseArray", "SparseMatrix"];
#[rustfmt::skip]
const LISTS: &[&str] = &[
    "Matrix", "ImmutableMatrix", "ImmutableDenseMatrix", "MutableDenseMatrix", "matrix", "Mat",
    "Vector", "Vector[column]", "Vector[row]", "vector", "Array", "array", "rtable", "table", "sym",
    "Dispatch", "MatrixForm", "TableForm", "sympy.Matrix", "sp.Matrix", "np.array",
];

/// Calls that stand as statements and have no value to factor.
#[rustfmt::skip]
const COMMANDS: &[&str] = &[
    "Print", "Clear", "ClearAll", "Get", "Needs", "Export", "Put", "Save", "SetDirectory", "Begin",
    "End", "BeginPackage", "EndPackage", "SetAttributes", "Quit", "print", "printf", "lprint",
    "pprint", "fprintf", "disp", "display", "with", "interface", "load", "symbols", "Symbol",
    "Function", "var", "Do", "For", "While", "If", "Module", "Block", "Write", "WriteString", "Echo",
];
/// What starts a line of Python, MATLAB or Maple that has no value.
const LINE_COMMANDS: &[&str] =
    &["from", "import", "syms", "function", "end", "clear", "restart", "quit"];
/// What starts a statement of FORM that has no value, in either case.
#[rustfmt::skip]
const DECLARATIONS: &[&str] = &[
    "symbol", "symbols", "function", "functions", "cfunction", "cfunctions", "cf", "vector",
    "vectors", "index", "indices", "autodeclare", "auto", "table", "ctable", "polyratfun", "format",
    "print", "bracket", "brackets", "repeat", "endrepeat",
];
/// What starts a substitution of FORM, in either case.
const SUBSTITUTIONS: &[&str] = &["id", "identify", "al", "also", "fill"];
/// What stands before the name in a definition, in either case.
const KEYWORDS: &[&str] = &["local", "global", "poly"];

/// What FORM also takes for `Local` and `Global`, and for its declarations.
const SHORT_KEYWORDS: &[&str] = &["l", "g"];
const SHORT_DECLARATIONS: &[&str] = &["s", "f", "v", "i", "b", "on", "off"];

/// How far a statement without a value reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Line,
    Semicolon,
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$' | '%' | '`' | '\'' | '.')
}

/// The word with which `text` starts, and the rest.
fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !is_in_name(c)).unwrap_or(text.len()))
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a space and then a name follow.
fn goes_on_with_a_name(rest: &str) -> bool {
    let name = rest.trim_start_matches([' ', '\t', ',']);
    name.len() < rest.len() && name.starts_with(char::is_alphabetic)
}

/// If `text` starts with a call that builds a list: the length of its head, and its arguments.
pub(super) fn list_head(text: &str) -> Option<(usize, Arguments)> {
    let (mut word, mut rest) = first_word(text);
    if word == "Vector" && (rest.starts_with("[column]") || rest.starts_with("[row]")) {
        (word, rest) = text.split_at(text.find(']')? + 1);
    }
    let arguments = match word {
        _ if word.len() < 3 || !rest.starts_with(['(', '[']) => return None,
        _ if LISTS.contains(&word) => Arguments::Lists,
        _ if ELEMENTS.contains(&word) => Arguments::Elements,
        _ if FIRST_LIST.contains(&word) => Arguments::FirstList,
        _ => return None,
    };
    Some((word.len(), arguments))
}

/// If `text` starts with a statement that has no value, how far that reaches.
pub(super) fn command(text: &str, is_form: bool) -> Option<Reach> {
    let (word, rest) = first_word(text);
    let next = rest.trim_start_matches([' ', '\t']);
    let is_alone = next.is_empty() || next.starts_with([';', '\n']) || next.starts_with(":\n");
    let is_called = rest.starts_with(['(', '[']) && !(word == "Function" && rest.starts_with('['));
    // FORM's `.sort`, and Mathematica's `<< Package`.
    let is_module =
        word.strip_prefix('.').is_some_and(|name| name.starts_with(char::is_alphabetic));
    if is_module || text.starts_with("<<") || is_called && COMMANDS.contains(&word) {
        Some(Reach::Line)
    } else if !is_alone && !goes_on_with_a_name(rest) {
        (word.eq_ignore_ascii_case("print") && next.starts_with(['+', '"']))
            .then_some(Reach::Semicolon)
    } else if LINE_COMMANDS.contains(&word) {
        Some(Reach::Line)
    } else {
        (is_among(word, DECLARATIONS) || is_form && !is_alone && is_among(word, SHORT_DECLARATIONS))
            .then_some(Reach::Semicolon)
    }
}

/// Whether `text` ends as a program of FORM does. Only there is `L F` no product.
pub(super) fn is_form_program(text: &str) -> bool {
    text.trim_end().ends_with(".end")
}

/// Whether a statement is one call that starts with a string or takes nothing, and so is there for its effect.
pub(super) fn is_procedure_call(statement: &str) -> bool {
    let (word, rest) = first_word(statement);
    let has_no_value = || rest.len() == 2 || rest[1..].trim_start().starts_with('"');
    !word.is_empty() && rest.starts_with(['(', '[']) && has_no_value() && closes_at_its_end(rest)
}

fn closes_at_its_end(text: &str) -> bool {
    let mut depth = 0;
    let outside_strings = text.split('"').step_by(2).flat_map(str::bytes);
    let mut rest = outside_strings.skip_while(|byte| {
        depth += i32::from(b"([{".contains(byte)) - i32::from(b")]}".contains(byte));
        depth > 0
    });
    rest.nth(1).is_none()
}

/// The length of FORM's `id`, if `text` starts so.
pub(super) fn substitution(text: &str) -> Option<usize> {
    let (word, rest) = first_word(text);
    (is_among(word, SUBSTITUTIONS) && goes_on_with_a_name(rest)).then_some(word.len())
}

/// The length of FORM's `Local` and the like, if `text` starts so.
pub(super) fn keyword(text: &str, is_form: bool) -> Option<usize> {
    let (word, rest) = first_word(text);
    ((is_among(word, KEYWORDS) || is_form && is_among(word, SHORT_KEYWORDS))
        && goes_on_with_a_name(rest))
    .then_some(word.len())
}

/// What follows the name, with its indices or parameters, with which `text` starts.
pub(super) fn after_name(text: &str) -> Option<&str> {
    if !text.starts_with(|c: char| c == '\\' || is_in_name(c) && !c.is_ascii_digit() && c != '.') {
        return None;
    }
    let (mut depth, mut previous) = (0, ' ');
    for (at, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            '+' | '*' | '^' | '/' if depth > 0 => return None,
            '\n' if previous == '\\' => {}
            _ if depth > 0 || c == '\\' || is_in_name(c) => {}
            _ => return Some(text[at..].trim_start_matches("//InputForm").trim_start()),
        }
        previous = c;
    }
    (depth == 0).then_some("")
}

/// Whether a new definition, rule or command starts here.
pub(super) fn starts_statement(text: &str) -> bool {
    let is_sign = |rest: &str| {
        [":=", "->"].iter().any(|sign| rest.starts_with(sign))
            || rest.starts_with('=') && !rest.starts_with("==")
    };
    after_name(text).is_some_and(is_sign) || command(text, false).is_some()
}
