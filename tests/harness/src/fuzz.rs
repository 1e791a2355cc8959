//! The bodies of the fuzz targets. `cargo test` runs them too, on seeded bytes.

use crate::interpreter::Interpreter;
use tdfa_core::{Notation, Options};
use tdfa_oracle::expanded::RuleSet;
use tdfa_oracle::expr;
use tdfa_oracle::generate::{DIALECTS, Shape};
use tdfa_oracle::inputs::Sampler;
use tdfa_oracle::look_around::removed;
use tdfa_oracle::pike::Pike;
use tdfa_oracle::rng::Rng;
use tdfa_oracle::syntax;

use crate::interpreted::{check_lexer, check_regex, check_tags};
use crate::reference::{RegexOracle, trimmed};
use crate::verdict::{Verdict, about, agree, located};

/// What the bytes above 0x7F stand for, so that a fuzzer finds the syntax quickly.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "a", "b", "1", "2", "3", "(", ")", "(?:", "|", "*", "+", "?", "{2}", "{0,2}", "{0}", "[", "]", "[^", "-", "\\",
    ".", "^", "$", r"\b", r"\B", r"\<", r"\w", r"\d", r"\x61", r"\pL", "(?i)", "(?x)", "(?m)", "(?s)", "(?U)", "(?R)",
    "(?-u)", "(?<n>", "(?<m1>", "(?&p)", "(?&q)", "(?&", "#", "\n", " ", "é", "☃", r"\xFF", "[ab]", "(a)", "(a|b)", "()",
    "[a b]", r"[\W_]", r"\P{Lu}", "[[:^lower:]]", "&&", "--", "(?=", "(?!", "(?<=", "(?<!", "(?=a*)",
];

/// Longer patterns find nothing new, and take long to determinize.
const LONGEST: usize = 40;
/// The same bound, on atoms with repetition written out.
const LARGEST: usize = 60;

fn spell(data: &[u8]) -> String {
    let mut text = String::new();
    for &byte in data.iter().take(LONGEST) {
        match byte.checked_sub(0x80) {
            Some(index) => text += FRAGMENTS[usize::from(index) % FRAGMENTS.len()],
            None => text.push(byte.into()),
        }
    }
    text
}

/// A valid pattern whose repetitions are small enough to compare quickly.
fn is_modest(pattern: &str, bytes: bool) -> bool {
    syntax::try_parse(pattern, bytes).is_some() && syntax::unrolled_size(pattern) <= LARGEST
}

/// Compiles, and checks that a refusal can be shown.
fn compile(pattern: &str, options: &Options) -> Result<Interpreter, String> {
    Interpreter::new(&[pattern], options).map_err(|error| error.to_string())
}

/// A valid pattern that is too large to compare quickly must still compile, unless it is past a limit.
fn only_a_limit(compiled: Result<Interpreter, String>) -> Verdict {
    compiled.err().filter(|message| !message.contains("limit")).map_or(Ok(()), Err)
}

/// The oracle takes any body, and `ui` covers those that are refused.
fn refuses_look_around(compiled: &Result<Interpreter, String>) -> bool {
    compiled.as_ref().is_err_and(|message| {
        ["this possessive", "a look-around cannot"].iter().any(|start| message.starts_with(start))
    })
}

fn samples(pattern: &str, bytes: bool) -> Vec<Vec<u8>> {
    let mut sampler = Sampler::new(pattern, bytes, 0);
    [0, 1, 1, 4, 4, 20, 40].map(|length| sampler.document(length)).into()
}

/// Any text is refused or has tags, and without them matches what it does in the `regex` crate.
pub fn tag_notation(data: &[u8]) -> Verdict {
    let pattern = spell(data);
    let untagged = syntax::without_tags(&pattern);
    if syntax::unrolled_size(&pattern) > LARGEST || syntax::has_possessive(&pattern) {
        return Ok(());
    }
    about(
        || pattern.clone(),
        || {
            let compiled = compile(&pattern, &Options { notation: Notation::Tags, ..Options::default() });
            if refuses_look_around(&compiled) {
                return Ok(());
            }
            let valid = untagged.as_ref().and_then(|(plain, tags)| {
                let mut tags = tags.clone();
                tags.sort_by_key(|tag| (tag.len(), tag.clone()));
                let numbered = tags.iter().cloned().eq((1..=tags.len()).map(|tag| tag.to_string()));
                Some((plain, Pike::new(plain, false).filter(|_| numbered)?))
            });
            agree("validity", compiled.is_ok(), valid.is_some())?;
            let (Ok(interpreter), Some((plain, pike))) = (compiled, valid) else { return Ok(()) };
            samples(plain, false).iter().try_for_each(|haystack| {
                let longest = pike.paths(haystack, 0).map(|path| path.end).max();
                located(agree("prefix", interpreter.anchored(haystack, 0).map(|found| found.end), longest), haystack, 0)
            })
        },
    )
}

/// A reference to a piece means what the piece does when it is pasted in as a group.
pub fn pieces(data: &[u8]) -> Verdict {
    let mut parts = data.splitn(3, |&byte| byte == b',').map(spell);
    let [pattern, p, q] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let pasted_p = syntax::with_pieces(&p, &[]);
    let pasted_q = pasted_p.as_ref().and_then(|p| syntax::with_pieces(&q, &[("p", p)]));
    let pasted = pasted_p.zip(pasted_q).and_then(|(p, q)| syntax::with_pieces(&pattern, &[("p", &p), ("q", &q)]));
    if pasted.as_deref().is_some_and(syntax::has_possessive) {
        return Ok(());
    }
    let is_comparable = pasted.as_ref().is_some_and(|pasted| is_modest(pasted, false));
    let defines = vec![("p".to_owned(), p.clone()), ("q".to_owned(), q.clone())];
    // Large texts only have to compile, for which simulation is the quickest.
    let engine = if is_comparable { tdfa_core::EngineChoice::Auto } else { tdfa_core::EngineChoice::Nfa };
    about(
        || format!("{pattern}, p = {p}, q = {q}"),
        || {
            let compiled = compile(&pattern, &Options { defines, engine, ..Options::default() });
            if refuses_look_around(&compiled) {
                return Ok(());
            }
            let Some(pasted) = pasted.as_ref().filter(|pasted| syntax::try_parse(pasted, false).is_some()) else {
                return agree("accepted though invalid", compiled.is_ok(), false);
            };
            if !is_comparable {
                return only_a_limit(compiled);
            }
            let (interpreter, pike) = (compiled?, Pike::new(pasted, false).unwrap());
            samples(pasted, false).iter().try_for_each(|haystack| {
                let found = interpreter.search(haystack, 0).map(|found| trimmed(found.offsets()));
                located(agree("groups", found, pike.captures(haystack, 0, false).map(trimmed)), haystack, 0)
            })
        },
    )
}

/// A replacement template expands as in the `regex` crate, as text and as bytes.
pub fn templates(data: &[u8]) -> Verdict {
    tdfa::regex!(struct Text = r"(?<a>\w)(?<é>-)?(?<a_1>=)(?<b.c[0]>.)");
    tdfa::regex!(struct Bytes = r"(?<a>\w)(?<é>-)?(?<a_1>=)(?<b.c[0]>.)", bytes);
    thread_local! {
        static ORACLE: regex::bytes::Regex = regex::bytes::Regex::new(Text::PATTERN).unwrap();
    }
    let haystack = "x=1, я-=☃";
    let expected = |template: &[u8]| ORACLE.with(|oracle| oracle.replace_all(haystack.as_bytes(), template));
    about(
        || data.escape_ascii().to_string(),
        || {
            agree("bytes", Bytes.replace_all(haystack.as_bytes(), data), expected(data))?;
            let template = String::from_utf8_lossy(data);
            agree("text", Text.replace_all(haystack, &*template).as_bytes(), &expected(template.as_bytes()))
        },
    )
}

/// Any text is refused exactly if the oracle refuses it, or for a look-around, and otherwise matches as it does there.
pub fn pattern_text(data: &[u8]) -> Verdict {
    let Some((&mode, data)) = data.split_first() else { return Ok(()) };
    let (pattern, bytes) = (spell(data), mode % 2 == 1);
    let compiled = || compile(&pattern, &Options { bytes, engine: tdfa_core::EngineChoice::Nfa, ..Options::default() });
    if refuses_look_around(&compiled()) || syntax::has_possessive(&pattern) {
        return agree(&pattern, removed(&pattern) != pattern || syntax::try_parse(&pattern, bytes).is_none(), true);
    }
    if is_modest(&pattern, bytes) {
        return check_regex(&pattern, bytes, &RegexOracle::pike(&pattern, bytes), &samples(&pattern, bytes));
    }
    about(
        || pattern.clone(),
        || match syntax::try_parse(&pattern, bytes) {
            Some(_) => only_a_limit(compiled()),
            None => agree("accepted though invalid", compiled().is_ok(), false),
        },
    )
}

/// The bytes steer the generators of the differential tests.
pub fn pipeline(data: &[u8]) -> Verdict {
    let rng = &mut Rng::scripted(data);
    let notation = rng.pick(&[expr::Notation::Tags, expr::Notation::Regex, expr::Notation::Lexer]);
    let (dialect, posix) = (rng.pick(&DIALECTS), notation != expr::Notation::Lexer && rng.one_in(3));
    let shape = Shape { dialect, notation, lazy: !posix, size: 8 };
    let exprs = if notation == expr::Notation::Lexer { shape.rules(rng) } else { vec![shape.whole(rng)] };
    let (expr, bytes) = (&exprs[0], dialect.bytes);
    if !exprs.iter().all(|expr| is_modest(&expr.print(expr::Notation::Regex), bytes)) {
        return Ok(());
    }
    let mut word = |length| (0..length).flat_map(|_| rng.pick(dialect.symbols)).copied().collect();
    let mut haystacks: Vec<Vec<u8>> = [1, 2, 2, 3, 3, 4, 5, 6, 8].map(&mut word).into();
    let pattern = expr.print(expr::Notation::Regex);
    haystacks.extend(samples(&pattern, bytes).into_iter().filter(|text| !posix || text.len() < 16));
    match notation {
        expr::Notation::Tags => check_tags(expr, bytes, posix, &haystacks),
        expr::Notation::Regex if posix => check_regex(&pattern, bytes, &RegexOracle::posix(expr, bytes), &haystacks),
        expr::Notation::Regex => check_regex(&pattern, bytes, &RegexOracle::pike(&pattern, bytes), &haystacks),
        expr::Notation::Lexer => check_lexer(&RuleSet::winning(&exprs, dialect).patterns(), bytes, &haystacks),
    }
}
