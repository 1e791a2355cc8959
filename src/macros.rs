//! The two pattern macros. Each tells the procedural macro where this crate is, whatever the user
//! calls it, and whether it has an allocator.

/// Compiles a pattern in the syntax of the `regex` crate.
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::alloc_only! {
            { $crate::__private::regex! { $crate true $($input)* } } else { $crate::__private::regex! { $crate false $($input)* } }
        }
    };
}

/// Compiles a pattern in which bare numbers are tags.
#[macro_export]
macro_rules! tdfa {
    ($($input:tt)*) => {
        $crate::__private::alloc_only! {
            { $crate::__private::tdfa! { $crate true $($input)* } } else { $crate::__private::tdfa! { $crate false $($input)* } }
        }
    };
}
