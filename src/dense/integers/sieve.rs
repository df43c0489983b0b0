//! The subsets of p-adic factors that pass a few cheap tests.

/// The columns that a subset must pass before its product is formed.
pub(super) const TEST_COLUMNS: usize = 3;

/// The subsets of `size` candidates whose `tests` add up to nearly zero.
pub(super) fn subsets(
    tests: &[[i32; TEST_COLUMNS]],
    candidates: &[usize],
    size: usize,
) -> Vec<Vec<usize>> {
    let mut sieve = Sieve { tests, size, chosen: Vec::new(), passed: Vec::new() };
    sieve.extend(candidates, [0; TEST_COLUMNS]);
    sieve.passed
}

/// Whether a sum of `size` windows of a column is as small as that over a true factor.
pub(super) fn is_small(sum: i32, size: usize) -> bool {
    sum.unsigned_abs() as usize <= size / 2 + 1
}

struct Sieve<'a> {
    tests: &'a [[i32; TEST_COLUMNS]],
    size: usize,
    chosen: Vec<usize>,
    passed: Vec<Vec<usize>>,
}

impl Sieve<'_> {
    fn extend(&mut self, candidates: &[usize], sums: [i32; TEST_COLUMNS]) {
        let missing = self.size - self.chosen.len();
        for (position, &i) in candidates[..=candidates.len() - missing].iter().enumerate() {
            let mut sums = sums;
            sums.iter_mut()
                .zip(self.tests[i])
                .for_each(|(sum, test)| *sum = sum.wrapping_add(test));
            if missing > 1 {
                self.chosen.push(i);
                self.extend(&candidates[position + 1..], sums);
                self.chosen.pop();
            } else if sums.iter().all(|&sum| is_small(sum, self.size)) {
                self.passed.push([&self.chosen[..], &[i]].concat());
            }
        }
    }
}
