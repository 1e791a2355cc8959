//! Characters of every script, some of which are passed or classed by their first byte alone.

/// Every character of two bytes, the spaces after them, and a sample of the rest with the ends of each first byte.
fn characters() -> impl Iterator<Item = char> {
    let ends = (0x1000..0x11_0000).step_by(0x1000).flat_map(|first| [first - 1, first]);
    let spaces = (0x2000..0x2060).chain([0x1680, 0x3000]);
    (0x7F..0x801).chain(spaces).chain(ends).chain((0x800..0x2_0000).step_by(211)).filter_map(char::from_u32)
}

/// The pattern has the groups of `regex` in a text that has each character inside a run of others.
macro_rules! agrees {
    ($pattern:literal $(, $($option:tt)*)?) => {{
        let (ours, theirs) = (tdfa::regex!($pattern $(, $($option)*)?), regex::Regex::new($pattern).unwrap());
        for character in characters() {
            let text = format!("x я{character}{character}語b{character} ёж{character}; и{character}");
            let found = ours.captures_iter(&text).flat_map(|groups| groups.iter().map(|m| m.map(|m| m.range())).collect::<Vec<_>>());
            let expected = theirs.captures_iter(&text).flat_map(|groups| groups.iter().map(|m| m.map(|m| m.range())).collect::<Vec<_>>());
            assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{} in {text:?}", $pattern);
            assert_eq!(ours.is_match(&text), theirs.is_match(&text), "{} in {text:?}", $pattern);
        }
    }};
}

#[test]
fn code_takes_the_right_characters() {
    agrees!(r"(\w+)(\S*)");
    agrees!(r"(\w)+;");
    agrees!(r"^(.*?)\s*;");
    agrees!(r"\b(\p{Cyrillic}+)\b");
    agrees!(r"(?i)([а-яё]+)([ά-ώé\s]*)");
    agrees!(r"(\pL+)\s(\D\w)$");
}

#[test]
fn tables_take_the_right_characters() {
    agrees!(r"(\w+)(\S*)", __without(inline));
    agrees!(r"([^а-яÀ-ÿ]+)(\w)", __without(inline));
    agrees!(r"(\w)+;", engine = multipass);
    agrees!(r"(\S+)\s+(\w{2,});", __without(determinization));
    agrees!(r"\b(\pL+)(\W*)", __without(determinization, backtracking));
}
