//! Puts the matcher and the search together as a plan.

use crate::analysis::Analysis;
use crate::choice::Chosen;
use crate::error::{Error, Origin};
use crate::plan::{Engine, Plan, RuleLayout, Scratch, SlotValue, Stats};
use crate::search::locator::Locator;
use crate::tables::nfa::{self, Purpose};
use crate::tables::words::to_bytes;
use crate::tables::{alphabet, automata};
use tdfa_runtime::table::multipass::MultipassTdfa;
use tdfa_runtime::table::nfa::Nfa;
use tdfa_runtime::table::prefilter::Prefilter;
use tdfa_runtime::table::registers::RegisterTdfa;
use tdfa_runtime::table::tables::Automata;

/// The tables that go into [`Automata`], each written on its own.
#[derive(Default)]
struct Parts {
    registers: Option<Vec<u8>>,
    multipass: Option<Vec<u8>>,
    nfa: Option<Vec<u8>>,
    locator: Option<Vec<u8>>,
}

pub(crate) fn assemble(
    analysis: &Analysis<'_>,
    chosen: Chosen,
    prefilter: Option<&[u8]>,
    locator: Option<Locator>,
) -> Result<Plan, Error> {
    let rules = (0..analysis.syntax.rules.len()).map(|index| rule_layout(analysis, index, &chosen)).collect();
    let stats = stats(analysis, &chosen);
    let mut parts = Parts::default();
    let mut scratch = Scratch::default();
    match locator {
        Some(Locator::Tdfa(table)) => parts.locator = Some(table),
        Some(Locator::Nfa(table, memory)) => (parts.nfa, scratch) = (Some(table), memory),
        None => {}
    }
    let (engine, code) = match chosen {
        Chosen::Registers(_, Some(code), _) => (Engine::Registers, Some(code)),
        Chosen::Registers(tdfa, None, _) => {
            parts.registers = Some(automata::registers(&tdfa));
            (Engine::Tables, None)
        }
        Chosen::Multipass(multipass) => {
            parts.multipass = Some(automata::multipass(&multipass, analysis));
            (Engine::Multipass, None)
        }
        Chosen::Nfa => {
            let (table, memory) = nfa::write(analysis, Purpose::Captures)?;
            (parts.nfa, scratch) = (Some(table), memory);
            (Engine::Nfa, None)
        }
    };
    check_size(&parts, analysis.options.size_limit)?;

    let automata = Automata {
        tags: analysis.tracked.tags.len(),
        registers: parts.registers.as_deref().map(RegisterTdfa::read),
        multipass: parts.multipass.as_deref().map(MultipassTdfa::read),
        nfa: parts.nfa.as_deref().map(Nfa::read),
        simulates: engine == Engine::Nfa,
        prefilter: prefilter.map(Prefilter::read),
        locator: parts.locator.as_deref().map(RegisterTdfa::read),
    };
    let (classes, atoms) = alphabet::write(analysis);
    Ok(Plan {
        rules,
        tags: automata.tags,
        engine,
        code,
        tables: [classes, atoms, to_bytes(&automata)],
        table_registers: automata.registers.map_or(0, |tdfa| tdfa.registers),
        scratch,
        stats,
    })
}

fn check_size(parts: &Parts, limit: Option<usize>) -> Result<(), Error> {
    let size: usize =
        [&parts.registers, &parts.multipass, &parts.nfa, &parts.locator].into_iter().flatten().map(Vec::len).sum();
    let Some(limit) = limit.filter(|&limit| size > limit) else { return Ok(()) };
    let cause = format!("the compiled pattern takes {size} bytes, above the size limit of {limit}");
    Err(Error::new(Origin::Whole, cause, "raise `size_limit`, or lower the counts in `{n,m}`"))
}

fn stats(analysis: &Analysis<'_>, chosen: &Chosen) -> Stats {
    let tnfa_states = analysis.tnfa.states.len();
    let (states, registers, operations) = match chosen {
        Chosen::Registers(tdfa, ..) => (tdfa.automaton.states.len(), tdfa.registers, tdfa.operations()),
        Chosen::Multipass(multipass) => (multipass.automaton.states.len(), 0, 0),
        Chosen::Nfa => (tnfa_states, 0, 0),
    };
    Stats { tnfa_states, states, registers, operations }
}

fn rule_layout(analysis: &Analysis<'_>, index: usize, chosen: &Chosen) -> RuleLayout {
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
    let winners = chosen.multipass().map(|multipass| multipass.winners[index].clone());
    RuleLayout {
        numbered_tags: parsed.numbered_tags,
        groups: parsed.groups.clone(),
        slots: analysis.tracked.rules[index].values.iter().map(value).collect(),
        multi_valued: parsed.multi_valued.clone(),
        nullable: parsed.expr.length(&analysis.syntax.sets).min == 0,
        hidden_by: winners.filter(|winners| !winners.contains(&index)),
    }
}
