//! The functions that input may use, under the names that other systems give them.

use crate::sparse::GREEK;
use crate::syntax::Operation;
use crate::syntax::scan::Name;

/// A function that is carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Determinant,
    CharacteristicPolynomial,
    Resultant,
    Discriminant,
    Matrix,
    Fraction,
    /// FORM's `num`, which only wraps its argument.
    Above,
    /// FORM's `den`, the reciprocal.
    Below,
    Power,
    Sum,
    Product,
    Equation,
    Integer,
    /// The `S(1)` of `S(1)/4`.
    SymPyNumber,
    /// PARI's residue, which names the field.
    Mod,
    /// SymPy's wrapper, whose options may name the field.
    Poly,
    /// It changes the form and not the value.
    Identity,
    Algebraic(Operation),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Carried(Function),
    /// A call of it is an atom, whatever stands around it: `sin x` is no product.
    Elementary,
    /// A call of it is an atom, but at numbers it has a value that a user would expect.
    Numeric,
    /// A user would expect it to be carried out, so it is refused.
    Command,
}

#[rustfmt::skip]
const ELEMENTARY: [&str; 28] = [
    "sqrt", "cbrt", "exp", "log", "ln", "log2", "log10", "sin", "cos", "tan", "cot", "sec", "csc",
    "sinh", "cosh", "tanh", "coth", "asin", "acos", "atan", "arcsin", "arccos", "arctan", "asinh",
    "acosh", "atanh", "abs", "erf",
];

#[rustfmt::skip]
const NUMERIC: [&str; 33] = [
    "abs", "factorial", "fac", "binomial", "binom", "nchoosek", "fibonacci", "fib", "lucas", "lucasl",
    "prime", "nextprime", "ithprime", "totient", "eulerphi", "floor", "ceil", "ceiling", "round",
    "cyclotomic", "chebyshevt", "chebyshevu", "legendre", "legendrep", "hermite", "hermiteh",
    "laguerre", "laguerrel", "bernoulli", "bernoullib", "gegenbauerc", "jacobip", "harmonic",
];

#[rustfmt::skip]
const COMMANDS: [&str; 77] = [
    "diff", "deriv", "int", "integrate", "intformal", "limit", "series", "taylor", "solve", "roots",
    "root", "rootof", "crootof", "surd", "nthroot", "sum", "add", "mul", "product", "prod", "table",
    "seq", "map", "apply", "subs", "subst", "substitute", "replace", "replaceall", "eval", "evalf",
    "evala", "convert", "coeff", "coeffs", "lcoeff", "polcoef", "degree", "poldegree", "exponent",
    "content", "primpart", "primitive", "monic", "quo", "rem", "prem", "quotient", "remainder",
    "div", "divide", "reduce", "lift", "pol", "polrev", "polcyclo", "polchebyshev", "pollegendre",
    "polhermite", "sqf", "sqf_part", "sqrfree", "squarefree", "minpoly", "minimalpolynomial", "trace",
    "transpose", "inverse", "inv", "permanent", "pfaffian", "jacobian", "hessian", "gfactor",
    "float", "symbol", "ideal",
];

impl Meaning {
    pub fn of(name: &Name<'_>) -> Option<Self> {
        let (stem, index) = (name.plain_stem(), &name.spelling[name.stem.len()..]);
        // FORM's functions end in `_`.
        let word = stem.strip_suffix('_').filter(|_| index.starts_with('(')).unwrap_or(&stem);
        // Only Mathematica calls with square brackets, and its functions start with a capital.
        let is_lowercase = word.starts_with(|c: char| c.is_ascii_lowercase()) && word != "sqrt";
        match word {
            _ if name.exponent != 1 || is_lowercase && index.starts_with('[') => return None,
            "S" if stem == "S" && index.starts_with('(') => {
                return Some(Self::Carried(Function::SymPyNumber));
            }
            "D" | "N" if index.is_empty() => return Some(Self::Command),
            _ if !(2..=32).contains(&word.len()) => return None,
            _ => {}
        }
        let lowercase = word.to_ascii_lowercase();
        if let Some(function) = Function::named(word, &lowercase) {
            Some(Self::Carried(function))
        } else if ELEMENTARY.contains(&&*lowercase) {
            Some(Self::Elementary)
        } else if NUMERIC.contains(&&*lowercase) {
            Some(Self::Numeric)
        } else {
            // `int(1, 1, 0)` and `coeff(2)` are more likely names.
            let is_name = !index.is_empty() && (word.len() <= 3 || lowercase == "coeff");
            (is_command(&lowercase) && !is_name).then_some(Self::Command)
        }
    }
}

fn is_command(word: &str) -> bool {
    COMMANDS.contains(&word)
        || ["gcd", "simp", "expand", "resultant"].iter().any(|part| word.contains(part))
        || ["factor", "polynomial", "coefficient"].iter().any(|part| word.starts_with(part))
        || word.ends_with("_poly")
}

/// Whether a call of `head` has a value that a user expects, if its first argument is a number.
pub(super) fn has_numeric_values(head: &str) -> bool {
    NUMERIC.contains(&&*head.trim_end_matches('_').to_ascii_lowercase())
}

/// Whether the meaning of `name` depends on what follows it.
pub(in crate::syntax) fn is_function(name: &Name<'_>) -> bool {
    Meaning::of(name).is_some_and(|meaning| meaning != Meaning::Command)
}

/// Whether a name with integers in brackets is more likely a call, as `zeta(3)`, `Prime[5]` and
/// GAP's `E(4)` are, and `x(1)`, `alpha(2)` and `mass[1]` are not.
pub(super) fn looks_like_a_call(name: &Name<'_>) -> bool {
    if !name.is_indexed() {
        return name
            .key
            .split_once('.')
            .is_some_and(|(_, second)| second.starts_with(char::is_alphabetic));
    }
    let (stem, is_round) = (name.stem, name.spelling[name.stem.len()..].starts_with('('));
    let is_greek = GREEK.iter().any(|(_, greek)| stem.eq_ignore_ascii_case(greek));
    let is_function =
        ["zeta", "gamma", "beta"].iter().any(|greek| stem.eq_ignore_ascii_case(greek));
    let is_word =
        stem.bytes().filter(u8::is_ascii_alphabetic).count() >= 3 && (!is_greek || is_function);
    match is_round {
        true => {
            is_word && !stem.starts_with('\\')
                || matches!(stem, "S" | "E" | "Z" | "O" | "ZZ" | "QQ" | "RR" | "CC" | "GF" | "FF")
        }
        false => {
            is_word && stem.starts_with(|c: char| c.is_ascii_uppercase())
                || ELEMENTARY.contains(&stem)
        }
    }
}

impl Function {
    fn named(word: &str, lowercase: &str) -> Option<Self> {
        Some(match (word, lowercase) {
            ("num", _) => Self::Above,
            ("den", _) => Self::Below,
            ("Eq" | "Equal", _) => Self::Equation,
            ("Plus" | "Add", _) => Self::Sum,
            ("Times" | "Mul", _) => Self::Product,
            (_, "pow" | "power") => Self::Power,
            (_, "det" | "determinant" | "matdet") => Self::Determinant,
            (_, "charpoly" | "characteristicpolynomial" | "characteristic_polynomial") => {
                Self::CharacteristicPolynomial
            }
            (_, "resultant" | "polresultant") => Self::Resultant,
            (_, "discriminant" | "discrim" | "poldisc") => Self::Discriminant,
            (_, "matrix" | "immutabledensematrix" | "mutabledensematrix") => Self::Matrix,
            (_, "rational" | "fraction" | "rat") => Self::Fraction,
            (_, "integer") => Self::Integer,
            (_, "mod" | "polynomialmod" | "factormod") => Self::Mod,
            (_, "poly") => Self::Poly,
            (_, "gcd" | "polynomialgcd" | "greatestcommondivisor") => {
                Self::Algebraic(Operation::Gcd)
            }
            (_, "lcm" | "polynomiallcm" | "leastcommonmultiple") => Self::Algebraic(Operation::Lcm),
            (_, "numer" | "numerator") => Self::Algebraic(Operation::Numerator),
            (_, "denom" | "denominator") => Self::Algebraic(Operation::Denominator),
            (
                _,
                "expand" | "expandall" | "ratexpand" | "factor" | "factorize" | "factorise"
                | "factorization" | "cancel" | "together" | "normal" | "ratsimp" | "fullratsimp"
                | "simplify" | "fullsimplify" | "simplifyfraction" | "collect" | "apart"
                | "partfrac" | "as_expr",
            ) => Self::Identity,
            _ => return None,
        })
    }

    /// Whether one of its names may well be that of a variable in a product without a sign.
    pub fn is_a_common_word(self) -> bool {
        matches!(
            self,
            Self::Above | Self::Below | Self::Power | Self::Sum | Self::Product | Self::Equation
        )
    }

    pub fn usage(self) -> &'static str {
        match self {
            Self::Determinant => "write a square matrix, as in det([[a, b], [c, d]])",
            Self::CharacteristicPolynomial => {
                "write a square matrix and a variable, as in charpoly([[a, b], [c, d]], x)"
            }
            Self::Resultant => "write two polynomials and a variable, as in resultant(f, g, x)",
            Self::Discriminant => "write a polynomial and a variable, as in discriminant(f, x)",
            Self::Matrix => "the matrix does not have the size that is stated",
            Self::Fraction => "a fraction takes a numerator and a denominator",
            Self::Mod => "Mod takes a value and a prime; for GF(p^k), lift it and use --modulus",
            Self::Integer => "this function takes an integer",
            Self::Power | Self::Equation => "this function takes two arguments",
            Self::Algebraic(Operation::Gcd | Operation::Lcm) => {
                "the last argument could be an operand or the variable; put the operands in a list"
            }
            _ => "this function takes one argument",
        }
    }
}
