//! Any bytes are read or refused without a panic, and what is read prints and reads back the same.
//!
//! `cargo +nightly fuzz run read -- -dict=fuzz/read.dict -max_len=200`

#![no_main]

use std::sync::LazyLock;

use sparsefactor::{Field, Reader};

static READERS: LazyLock<[Reader; 4]> = LazyLock::new(|| {
    let over = |name: &str| Reader::new().field(name.parse::<Field>().unwrap());
    [Reader::new(), Reader::new().variables(["x", "y", "z[1]", "e"]), over("GF(7)"), over("GF(8)")]
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, text)) = data.split_first() else { return };
    let input = match READERS[usize::from(choice) % READERS.len()].read(text) {
        Ok(input) => input,
        Err(error) => return assert!(error.to_string().len() < 1000, "a message is too long"),
    };
    let Some(f) = input.as_polynomial() else { return };
    let reader = Reader::new().field(f.field().clone()).variables(f.variables());
    assert_eq!(&reader.polynomial(f.to_string()).unwrap(), f);
});
