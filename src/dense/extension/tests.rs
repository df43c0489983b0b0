use super::*;
use crate::base::ErrorKind;

fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

#[test]
fn names_read_back() {
    let names = [("QQ", "Q"), (" gf( 7 )", "GF(7)"), ("GF(4)", "GF(2^2)"), ("GF(9**3)", "GF(3^6)")];
    for (text, name) in names {
        let field: Field = text.parse().unwrap();
        assert_eq!(field.to_string(), name);
        assert_eq!(name.parse::<Field>().unwrap(), field);
    }
}

#[test]
fn bad_names_are_refused() {
    for text in ["", "R", "GF(0)", "GF(1)", "GF(36)", "GF(-7)", "GF(7^0)", "GF(7", "GF(1 1)"] {
        assert_eq!(text.parse::<Field>().unwrap_err().kind(), ErrorKind::Input, "{text}");
    }
    for text in ["GF(2^1025)", "GF(4^99999999999999999999)", "GF(32003^1000)"] {
        assert_eq!(text.parse::<Field>().unwrap_err().kind(), ErrorKind::Limit, "{text}");
    }
}

#[test]
fn default_moduli_never_change() {
    let cases: [(&str, &[i64]); 5] = [
        ("GF(4)", &[1, 1, 1]),
        ("GF(2^8)", &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
        ("GF(9)", &[1, 0, 1]),
        ("GF(25)", &[1, 1, 1]),
        ("GF(13^2)", &[2, 0, 1]),
    ];
    for (name, modulus) in cases {
        assert_eq!(name.parse::<Field>().unwrap().modulus().unwrap(), integers(modulus));
    }
}

#[test]
fn a_given_modulus_is_checked_and_made_monic() {
    let field = |modulus| Field::with_modulus(&7.into(), &integers(modulus), "t");
    assert_eq!(field(&[-4, 0, 3, 7]).unwrap().modulus().unwrap(), integers(&[1, 0, 1]));
    for modulus in [&[-1, 0, 1][..], &[1, 0, 2, 0, 1], &[1, 1], &[7], &[0, 1, 1]] {
        assert!(field(modulus).is_err());
    }
}

#[test]
fn embeddings_keep_arithmetic_and_project_back() {
    let (mut rng, context) = (Rng::new(1), Context::default());
    let names = ["GF(2)", "GF(7)", "GF(16)", "GF(27)", "GF(32003^2)", "GF(18446744073709551629)"];
    for (name, bits) in names.iter().flat_map(|name| [1, 20, 45, 70].map(|bits| (name, bits))) {
        let base: Field = name.parse().unwrap();
        let extension = Extension::new(&base, bits, &context).unwrap();
        assert!(extension.field().order().bits() > bits);
        with_field!(extension.field(), field => {
            let image = |code: &Integer| field.decode(&extension.embed(code));
            for _ in 0..10 {
                let order = base.finite().unwrap().order();
                let [a, b] = [(); 2].map(|()| Integer::random_below(&order, &mut rng));
                assert_eq!(image(&base.mul(&a, &b)), field.mul(&image(&a), &image(&b)));
                assert_eq!(image(&base.add(&a, &b)), field.add(&image(&a), &image(&b)));
                assert_eq!(extension.project(&extension.embed(&a)), Some(a));
                let any = field.random(&mut rng);
                let in_base = field.pow_big(&any, &order) == any;
                assert_eq!(extension.project(&field.encode(&any)).is_some(), in_base);
            }
        });
    }
}
