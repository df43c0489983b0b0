//! The vector kernels of sparsefactor, chosen at run time. They are no interface for others.
//!
//! A kernel is written once, generic over [`Lanes`], and `dispatch!` builds it for each
//! instruction set. Its scalar twin is the plain method of the field. Kernels loop over plain
//! ranges, since the compiler does not always inline iterators into another instruction set.
//!
//! They are a crate so that a build for size, which vectorises nothing, can leave them optimised
//! for speed. A debug build has the lanes of all architectures, so that tests run them on any CPU.
#![doc(hidden)]
#![allow(clippy::needless_range_loop)]

pub mod bits;
pub mod carryless;
pub mod extremes;
pub mod lanes;
pub mod linear_form;
pub mod modular;
pub mod narrow;
#[cfg(any(debug_assertions, not(target_arch = "x86_64")))]
mod pairs;
pub mod reals;
pub mod sums;
pub mod text;
pub mod transform;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::LazyLock;

/// An instruction set that this CPU has. Holding one is what makes a kernel safe to call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    /// NEON, or WebAssembly's vectors. It is plain code, so that tests run it on every CPU.
    #[cfg(any(debug_assertions, not(target_arch = "x86_64")))]
    Pairs,
    /// What WebAssembly runs.
    #[cfg(debug_assertions)]
    Unfused,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx512Ifma,
}

impl Simd {
    /// The best instruction set, or the one that `SPARSEFACTOR_KERNELS` names; `None` for scalar.
    #[inline]
    pub fn chosen() -> Option<Self> {
        static CHOSEN: LazyLock<Option<Simd>> = LazyLock::new(|| {
            let wish = std::env::var("SPARSEFACTOR_KERNELS").unwrap_or_default();
            let all = Simd::available();
            let named = all.iter().find(|simd| format!("{:?}", simd.0).eq_ignore_ascii_case(&wish));
            named.or(all.last()).copied().filter(|_| wish != "scalar")
        });
        *CHOSEN
    }

    /// Slowest first.
    pub fn available() -> Vec<Self> {
        let mut levels = Vec::new();
        #[cfg(debug_assertions)]
        levels.push(Level::Unfused);
        #[cfg(any(debug_assertions, not(target_arch = "x86_64")))]
        levels.extend(
            cfg!(any(debug_assertions, target_arch = "aarch64", target_family = "wasm"))
                .then_some(Level::Pairs),
        );
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("fma") && has!("bmi2");
            let avx512 = avx2 && has!("avx512f") && has!("avx512dq") && has!("avx512vl");
            levels.extend(avx2.then_some(Level::Avx2));
            levels.extend(avx512.then_some(Level::Avx512));
            levels.extend((avx512 && has!("avx512ifma")).then_some(Level::Avx512Ifma));
        }
        levels.into_iter().map(Self).collect()
    }

    /// Whether a product of 50-bit residues costs only two instructions in a long sum.
    #[inline]
    pub fn has_wide_products(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return self.0 == Level::Avx512Ifma;
        #[cfg(not(target_arch = "x86_64"))]
        false
    }

    #[inline]
    pub(crate) fn level(self) -> Level {
        self.0
    }
}

/// `dispatch! { pub fn name(arguments) -> result = body; }` defines `name(simd, arguments)`, which
/// runs `body::<V>(arguments)` compiled for `simd`. The body, and all that it calls on lanes, must
/// be `#[inline(always)]` functions and not closures, or they lose the instruction set.
/// Only a kernel that ends in `= body, also ifma;` is compiled once more for IFMA.
macro_rules! dispatch {
    ($(
        $(#[$meta:meta])*
        $vis:vis fn $name:ident $arguments:tt $(-> $result:ty)? = $body:ident $(, also $ifma:ident)?;
    )*) => {$(
        $crate::dispatch! {
            @one $(#[$meta])* $vis fn $name $arguments [$($result)?] $body [$($ifma)?]
        }
    )*};
    (
        @one $(#[$meta:meta])* $vis:vis fn $name:ident($($argument:ident: $kind:ty),* $(,)?)
        [$($result:ty)?] $body:ident $ifma:tt
    ) => {
        $(#[$meta])*
        #[inline]
        $vis fn $name(simd: $crate::Simd, $($argument: $kind),*) $(-> $result)? {
            use $crate::Level;
            #[cfg(any(debug_assertions, not(target_arch = "x86_64")))]
            #[inline(never)]
            fn on_pairs($($argument: $kind),*) $(-> $result)? {
                $body::<$crate::pairs::Pair<{ cfg!(not(target_family = "wasm")) }>>($($argument),*)
            }
            #[cfg(debug_assertions)]
            fn unfused($($argument: $kind),*) $(-> $result)? {
                $body::<$crate::pairs::Pair<false>>($($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi2")]
            fn avx2($($argument: $kind),*) $(-> $result)? {
                $body::<$crate::x86::Avx2>($($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f,avx512dq,avx512vl,bmi2")]
            fn avx512($($argument: $kind),*) $(-> $result)? {
                $body::<$crate::x86::Avx512<false>>($($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::dispatch!(@ifma $ifma ifma avx512 $body ($($argument: $kind),*) [$($result)?]);
            // SAFETY: a `Simd` is made only for a level whose features were detected.
            match simd.level() {
                #[cfg(any(debug_assertions, not(target_arch = "x86_64")))]
                Level::Pairs => on_pairs($($argument),*),
                #[cfg(debug_assertions)]
                Level::Unfused => unfused($($argument),*),
                #[cfg(target_arch = "x86_64")]
                Level::Avx2 => unsafe { avx2($($argument),*) },
                #[cfg(target_arch = "x86_64")]
                Level::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(target_arch = "x86_64")]
                Level::Avx512Ifma => unsafe { ifma($($argument),*) },
            }
        }
    };
    (@ifma [] $name:ident $plain:ident $($unused:tt)*) => {
        let $name = $plain;
    };
    (@ifma [ifma] $name:ident $plain:ident $body:ident ($($argument:ident: $kind:ty),*) [$($result:ty)?]) => {
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512ifma,bmi2")]
        fn $name($($argument: $kind),*) $(-> $result)? {
            $body::<$crate::x86::Avx512<true>>($($argument),*)
        }
    };
}
pub(crate) use dispatch;
