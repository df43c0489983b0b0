//! Polynomials and their products as text.

mod names;
mod printer;
mod quotient;

pub(crate) use names::GREEK;
pub(crate) use printer::Printer;
pub(crate) use quotient::Bar;

use super::Polynomial;
use printer::is_sum;

/// A syntax to print in. Each of them reads back as input.
///
/// ```
/// use sparsefactor::{Field, Format, Polynomial};
/// let f = Polynomial::from_terms(&Field::rationals(), ["x_1"], [([2], 3), ([0], -1)])?;
/// assert_eq!(Format::Plain.polynomial(&f), "3*x_1^2 - 1");
/// assert_eq!(Format::Mathematica.polynomial(&f), "3*x[1]^2 - 1");
/// assert_eq!(Format::SymPy.product(None, &[(f.clone(), 2)]), "(3*x_1**2 - 1)**2");
/// assert_eq!(Format::Latex.polynomial(&f), "3 x_{1}^{2} - 1");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `+ - * / ^` and the names as given. Maple, Magma, Sage, Singular and PARI read it.
    #[default]
    Plain,
    /// Indexed names become `x[1]`, since an underscore would make a pattern.
    Mathematica,
    /// Python source: `**`, exact fractions, and names that are identifiers.
    SymPy,
    /// For a formula in LaTeX.
    Latex,
}

impl Format {
    /// `f` as a sum of terms.
    pub fn polynomial(self, f: &Polynomial) -> String {
        let mut printer = Printer::of(self, f);
        printer.sum(f);
        printer.out
    }

    /// `unit` times the powers of `factors`, as one expression. The empty product is `1`.
    pub fn product(self, unit: Option<&Polynomial>, factors: &[(Polynomial, u64)]) -> String {
        let unit = unit.map(|unit| (unit, self.polynomial(unit))).filter(|(_, text)| text != "1");
        let Some((first, _)) = factors.first() else {
            return unit.map_or_else(|| "1".into(), |(_, text)| text);
        };
        let mut printer = Printer::of(self, first);
        match (unit, factors) {
            (None, [(only, 1)]) => return self.polynomial(only),
            (None, _) => {}
            (Some((_, text)), _) if text == "-1" => printer.out.push('-'),
            (Some((unit, text)), _) => {
                printer.bracketed(is_sum(unit), |printer| printer.out.push_str(&text));
                printer.times();
            }
        }
        for (index, (factor, multiplicity)) in factors.iter().enumerate() {
            if index > 0 {
                printer.times();
            }
            printer.power(factor, *multiplicity);
        }
        printer.out
    }

    /// `unit` times the powers of `factors`, as one expression. Those with a negative exponent
    /// stand below a fraction bar; if there is none, this is the [`product`](Self::product).
    ///
    /// ```
    /// use sparsefactor::{Format, Polynomial, Reader};
    /// let reader = Reader::new().variables(["x"]);
    /// let [unit, f, g] = ["3/2", "x + 1", "x"].map(|text| reader.polynomial(text).unwrap());
    /// assert_eq!(Format::Plain.quotient(Some(&unit), &[(f, 2), (g, -1)]), "3*(x + 1)^2/(2*x)");
    /// ```
    pub fn quotient(self, unit: Option<&Polynomial>, factors: &[(Polynomial, i64)]) -> String {
        if factors.iter().all(|&(_, exponent)| exponent >= 0) {
            let above = factors.iter().map(|(base, e)| (base.clone(), e.unsigned_abs()));
            return self.product(unit, &above.collect::<Vec<_>>());
        }
        let mut printer = Printer::of(self, &factors[0].0);
        printer.quotient(unit, factors, Bar::Slash);
        printer.out
    }
}
