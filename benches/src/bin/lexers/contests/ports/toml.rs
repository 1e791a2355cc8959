// TOML, with dates that follow the calendar.

use logos::Logos;

#[derive(Logos, Debug)]
#[logos(subpattern day = r"(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|02-(?:0[1-9]|1\d|2[0-8])")]
#[logos(subpattern leap_year = r"\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00")]
#[logos(subpattern date = r"\d{4}-(?&day)|(?&leap_year)-02-29")]
#[logos(subpattern time = r"(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?")]
pub enum Token {
    #[regex(r"[ \t]+")] Space,
    #[regex(r"(?:\r?\n)+")] Newline,
    #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token("=")] Equal,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[regex(r#""(?:[^"\\\n]|\\.)*""#)] Text,
    #[regex(r"'[^'\n]*'")] LiteralText,
    #[regex("true|false")] Boolean,
    #[regex("[-+]?[0-9][0-9_]*", priority = 3)] Integer,
    #[regex("0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+")] RadixInteger,
    #[regex(r"[-+]?(?:[0-9][0-9_]*(?:\.[0-9_]+(?:[eE][-+]?[0-9_]+)?|[eE][-+]?[0-9_]+)|inf|nan)")] Float,
    #[regex("(?&date)")] Date,
    #[regex("(?&time)")] Time,
    #[regex("(?&date)[Tt ](?&time)")] LocalDateTime,
    #[regex(r"(?&date)[Tt ](?&time)(?:[Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d)")] DateTime,
}
