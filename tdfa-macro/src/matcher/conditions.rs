//! Tests on bytes, as Rust expressions.

use super::literal;
use tdfa_core::code::{Check, Test};

/// Ends an attempt that is sure to match, if that is all that its call wants.
pub(super) const FACT_IS_ENOUGH: &str = "if call.wants_fact() { return rt::Attempt { end: p, stop: p }; }\n";

/// Whether the expression `byte` passes `test`.
pub(super) fn condition(test: &Test, byte: &str) -> String {
    let within = |ranges: &[(u8, u8)]| {
        let one = |&(first, last): &(u8, u8)| match (literal::byte(first), literal::byte(last)) {
            (only, _) if first == last => format!("{byte} == {only}"),
            (first, last) => format!("rt::within({byte}, {first}, {last})"),
        };
        if ranges.is_empty() {
            return "false".to_owned();
        }
        format!("({})", ranges.iter().map(one).collect::<Vec<_>>().join(" || "))
    };
    match test {
        Test::In(ranges) => within(ranges),
        Test::NotIn(ranges) => format!("!{}", within(ranges)),
        Test::Bitmap(table, bit) => format!("BYTES_{table}[{byte} as usize] & {bit} != 0"),
    }
}

/// A condition on the bytes `w` of a chain.
pub(super) fn check(check: &Check) -> String {
    match check {
        Check::Byte(offset, test) => condition(test, &format!("w[{offset}]")),
        Check::Literal(offset, bytes) => format!("rt::has(w, {offset}, {})", literal::bytes(bytes)),
        Check::Ranges(offset, layers) => {
            let layer = |ranges: &Vec<(u8, u8)>| {
                let (firsts, lasts): (Vec<u8>, Vec<u8>) = ranges.iter().copied().unzip();
                format!("[{}, {}]", literal::bytes(&firsts), literal::bytes(&lasts))
            };
            format!("rt::in_ranges(w, {offset}, [{}])", literal::list(layers.iter().map(layer)))
        }
        Check::Paths(offset, tables) => {
            let entries =
                tables.iter().zip(*offset..).map(|(table, offset)| format!("BYTES_{table}[w[{offset}] as usize]"));
            format!("{} != 0", entries.collect::<Vec<_>>().join(" & "))
        }
    }
}

/// Whether the `length` bytes at `p` pass all `checks`. If it `tells_call`, that hears of a lack of them.
pub(super) fn chain(length: usize, checks: &[Check], tells_call: bool) -> String {
    let lacking = if tells_call { "{ call.has_lacked_room = true; false }" } else { "false" };
    let checks = checks.iter().map(check).collect::<Vec<_>>().join(" && ");
    format!("match rt::chunk::<{length}>(h, p) {{ Some(w) => {checks}, None => {lacking} }}")
}
