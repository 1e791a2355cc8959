//! What a writer writes, its reader reads.

use super::alphabet::Classes;
use super::byte_sets::{self, Nibbles};
use super::character_map::CharacterMap;
use super::context::{Context, Look};
use super::look_around::{Header, LookArounds, verdict_byte};
use super::multipass::{Backlink, MultipassTdfa, Sequence};
use super::nfa::{Action, Nfa, State};
use super::prefilter::{MaskedByte, Method, Prefilter, Probe};
use super::registers::{Operation, OperationKind, RegisterTdfa};
use super::results::{Results, SlotValue};
use super::search::{Starts, Strategy};
use super::tags::{TagOutput, TagOutputs, TagWrite};
use super::transitions::{Cell, Dfas, Edge, Transitions};
use super::words::{Words, Write};
use std::vec::Vec;

const PROBE: Probe = Probe { entries: [[1; 16], [2; 16]], column: 3 };
const WRITE: TagWrite = TagWrite { first: 3, end: 2000, nil: true };

fn written(table: &impl Write) -> Vec<u8> {
    let mut bytes = Vec::new();
    table.write(&mut |part| bytes.extend_from_slice(part));
    bytes
}

fn words(words: &[u32]) -> Words<'static> {
    /// Keeps them in reach, so that a checker reports only real leaks.
    static LEAKED: std::sync::Mutex<Vec<&[[u8; 4]]>> = std::sync::Mutex::new(Vec::new());
    let words = &*words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().leak();
    LEAKED.lock().unwrap().push(words);
    Words(words)
}

fn transitions(edges: &[u32]) -> Transitions<'static> {
    Transitions { starts: words(&[1, 2]), cells: words(&[3]), edges: words(edges), runs: &[[5; 32]] }
}

fn outputs() -> TagOutputs<'static> {
    TagOutputs {
        derivation: true,
        needs_path: true,
        outputs: words(&[TagOutput::new(7, true).0, TagOutput::new(9, false).0]),
    }
}

fn results(slots: &[u32]) -> Results<'static> {
    Results { tags: 2, end_tags: words(&[1]), slots: words(slots) }
}

fn nfa(states: &[u32]) -> Nfa<'static> {
    Nfa {
        max_threads: 1,
        max_exits: 2,
        alike_classes: words(&[9]),
        stack_words: 3,
        slots_per_thread: 4,
        has_assertions: true,
        alike_behind: &[0; 7],
        families: words(&[6]),
        starts: words(&[5]),
        states: words(states),
        bitmaps: words(&[]),
        outputs: outputs(),
        results: results(&[]),
    }
}

#[test]
fn tables_inside_tables() {
    use Method::*;
    let point = Prefilter {
        method: Teddy,
        fastest_method: RareByte,
        is_exact: true,
        min_before: 1,
        extent: 4,
        lead: 7,
        min_lead: 3,
        max_before: usize::MAX,
        min_after: 2,
        pair: [1, 2, 3, 4, 5, 6],
        is_second_rarer: false,
        probes: &[PROBE.to_bytes()],
        column_ranges: [1, 2, 0, 8],
        confirming: 1,
        run_length: 5,
        wide_run_length: 7,
        bytes: [6; 32],
        surroundings_behind: 7,
        surrounding_masks: [8; 16],
        surrounding_values: [9; 16],
        backward: transitions(&[1]),
        bytes_before: [4; 32],
    };
    let strategy = Strategy {
        finds_first: true,
        trails: false,
        ends_at_edge: true,
        max_tail: 6,
        long_tail: 7,
        locates_first: 1,
        attempt_work: 2,
        allowance: 3,
        short_allowance: 4,
        simulates: true,
        simulation_power: 5,
        starts: Starts { not_after: &[[9; 32]], firsts: [3; 256], seconds: &[[7; 8]] },
    };
    let tdfa =
        RegisterTdfa { transitions: transitions(&[4]), registers: 5, finals: words(&[6, 7]), results: results(&[8]) };
    let (nfa, dfas) = (nfa(&[1, 2, 3, 4]), Dfas { forward: transitions(&[2]), backward: transitions(&[3]) });
    assert_eq!(Probe::parts(&point.probes[0]), (&PROBE.entries[..], 3));
    assert_eq!((Prefilter::read(&written(&point)), Strategy::read(&written(&strategy))), (point, strategy));
    for method in [RareByte, PackedPair, ShortTeddy, Teddy, FewBytes, Run] {
        assert_eq!(Prefilter::read(&written(&Prefilter { method, ..point })).method, method);
    }
    assert_eq!((Nfa::read(&written(&nfa)), Dfas::read(&written(&dfas))), (nfa, dfas));
    assert_eq!(RegisterTdfa::read(&written(&tdfa)), tdfa);
}

#[test]
fn slots() {
    use SlotValue::*;
    for value in [Nil, Start(3), End(4), Tag { tag: 70_000, behind: 5 }, History(6)] {
        assert_eq!(results(&value.to_words()).slot(0), value);
    }
}

#[test]
fn classes() {
    let wide = words(&[1, 2]);
    let classes = Classes {
        decodes: true,
        unicode_words: false,
        narrow: &[9; 256],
        wide,
        contexts: &[5],
        look_arounds: LookArounds {
            has_counted: true,
            is_part: false,
            verdicts: &[1],
            dfas: transitions(&[7]),
            words: wide,
        },
    };
    assert_eq!(Classes::read(&written(&classes)), classes);
}

#[test]
fn character_maps() {
    let more_rows_than_fit = (0..900).map(|index| (0x80 + 33 * index, index % 7)).collect();
    let more_values_than_fit = (0..300).map(|index| (0x4E00 + index, index)).collect();
    let edges = [(0x80, 0), (0xE9, 253), (0x7FF, 254), (0x801, 2), (0xFFFF, 3), (0x10_FFFF, 4)];
    let few = [&[(0x80, 0)][..], &[(0x80, 5)], &edges[..2], &edges[..5], &edges, &[(0x80, 1), (0x1_0000, 2)]];
    let beyond_the_blocks = std::vec![(0x80, 1), (0x1_0005, 2)];
    for intervals in
        few.map(<[_]>::to_vec).into_iter().chain([more_rows_than_fit, more_values_than_fit, beyond_the_blocks])
    {
        let mut table = Vec::new();
        CharacterMap::write(&intervals, &mut |part| table.extend_from_slice(part));
        assert_eq!(table.iter().position(|&byte| byte == 0), table.len().checked_sub(1));
        let (map, ends) = (CharacterMap::read(&table), intervals[1..].iter().map(|next| next.0).chain([0x11_0000]));
        for (&(first, value), end) in intervals.iter().zip(ends) {
            assert!((first..end).all(|character| map.of(character) == value as usize), "{first:x}");
        }
    }
}

#[test]
fn cells_and_edges() {
    let cells = [Cell::to(12, false), Cell::to(12, true), Cell::with_edge(12)];
    assert_eq!(cells.map(|cell| (cell.plain(), cell.target())), [(Some(12), Ok(12)), (None, Ok(12)), (None, Err(12))]);
    for (target, accept, ensures_match) in [(Some(0), None, true), (None, Some(3), false)] {
        let edge =
            Edge { target, accept, run: accept.map(|_| 1), ensures_match, forks: !ensures_match, payload_words: 2 };
        assert_eq!(transitions(&edge.to_words()).edge(Cell::with_edge(0)), (edge, Edge::WORDS..Edge::WORDS + 2));
    }
}

#[test]
fn operations() {
    use OperationKind::*;
    for kind in [SetPosition, SetNil, Copy, AppendPosition, AppendNil] {
        let operation = Operation::new(kind, Operation::REGISTERS as u32 - 1, 5);
        assert_eq!(
            (operation.kind(), operation.source(), operation.destination()),
            (kind, Operation::REGISTERS - 1, 5)
        );
    }
}

#[test]
fn backlinks_sequences_and_outputs() {
    let links = [Backlink { origin: 1, sequence: 0 }, Backlink { origin: 2, sequence: 1 }];
    let sequence = Sequence { prefix: 0, last: WRITE };
    let tdfa = MultipassTdfa {
        transitions: transitions(links.map(Backlink::to_words).as_flattened()),
        sequences: words([[0; Sequence::WORDS], sequence.to_words()].as_flattened()),
        outputs: outputs(),
        results: results(&[]),
    };
    assert_eq!([tdfa.accepting_link(0), tdfa.stepping_link(0, 0)], links);
    assert_eq!([tdfa.sequence(0), tdfa.sequence(1)], [None, Some(sequence)]);
    assert_eq!(
        [0, 1].map(|tag| (tdfa.outputs.of(tag).slot(), tdfa.outputs.of(tag).has_history())),
        [(7, true), (9, false)]
    );
}

#[test]
fn nfa_states() {
    let actions = [
        Action::Range { first: 1, count: 2 },
        Action::Set(3),
        Action::Split(4),
        Action::Tags(WRITE),
        Action::Look(Look::tabulate(|behind, ahead| behind == ahead || ahead == Context::Edge)),
        Action::Around(5),
        Action::Cut,
        Action::Enter,
        Action::Leave,
        Action::Accept { prunes: true },
    ];
    for action in actions {
        let state = nfa(&State::new(action, 77, 1023, 250_000).to_words()).state(0);
        assert_eq!((state.action(), state.next(), state.depth(), state.rule()), (action, 77, 1023, 250_000));
    }
}

#[test]
fn look_arounds() {
    let header = Header { is_behind: true, is_negated: false, has_dfa: true, test: 70_000, sweep: Some(9) };
    let verdicts = [None, Some(false), Some(true), None];
    let table = LookArounds {
        has_counted: true,
        is_part: false,
        verdicts: &verdicts.map(verdict_byte),
        dfas: transitions(&[]),
        words: words(&header.to_words()),
    };
    assert_eq!(table.header(0), header);
    assert_eq!([(0, 0), (0, 1), (1, 0), (1, 1)].map(|(index, class)| table.verdict(index, class, 1)), verdicts);
}

#[test]
fn byte_sets() {
    let set = byte_sets::bytes_not_in(&[(1, 2), (0xF0, 0xFF)]);
    assert_eq!((byte_sets::is_negated(set), byte_sets::count(set), byte_sets::range(set, 1)), (true, 2, (0xF0, 0xFF)));
    let Nibbles(tables) = Nibbles::of((0..=255).step_by(7));
    assert!((0..=255).all(|byte| Nibbles::contains(&tables, byte) == (byte % 7 == 0)));
}

#[test]
fn phrases_and_entries() {
    use super::set_filter::{Entry, Phrase, key};
    let entry = Entry::new(70_000, 7);
    assert_eq!((entry.phrase(), entry.offset()), (70_000, 7));
    let phrase = Phrase::new([(0xDF, b'A'), (0xFF, b'/')].map(|(mask, value)| MaskedByte { mask, value }).into_iter());
    let read = Phrase::from_bytes(phrase.to_bytes());
    assert_eq!([b"a/345678", b"A/------", b"/a345678"].map(|bytes| read.starts(*bytes)), [true, true, false]);
    assert_eq!(key(*b"Abc1"), key(*b"aBC2"));
}

#[test]
fn keywords() {
    use super::keywords::{Case, Entry, hash, head_of};
    let entry = Entry { rule: 700, length: 2, case: Case::Unicode as u8 };
    assert_eq!(Entry::first(&[&entry.to_bytes()[..], b"ok"].concat()), Some((entry, &b"ok"[..])));
    let [small, capitals, other] = [b"ok", b"OK", b"ko"].map(|word| hash([0x9E; 16], head_of(word), 2));
    assert!(small == capitals && small != other);
}
