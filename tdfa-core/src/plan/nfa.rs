//! The runtime's `Nfa`.

use super::blob::{Blob, class_bitmap, tag_write};
use crate::engine::Input;
use crate::error::{Error, Origin};
use crate::limits;
use crate::tnfa::Kind;

/// A TNFA to simulate, and the working memory that it needs.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// Its data.
    pub program: Vec<u8>,
    /// The `u32`s of working memory.
    pub words: usize,
    /// The `usize`s of working memory.
    pub slots: usize,
    /// Whether to take that memory from the heap.
    pub on_heap: bool,
}

/// For matching with captures, and for search.
pub(super) fn matcher(input: &Input<'_>) -> Result<Nfa, Error> {
    let keeps_paths = input.options.derivation || input.tracked.tags.iter().any(|tag| tag.multi_valued);
    encode(input, if keeps_paths { 1 } else { input.tracked.tags.len().max(1) })
}

/// For search alone.
pub(super) fn locator(input: &Input<'_>) -> Result<Nfa, Error> {
    encode(input, 1)
}

fn encode(input: &Input<'_>, slots_per_thread: usize) -> Result<Nfa, Error> {
    let (tnfa, alphabet) = (&input.tnfa, &input.alphabet);
    let mut states = Vec::with_capacity(4 * tnfa.states.len());
    let (mut bitmaps, mut bitmap_of) = (Vec::new(), vec![None; alphabet.any().index()]);
    let (mut threads, mut depth, mut forks, mut writes) = (tnfa.rules.len(), 0, 0, 0);
    for state in &tnfa.states {
        let (kind, [first, second]) = match state.kind {
            Kind::Symbol(set) => match *alphabet.classes(set) {
                [] => (0, [0, 0]),
                [first, ref rest @ ..] if rest.last().is_none_or(|last| (last - first) as usize == rest.len()) => {
                    (0, [first, rest.len() as u32 + 1])
                }
                ref classes => {
                    let offset = bitmap_of[set.index()].get_or_insert_with(|| {
                        let offset = bitmaps.len() as u32;
                        bitmaps.extend(class_bitmap(classes, alphabet.len()));
                        offset
                    });
                    (1, [*offset, 0])
                }
            },
            Kind::Split(other) => (2, [other.0, 0]),
            Kind::Tags(write) => (3, tag_write(write)),
            Kind::Look(look) => (4, [look.0 as u32, (look.0 >> 32) as u32]),
            Kind::Enter => (5, [0, 0]),
            Kind::Leave => (6, [0, 0]),
            Kind::Accept => (7, [tnfa.rules[state.rule as usize].prunes.into(), 0]),
        };
        threads += usize::from(matches!(state.kind, Kind::Symbol(_)));
        forks += usize::from(matches!(state.kind, Kind::Split(_) | Kind::Enter));
        writes += usize::from(matches!(state.kind, Kind::Tags(_)));
        depth = depth.max(state.depth as usize);
        states.extend_from_slice(&[kind | state.depth << 3 | state.rule << 13, state.next.0, first, second]);
    }
    // A closure has at most one task for each fork, and one path has each write at most once.
    let tasks = 2 * (forks + depth) + writes;
    let words = 2 * tnfa.states.len() + depth + 1 + 4 * threads + tasks;
    let slots = 2 * threads * slots_per_thread;
    let bytes = 4 * words + 8 * slots;
    check_scratch(bytes, input.options.no_alloc)?;

    let starts: Vec<u32> = tnfa.rules.iter().map(|rule| rule.state.0).collect();
    let blob = Blob::default().word(threads).word(depth).word(input.syntax.looks.len());
    let program = blob.words(&starts).words(&states).words(&bitmaps).harvest(input).0;
    Ok(Nfa { program, words, slots, on_heap: !input.options.no_alloc && bytes > limits::STACK_SCRATCH_BYTES })
}

fn check_scratch(bytes: usize, no_alloc: bool) -> Result<(), Error> {
    let (limit, cure) = match no_alloc {
        true => (limits::NO_ALLOC_SCRATCH_BYTES, "enable tdfa's feature `alloc`, or lower the counts in `{n,m}`"),
        false => (limits::SCRATCH_BYTES, "use fewer groups, or lower the counts in `{n,m}`"),
    };
    if bytes <= limit {
        return Ok(());
    }
    let cause =
        format!("TNFA simulation of the pattern needs {bytes} bytes of working memory, above the limit of {limit}");
    Err(Error::new(Origin::Whole, cause, cure))
}
