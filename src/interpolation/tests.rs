use super::*;
use crate::arith::WordField;
use crate::base::Rng;
use crate::dense::tests::{PRIMES, random};

#[test]
fn terms_come_back_from_their_power_sums() {
    let rng = &mut Rng::new(1);
    for field in &[PRIMES[4], PRIMES[5]].map(WordField::new) {
        for count in [0, 1, 2, 10, 300, 3200] {
            let (nodes, values) = (random(field, count, rng), random(field, count, rng));

            let mut sums = power_sums(field, &values, &nodes, 2 * count + 1);
            assert_eq!(solve_vandermonde(field, &nodes, &sums).as_ref(), Some(&values));
            sums[2 * count] ^= 1;
            assert_eq!(solve_vandermonde(field, &nodes, &sums), None);
        }
    }
}

#[test]
fn the_recurrence_agrees_with_euclid_on_degenerate_sequences() {
    let (field, rng) = (&WordField::new(3), &mut Rng::new(2));
    for _ in 0..200 {
        let mut recurrence = Recurrence::new(field);
        for value in random(field, 16, rng) {
            recurrence.push(field, value);
            let settled = 2 * recurrence.order() <= recurrence.len();
            let expected = crate::dense::minimal_polynomial(field, recurrence.values());
            assert_eq!(settled.then(|| recurrence.polynomial(field)), expected);
        }
    }
}
