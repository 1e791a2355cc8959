//! Each macro and each engine that needs no allocator.

use tdfa::{Lexer, regex, tdfa};

tdfa!(
    /// The paper's example.
    pub struct Example = r"(1a2)*3(a|4b)5(?<tail>b*)"
);
regex!(
    /// Vector loops, chains and a prefilter.
    pub struct Request = r#"(?<method>GET|POST) (?<Path>[^ ]+) (?<type>\d{1,3})(?: "(?<agent>.*), (.*)")?"#
);
regex!(
    /// No groups at all.
    pub struct Empty = ""
);
regex!(
    /// Nothing matches.
    pub struct Never = r"[a&&b](?<group>x)"
);
regex!(
    /// Tables.
    pub struct Word = r"\b(?<word>\w+)\b", __without(inline)
);
regex!(
    /// A backtracker, with TNFA simulation behind it.
    pub struct Exponential = "([ab]*)a([ab]{30})"
);
regex!(
    /// Bytes, under POSIX.
    pub struct Raw = r"(?-u)(?<high>\xFF|\xFF\xFE)(?&rest)", bytes, posix, define(rest = ".*")
);
// Most of what this generates is never used, which is not worth a warning.
regex!(struct Private = "(?<unread>a)");

/// A pattern in a constant.
pub const EXAMPLE: Example = Example;
/// A pattern in a static.
pub static REQUEST: Request = Request;
/// The expression form in a constant.
pub const IS_NUMBER: fn(&str) -> bool = |text| regex!(r"^\d+$").is_match(text);

/// Tokens with each kind of field.
#[derive(Lexer, Debug, PartialEq)]
#[tdfa(skip = r"\s+")]
pub enum Token<'h> {
    /// A keyword.
    #[token("let")]
    Let,
    /// A name.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'h str),
    /// A number.
    #[regex(r"(?<whole>[0-9]+)(?:\.(?<part>[0-9]+))?")]
    Number {
        /// Before the point.
        whole: u32,
        /// After the point.
        part: Option<&'h str>,
    },
}

pub(crate) fn works() -> bool {
    let tokens = [Token::Let, Token::Name("größe"), Token::Number { whole: 3, part: Some("14") }];
    EXAMPLE.match_full("aabb").is_some_and(|found| found.tag(5) == Some(3) && found.tail == "b")
        && REQUEST.captures("> GET /a/path/of/more/than/one/vector 200").is_some_and(|c| c.r#type == "200")
        && Empty.split("ab").count() == 4
        && !Never.is_match("ax")
        && Word.captures_iter("é, bc").map(|c| c.word).eq(["é", "bc"])
        && Exponential.is_match("babbbbbbbbbbbbbbbbbbbbbbbbbbbbbb")
        && Raw.captures(b"\xFF\xFE!").is_some_and(|c| c.high.len() == 2)
        && Private.is_match("a")
        && IS_NUMBER("42")
        && regex!(r"(?<!-|\d)\d+(?!px)(?=\s*;)").find("-1; 2px; 3 ;").is_some_and(|found| found.as_str() == "3")
        && matches!(Word.captures_partial_at("- ab", Word.context_len() - 3), tdfa::Partial::NeedMore { resume: 2 })
        && matches!(REQUEST.erase().captures_partial_at("GET / 200;", 0), tdfa::Partial::Match(_))
        && matches!(EXAMPLE.match_prefix_partial("c"), tdfa::Partial::Never)
        && Token::lex_partial("let größe").count() == 1
        && tdfa!("a*1b", engine = nfa).match_prefix("aabc").is_some_and(|found| found.tags() == [Some(2)])
        && Token::lex("let größe 3.14").flatten().map(|(token, _)| token).eq(tokens)
}
regex!(
    /// Every instruction of a backtracker.
    pub struct Loose = r"(?:(a)|b|c|d|é|(f))+(.*?),(\w{1,9}?)\b(.*) ([a-z]+)a(?:1|12|123|2+){2,4}(x)?$", __without(determinization)
);
