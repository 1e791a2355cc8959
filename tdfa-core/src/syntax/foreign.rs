//! What other engines write and the parser refuses, with our spelling of each.

use regex_syntax::ast::ErrorKind;
use std::ops::Range;

const COMPARE: &str =
    "capture both parts and compare them in Rust; where they differ, the pattern then tries no other way";
const NUMBER: &str = "for a backreference, capture both parts and compare them in Rust, after which the pattern tries no \
                      other way; write an octal code in hexadecimal, as `\\x41` for `\\101` and `[\\x01]` for `[\\1]`";
const WRITE_OUT: &str = "write what it calls here, in `(?:...)` or as a piece, `(?&name)`; for recursion, write the levels \
                         out, which bounds the depth";
const SKIP: &str = "for `a(*SKIP)(*FAIL)|b` write `a|(b)`, and pass over each match in which the group is unset";
const VERB: &str = "rewrite the pattern, since removing this can change what matches; `(?>...)` gives nothing back, and \
                    `\\(*` repeats a literal parenthesis";

/// The ways that a form starts, what it is, and the cure. `%` stands for a digit. The first row that fits is taken.
const FORMS: &[(&str, &str, &str)] = &[
    (r"\h", "the escape", r"write `[\t\p{Zs}\x{180E}]`; in Ruby and fancy-regex it means `[[:xdigit:]]`"),
    (r"\H", "the escape", r"write `[^\t\p{Zs}\x{180E}]`; in Ruby and fancy-regex it means `[[:^xdigit:]]`"),
    (r"\V", "the escape", r"write `[^\n-\r\x{85}\x{2028}\x{2029}]`"),
    (r"\R", "the escape", r"write `(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])` for any line break"),
    (r"\N{% \N{,", "the escape and count", r"write `[^\n]` before the count"),
    (r"\N{", "a character with", r"write its number, as `\x{41}` for `\N{U+41}`"),
    (r"\N", "the escape", r"write `[^\n]`"),
    (r"\Z", "the escape", r"write `(?=\n?\z)`; in fancy-regex it means `(?=\n*\z)`, and in Python `\z`"),
    (r"\Q \E", "quoting with", r"escape what is quoted as `tdfa::escape` does and, under the flag `x`, its spaces too"),
    (r"\e", "the escape", r"write `\x1B`"),
    (r"\c", "the escape", r"write the control character by its number, as `\x01` for `\cA`"),
    (r"\C", "the escape", "write `(?s-u:.)` for any byte, and match `&[u8]`"),
    (r"\0 \o", "an octal code with", r"write it in hexadecimal, as `\x00` for `\0` and `\x41` for `\o{101}`"),
    (r"\%%% \%% \%", "the backreference or octal code", NUMBER),
    (r"\X", "the escape", r"write `(?>\r\n|(?s:.)\p{M}*)`, a character with its marks, which is near a grapheme"),
    (r"\K", "the escape", r"put what follows it in a group, as `a(b)` for `a\Kb`, and read that group for the match"),
    (r"\G", "the escape", "if every match starts with it, call `captures_anchored_at` with the end of the last match"),
    (r"\b", "in a class,", r"write `\x08` for a backspace"),
    (r"\< \>", "in a class,", "remove the backslash"),
    (r"\g< \g' (?P> (?% (?-% (?+% (?R)? (?R)* (?R)+", "a call of a group with", WRITE_OUT),
    (r"\k \g (?P=", "a backreference with", COMPARE),
    ("(?#", "a comment with", "remove it, or set the flag `x`, under which `#` starts a comment"),
    ("(?'", "a name with", "write `(?<name>...)`"),
    ("(?|", "a reset of numbers with", "write `(?:...)`, in which each branch has groups of its own"),
    ("(?(DEFINE", "a definition with", "write each group out where it is called, or make it a piece, `(?&name)`"),
    ("(?(", "a condition with", "write `(?:(?=test)yes|(?!test)no)`; for one on a group, write a branch for each case"),
    ("(*pla: (*positive_lookahead:", "the opening", "write `(?=`"),
    ("(*nla: (*negative_lookahead:", "the opening", "write `(?!`"),
    ("(*plb: (*positive_lookbehind:", "the opening", "write `(?<=`"),
    ("(*nlb: (*negative_lookbehind:", "the opening", "write `(?<!`"),
    ("(*atomic:", "the opening", "write `(?>`"),
    ("(*SKIP)(*F", "skipping with", SKIP),
    ("(*F) (*FAIL)", "the verb", "write `(?!)`"),
    ("(*UTF) (*UTF8) (*UCP)", "the setting", "remove it, since Unicode is the default"),
    ("(*", "a verb with", VERB),
    ("{,", "a count with", r"write `{0,n}`, or `\{` for a literal brace"),
];

/// The place, the cause and the cure, if the parser's error of this `kind` at `at` of `text` is about such a form.
pub(super) fn refusal(text: &str, kind: &ErrorKind, at: usize) -> Option<(Range<usize>, String, &'static str)> {
    let is_escape = match kind {
        ErrorKind::RepetitionMissing if text[at..].starts_with('{') => {
            let cause = "this `{` starts a count, and has nothing to repeat";
            return Some((at..at + 1, cause.into(), r"write `\{` for a literal brace"));
        }
        ErrorKind::EscapeUnrecognized | ErrorKind::UnsupportedBackreference | ErrorKind::ClassEscapeInvalid => true,
        ErrorKind::FlagUnrecognized | ErrorKind::RepetitionMissing | ErrorKind::RepetitionCountDecimalEmpty => false,
        _ => return None,
    };
    // The parser points at the start of an escape, and inside any other form.
    let start = if is_escape { at } else { text[..at].rfind(['(', '{'])? };
    let fits = |form: &&str| {
        let is_alike = |(own, byte): (u8, &u8)| if own == b'%' { byte.is_ascii_digit() } else { own == *byte };
        let written = text.as_bytes().get(start..start + form.len());
        at < start + form.len() && written.is_some_and(|written| form.bytes().zip(written).all(is_alike))
    };
    FORMS.iter().find_map(|&(forms, what, cure)| {
        let span = start..start + forms.split(' ').find(fits)?.len();
        Some((span.clone(), format!("{what} `{}` is not supported", &text[span]), cure))
    })
}
