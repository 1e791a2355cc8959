//! What other engines write and the parser refuses, with our spelling of each.

use regex_syntax::ast::ErrorKind;
use std::ops::Range;

pub(super) const BACKREFERENCE_CURE: &str =
    "capture both parts and compare them in Rust; where they differ, the pattern then tries no other way";
const RECURSION_CURE: &str = "write the levels out, which bounds the depth; a piece, `(?&name)`, can stand for each";

/// How a form starts, what it is, and the cure.
const FORMS: [(&str, &str, &str); 27] = [
    (r"\h", "the escape", r"write `[\t\p{Zs}]` for horizontal space; Ruby's hexadecimal digit is `[[:xdigit:]]`"),
    (r"\H", "the escape", r"write `[^\t\p{Zs}]`; Ruby's meaning is `[[:^xdigit:]]`"),
    (r"\V", "the escape", r"write `[^\n-\r\x{85}\x{2028}\x{2029}]`"),
    (r"\R", "the escape", r"write `(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])` for any line break"),
    (r"\N", "the escape", r"write `[^\n]`"),
    (r"\Z", "the escape", r"write `(?=\n?\z)`, which allows a last line feed; Python's meaning is `\z`"),
    (r"\Q", "quoting with", r"put a backslash before each special character up to `\E`, as `tdfa::escape` does"),
    (r"\E", "quoting with", "remove it, and put a backslash before each special character that it quotes"),
    (r"\e", "the escape", r"write `\x1B`"),
    (r"\c", "the escape", r"write the control character by its number, as `\x01` for `\cA`"),
    (r"\0", "the escape", r"write the character in hexadecimal, as `\x00`"),
    (r"\X", "the escape", r"write `(?>\P{M}\p{M}*)`, which is a character with its marks, and near a grapheme cluster"),
    (r"\K", "the escape", "put what comes before it in a look-behind, `(?<=...)`, which may have any length"),
    (r"\G", "the escape", "remove it, and call `captures_anchored_at` with the end of the last match"),
    (r"\k", "a backreference with", BACKREFERENCE_CURE),
    (r"\g", "a backreference with", BACKREFERENCE_CURE),
    ("(?P=", "a backreference with", BACKREFERENCE_CURE),
    ("(?P>", "recursion with", RECURSION_CURE),
    ("(?0", "recursion with", RECURSION_CURE),
    ("(?1", "recursion with", RECURSION_CURE),
    ("(?2", "recursion with", RECURSION_CURE),
    ("(?#", "a comment with", "remove it, or set the flag `x`, under which `#` starts a comment"),
    ("(?'", "a name with", "write `(?<name>...)`"),
    ("(?|", "a reset of numbers with", "write `(?:...)`, in which each branch has groups of its own"),
    (
        "(?(",
        "a condition with",
        "write `(?:(?=test)yes|(?!test)no)`; a condition on a group needs a branch for each case",
    ),
    ("(*", "a verb with", r"remove it; `(?>...)` stops backtracking, and `\(*` repeats a literal parenthesis"),
    ("{,", "a count with", r"write `{0,n}`, or `\{` for a literal brace"),
];

/// The place, the cause and the cure, if the parser's error of this `kind` at `span` of `text` is about such a form.
pub(super) fn refusal(
    text: &str,
    kind: &ErrorKind,
    span: Range<usize>,
) -> Option<(Range<usize>, String, &'static str)> {
    if *kind == ErrorKind::RepetitionMissing && text[span.start..].starts_with('{') {
        let cause = "this `{` starts a count, and has nothing to repeat";
        return Some((span.start..span.start + 1, cause.into(), r"write `\{` for a literal brace"));
    }
    if *kind == ErrorKind::ClassEscapeInvalid && text[span.clone()] == *r"\b" {
        return Some((span, r"`\b` is a word boundary, which is in no class".into(), r"write `\x08` for a backspace"));
    }
    let is_escape = matches!(kind, ErrorKind::EscapeUnrecognized | ErrorKind::UnsupportedBackreference);
    FORMS.into_iter().find_map(|(form, what, cure)| {
        // The parser points at an escape, and at the last character of any other form.
        let starts =
            if is_escape { span.start..=span.start } else { span.start.saturating_sub(form.len() - 1)..=span.start };
        let is_form = |&at: &usize| text.get(at..).is_some_and(|rest| rest.starts_with(form));
        let start = starts.into_iter().find(is_form).filter(|_| is_escape == form.starts_with('\\'))?;
        Some((start..start + form.len(), format!("{what} `{form}` is not supported"), cure))
    })
}
