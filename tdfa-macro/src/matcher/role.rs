/// What a matcher's module is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// `regex!`, or a member of a set. It gives the slots of its groups, and has the function `search`.
    Regex,
    /// `tdfa!`. It gives all its slots.
    Tags,
    /// A lexer. It gives its tags and the rule.
    Lexer,
    /// Rules of `Parse`. It gives their tags and, of several, the rule, and has no input in parts.
    Parse,
}
