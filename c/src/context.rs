//! The options of a series of calls, and their cancellation.

use std::ffi::c_char;
use std::str::FromStr;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use sparsefactor::{Control, Field, Format, Reader, Solver};

use crate::boundary::{Failure, Outcome, array, free, guarded, handle, made, sf_status, text};

/// A field, perhaps a list of variables, and options.
pub struct sf_context(Mutex<Options>);

#[derive(Clone, Default)]
pub struct Options {
    pub field: Option<Field>,
    pub variables: Option<Vec<String>>,
    pub format: Format,
    threads: usize,
    seed: Option<u64>,
    timeout: Option<Duration>,
    control: Control,
}

impl Options {
    /// A copy, so that no lock is held while the work runs.
    pub unsafe fn of(context: *const sf_context) -> Outcome<Self> {
        Ok(unsafe { locked(context)? }.clone())
    }

    pub fn reader(&self) -> Reader {
        let reader = Reader::new().threads(self.threads).control(self.control.clone());
        let reader = self.timeout.into_iter().fold(reader, Reader::timeout);
        let reader = self.field.iter().cloned().fold(reader, Reader::field);
        self.variables.iter().fold(reader, Reader::variables)
    }

    pub fn solver(&self) -> Solver {
        let solver = Solver::new().threads(self.threads).control(self.control.clone());
        let solver = self.timeout.into_iter().fold(solver, Solver::timeout);
        self.seed.into_iter().fold(solver, Solver::seed)
    }

    /// The names for an input that has `count` variables.
    pub fn names(&self, count: usize) -> Outcome<Vec<String>> {
        const MOST: usize = 1 << 20;
        match &self.variables {
            Some(names) if names.len() != count => Err(Failure::input(format!(
                "the input has {count} variables, and the context {}",
                names.len()
            ))),
            Some(names) => Ok(names.clone()),
            // The library refuses far fewer, and names its limit.
            None => Ok((1..=count.min(MOST)).map(|index| format!("x{index}")).collect()),
        }
    }

    fn set(&mut self, name: &str, value: &str) -> Outcome<()> {
        let unfit = || Failure::input(format!("`{value}` is no value for the option {name}"));
        match name {
            "threads" => self.threads = value.parse().map_err(|_| unfit())?,
            "seed" => self.seed = Some(value.parse().map_err(|_| unfit())?),
            "timeout" => {
                let seconds = f64::from_str(value).ok().filter(|&seconds| seconds >= 0.0);
                self.timeout = Duration::try_from_secs_f64(seconds.ok_or_else(unfit)?).ok();
            }
            "format" => self.format = value.parse()?,
            _ => return Err(Failure::input(format!("there is no option `{name}`"))),
        }
        Ok(())
    }
}

unsafe fn locked<'a>(context: *const sf_context) -> Outcome<MutexGuard<'a, Options>> {
    let context = unsafe { handle(context, "the context")? };
    Ok(context.0.lock().unwrap_or_else(PoisonError::into_inner))
}

/// A context over Q, which takes the variables from each text and uses all cores.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_new(out: *mut *mut sf_context) -> sf_status {
    unsafe { made(out, || Ok(sf_context(Mutex::default()))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_free(context: *mut sf_context) {
    unsafe { free(context) }
}

/// Sets the field of later inputs, such as "GF(7)". `modulus`, such as "a^2+a+1", defines an
/// extension and names its generator; it may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_set_field(
    context: *const sf_context,
    field: *const c_char,
    modulus: *const c_char,
) -> sf_status {
    guarded(|| unsafe {
        let modulus = (!modulus.is_null()).then(|| text(modulus, "the modulus")).transpose()?;
        let field =
            Options::of(context)?.reader().field_named(text(field, "the field")?, modulus)?;
        locked(context)?.field = Some(field);
        Ok(())
    })
}

/// Fixes the variables of later inputs, and their order. Without it, those of terms and black
/// boxes are x1, x2, ...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_set_variables(
    context: *const sf_context,
    names: *const *const c_char,
    count: usize,
) -> sf_status {
    guarded(|| unsafe {
        let names = array(names, count, "the list of names")?.iter();
        let names = names.map(|&name| text(name, "a name").map(String::from));
        locked(context)?.variables = Some(names.collect::<Outcome<_>>()?);
        Ok(())
    })
}

/// Sets an option for later calls: "threads" (0 for all cores), "timeout" (seconds for each call,
/// or "inf"), "seed", or "format" ("plain", "mathematica", "sympy" or "latex").
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_set_option(
    context: *const sf_context,
    name: *const c_char,
    value: *const c_char,
) -> sf_status {
    guarded(|| unsafe { locked(context)?.set(text(name, "the name")?, text(value, "the value")?) })
}

/// Makes the calls that use this context, running or to come, end soon with SF_ERROR_CANCELLED.
/// Call it from another thread or from a black box, not from a signal handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_cancel(context: *const sf_context) -> sf_status {
    guarded(|| unsafe { locked(context).map(|options| options.control.cancel()) })
}

/// Lets later calls run again after sf_context_cancel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sf_context_resume(context: *const sf_context) -> sf_status {
    guarded(|| {
        let mut options = unsafe { locked(context)? };
        if options.control.is_cancelled() {
            options.control = Control::new();
        }
        Ok(())
    })
}
