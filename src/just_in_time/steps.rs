//! From the instructions of a backtracker to the steps that the runtime interprets.

use std::num::NonZeroU8;
use std::prelude::rust_2024::*;
use std::vec;
use tdfa_core::Plan;
use tdfa_core::backtrack::{self, Backtracker, Instruction};
use tdfa_core::plan::{ByteSet, SlotValue};
use tdfa_runtime::__private::Look;
use tdfa_runtime::__private::steps::{self, Action, Chain, Count, FIRST_TAG, Guard, Layer, Lazy, Step, Steps, UNUSED};
use tdfa_runtime::table::byte_sets::Nibbles;

/// Up to this count, testing each byte in turn is quicker than a vector.
const FEW_SYMBOLS: usize = 4;

pub(super) fn lower(program: Backtracker, plan: &Plan) -> Steps {
    let first_memory = cell(plan.tags);
    let memory = |memory: Option<usize>| memory.map(|number| first_memory + 2 * number as u32);
    let (goes_back, ends_with_chain) = (program.goes_back(), program.ends_with_chain());
    let (mut steps, mut places) = (Vec::<Step>::new(), Vec::new());
    // Other paths join at this step, so the one before it cannot write a tag for them.
    let mut last_join = 0;
    for instruction in program.instructions {
        let action = match instruction {
            Instruction::Label(label) => {
                places.resize(places.len().max(label + 1), 0);
                places[label] = steps.len() as u32;
                last_join = steps.len();
                continue;
            }
            Instruction::Tag { tag, undo: false }
                if last_join < steps.len() && steps[steps.len() - 1].cell == UNUSED =>
            {
                steps.last_mut().expect("there is a step after the join").cell = cell(tag);
                continue;
            }
            Instruction::Tag { tag, undo } => {
                steps.push(Step { action: if undo { Action::Save(cell(tag)) } else { Action::Pass }, cell: cell(tag) });
                continue;
            }
            // Only a path that has failed can have written them.
            Instruction::Unset(_) if !goes_back => continue,
            Instruction::Unset(tags) => Action::Unset { first: cell(tags.start), end: cell(tags.end) },
            Instruction::Jump(label) => Action::Jump(label as u32),
            Instruction::Sure => Action::Sure,
            Instruction::Chain { bytes, wide: None } if bytes.len() == 1 => {
                match (steps[last_join..].last_mut(), ascii(bytes[0])) {
                    (
                        Some(Step { action: Action::Greedy { delimiter: free @ None, .. }, cell: UNUSED }),
                        byte @ Some(_),
                    ) => {
                        *free = byte;
                        continue;
                    }
                    _ => Action::Byte(bits(bytes[0])),
                }
            }
            Instruction::Chain { bytes, wide } => Action::Chain {
                chain: chain(&bytes),
                wide: wide.map(|(words, bitmaps)| (words as u32, bitmaps as u32)),
            },
            Instruction::Look(table) => Action::Look(Look(table)),
            Instruction::Around(index) => Action::Around(index as u32),
            Instruction::Rewind(tag) => Action::Rewind(cell(tag)),
            Instruction::Choice { guard: own, other, other_guard } => Action::Choice {
                guard: guard(own),
                other: other as u32,
                other_guard: other_guard.map(guard).map(Box::new),
            },
            Instruction::Greedy { symbols, min, max } => {
                let count =
                    Count { min: min as u32, max: narrow(max).unwrap_or(u32::MAX), bitmap: narrow(symbols.bitmap) };
                match max {
                    Some(..=FEW_SYMBOLS) => Action::Few { bytes: bits(symbols.bytes), count },
                    _ => Action::Greedy { bytes: nibbles(symbols.bytes), count, delimiter: None },
                }
            }
            Instruction::GiveBack { min, wide, guard: own, skipped, memory: number, .. } => {
                let skipped = skipped.map(nibbles).map(Box::new);
                Action::GiveBack { guard: guard(own), min: min as u8, wide, skipped, memory: memory(number) }
            }
            Instruction::Lazy { symbols, skipped, max, guard: own, memory: number, .. } => {
                Action::Lazy(Box::new(Lazy {
                    bytes: bits(symbols.bytes),
                    bitmap: narrow(symbols.bitmap),
                    skipped: skipped.map(nibbles),
                    max: narrow(max),
                    guard: guard(own),
                    memory: memory(number),
                }))
            }
            Instruction::Subpattern { index, .. } => Action::Subpattern(index as u32),
        };
        steps.push(Step { action, cell: UNUSED });
    }
    for step in &mut steps {
        if let Action::Jump(target) | Action::Choice { other: target, .. } = &mut step.action {
            *target = places[*target as usize];
        }
    }
    let cells = first_memory as usize + 2 * program.loops;
    Steps {
        steps,
        cells,
        ends_with_chain,
        slots: slots(plan),
        bitmaps: program.bitmaps,
        subpatterns: program.subpatterns,
    }
}

fn slots(plan: &Plan) -> Vec<(u32, i32)> {
    let source = |value: &SlotValue| match *value {
        SlotValue::Nil => (steps::NEVER, 0),
        SlotValue::Start(distance) => (steps::START, distance as i32),
        SlotValue::End(distance) => (steps::END, -(distance as i32)),
        SlotValue::Tag { tag, behind } => (cell(tag), -(behind as i32)),
        SlotValue::History(_) => unreachable!("a backtracker keeps no history"),
    };
    match plan.reports_tags {
        true => (0..plan.tags).map(|tag| (cell(tag), 0)).collect(),
        false => plan.rules[0].slots.iter().map(source).collect(),
    }
}

fn cell(tag: usize) -> u32 {
    FIRST_TAG + tag as u32
}

fn narrow(number: Option<usize>) -> Option<u32> {
    number.map(|number| number as u32)
}

fn ascii(set: ByteSet) -> Option<NonZeroU8> {
    set.bytes().next().filter(|byte| set.len() == 1 && byte.is_ascii()).and_then(NonZeroU8::new)
}

fn bits(set: ByteSet) -> steps::ByteSet {
    let mut words = [0; 4];
    set.bytes().for_each(|byte| words[usize::from(byte / 64)] |= 1 << (byte % 64));
    steps::ByteSet(words)
}

fn nibbles(set: ByteSet) -> Nibbles {
    Nibbles::of(set.bytes())
}

fn chain(sets: &[ByteSet]) -> Chain {
    let columns: Vec<_> = sets.iter().map(|set| set.ranges()).collect();
    let mut layers: Vec<Layer> = vec![[[0; 16], [u8::MAX; 16]]; columns.iter().map(Vec::len).max().unwrap_or(1)];
    for (index, [firsts, lasts]) in layers.iter_mut().enumerate() {
        for (column, ranges) in columns.iter().enumerate() {
            (firsts[column], lasts[column]) = ranges[index % ranges.len()];
        }
    }
    Chain { first: layers[0], others: layers[1..].into(), length: sets.len() as u32 }
}

fn guard(guard: backtrack::Guard) -> Guard {
    match guard {
        backtrack::Guard::Always => Guard { first: bits(ByteSet::ALL), at_end: true, chain: None },
        backtrack::Guard::Byte { bytes, at_end } => Guard { first: bits(bytes), at_end, chain: None },
        backtrack::Guard::Chain(sets) => {
            Guard { first: bits(sets[0]), at_end: false, chain: Some(Box::new(chain(&sets))) }
        }
    }
}
