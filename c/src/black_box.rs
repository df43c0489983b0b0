//! A C function as a black box.

use std::ffi::{c_int, c_void};

use sparsefactor::{Batch, BlackBox, Error, Integer, Result};

/// The value that a black box gives at a pole.
pub const SF_POLE: u64 = 0xffff_ffff_ffff_ffff;

/// Writes the values modulo the prime `p` at `count` points, whose coordinates stand in `points`
/// one point after another. It returns 0, or else the call that asked fails. It runs on the thread
/// of that call, and must neither throw nor jump out.
pub type sf_black_box = Option<
    unsafe extern "C" fn(
        data: *mut c_void,
        p: u64,
        count: usize,
        points: *const u64,
        values: *mut u64,
    ) -> c_int,
>;

pub struct Callback {
    pub function: unsafe extern "C" fn(*mut c_void, u64, usize, *const u64, *mut u64) -> c_int,
    pub data: *mut c_void,
}

// SAFETY: `data` is only handed back to its owner, on threads from which the owner calls.
unsafe impl Send for Callback {}
unsafe impl Sync for Callback {}

impl BlackBox for Callback {
    fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Integer>>> {
        let p = batch.prime().ok_or_else(|| {
            Error::black_box("a black box in C serves Q, and prime fields of 2^29 to 2^64 elements")
        })?;
        let points: Vec<u64> = batch.points().flatten().filter_map(Integer::to_u64).collect();
        let mut values = vec![SF_POLE; batch.len()];
        let status = unsafe {
            (self.function)(self.data, p, batch.len(), points.as_ptr(), values.as_mut_ptr())
        };
        batch.check()?;
        if status != 0 {
            return Err(Error::black_box(format!("the black box returned {status}")));
        }
        Ok(values.into_iter().map(|value| (value != SF_POLE).then(|| value.into())).collect())
    }
}
