//! One function for each question.

use crate::answer::sf_answer;
use crate::boundary::{Outcome, array, handle, made, sf_status};
use crate::context::{Options, sf_context};
use crate::input::sf_input;

/// Factors a polynomial or a rational function. Item 0 of the answer is the unit. The others are
/// the irreducible factors, with negative exponents for those of the denominator in lowest terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_factor(
    context: *const sf_context,
    f: *const sf_input,
    out: *mut *mut sf_answer,
) -> sf_status {
    unsafe {
        made(out, || {
            let options = Options::of(context)?;
            let found = options.solver().factor(&handle(f, "the input")?.input)?;
            let unit = found.unit().expect("no factor is left out without a limit").clone();
            let items = [(unit, 1)].into_iter().chain(found.powers()).collect();
            Ok(sf_answer::new(items, found.guarantee(), options.format, |format, items| {
                format.quotient(Some(&items[0].0), &items[1..])
            }))
        })
    }
}

/// Brings a rational function to lowest terms. The items of the answer are the expanded numerator
/// and denominator, with the exponents 1 and -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_lowest_terms(
    context: *const sf_context,
    f: *const sf_input,
    out: *mut *mut sf_answer,
) -> sf_status {
    unsafe {
        made(out, || {
            let options = Options::of(context)?;
            let found = options.solver().cancel(&handle(f, "the input")?.input)?;
            let (quotient, guarantee) = (found.value().clone(), found.guarantee());
            let items =
                vec![(quotient.numerator().clone(), 1), (quotient.denominator().clone(), -1)];
            Ok(sf_answer::new(items, guarantee, options.format, move |format, _| {
                quotient.to_string_in(format)
            }))
        })
    }
}

/// Item 0 of the answer is the greatest common divisor of `count` polynomials, and its text is that
/// of the answer. The other items are their quotients by it. All have the exponent 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_gcd(
    context: *const sf_context,
    operands: *const *const sf_input,
    count: usize,
    out: *mut *mut sf_answer,
) -> sf_status {
    unsafe {
        made(out, || {
            let options = Options::of(context)?;
            let operands = array(operands, count, "the list of operands")?.iter();
            let operands = operands.map(|&f| Ok(&handle(f, "an operand")?.input));
            let found =
                options.solver().gcd_with_cofactors(operands.collect::<Outcome<Vec<_>>>()?)?;
            let (gcd, cofactors) = found.value();
            let items = [gcd].into_iter().chain(cofactors).map(|f| (f.clone(), 1)).collect();
            Ok(sf_answer::new(items, found.guarantee(), options.format, |format, items| {
                format.polynomial(&items[0].0)
            }))
        })
    }
}
