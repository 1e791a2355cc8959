//! The choice of a back end, where the target fixes it.

/// Declares a function that calls `$routine` with the back end before its own arguments.
macro_rules! widest {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident($($argument:ident: $type:ty),* $(,)?) -> $output:ty = $routine:expr;) => {
        $(#[$attribute])*
        $visibility fn $name($($argument: $type),*) -> $output {
            // One copy serves all patterns.
            #[inline(never)]
            fn shared($($argument: $type),*) -> $output {
                $routine($crate::vector::backend::BASELINE, $($argument),*)
            }
            shared($($argument),*)
        }
    };
}
pub(crate) use widest;
