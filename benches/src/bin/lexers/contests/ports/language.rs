// A programming language with Unicode names.

use logos::Logos;

#[derive(Logos, Debug)]
#[logos(skip r"\s+", skip(r"//[^\n]*", allow_greedy = true))]
pub enum Token<'s> {
    #[token("as")] As, #[token("async")] Async, #[token("await")] Await, #[token("break")] Break,
    #[token("const")] Const, #[token("continue")] Continue, #[token("else")] Else, #[token("enum")] Enum,
    #[token("false")] False, #[token("fn")] Fn, #[token("for")] For, #[token("if")] If, #[token("impl")] Impl,
    #[token("in")] In, #[token("let")] Let, #[token("loop")] Loop, #[token("match")] Match, #[token("mod")] Mod,
    #[token("mut")] Mut, #[token("pub")] Pub, #[token("return")] Return, #[token("self")] This,
    #[token("static")] Static, #[token("struct")] Struct, #[token("trait")] Trait, #[token("true")] True,
    #[token("type")] Type, #[token("use")] Use, #[token("where")] Where, #[token("while")] While,
    #[token("(")] OpenParenthesis, #[token(")")] CloseParenthesis, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
    #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token(",")] Comma, #[token(";")] Semicolon,
    #[token(":")] Colon, #[token("::")] Colons, #[token(".")] Dot, #[token("..")] Dots, #[token("=")] Assign,
    #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less, #[token("<=")] AtMost, #[token(">")] Greater,
    #[token(">=")] AtLeast, #[token("+")] Plus, #[token("+=")] PlusAssign, #[token("-")] Minus,
    #[token("-=")] MinusAssign, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent, #[token("->")] Arrow,
    #[token("=>")] FatArrow, #[token("&")] Ampersand, #[token("&&")] And, #[token("|")] Bar, #[token("||")] Or,
    #[token("!")] Not, #[token("?")] Question,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name(&'s str),
    #[regex(r"\d[\d_]*", priority = 3)] Integer(&'s str),
    #[regex(r"\d[\d_]*\.\d+(?:[eE][-+]?\d+)?")] Float(&'s str),
    #[regex(r#""(?:[^"\\]|\\.)*""#)] Text(&'s str),
    #[regex(r"'(?:[^'\\]|\\.)'")] Character(&'s str),
}
