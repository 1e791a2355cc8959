//! Puts the matcher and the search together as a plan.

use crate::analysis::Analysis;
use crate::choice::Chosen;
use crate::determinize::Contest;
use crate::error::{Error, Origin};
use crate::limits;
use crate::options::Notation;
use crate::plan::{Engine, Plan, RuleLayout, Scratch, SlotValue, Stats};
use crate::reach;
use crate::search::anchors;
use crate::search::locator::Locator;
use crate::tables::nfa::{self, Purpose};
use crate::tables::words::{WordList, to_bytes};
use crate::tables::{alphabet, automata};
use crate::util::Budget;
use tdfa_runtime::table::multipass::MultipassTdfa;
use tdfa_runtime::table::nfa::Nfa;
use tdfa_runtime::table::prefilter::Prefilter;
use tdfa_runtime::table::registers::RegisterTdfa;
use tdfa_runtime::table::tables::{Automata, Dfas};
use tdfa_runtime::table::transitions::Transitions;
use tdfa_runtime::table::words::optional_word;

/// A size limit that leaves less than this leaves no room for a cache.
const MIN_CACHE_BYTES: usize = 64 << 10;

/// The steps for finding out whether a rule can win, in a lexer that has no TDFA.
const CONTEST_STEPS: usize = 500_000;

/// The tables that go into [`Automata`], each written on its own.
#[derive(Default)]
struct Parts {
    registers: Option<Vec<u8>>,
    multipass: Option<Vec<u8>>,
    nfa: Option<Vec<u8>>,
    /// The two DFAs of the locator.
    forward: Option<Vec<u8>>,
    backward: Option<Vec<u8>>,
}

pub(crate) fn assemble(
    analysis: &Analysis<'_>,
    chosen: Chosen,
    prefilter: Option<&[u8]>,
    locator: Option<Locator>,
) -> Result<Plan, Error> {
    let winners = winners(analysis, &chosen).into_iter().enumerate();
    let rules: Vec<_> = winners.map(|(index, winners)| rule_layout(analysis, index, &chosen, winners)).collect();
    let stats = stats(analysis, &chosen);
    let mut parts = Parts::default();
    let mut scratch = Scratch::default();
    let locator_is_optional = matches!(locator, Some(Locator::Nfa { is_optional: true, .. }));
    match locator {
        Some(Locator::Dfas(tables)) => [parts.forward, parts.backward] = tables.map(Some),
        Some(Locator::Nfa { table, scratch: memory, .. }) => (parts.nfa, scratch) = (Some(table), memory),
        None => {}
    }
    let mut wants_cache = parts.nfa.is_some();
    let (mut code, mut backtracker) = (None, None);
    let engine = match chosen {
        Chosen::Registers(_, Some(structured), _) => {
            code = Some(structured);
            Engine::Registers
        }
        Chosen::Registers(tdfa, None, _) => {
            parts.registers = Some(automata::registers(&tdfa, analysis));
            Engine::Tables
        }
        Chosen::Multipass(multipass) => {
            parts.multipass = Some(automata::multipass(&multipass, analysis));
            Engine::Multipass
        }
        Chosen::Backtracker(program) => {
            backtracker = Some(program);
            Engine::Backtracking
        }
        Chosen::Lazy => Engine::Lazy,
        Chosen::Nfa => Engine::Nfa,
    };
    let simulates = matches!(engine, Engine::Backtracking | Engine::Lazy | Engine::Nfa);
    if simulates {
        wants_cache = engine != Engine::Nfa;
        let (table, memory) = nfa::write(analysis, Purpose::Captures)?;
        (parts.nfa, scratch) = (Some(table), memory);
    }
    let spare = spare_bytes(&parts, analysis.options.size_limit)?;
    let has_caches = wants_cache && analysis.can_cache() && spare >= MIN_CACHE_BYTES;

    let (min_length, max_haystack) = length_bounds(analysis);
    let rules_trail = analysis.syntax.rules.iter().any(|rule| rule.trails);
    let end_tags = analysis.tracked.rules.iter().filter(|_| rules_trail).map(|rule| optional_word(rule.end_tag));
    let end_tags: WordList = end_tags.collect();
    let [reach_behind, reach_ahead] = reach::of_assertions(&analysis.syntax);
    let needs_no_nfa = parts.nfa.is_some() || analysis.options.whole;
    let watched_nfa = if needs_no_nfa { Vec::new() } else { nfa::write(analysis, Purpose::Watch)?.0 };
    let automata = Automata {
        tags: analysis.tracked.tags.len(),
        end_tags: end_tags.lend(),
        min_length,
        max_haystack,
        reach_behind,
        reach_ahead,
        registers: parts.registers.as_deref().map(RegisterTdfa::read),
        multipass: parts.multipass.as_deref().map(MultipassTdfa::read),
        nfa: parts.nfa.as_deref().map(Nfa::read),
        simulates,
        locator_is_optional,
        cache_bytes: if has_caches {
            analysis.options.cache_bytes.unwrap_or(limits::CACHE_BYTES).min(spare)
        } else {
            0
        },
        prefilter: prefilter.map(Prefilter::read),
        locator: (parts
            .forward
            .as_deref()
            .map(Transitions::read)
            .zip(parts.backward.as_deref().map(Transitions::read)))
        .map(|(forward, backward)| Dfas { forward, backward }),
    };
    let (classes, atoms) = alphabet::write(&analysis.alphabet, &analysis.syntax.sets, &analysis.syntax.arounds);
    Ok(Plan {
        keeps_record: analysis.options.derivation || rules.iter().any(|rule| rule.multi_valued.contains(&true)),
        rules,
        tags: automata.tags,
        trails: rules_trail,
        has_nfa: parts.nfa.is_some(),
        engine: if engine == Engine::Lazy && !has_caches { Engine::Nfa } else { engine },
        code,
        has_caches,
        obstacle: None,
        tables: [classes, atoms, to_bytes(&automata)],
        watched_nfa,
        table_registers: automata.registers.map_or(0, |tdfa| tdfa.registers)
            + backtracker.as_ref().map_or(0, |program| 2 * program.loops),
        backtracker,
        scratch,
        stats,
    })
}

/// The length of the shortest match of a pattern that searches, and of the longest haystack that can have one.
fn length_bounds(analysis: &Analysis<'_>) -> (usize, usize) {
    let [rule] = &analysis.syntax.rules[..] else { return (0, usize::MAX) };
    let length = rule.expr.length(&analysis.syntax.sets);
    let is_whole = anchors::starts_at_edge(&rule.expr) && anchors::ends_at_edge(&rule.expr);
    (length.min, length.max.filter(|_| is_whole).unwrap_or(usize::MAX))
}

/// What the size limit leaves for a cache.
fn spare_bytes(parts: &Parts, limit: Option<usize>) -> Result<usize, Error> {
    let size: usize = [&parts.registers, &parts.multipass, &parts.nfa, &parts.forward, &parts.backward]
        .into_iter()
        .flatten()
        .map(Vec::len)
        .sum();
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

/// For each rule, those that win where it matches, if that is known.
fn winners(analysis: &Analysis<'_>, chosen: &Chosen) -> Vec<Option<Vec<usize>>> {
    if let Some(multipass) = chosen.multipass() {
        return multipass.winners.iter().cloned().map(Some).collect();
    }
    let is_lexer = analysis.options.notation == Notation::Lexer;
    let mut contest = is_lexer.then(|| Contest::new(&analysis.tnfa, &analysis.alphabet)).flatten();
    let of_rule = |rule| contest.as_mut()?.winners(rule, true, &mut Budget::new(CONTEST_STEPS)).ok();
    (0..analysis.syntax.rules.len()).map(of_rule).collect()
}

fn rule_layout(analysis: &Analysis<'_>, index: usize, chosen: &Chosen, winners: Option<Vec<usize>>) -> RuleLayout {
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
        slots: analysis.tracked.rules[index].values.iter().map(value).collect(),
        multi_valued: parsed.multi_valued.clone(),
        nullable: parsed.expr.length(&analysis.syntax.sets).min == 0,
        hidden_by: winners.filter(|winners| !winners.contains(&index)),
    }
}
