//! The macros. Each tells the procedural macro where this crate is, whatever the user
//! calls it, and whether it has an allocator.

/// Compiles a pattern in the syntax of the `regex` crate, to search with.
///
/// The struct has the methods of [`Pattern`](crate::Pattern). Its captures have the methods of
/// [`Captures`](crate::Captures), and a field for each named group. The crate's guide has the
/// [forms](crate#two-forms), the [syntax](crate#syntax) and the [options](crate#options).
///
/// ```
/// let setting = tdfa::regex!(r"\b(?<key>\w+)=(?<value>\d+)");
/// let pairs: Vec<_> = setting.captures_iter("w=80 h=24").map(|pair| (pair.key, pair.value)).collect();
/// assert_eq!(pairs, [("w", "80"), ("h", "24")]);
/// assert_eq!(setting.replace_all("w=80 h=24", "$value:$key"), "80:w 24:h");
///
/// assert_eq!(setting.captures_anchored_at("w=80 h=24", 5).unwrap().key, "h");
/// assert!(setting.captures_anchored_at("max=80", 1).is_none()); // `\b` sees the `m`
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::alloc_only! {
            { $crate::__private::regex! { $crate true $($input)* } } else { $crate::__private::regex! { $crate false $($input)* } }
        }
    };
}

/// Compiles a pattern in which bare numbers are tags, to match a whole input or its longest prefix.
///
/// The struct has the methods of [`TagPattern`](crate::TagPattern). Its matches have the methods of
/// [`Tags`](crate::Tags), `tags()` for all offsets as an array, and a field for each named group.
/// The crate's guide has the [forms](crate#two-forms), the [syntax](crate#syntax) and the
/// [options](crate#options).
///
/// ```
/// let re = tdfa::tdfa!("(1a2)*3(a|4b)5b*");
/// let found = re.match_full("aab").unwrap();
/// assert_eq!(found.tags(), [Some(1), Some(2), Some(2), Some(2), Some(3)]);
/// assert_eq!(found.between(3, 5), Some("b"));
///
/// assert!(!re.is_full_match("aabx"));
/// assert_eq!(re.match_prefix("aabx").unwrap().end(), 3);
/// ```
#[macro_export]
macro_rules! tdfa {
    ($($input:tt)*) => {
        $crate::__private::alloc_only! {
            { $crate::__private::tdfa! { $crate true $($input)* } } else { $crate::__private::tdfa! { $crate false $($input)* } }
        }
    };
}

/// What `#[derive(Lexer)]` expands to.
#[doc(hidden)]
#[macro_export]
macro_rules! __derive_lexer {
    ($($input:tt)*) => {
        $crate::__private::alloc_only! {
            { $crate::__private::implement_lex! { $crate true $($input)* } }
            else { $crate::__private::implement_lex! { $crate false $($input)* } }
        }
    };
}
