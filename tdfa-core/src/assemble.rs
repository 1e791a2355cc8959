//! Puts the matcher and the search together as a plan.

use crate::analysis::Analysis;
use crate::choice::Chosen;
use crate::determinize::{Contest, Multipass};
use crate::error::{Error, Origin};
use crate::expr::Expr;
use crate::options::{EngineChoice, Notation, Target};
use crate::plan::{Engine, Locator, Matcher, Plan, RuleLayout, SlotValue, Stats};
use crate::search::strategy::{self, Ranking};
use crate::search::{anchors, locator};
use crate::syntax::Syntax;
use crate::tables::nfa::{self, Purpose};
use crate::tables::{alphabet, automata, tags};
use crate::util::{Budget, ByteSet};
use crate::{limits, proof, reach};

/// A size limit that leaves less than this leaves no room for a cache: it would hold a few dozen states.
const MIN_CACHE_BYTES: usize = 64 << 10;
/// By default a cache may take this many times the table of the TNFA, since a long list of words has that many more states.
const CACHE_BYTES_PER_NFA_BYTE: usize = 64;

/// The steps for finding out whether a rule can win, in a lexer that has no TDFA.
const CONTEST_STEPS: usize = 500_000;

/// There is no `ranking` if nothing searches.
pub(crate) fn assemble(analysis: &Analysis<'_>, chosen: Chosen, ranking: Option<&Ranking>) -> Result<Plan, Error> {
    let options = analysis.options;
    let hidden = hidden_by(analysis, chosen.multipass()).into_iter().enumerate();
    let rules: Vec<_> = hidden.map(|(index, winners)| rule_layout(analysis, index, &chosen, winners)).collect();
    let stats = stats(analysis, &chosen);
    let keeps_record = options.derivation || rules.iter().any(|rule| rule.multi_valued.contains(&true));
    // A derive reads only the slots that its fields need, and a lexer's differ from rule to rule.
    let reports_tags = options.is_derive();
    let results = &tags::results(analysis, (!reports_tags).then(|| &rules[0].slots[..]));

    // Code that goes one way tests its first bytes as quickly itself.
    let is_slow_to_fail =
        options.target == Target::JustInTime || matches!(&chosen, Chosen::Backtracker(program) if program.goes_back());
    let anchor = (options.searches() && ranking.is_none() && is_slow_to_fail).then(|| strategy::starts(analysis));
    let is_linear = ranking.is_none() || chosen.multipass().is_some_and(|tdfa| !locator::fails_late(tdfa));
    let mut locator = if ranking.is_some() { best_locator(analysis, &chosen) } else { Locator::None };
    let detour = match &chosen {
        Chosen::Registers(tdfa, Some(code), _) if code.needs_detour => {
            Some(automata::registers(tdfa, results, analysis))
        }
        _ => None,
    };
    let (engine, matcher) = match chosen {
        Chosen::Registers(_, Some(code), _) => (Engine::Registers, Matcher::Code(code)),
        Chosen::Registers(tdfa, None, _) => {
            (Engine::Tables, Matcher::Registers(automata::registers(&tdfa, results, analysis)))
        }
        Chosen::Multipass(tdfa) => {
            (Engine::Multipass, Matcher::Multipass(automata::multipass(&tdfa, results, analysis)))
        }
        Chosen::Backtracker(program) => (Engine::Backtracking, Matcher::Backtracker(program)),
        Chosen::Lazy => (Engine::Lazy, Matcher::Nfa),
        Chosen::Nfa => (Engine::Nfa, Matcher::Nfa),
    };

    // An interpreted backtracker counts in 32 bits, and leaves a longer haystack to the TNFA.
    let matches_by_nfa = matcher.runs_nfa() || engine == Engine::Backtracking && options.target == Target::JustInTime;
    let purpose = match locator {
        _ if matches_by_nfa => Purpose::Captures,
        Locator::Nfa => Purpose::Start,
        _ => Purpose::Watch,
    };
    let nfa = match nfa::write(analysis, purpose, results) {
        // A rule of `Parse` has no input in parts.
        _ if purpose == Purpose::Watch && options.whole => Vec::new(),
        Err(error) if purpose == Purpose::Start => {
            let large_dfas = || locator::dfas(analysis, &|| analysis.budget()).ok_or(error);
            locator = if is_linear { Locator::None } else { large_dfas()? };
            nfa::write(analysis, Purpose::Watch, results)?
        }
        table => table?,
    };

    let Syntax { arounds, sets, .. } = &analysis.syntax;
    let (classes, atoms) = alphabet::write(&analysis.alphabet, arounds, sets, options, false)?;
    let needs_nfa = matches_by_nfa || locator == Locator::Nfa && !is_linear;
    let other_bytes = if needs_nfa { nfa.len() } else { 0 } + if arounds.is_empty() { 0 } else { classes.len() };
    let spare = spare_bytes(&matcher, other_bytes, &locator, options.size_limit)?;
    let has_cache = engine != Engine::Nfa
        && (matches_by_nfa || locator == Locator::Nfa)
        && analysis.can_cache()
        && spare >= MIN_CACHE_BYTES;
    let default_bytes = (CACHE_BYTES_PER_NFA_BYTE * nfa.len()).clamp(limits::CACHE_BYTES.0, limits::CACHE_BYTES.1);
    let cache_bytes = if has_cache { options.cache_bytes.unwrap_or(default_bytes).min(spare) } else { 0 };
    // Simulation is slower than any attempts but its own, unless those are quadratic.
    let has_dfa = matches!(locator, Locator::Dfas(_)) || has_cache;
    if !has_dfa && !matches!(matcher, Matcher::Nfa) && is_linear {
        locator = Locator::None;
    }
    let finds_first = keeps_record || !matches!(matcher, Matcher::Code(_) | Matcher::Backtracker(_));

    let (min_length, max_haystack) = length_bounds(analysis);
    let reach = reach::of(&analysis.syntax, chained_bytes(&matcher));
    Ok(Plan {
        rules,
        tags: analysis.tracked.tags.len(),
        reports_tags,
        keeps_record,
        engine: if engine == Engine::Lazy && !has_cache { Engine::Nfa } else { engine },
        matcher,
        detour,
        keywords: None,
        alphabet: [classes, atoms],
        nfa,
        cache_bytes,
        min_length,
        max_haystack,
        reach,
        keeps_answers: arounds.iter().any(|around| around.is_counted),
        anchor,
        search: ranking.map(|ranking| ranking.finish(analysis, engine, locator, has_dfa, finds_first)),
        obstacle: None,
        is_small: analysis.is_small(),
        stats,
    })
}

/// DFAs that are built ahead of time need no allocator, and spare a program the lazy engine.
fn best_locator(analysis: &Analysis<'_>, chosen: &Chosen) -> Locator {
    let options = analysis.options;
    // A pattern with no TDFA seldom has small DFAs, and at run time a cache is the quicker to build.
    let is_likely_small = chosen.multipass().is_some() && options.is_ahead_of_time();
    let wants_dfas = options.optimizations.locator_dfas
        && options.engine != EngineChoice::Nfa
        && (is_likely_small || !analysis.can_cache());
    wants_dfas.then(|| locator::small_dfas(analysis)).flatten().unwrap_or(Locator::Nfa)
}

/// The fewest bytes that a pattern which searches needs from a start on, and the longest haystack that can have a match.
fn length_bounds(analysis: &Analysis<'_>) -> (usize, usize) {
    let [rule] = &analysis.syntax.rules[..] else { return (0, usize::MAX) };
    let length = rule.expr.length(&analysis.syntax.sets);
    let is_whole = anchors::starts_at_edge(&rule.expr) && anchors::ends_at_edge(&rule.expr);
    (least_text(&rule.expr, &analysis.syntax), length.max.filter(|_| is_whole).unwrap_or(usize::MAX))
}

fn least_text(expr: &Expr, syntax: &Syntax) -> usize {
    let (mut before, mut least) = (0usize, 0);
    for item in expr.items() {
        before = before.saturating_add(item.length(&syntax.sets).min);
        let ahead = syntax.required(item).filter(|(is_behind, _)| !is_behind);
        least = least.max(before.saturating_add(ahead.map_or(0, |(_, body)| body.length(&syntax.sets).min)));
    }
    least
}

/// The bytes that a test of several at once can pass before its last.
fn chained_bytes(matcher: &Matcher) -> ByteSet {
    match matcher {
        Matcher::Code(code) => code.chained,
        Matcher::Backtracker(program) => program.chained_bytes(),
        _ => ByteSet::EMPTY,
    }
}

/// What the size limit leaves for a cache.
fn spare_bytes(matcher: &Matcher, other_bytes: usize, locator: &Locator, limit: Option<usize>) -> Result<usize, Error> {
    let mut size = other_bytes;
    if let Matcher::Registers(table) | Matcher::Multipass(table) = matcher {
        size += table.len();
    }
    if let (Matcher::Backtracker(program), Some(_)) = (matcher, limit) {
        size +=
            size_of_val(&program.instructions[..]) + program.subpatterns.iter().flatten().map(Vec::len).sum::<usize>();
    }
    if let Locator::Dfas(table) = locator {
        size += table.len();
    }
    let limit = limit.unwrap_or(usize::MAX);
    if size <= limit {
        return Ok(limit - size);
    }
    let cause = format!("the compiled pattern takes {size} bytes, above the size limit of {limit}");
    Err(Error::new(Origin::Whole, cause, "raise `size_limit`, or lower the counts in `{n,m}`, which matches less"))
}

fn stats(analysis: &Analysis<'_>, chosen: &Chosen) -> Stats {
    let tnfa_states = analysis.tnfa.states.len();
    let (states, registers, operations) = match chosen {
        Chosen::Registers(tdfa, ..) => (tdfa.automaton.states.len(), tdfa.registers, tdfa.operations()),
        Chosen::Multipass(multipass) => (multipass.automaton.states.len(), 0, 0),
        Chosen::Backtracker(_) | Chosen::Lazy | Chosen::Nfa => (tnfa_states, 0, 0),
    };
    Stats { tnfa_states, states, registers, operations }
}

/// For each rule that is known never to win, those that win where it matches. Without a `tdfa`, only a lexer's are.
pub(crate) fn hidden_by(analysis: &Analysis<'_>, tdfa: Option<&Multipass>) -> Vec<Option<Vec<usize>>> {
    let is_lexer = analysis.options.is_derive() && analysis.options.notation == Notation::Lexer;
    let mut contest = (is_lexer && tdfa.is_none()).then(|| Contest::new(&analysis.tnfa, &analysis.alphabet)).flatten();
    let mut winners = |rule: usize| match tdfa {
        Some(tdfa) => Some(tdfa.winners[rule].clone()),
        None => contest.as_mut()?.winners(rule, true, &mut Budget::new(CONTEST_STEPS)).ok(),
    };
    (0..analysis.syntax.rules.len()).map(|rule| winners(rule).filter(|winners| !winners.contains(&rule))).collect()
}

fn rule_layout(analysis: &Analysis<'_>, index: usize, chosen: &Chosen, hidden_by: Option<Vec<usize>>) -> RuleLayout {
    let parsed = &analysis.syntax.rules[index];
    // A register holds a history as a node of a tree, where the other engines unroll it themselves.
    let value = |&value| match value {
        SlotValue::Tag { tag, .. }
            if analysis.tracked.tags[tag].multi_valued && matches!(chosen, Chosen::Registers(..)) =>
        {
            SlotValue::History(tag)
        }
        other => other,
    };
    RuleLayout {
        numbered_tags: parsed.numbered_tags,
        groups: parsed.groups.clone(),
        proofs: if analysis.options.is_derive() { proof::of_groups(parsed, &analysis.syntax.sets) } else { Vec::new() },
        slots: analysis.tracked.rules[index].values.iter().map(value).collect(),
        end_tag: analysis.tracked.rules[index].end_tag,
        multi_valued: parsed.multi_valued.clone(),
        static_groups: static_tags(&parsed.expr).filter(|_| !parsed.copies_tags).map(|tags| 1 + tags / 2),
        nullable: parsed.expr.length(&analysis.syntax.sets).min == 0,
        hidden_by,
    }
}

/// The number of tags that every match of `expr` sets, if that is always the same.
fn static_tags(expr: &Expr) -> Option<usize> {
    let mut of_children = expr.children().iter().map(static_tags);
    match expr {
        Expr::Tag(_) => Some(1),
        _ if expr.tags().is_empty() => Some(0),
        Expr::Alt(_) => of_children.next()?.filter(|&first| of_children.all(|other| other == Some(first))),
        Expr::Repeat(repeat) if repeat.min == 0 => None,
        _ => of_children.sum(),
    }
}
