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
        $crate::__private::expand! { regex $($input)* }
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
        $crate::__private::expand! { tdfa $($input)* }
    };
}

/// Compiles patterns that are tried together.
///
/// One pass over the haystack picks the few that could match, by the literal text in them, so the cost grows far
/// more slowly than the set. A pattern with no two literal bytes in a row is always tried. The pass goes only as
/// far as the next pattern in order would read, and a pattern that is anchored at either end does not wait for it.
///
/// ```
/// tdfa::regex_set!(struct Agents = [r"Firefox/(\d+)", r"(Chrome|Chromium)/(?<major>\d+)", r"Safari/(\d+)"]);
///
/// let agent = "Mozilla/5.0 Chrome/131.0 Safari/537.36";
/// assert!(Agents.is_match(agent));
/// assert!(Agents.matches(agent).eq([1, 2]));
///
/// let (index, captures) = Agents.first(agent).unwrap();
/// assert_eq!((index, &captures["major"]), (1, "131"));
/// ```
///
/// | Method | Gives |
/// |---|---|
/// | `is_match(haystack)` | Whether any pattern matches |
/// | `matches(haystack)` | An iterator of the indices of those that match anywhere, ascending |
/// | `first(haystack)` | The lowest such index, and the [`RegexCaptures`](crate::RegexCaptures) of that pattern's first match |
/// | `get(index)` | One pattern, as a [`Regex`](crate::Regex) |
/// | `len()`, `is_empty()` | The size of the set |
///
/// It has both [forms](crate#two-forms). The [options](crate#options) `bytes`, `posix`, `define`, `use` and
/// `engine` follow the list, and hold for every pattern.
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__private::expand! { set $($input)* }
    };
}

/// Names pieces that many patterns share. The option `use` brings them in, by path.
///
/// ```
/// mod shared {
///     tdfa::pieces!(pub(crate) net { octet = r"[0-9]{1,3}", ip = r"(?&octet)(?:\.(?&octet)){3}" });
/// }
/// tdfa::regex!(struct Peer = r"(?<host>(?&ip)):(?<port>[0-9]+)", use(shared::net));
///
/// fn main() {
///     assert_eq!(Peer.captures("from 10.0.0.7:22").unwrap().host, "10.0.0.7");
/// }
/// ```
///
/// A piece may use earlier ones, and any that the pattern gets from `define` or from another `use`. Two that have
/// one name must have the same text.
///
/// The name is that of a macro, and is imported as one; with `pub`, other crates can use it. Where it shadows
/// another macro, such as `line`, write `use(self::line)`.
#[macro_export]
macro_rules! pieces {
    ($($input:tt)*) => {
        $crate::__private::pieces! { $($input)* }
    };
}

/// What the macros and the derives expand to.
#[doc(hidden)]
#[macro_export]
macro_rules! __expand {
    ($kind:ident $($input:tt)*) => {
        $crate::__private::alloc_only! {
            { $crate::__private::expand_call! { $kind $crate true [] $($input)* } }
            else { $crate::__private::expand_call! { $kind $crate false [] $($input)* } }
        }
    };
}
