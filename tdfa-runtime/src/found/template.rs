//! Replacement templates, in the syntax of the `regex` crate.

use super::matched::Match;
use crate::haystack::Haystack;

pub(super) fn expand<'h, H: Haystack + ?Sized>(
    template: &H,
    out: &mut H::Owned,
    group: impl Fn(&str) -> Option<Match<'h, H>>,
) {
    let (bytes, mut at) = (template.as_ref(), 0);
    while let Some(offset) = bytes[at..].iter().position(|&byte| byte == b'$') {
        let (dollar, rest) = (at + offset, &bytes[at + offset + 1..]);
        if let Some((name, length)) = reference(rest) {
            template[at..dollar].append_to(out);
            group(name).inspect(|found| found.text().append_to(out));
            at = dollar + 1 + length;
        } else {
            template[at..dollar + 1].append_to(out);
            at = dollar + 1 + usize::from(rest.first() == Some(&b'$'));
        }
    }
    template[at..bytes.len()].append_to(out);
}

/// The name that follows a `$`, and the bytes that it takes up.
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    let (name, length) = if let Some(braced) = rest.strip_prefix(b"{") {
        let length = braced.iter().position(|&byte| byte == b'}')?;
        (&braced[..length], length + 2)
    } else {
        let length = rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        (&rest[..length], length)
    };
    Some((core::str::from_utf8(name).ok()?, length)).filter(|_| length > 0)
}
