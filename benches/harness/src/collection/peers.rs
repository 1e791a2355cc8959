//! `regex` and PCRE2's JIT, each with its match data allocated once, and resharp.

use super::entry::Entry;
use super::model::{Answer, Model, Runner};
use resharp::{RegexOptions, UnicodeMode};

/// What a peer is asked for in one call.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    Fact,
    Span,
    Groups,
}

/// `next` finds the first match from an offset, gives its span, and adds its groups if they are wanted.
fn runner(
    model: Model,
    mut next: impl FnMut(&[u8], usize, Want, &mut Answer) -> Option<(usize, usize)> + 'static,
) -> Runner {
    let want = match model {
        Model::Grep => Want::Fact,
        Model::Count | Model::CountSpans => Want::Span,
        _ => Want::Groups,
    };
    Box::new(move |texts| {
        let mut answer = Answer::default();
        for (index, text) in texts.iter().enumerate() {
            let mut at = 0;
            while let Some((start, end)) = next(text.as_bytes(), at, want, &mut answer) {
                match model {
                    Model::Grep => answer.add(1, index, 0),
                    Model::Count => answer.add(1, start, end),
                    Model::CountSpans => answer.add(end - start, start, end),
                    _ => {}
                }
                if matches!(model, Model::Grep | Model::Captures) {
                    break;
                }
                assert!(end > start, "a pattern whose matches are iterated must not match the empty string");
                at = end;
            }
        }
        answer
    })
}

/// The same calls on either peer. `$unwrap` opens the `Result` that PCRE2's have.
macro_rules! calls {
    ($regex:ident, $model:expr, $unwrap:expr) => {{
        let mut locations = $regex.capture_locations();
        runner($model, move |text, at, want, answer| match want {
            Want::Fact => $unwrap($regex.is_match_at(text, at))?.then_some((0, 0)),
            Want::Span => $unwrap($regex.find_at(text, at))?.map(|m| (m.start(), m.end())),
            Want::Groups => {
                let found = $unwrap($regex.captures_read_at(&mut locations, text, at))??;
                (0..locations.len())
                    .filter_map(|group| locations.get(group))
                    .for_each(|(start, end)| answer.add(1, start, end));
                Some((found.start(), found.end()))
            }
        })
    }};
}

pub(crate) fn regex(pattern: &str, model: Model) -> Runner {
    let regex = regex::bytes::RegexBuilder::new(pattern).size_limit(1 << 30).build().expect("the pattern is valid");
    calls!(regex, model, Some)
}

/// On bytes, which is faster, and then in UTF mode. A search that runs into a limit finds nothing.
pub(super) fn pcre2(entry: &Entry) -> impl Iterator<Item = Runner> {
    [false, true].into_iter().filter_map(|unicode| {
        let mut builder = pcre2::bytes::RegexBuilder::new();
        builder.jit(true).max_jit_stack_size(Some(16 << 20)).utf(unicode).ucp(unicode);
        let regex = builder.build(entry.pattern.trim_start_matches("(?-u)")).ok()?;
        Some(calls!(regex, entry.model, Result::ok))
    })
}

/// For the models with no captures, in ASCII mode, which is faster, and then with all of Unicode.
pub(super) fn resharp(entry: &Entry) -> impl Iterator<Item = Runner> {
    let model = entry.model;
    let applies = move |_: &UnicodeMode| matches!(model, Model::Count | Model::CountSpans | Model::Grep);
    [UnicodeMode::Ascii, UnicodeMode::Full].into_iter().filter(applies).filter_map(move |mode| {
        let options = RegexOptions::default().unicode(mode).multiline(false);
        let regex = resharp::Regex::with_options(entry.pattern.trim_start_matches("(?-u)"), options).ok()?;
        Some(Box::new(move |texts: &[&str]| {
            let mut answer = Answer::default();
            for (index, text) in texts.iter().enumerate() {
                if model != Model::Grep {
                    for found in regex.find_all(text.as_bytes()).unwrap_or_default() {
                        answer.add(
                            if model == Model::Count { 1 } else { found.end - found.start },
                            found.start,
                            found.end,
                        );
                    }
                } else if regex.is_match(text.as_bytes()).unwrap_or(false) {
                    answer.add(1, index, 0);
                }
            }
            answer
        }) as Runner)
    })
}
