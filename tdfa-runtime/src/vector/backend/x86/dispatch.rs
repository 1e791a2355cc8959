//! The way from a caller that is built for any x86 into a routine that is built for this one.

/// Declares a function that calls `$routine` with the best back end before its own arguments.
macro_rules! widest {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident($($argument:ident: $type:ty),* $(,)?) -> $output:ty = $routine:expr;) => {
        $(#[$attribute])*
        #[allow(unsafe_code)]
        $visibility fn $name($($argument: $type),*) -> $output {
            use $crate::vector::backend::x86::{avx2::Avx2, detect, sse};

            #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
            #[inline(never)]
            fn avx2(vectors: Avx2, $($argument: $type),*) -> $output {
                $routine(vectors, $($argument),*)
            }

            #[target_feature(enable = "ssse3")]
            #[inline(never)]
            fn ssse3(vectors: sse::Ssse3, $($argument: $type),*) -> $output {
                $routine(vectors, $($argument),*)
            }

            #[inline(never)]
            fn unless_avx2($($argument: $type),*) -> $output {
                match detect::ssse3() {
                    // SAFETY: the value proves that the processor has the feature.
                    Some(vectors) => unsafe { ssse3(vectors, $($argument),*) },
                    None => first_or_sse2($($argument),*),
                }
            }

            #[cold]
            #[inline(never)]
            fn first_or_sse2($($argument: $type),*) -> $output {
                detect::detect();
                if detect::ssse3().is_some() { $name($($argument),*) } else { $routine(sse::BASELINE, $($argument),*) }
            }

            match detect::avx2() {
                // SAFETY: the value proves that the processor has the features.
                Some(vectors) => unsafe { avx2(vectors, $($argument),*) },
                None => unless_avx2($($argument),*),
            }
        }
    };
}
pub(crate) use widest;
