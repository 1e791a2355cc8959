//! Lexers with so many keywords that they look them up, against the oracle, which tries each rule.

use tdfa::like_logos::{Lexer, Logos};
use tdfa_oracle::lexer::NaiveLexer;
use tdfa_oracle::rng::Rng;

/// Calls a macro with words that are alike, and as long as the part that is hashed or about that.
macro_rules! with_keywords {
    ($then:ident $($more:tt)*) => { $then! { $($more)*
        K0 "aa" K1 "ak" K2 "as" K3 "a_" K4 "ka" K5 "kk" K6 "ks" K7 "k_" K8 "sa" K9 "sk" K10 "ss" K11 "s_" K12 "aaa"
        K13 "aak" K14 "aas" K15 "aa_" K16 "aka" K17 "akk" K18 "aks" K19 "ak_" K20 "asa" K21 "ask" K22 "ass" K23 "as_"
        K24 "a_a" K25 "a_k" K26 "a_s" K27 "a__" K28 "kaa" K29 "kak" K30 "kas" K31 "ka_" K32 "kka" K33 "kkk" K34 "kks"
        K35 "kk_" K36 "ksa" K37 "ksk" K38 "kss" K39 "ks_" K40 "k_a" K41 "k_k" K42 "k_s" K43 "k__" K44 "saa" K45 "sak"
        K46 "sas" K47 "sa_" K48 "ska" K49 "skk" K50 "sks" K51 "sk_" K52 "ssa" K53 "ssk" K54 "sss" K55 "ss_" K56 "s_a"
        K57 "s_k" K58 "s_s" K59 "s__" K60 "aaaa" K61 "kasa" K62 "sask" K63 "ak1" K64 "a_a_a_a_a_a_a_a"
        K65 "s_a_a_a_a_a_a_a_" K66 "k_a_a_a_a_a_a_a_a" K67 "a_a_a_a_a_a_a_a_ak" K68 "sa_a_a_a_a_a_a_a_a_a"
        K69 "sa_a_a_a_a_a_a_a_a_1" K70 "ka_a_a_a_a_a_a_a_a_a_a" K71 "k" K72 "a-s" K73 "as1" K74 "ks1" K75 "sk1"
    } };
}

/// Keywords in any case, with a letter changed or folded, and other text.
fn text(keywords: &[&str], rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.below(8) {
        let (keyword, changes) = (rng.pick(keywords), rng.pick(&[0, 0, 2, 8, 30]));
        for letter in keyword.chars() {
            let folded = if letter == 'k' { '\u{212A}' } else { '\u{17F}' };
            let other = rng.pick(&['a', 'é', '\0', '\u{7F}', '?', '\u{11}']);
            let changed = [letter.to_ascii_uppercase(), letter.to_ascii_uppercase(), folded, other];
            text.push(if changes > 0 && rng.one_in(changes) { rng.pick(&changed) } else { letter });
        }
        text += rng.pick(&[" ", " ", " ", "", "(", "1", "-", "é"]);
    }
    text
}

/// Declares a lexer whose keywords have these `flags`, with rules before and after them, and a twin that has states for them.
macro_rules! lexer_test {
    ($test:ident, $flags:literal, [$($early:ident $before:literal)*], [$($late:ident $after:literal)*] $($keyword:ident $text:literal)*) => {
        #[test]
        fn $test() {
            macro_rules! tokens {
                ($name:ident $switches:tt) => {
                    #[derive(Logos, Debug, Clone, Copy)]
                    #[tdfa(__without $switches)]
                    enum $name {
                        $(#[regex($before, priority = 1)] $early,)*
                        $(#[regex($flags $text, priority = 1)] $keyword,)*
                        $(#[regex($after, priority = 1)] $late,)*
                    }
                };
            }
            tokens!(Token ());
            tokens!(Twin (keywords));
            let oracle = NaiveLexer::new(&[$($before,)* $(concat!($flags, $text),)* $($after,)*], false);
            let rng = &mut Rng::new(9);
            for round in 0..1500 {
                let text = text(&[$($text),*], rng);
                for is_partial in [false, true] {
                    let ours = if is_partial { Lexer::<Token>::new_partial(&text) } else { Token::lexer(&text) };
                    let twin = if is_partial { Lexer::<Twin>::new_partial(&text) } else { Twin::lexer(&text) };
                    let ours: Vec<_> = ours.spanned().map(|(token, span)| (token.map(|token| token as usize), span)).collect();
                    assert!(twin.spanned().map(|(token, span)| (token.map(|token| token as usize), span)).eq(ours.clone()), "{text:?}");
                    // The oracle is slow, and its errors are one character.
                    for (token, span) in ours.into_iter().filter(|_| round % 8 == 0 && !is_partial) {
                        let expected = oracle.token(text.as_bytes(), span.start).map(|(rule, path)| (rule, path.end));
                        assert_eq!(token.ok().map(|rule| (rule, span.end)), expected, "{text:?} at {span:?}");
                    }
                }
            }
        }
    };
}

with_keywords!(lexer_test exact_case, "", [], [Name "[a-z][a-z0-9_]*" Space " +"]);
with_keywords!(lexer_test ascii_case, "(?i-u)", [Early "[Aa]a1?"], [Call r"[a-z]+(?=\()" Name r"\w+" Any "(?s)."]);
with_keywords!(lexer_test folded_and_ascii_names, "(?i)", [], [Name "[A-Za-z][A-Za-z0-9_]*" Space " +"]);
with_keywords!(lexer_test folded_and_wide_rules, "(?i)", [Wide "[^ -~]{2}a?"], [Small r"[a-z]+\b" Name r"[A-Za-z]\w*" Other "[^a-zA-Z]"]);

macro_rules! with_fields {
    ($($keyword:ident $text:literal)*) => {
        #[derive(tdfa::Lexer, Debug, PartialEq)]
        #[tdfa(skip = " ", skip("rem", priority = 1))]
        enum Mixed<'h> {
            #[regex(r"(?<name>\w+)(?<marks>')*")]
            Name { name: &'h str, marks: Vec<char> },
            #[token("text")]
            Text(&'h str),
            #[token("seven", |_| 7)]
            #[token("none", |_| None)]
            Number(u8),
            $(#[token($text)] $keyword,)*
        }
    };
}
with_keywords!(with_fields);

#[test]
fn keywords_may_have_fields_and_callbacks_or_be_skipped() {
    let tokens = Mixed::lex("text seven rem none aa aa' texts and some room").map(|token| Some(token.ok()?.0));
    let name = |name, marks: &str| Some(Mixed::Name { name, marks: marks.chars().collect() });
    let expected =
        [Some(Mixed::Text("text")), Some(Mixed::Number(7)), None, Some(Mixed::K0), name("aa", "'"), name("texts", "")];
    assert_eq!(Vec::from_iter(tokens.take(6)), expected);
    assert_eq!(Mixed::lex_partial("aa aa").count(), 1);
}
