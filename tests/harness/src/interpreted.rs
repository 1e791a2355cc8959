//! Runs a pattern through the compiler and the runtime's executors, in every configuration.

use tdfa_core::{EngineChoice, History, Notation, Optimizations, Options};
use tdfa_oracle::derivation::Derivation;
use tdfa_oracle::expr::{self, Expr};
use tdfa_oracle::lexer::{NaiveLexer, is_boundary};

use crate::interpreter::{Found, Interpreter};
use crate::partial::{consistent, cut};
use crate::reference::{RegexOracle, longest_prefix, trimmed};
use crate::states::state_for;
use crate::verdict::{Verdict, about, agree, located};

/// Switches that a TDFA from tables does not read.
const EMITTER_SWITCHES: [&str; 4] = ["inline", "chains", "backtracking", "subpatterns"];

/// A question, and the oracle's rule and path.
struct Probe<'h> {
    haystack: &'h [u8],
    at: usize,
    anchored: bool,
    expected: Option<(usize, Derivation)>,
}

/// Each engine with and without histories, with the optimisations all on and all off, and with two
/// of them off one at a time. Which two depends on `turn`.
fn configurations(base: &Options, partial_history: History, turn: usize) -> Vec<Options> {
    use EngineChoice::{Auto, Multipass, Nfa, Registers};
    let with = |engine, optimizations, history| Options { engine, optimizations, history, ..base.clone() };
    let (on, off) = (Optimizations::ALL, Optimizations::NONE);
    let mut all = vec![Options { no_alloc: true, ..base.clone() }, with(Auto, on, partial_history)];
    for engine in [Registers, Multipass, Nfa] {
        all.push(with(engine, on, History::None));
        all.push(with(engine, on, History::All));
        all.push(with(engine, off, History::All));
        if engine != Registers && base.notation != Notation::Lexer {
            all.push(Options { derivation: true, ..with(engine, on, History::None) });
        }
    }
    all.push(with(Auto, on, History::None));
    all.push(with(Auto, Optimizations { subpatterns: false, ..on }, History::None));
    all.push(with(Auto, Optimizations { attempts: false, ..on }, History::None));
    let tables = Optimizations { locator_dfas: false, backtracking: false, ..on };
    all.push(with(Auto, tables, History::None));
    let lazy = Optimizations { determinization: false, backtracking: false, ..on };
    all.push(with(Auto, lazy, History::None));
    all.push(Options { derivation: base.notation != Notation::Lexer, ..with(Auto, lazy, History::All) });
    // These caches hold a few states, so they are emptied in the middle of runs, or given up.
    let small = Options { cache_bytes: Some(1500 + turn % 8 * 500), ..with(Auto, lazy, History::None) };
    all.push(Options { history: History::All, ..small.clone() });
    all.push(Options { optimizations: Optimizations { attempts: false, ..tables }, ..small.clone() });
    all.push(small);
    all.push(with(Registers, off, History::None));
    let switches = Optimizations::NAMES.iter().filter(|name| !EMITTER_SWITCHES.contains(name));
    for name in switches.cycle().skip(turn).take(2) {
        all.push(with(Registers, on.without(name).unwrap(), History::None));
    }
    all
}

fn describe(patterns: &[&str], options: &Options) -> String {
    let switches = options.optimizations;
    let off: Vec<_> = Optimizations::NAMES.iter().filter(|name| switches.without(name) == Some(switches)).collect();
    let flags = [
        (options.bytes, " bytes"),
        (options.posix, " posix"),
        (options.derivation, " derivation"),
        (options.no_alloc, " no_alloc"),
    ];
    let flags: String = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
    let off = if switches == Optimizations::NONE { "any switch".to_owned() } else { format!("{off:?}") };
    let Options { notation, engine, history, .. } = options;
    let flags = flags + &options.cache_bytes.map(|bytes| format!(" cache {bytes}")).unwrap_or_default();
    format!("{}\n  {notation:?}{flags}, engine {engine:?}, history {history:?}, without {off}", patterns.join("   "))
}

fn compare(found: Option<Found>, probe: &Probe, options: &Options) -> Verdict {
    let span = found.as_ref().map(|found| (found.rule, found.start..found.end));
    let expected = probe.expected.as_ref().map(|(rule, path)| (*rule, path.start..path.end));
    agree(if probe.anchored { "anchored match" } else { "search" }, span, expected)?;
    let (Some(found), Some((_, path))) = (found, &probe.expected) else {
        return Ok(());
    };
    let offsets = found.offsets();
    let slots = path.events.iter().map(|event| event.0 + 1).fold(offsets.len(), usize::max);
    agree("offsets", trimmed(offsets), trimmed(path.offsets(slots)))?;

    // Only `tdfa!` reports bypasses, and only it has no group 0.
    let is_tags = options.notation == Notation::Tags;
    let first = if is_tags { 0 } else { 2 };
    let reported = |offset: &Option<usize>| is_tags || offset.is_some();
    let kept = match options.history {
        History::None => 0..0,
        History::All => first..slots,
        History::Listed(_) => first..slots.min(2 * first).max(1),
    };
    for slot in kept {
        let [found, expected] = [found.history(slot), path.history(slot)]
            .map(|history| history.into_iter().filter(reported).collect::<Vec<_>>());
        agree("history", (slot, found), (slot, expected))?;
    }
    if options.derivation {
        let [found, expected] = [found.derivation(), path.events.clone()]
            .map(|events| events.into_iter().filter(|e| e.0 >= first && reported(&e.1)).collect::<Vec<_>>());
        agree("derivation", found, expected)?;
    }
    Ok(())
}

fn compare_part(interpreter: &Interpreter, probe: &Probe, options: &Options, turn: usize) -> Verdict {
    let cut = cut(probe.haystack, probe.at, options.bytes, turn);
    let answer = interpreter.partial(&probe.haystack[..cut], probe.at, probe.anchored);
    let found = consistent(answer, probe.expected.as_ref().map(|(_, path)| path.start), cut)?;
    found.map_or(Ok(()), |found| compare(Some(found), probe, options).map_err(|fault| format!("cut at {cut}: {fault}")))
}

/// A forced TDFA may be refused for its size or for a Unicode word boundary in bytes, and
/// simulation for needing the heap.
fn may_refuse(options: &Options, error: &tdfa_core::Error) -> bool {
    let message = error.to_string();
    match options.engine {
        EngineChoice::Registers | EngineChoice::Multipass => {
            message.contains("limit") || options.bytes && message.contains("word boundary")
        }
        _ => options.no_alloc && message.contains("feature `alloc`"),
    }
}

fn check(patterns: &[&str], base: &Options, has_first: bool, probes: &[Probe]) -> Verdict {
    let partial_history = if has_first { History::Listed(vec!["1".to_owned()]) } else { History::All };
    let turn = patterns.concat().bytes().map(usize::from).sum();
    configurations(base, partial_history, turn).iter().enumerate().try_for_each(|(number, options)| {
        let run = || match Interpreter::new(patterns, options) {
            Err(error) if may_refuse(options, &error) => Ok(()),
            Err(error) => Err(format!("refused: {error}")),
            Ok(interpreter) => probes.iter().enumerate().try_for_each(|(index, probe)| {
                let Probe { haystack, at, anchored, .. } = *probe;
                let state = &mut state_for(*interpreter.outline(), number + index);
                let found = if anchored {
                    interpreter.anchored(haystack, at)
                } else {
                    interpreter.search_on(haystack, at, state)
                };
                located(compare(found, probe, options), haystack, at)?;
                // Each configuration takes an eighth of the probes, and cuts them somewhere else.
                let verdict = if (number + index) % 8 == 0 {
                    compare_part(&interpreter, probe, options, number / 8 + index)
                } else {
                    Ok(())
                };
                located(verdict, haystack, at)
            }),
        };
        about(|| describe(patterns, options), run)
    })
}

/// Checks the longest prefix of each haystack. A whole match is a prefix that reaches the end.
pub fn check_tags(expr: &Expr, bytes: bool, posix: bool, haystacks: &[Vec<u8>]) -> Verdict {
    let probes: Vec<_> = (haystacks.iter())
        .map(|haystack| {
            let expected = longest_prefix(expr, posix, haystack).map(|path| (0, path));
            Probe { haystack, at: 0, anchored: true, expected }
        })
        .collect();
    let options = Options { notation: Notation::Tags, bytes, posix, ..Options::default() };
    check(&[&expr.print(expr::Notation::Tags)], &options, expr.tag_count() > 0, &probes)
}

/// Checks searches from the start, from the end of every match, and from one more offset, which may
/// be inside a character; and anchored matches at the start and at that offset.
pub fn check_regex(pattern: &str, bytes: bool, oracle: &RegexOracle, haystacks: &[Vec<u8>]) -> Verdict {
    let mut probes = Vec::new();
    for (i, haystack) in haystacks.iter().enumerate() {
        let ends = oracle.find_all(haystack).into_iter().map(|path| path.end);
        let extra = i % (haystack.len() + 1);
        let searches = ends.chain([0, extra]).map(|at| (at, false));
        // The public methods refuse an anchored start inside a character before any engine runs.
        let starts = [0, extra].into_iter().filter(|&at| bytes || is_boundary(haystack, at));
        let questions: std::collections::BTreeSet<_> = searches.chain(starts.map(|at| (at, true))).collect();
        probes.extend(questions.into_iter().map(|(at, anchored)| {
            let expected = oracle.find(haystack, at, anchored).map(|path| (0, path));
            Probe { haystack, at, anchored, expected }
        }));
    }
    let posix = matches!(oracle, RegexOracle::Posix { .. });
    let options = Options { notation: Notation::Regex, bytes, posix, ..Options::default() };
    let sets_first = |probe: &Probe| probe.expected.iter().any(|(_, path)| !path.history(2).is_empty());
    check(&[pattern], &options, probes.iter().any(sets_first), &probes)
}

/// Checks the token at the start of each haystack and at one more offset.
pub fn check_lexer(rules: &[&str], bytes: bool, haystacks: &[Vec<u8>]) -> Verdict {
    let naive = NaiveLexer::new(rules, bytes);
    let mut probes = Vec::new();
    for (i, haystack) in haystacks.iter().enumerate() {
        let starts = [0, i % (haystack.len() + 1)].into_iter().filter(|&at| bytes || is_boundary(haystack, at));
        probes.extend(starts.map(|at| Probe { haystack, at, anchored: true, expected: naive.token(haystack, at) }));
    }
    check(rules, &Options { notation: Notation::Lexer, bytes, ..Options::default() }, false, &probes)
}
