//! Each language's lexers, from `tdfa` and from logos, with the source that they read.

#![allow(dead_code, reason = "fields are read only through `Debug` and `black_box`")]

mod json;
mod ports;
mod reparse;
mod veryl;

use logos::Logos;
use std::fmt::Debug;
use std::hint::black_box;
use std::ops::Range;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::input::Input;
use tdfa_bench_harness::timing::Job;

/// The engines, in the order of a contest's jobs.
pub const ENGINES: [&str; 2] = ["tdfa", "logos"];

type Described = Option<(String, Range<usize>)>;

/// Two lexers for the same tokens.
pub struct Contest {
    /// Names the language and the source.
    pub name: &'static str,
    /// `plain`, `fields`, `callbacks` or `ports`.
    pub group: &'static str,
    haystack: &'static str,
    runs: [fn(&str) -> usize; 2],
    describe: fn(&str) -> [Vec<Described>; 2],
}

macro_rules! contest {
    (port $name:literal, $module:ident) => {
        contest!($name, "ports", $name, ports::$module::theirs::Token, |source| {
            ports::$module::ours::Token::lexer(source).spanned().map(|(token, span)| Some((token.ok()?, span)))
        })
    };
    ($name:literal, $group:literal, $haystack:literal, $theirs:ty, |$source:ident| $ours:expr) => {{
        fn ours($source: &str) -> impl Iterator<Item = Option<(impl Debug, Range<usize>)>> {
            $ours
        }
        fn theirs(source: &str) -> impl Iterator<Item = Option<(impl Debug, Range<usize>)>> {
            <$theirs>::lexer(source).spanned().map(|(token, span)| Some((token.ok()?, span)))
        }
        #[inline(never)]
        fn run_tdfa(source: &str) -> usize {
            consume(ours(source))
        }
        #[inline(never)]
        fn run_logos(source: &str) -> usize {
            consume(theirs(source))
        }
        Contest {
            name: $name,
            group: $group,
            haystack: $haystack,
            runs: [run_tdfa, run_logos],
            describe: |source| [ours(source).map(describe).collect(), theirs(source).map(describe).collect()],
        }
    }};
    ($name:literal, $group:literal, $haystack:literal, $ours:ty, $theirs:ty) => {
        contest!($name, $group, $haystack, $theirs, |source| <$ours>::lex(source).map(Result::ok))
    };
}

/// Every contest. Few tokens of the shared Veryl file have fields, so a generated one has many.
pub fn all() -> [Contest; 12] {
    let plain = contest!("veryl", "plain", "parol-veryl.vl", veryl::Plain, veryl::Plain);
    let fields = contest!("veryl", "fields", "parol-veryl.vl", veryl::Captured, veryl::Reparsed);
    let callbacks = contest!("veryl", "callbacks", "parol-veryl.vl", veryl::Reparsed, veryl::Reparsed);
    let on_literals = |contest: &Contest| Contest { name: "veryl-literals", haystack: "veryl-literals", ..*contest };
    let [plain_literals, fields_literals, callbacks_literals] = [&plain, &fields, &callbacks].map(on_literals);
    [
        contest!("json", "plain", "json", json::Plain, json::Plain),
        plain,
        plain_literals,
        contest!("json", "fields", "json", json::Captured, json::Reparsed),
        fields,
        fields_literals,
        contest!("json", "callbacks", "json", json::Reparsed, json::Reparsed),
        callbacks,
        callbacks_literals,
        contest!(port "toml", toml),
        contest!(port "sql", sql),
        contest!(port "language", language),
    ]
}

impl Contest {
    /// The size of the source and a job for each engine, unless the source is an absent file.
    ///
    /// The benchmark fails unless both give the same tokens, fields and spans, and no error.
    pub fn checked_jobs(&self) -> Option<(usize, [Job<'static>; 2])> {
        let source = Input::load(self.haystack, 1)?.text();
        let [ours, theirs] = (self.describe)(source);
        let wrong = |index: &usize| ours.get(*index) != theirs.get(*index) || ours[*index].is_none();
        if let Some(index) = (0..ours.len().max(theirs.len())).find(wrong) {
            let (ours, theirs) = (ours.get(index), theirs.get(index));
            fail(format!("{} {}: tdfa gives {ours:?}, and logos {theirs:?}", self.name, self.group));
        }
        Some((source.len(), self.runs.map(|run| Box::new(move || run(source)) as Job<'static>)))
    }
}

#[inline(always)]
fn consume<T>(tokens: impl Iterator<Item = Option<(T, Range<usize>)>>) -> usize {
    let mut sum = 0usize;
    for item in tokens {
        let Some((token, span)) = item else { return 0 };
        black_box(token);
        sum = sum.wrapping_add(span.start ^ span.end);
    }
    sum
}

/// A token as text. logos has no named fields, so its `Text(Text { .. })` becomes `Text { .. }`.
fn describe(item: Option<(impl Debug, Range<usize>)>) -> Described {
    let (token, span) = item?;
    let text = format!("{token:?}");
    let inner = text.strip_suffix(')').and_then(|text| text.split_once('('));
    Some((inner.map_or(&*text, |(_, inner)| inner).to_owned(), span))
}
