//! Normalisation, resultants and higher discriminants of expanded polynomials: the engine's own,
//! with variables by name.

use std::sync::Arc;

use crate::base::{Context, Error, Result, limits};
use crate::engine::generator::tools;
use crate::questions::Input;
use crate::sparse::{Poly, Polynomial, variable_list};

/// The reverse monic polynomial f(y f_0, ...) / f_0, where f_0 is the free term of `f` in
/// `variable`. The paper's y keeps the name of that variable.
///
/// ```
/// let f: sparsefactor::Polynomial = "(x + y)*(x + 2)".parse()?;
/// let normal = sparsefactor::paper::normalize(&f, "x")?;
/// assert_eq!(sparsefactor::factor(&normal)?.to_string(), "(x*y + 1)*(2*x + 1)");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// `f` has no such variable, the variable divides it, or the result is too large.
pub fn normalize(f: &Polynomial, variable: &str) -> Result<Polynomial> {
    let no_free_term =
        || Error::input(format!("there is no free term: `{variable}` divides the input"));
    tools::normalize(f, place_of(f, variable)?, &Context::default())?.ok_or_else(no_free_term)
}

/// Sylvester's matrix of `f` and `g` in `variable`, row by row. Its kernel has the dimension of
/// the degree of their greatest common divisor, and its determinant is their [`resultant`].
///
/// ```
/// let [f, g] = ["x^2 + a", "2*x + b"].map(|text| text.parse().unwrap());
/// let rows = sparsefactor::paper::sylvester_matrix(&f, &g, "x")?;
/// let printed: Vec<String> = rows.iter().flatten().map(ToString::to_string).collect();
/// assert_eq!(printed, ["1", "0", "a", "2", "b", "0", "0", "2", "b"]);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// The fields differ, neither has the variable, or a degree in it is too large.
pub fn sylvester_matrix(
    f: &Polynomial,
    g: &Polynomial,
    variable: &str,
) -> Result<Vec<Vec<Polynomial>>> {
    let operands = aligned(f, g)?;
    let place = place_of(&operands[0], variable)?;
    let degrees = [0, 1].map(|i| operands[i].numerator().degrees()[place] as usize);
    let (size, mut rows) = (degrees[0] + degrees[1], Vec::new());
    limits::ELIMINATED_DEGREE.check(size as u64)?;
    for (operand, degree) in operands.iter().zip(degrees) {
        let mut row = vec![operand.with_numerator(Poly::zero(operand.variables().len())); size + 1];
        for (power, slice) in operand.numerator().coefficients_in(place) {
            row[degree - power as usize] = tools::part(operand, slice);
        }
        for _ in degree..size {
            rows.push(row[..size].to_vec());
            row.rotate_right(1);
        }
    }
    Ok(rows)
}

/// The resultant of `f` and `g` in `variable`. It is zero if they share a factor in that variable.
///
/// ```
/// let [f, g] = ["x^2 + a", "2*x + b"].map(|text| text.parse().unwrap());
/// assert_eq!(sparsefactor::paper::resultant(&f, &g, "x")?.to_string(), "4*a + b^2");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// The fields differ, neither has the variable, or the result is too large.
pub fn resultant(f: &Polynomial, g: &Polynomial, variable: &str) -> Result<Polynomial> {
    let operands = aligned(f, g)?;
    let place = place_of(&operands[0], variable)?;
    tools::resultant(&operands[0], &operands[1], place, &Context::default())
}

/// The resultant of `f` and `lambda1 f' + ... + lambdak f^(k)` in `variable`.
///
/// In characteristic zero, or above the degree, it is zero exactly if a factor in that variable
/// has multiplicity above `k`. For `k = 1` it is the paper's discriminant times a power of `lambda1`.
///
/// ```
/// use sparsefactor::paper::higher_discriminant;
/// let f = "(x - y)^2*(x + 1)".parse()?;
/// assert!(higher_discriminant(&f, "x", 1)?.is_zero());
/// assert!(!higher_discriminant(&f, "x", 2)?.is_zero());
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// `k` is zero, `f` lacks the variable or has one named like a lambda, or the result is too large.
pub fn higher_discriminant(f: &Polynomial, variable: &str, k: usize) -> Result<Polynomial> {
    let (field, place, count) = (f.field(), place_of(f, variable)?, f.variables().len());
    limits::ELIMINATED_DEGREE.check(k as u64)?;
    if k == 0 || f.numerator().degrees()[place] == 0 {
        return Err(Error::input("a higher discriminant needs a positive order and degree"));
    }
    let lambdas = (1..=k).map(|order| format!("lambda{order}"));
    let names: Arc<[String]> =
        variable_list(field, f.variables().iter().cloned().chain(lambdas).collect())?;
    let widened = |old: &[u32], new: &mut [u32]| new[..count].copy_from_slice(old);
    let wide = f.numerator().map_exponents(field, count + k, widened)?;
    let wide = Polynomial::new(field.clone(), names, wide, f.denominator().clone());
    let lambdas: Vec<_> = (count..count + k).map(|i| Poly::variable(field, count + k, i)).collect();
    tools::higher_discriminant(&wide, place, &lambdas, &Context::default())
}

fn place_of(f: &Polynomial, variable: &str) -> Result<usize> {
    f.field().check_paper_applies()?;
    let place = f.variables().iter().position(|name| name == variable);
    place.ok_or_else(|| Error::input(format!("`{variable}` is not a variable of the input")))
}

fn aligned(f: &Polynomial, g: &Polynomial) -> Result<Vec<Polynomial>> {
    let mut inputs = [f, g].map(Input::from);
    Input::align(&mut inputs)?;
    Ok(inputs.iter().filter_map(Input::as_polynomial).cloned().collect())
}
