use super::hitting::{HittingSet, element_of_order};
use super::{Promise, certified};
use crate::arith::{Ring, WordField};
use crate::base::Context;
use crate::blackbox::{Size, Source};
use crate::{ErrorKind, Field, Guarantee, Input, Method, Polynomial, Reader, Solver};

fn polynomial(field: &str, text: &str) -> Polynomial {
    let reader = Reader::new().field(field.parse().unwrap()).variables(["x", "y", "z"]);
    Solver::new().interpolate(reader.read(text).unwrap()).unwrap().value().numerator().clone()
}

fn hidden(text: &str) -> Input {
    let f = polynomial("Q", text);
    let value = move |p: u64, point: &[u64]| {
        let field = WordField::new(p);
        let value = f.numerator().map(&field, |c| field.reduce(c)).evaluate(&field, point);
        field.div_exact(&value, &field.reduce(f.denominator()))
    };
    Input::black_box(&Field::rationals(), ["x", "y", "z"], value).unwrap()
}

const PRODUCT: &str = "-(x*y + 3*z^2 - 5)^2*(x - y)*(x + y)";

fn promise() -> Promise {
    Promise::new(3, 3, 2).with_bits(3)
}

#[test]
fn every_question_is_proved_given_a_promise() {
    let (f, given) = (hidden(PRODUCT), Guarantee::ProvedGivenBounds { promise: promise() });
    let part = polynomial("Q", "x*y + 3*z^2 - 5");
    for method in [Method::Auto, Method::Generator] {
        let solver = Solver::new().method(method).promise(promise());
        let found = solver.factor(&f).unwrap();
        assert_eq!(found.to_string(), "-(x - y)*(x + y)*(x*y + 3*z^2 - 5)^2");
        assert_eq!(found.guarantee(), &given);
        let linear = solver.clone().max_degree(1).factor(&f).unwrap();
        assert_eq!((linear.factors().len(), linear.guarantee()), (2, &given));
        let times = solver.multiplicity(&part, &f).unwrap();
        assert_eq!((*times.value(), times.guarantee()), (2, &given));
        let square = solver.is_power(&f, 2).unwrap();
        assert_eq!((*square.value(), square.guarantee()), (false, &given));
        let divisors = solver.clone().max_terms(2).divisors(&f).unwrap();
        assert_eq!((divisors.value().divisors().len(), divisors.guarantee()), (3, &given));
        assert_eq!(solver.factor(hidden("0")).unwrap().to_string(), "0");
        assert_eq!(solver.factor(&part).unwrap().guarantee(), &Guarantee::Proved);
    }
}

#[test]
fn a_broken_promise_is_reported() {
    let broken = [
        ("(x + y)^7", "its degree is 7"),
        ("x^3 + y + 1", "the degree of a factor is 3"),
        ("x + y + z + 1", "the number of terms of a factor is 4"),
        ("x + 99999", "bits of a coefficient is 17"),
        ("(x + y)/2", "not integers"),
    ];
    for (text, why) in broken {
        let error = Solver::new().promise(promise()).factor(hidden(text)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BlackBox);
        assert!(error.to_string().contains(why), "{error}");
    }
}

#[test]
fn a_wrong_candidate_is_rejected() {
    // The second is right modulo the first prime of the certificate.
    let wrong = ["x*y + 3*z^2 - 4", "x*y + 3*z^2 - 5 + 2305843009213693967*z"];
    let (source, promise) = (hidden("x*y + 3*z^2 - 5").source, Promise::new(1, 4, 2).with_bits(62));
    for text in wrong {
        let mut guess = |_: &Source| Ok(vec![(polynomial("Q", text), 1)]);
        let error = certified(&source, Some(promise), &mut guess, &Context::default()).unwrap_err();
        assert!(error.to_string().starts_with("the certificate fails"), "{error}");
    }
}

#[test]
fn what_cannot_be_certified_is_refused() {
    let refusal = |solver: Solver| solver.factor(hidden(PRODUCT)).unwrap_err();
    assert_eq!(refusal(Solver::new().certify()).kind(), ErrorKind::Input);
    assert_eq!(refusal(Solver::new().promise(Promise::new(3, 3, 2))).kind(), ErrorKind::Input);
    let vast = refusal(Solver::new().promise(Promise::new(9, 100, 50).with_bits(1)));
    assert_eq!(vast.kind(), ErrorKind::Limit);
    assert!(vast.to_string().starts_with("a certificate takes 183467702 probes"), "{vast}");
    for text in ["", "terms=3", "terms=3,degree=0", "terms=3,degree=1,terms=3", "size=2"] {
        assert_eq!(text.parse::<Promise>().unwrap_err().kind(), ErrorKind::Input);
    }
}

#[test]
fn each_set_hits_what_vanishes_on_smaller_ones() {
    let context = Context::default();
    for field in ["Q", "GF(2)", "GF(3^2)"] {
        let zero = Source::Expanded(polynomial(field, "0"));
        for text in ["x^2 - x", "(x - 1)*(y - 1)*(z - 1)", "x*y - z", "y^2 - x*z"] {
            let f = polynomial(field, text);
            let (size, f) = (Size::of(f.numerator()), Source::Expanded(f));
            let blocks = [0, 6, 1000].map(|capacity| HittingSet::blocks(&size, capacity));
            for set in blocks.into_iter().chain([HittingSet::generator(&size)]) {
                assert!(!set.agree([&f, &zero], &context).unwrap(), "{set:?}");
                assert!(set.agree([&f, &f], &context).unwrap());
            }
        }
    }
}

#[test]
fn an_element_has_the_order_asked_for() {
    let field = WordField::new(211);
    for order in 1..=100 {
        let w = element_of_order(&field, order, &Context::default()).unwrap();
        assert!((1..order).all(|exponent| field.pow(&w, exponent) != 1));
    }
}

#[test]
fn an_expression_is_proved_without_a_promise() {
    // Too large to expand cheaply, although all but two terms cancel.
    let text = "(x + y + z + 1)^60*(x - y + z)^45 - (x - y + z)^45*(x + y + z + 1)^60 + x^2 - y^2";
    let f = Reader::new().field("GF(2305843009213693951)".parse().unwrap()).read(text).unwrap();
    assert_eq!(Solver::new().factor(&f).unwrap().guarantee().kind(), "probable");
    let found = Solver::new().certify().factor(&f).unwrap();
    assert_eq!((found.factors().len(), found.guarantee()), (2, &Guarantee::Proved));
    let quotient: Input = "1/x + 1/y".parse().unwrap();
    assert_eq!(Solver::new().certify().factor(quotient).unwrap().guarantee(), &Guarantee::Proved);
}
