use super::*;
use crate::arith::Ring;
use crate::{Field, Integer, Polynomial, Reader, Solver};

fn polynomial(field: &str, text: &str) -> Polynomial {
    let input = Reader::new().field(field.parse().unwrap()).read(text).unwrap();
    Solver::new().interpolate(input).unwrap().value().numerator().clone()
}

fn values(map: &[Polynomial], point: [u64; 6]) -> Vec<Integer> {
    let value = |f: &Polynomial| {
        let above = f.numerator().evaluate(f.field(), &point.map(Integer::from));
        f.field().div_exact(&above, f.denominator()).unwrap()
    };
    map.iter().map(value).collect()
}

#[test]
fn the_generators_select_scale_and_revive() {
    for field in ["Q", "GF(7)", "GF(8)"] {
        let field: Field = field.parse().unwrap();
        let generator = Generator::new(&field, 3, 4).unwrap();
        let (plain, full) = (generator.klivans_spielman().unwrap(), generator.full().unwrap());
        let (x, w, u) = (3, 2, 5);
        for (k, j, i) in [(1, 0, 2), (2, 1, 1), (3, 2, 0), (4, 0, 1)] {
            let power = |place| field.pow(&x.into(), u64::pow(k, place) % 5);
            let mut expected: Vec<_> = (1..=3).map(power).collect();
            expected[j] = field.mul(&expected[j], &w.into());
            let point = [x, k - 1, j as u64, w, u, i as u64];
            assert_eq!(values(&plain, point), expected);
            expected[i] = field.add(&expected[i], &u.into());
            assert_eq!(values(&full, point), expected);
            expected[i] = u.into();
            assert_eq!(values(&generator.reviving(i).unwrap(), point), expected);
        }
        assert!(generator.reviving(3).is_err());
    }
    assert!(Generator::new(&"GF(3)".parse().unwrap(), 2, 4).is_err());
    assert!(Generator::new(&Field::rationals(), 1000, u64::MAX).is_err());
}

#[test]
fn sparse_polynomials_are_reconstructed() {
    let large = "x*y^3*z - 10^30*y*w^2 + z^3/7 + x^2*w + x^2*y*z + 1";
    for (field, text) in
        [("Q", large), ("GF(3)", large), ("GF(4)", "a*x*y + z"), ("Q", "5"), ("Q", "x - x")]
    {
        let f = polynomial(field, text);
        assert_eq!(reconstruct(&f).unwrap().0, f);
    }
}

#[test]
fn normalisation_keeps_the_factors_with_the_variable() {
    let f = polynomial("Q", "(y + 1)*(x*y + z)*(x^2 + y)/2");
    let free = "((y + 1)*z*y/2)";
    let expected = format!("(1 + x*y*(y + 1)*y/2)*(1 + x^2*{free}*(y + 1)*z/2)");
    assert_eq!(normalize(&f, "x").unwrap(), polynomial("Q", &expected));
    assert!(normalize(&polynomial("Q", "x*y + x"), "x").is_err());
    assert!(normalize(&f, "t").is_err());
}

#[test]
fn the_resultant_is_the_determinant_of_sylvesters_matrix() {
    let [f, g] = ["x^3*y - x*z/2 + 1", "y*x^2 + z*x - y^2"].map(|text| polynomial("Q", text));
    let row = |row: &Vec<Polynomial>| {
        format!("[{}]", row.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
    };
    let rows: Vec<_> = sylvester_matrix(&f, &g, "x").unwrap().iter().map(row).collect();
    let determinant = polynomial("Q", &format!("det([{}])", rows.join(", ")));
    assert_eq!(resultant(&f, &g, "x").unwrap().to_string(), determinant.to_string());
}

#[test]
fn higher_discriminants_detect_multiplicities() {
    for field in ["Q", "GF(11)"] {
        for multiplicity in 1..=3 {
            let f = polynomial(field, &format!("(x*y + 2)^{multiplicity}*(x - y)*(y + 1)^4"));
            for k in 1..=3 {
                assert_eq!(higher_discriminant(&f, "x", k).unwrap().is_zero(), multiplicity > k);
            }
        }
    }
}
