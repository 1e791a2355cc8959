//! The tokens of Veryl, a hardware description language: 85 rules.

use super::reparse::{Based, Comment, Number, Text};

/// An enum of the operators and keywords, and then of the variants given.
macro_rules! tokens {
    ($(#[$($attribute:tt)*])* enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* }) => {
        $(#[$($attribute)*])*
        pub enum $name $(<$lifetime>)? {
            #[token("+")] Plus,
            #[token("-")] Minus,
            #[token("*")] Star,
            #[token("**")] Power,
            #[token("/")] Slash,
            #[token("%")] Percent,
            #[token("!")] Not,
            #[token("~")] Tilde,
            #[token("&")] And,
            #[token("|")] Or,
            #[token("^")] Xor,
            #[token("~&")] Nand,
            #[token("~|")] Nor,
            #[token("~^")] Xnor,
            #[token("^~")] XnorReversed,
            #[token("&&")] LogicalAnd,
            #[token("||")] LogicalOr,
            #[token("<<")] ShiftLeft,
            #[token(">>")] ShiftRight,
            #[token("<<<")] ArithmeticLeft,
            #[token(">>>")] ArithmeticRight,
            #[token("<:")] Less,
            #[token("<=")] LessOrEqual,
            #[token(">:")] Greater,
            #[token(">=")] GreaterOrEqual,
            #[token("==")] Equal,
            #[token("!=")] NotEqual,
            #[token("===")] Identical,
            #[token("!==")] NotIdentical,
            #[token("==?")] WildEqual,
            #[token("!=?")] WildNotEqual,
            #[token("=")] Assign,
            #[token("->")] Arrow,
            #[token(":")] Colon,
            #[token("::")] Path,
            #[token(";")] Semicolon,
            #[token(",")] Comma,
            #[token(".")] Dot,
            #[token("..")] Range,
            #[token("#")] Hash,
            #[token("$")] Dollar,
            #[token("<")] OpenAngle,
            #[token(">")] CloseAngle,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token("always_comb")] AlwaysComb,
            #[token("always_ff")] AlwaysFf,
            #[token("as")] As,
            #[token("assign")] AssignKeyword,
            #[token("bit")] Bit,
            #[token("case")] Case,
            #[token("default")] Default,
            #[token("else")] Else,
            #[token("enum")] Enum,
            #[token("for")] For,
            #[token("function")] Function,
            #[token("if")] If,
            #[token("if_reset")] IfReset,
            #[token("import")] Import,
            #[token("in")] In,
            #[token("inout")] Inout,
            #[token("input")] Input,
            #[token("inst")] Inst,
            #[token("interface")] Interface,
            #[token("localparam")] Localparam,
            #[token("logic")] Logic,
            #[token("modport")] Modport,
            #[token("module")] Module,
            #[token("output")] Output,
            #[token("package")] Package,
            #[token("parameter")] Parameter,
            #[token("return")] Return,
            #[token("struct")] Struct,
            #[token("u32")] U32,
            #[token("var")] Var,
            #[regex(r"[a-zA-Z_][0-9a-zA-Z_]*")] Identifier,
            $($variants)*
        }
    };
}

tokens! {
    #[derive(Debug, logos::Logos, tdfa::Lexer)]
    #[logos(skip r"[ \t\r\n]+")]
    #[tdfa(skip = r"[ \t\r\n]+")]
    enum Plain {
        #[regex(r"//[^\n\x00]*")]
        Comment,
        #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt])*""#)]
        Text,
        #[regex(r"[0-9]+'[bodh][0-9a-fA-FxzXZ_]+")]
        Based,
        #[regex(r"[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?)?")]
        Number,
    }
}

tokens! {
    #[derive(Debug, tdfa::Lexer)]
    #[tdfa(skip = r"[ \t\r\n]+")]
    enum Captured<'h> {
        #[regex(r"//(?<marker>/)? *(?<body>[^\n\x00]*)")]
        Comment { marker: Option<&'h str>, body: &'h str },
        #[regex(r#""(?<body>(?:[^"\\\x00-\x1F]|\\["\\/bfnrt])*)""#)]
        Text { body: &'h str },
        #[regex(r"(?<width>[0-9]+)'(?<base>[bodh])(?<digits>[0-9a-fA-FxzXZ_]+)")]
        Based { width: u32, base: &'h str, digits: &'h str },
        #[regex(r"(?<whole>[0-9]+)(?:\.(?<fraction>[0-9]+)(?:[eE](?<exponent>[-+]?[0-9]+))?)?")]
        Number { whole: &'h str, fraction: Option<&'h str>, exponent: Option<&'h str> },
    }
}

tokens! {
    #[derive(Debug, logos::Logos, tdfa::Lexer)]
    #[logos(skip r"[ \t\r\n]+")]
    #[tdfa(skip = r"[ \t\r\n]+")]
    enum Reparsed<'h> {
        #[regex(r"//[^\n\x00]*", |lexer| Comment::new(lexer.slice()))]
        Comment(Comment<'h>),
        #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt])*""#, |lexer| Text::new(lexer.slice()))]
        Text(Text<'h>),
        #[regex(r"[0-9]+'[bodh][0-9a-fA-FxzXZ_]+", |lexer| Based::new(lexer.slice()))]
        Based(Based<'h>),
        #[regex(r"[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?)?", |lexer| Number::new(lexer.slice()))]
        Number(Number<'h>),
    }
}
