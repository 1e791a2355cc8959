//! The table of a TNFA, and the memory that simulating it takes.

use super::tags;
use super::words::{WordList, class_bitmap, to_bytes};
use crate::alphabet::Alphabet;
use crate::analysis::Analysis;
use crate::error::{Error, Origin};
use crate::expr::SetId;
use crate::limits;
use crate::tnfa::{Kind, Tnfa};
use tdfa_runtime::table::nfa::{Action, Nfa, State};
use tdfa_runtime::table::results::Results;
use tdfa_runtime::table::tags::TagOutputs;
use tdfa_runtime::table::words::optional_word;

/// What a simulation has to find.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Captures,
    Start,
    /// Whether more text could change a match. The runtime finds the memory for that.
    Watch,
}

/// The [`Nfa`], whose `results` are a table too.
pub(crate) fn write(analysis: &Analysis<'_>, purpose: Purpose, results: &[u8]) -> Result<Vec<u8>, Error> {
    let tnfa = &analysis.tnfa;
    let (states, bitmaps) = states(tnfa, &analysis.alphabet, None);
    let (mut symbols, mut forks, mut writes, mut leaves, mut max_depth) = (0, 0, 0, 0, 0);
    for state in &tnfa.states {
        symbols += matches!(state.kind, Kind::Symbol(_)) as usize;
        forks += matches!(state.kind, Kind::Split(_) | Kind::Enter) as usize;
        writes += matches!(state.kind, Kind::Tags(_) | Kind::Look(_) | Kind::Around(_)) as usize;
        leaves += matches!(state.kind, Kind::Leave) as usize;
        max_depth = max_depth.max(state.depth as usize);
    }

    let starts: WordList = tnfa.starts.iter().map(|start| start.0).collect();
    let (states, bitmaps) = (WordList::new(&states), WordList::new(&bitmaps));
    let is_cached =
        purpose != Purpose::Watch && analysis.can_cache() && tnfa.states.iter().any(|state| state.family.is_some());
    let families = (0..).zip(if is_cached { &tnfa.states[..] } else { &[] });
    let families: WordList = families.map(|(own, state)| state.family.map_or(own, |family| family.0)).collect();
    let outputs = tags::outputs(analysis);
    // Only a trailing look-ahead gives a subexpression more than one way out.
    let has_trails = analysis.syntax.rules.iter().any(|rule| rule.trails);
    let max_exits = if has_trails { leaves } else { max_depth };
    let alike = if analysis.syntax.arounds.is_empty() { Vec::new() } else { analysis.alphabet.alike_for_look_behind() };
    let alike_classes: WordList = alike.into_iter().map(optional_word).collect();
    let mut nfa = Nfa {
        max_threads: symbols + tnfa.starts.len(),
        max_exits,
        // A closure stacks at most one pair for each fork or exit, and a path lists each state at most once.
        stack_words: 2 * (forks + max_depth + max_exits) + writes,
        slots_per_thread: 1,
        has_assertions: !analysis.syntax.looks.is_empty(),
        alike_behind: &analysis.alphabet.distinctions.behind.map(|context| context as u8),
        alike_classes: alike_classes.lend(),
        families: families.lend(),
        starts: starts.lend(),
        states: states.lend(),
        bitmaps: bitmaps.lend(),
        outputs: TagOutputs::read(&outputs),
        results: Results::read(results),
    };
    if purpose == Purpose::Watch {
        return Ok(to_bytes(&nfa));
    }
    let wanted = if purpose == Purpose::Start || nfa.outputs.needs_path { 1 } else { analysis.tracked.tags.len() };
    fit_slots(&mut nfa, wanted, analysis.options.no_alloc)?;
    Ok(to_bytes(&nfa))
}

/// The words of each [`State`], and those of their bitmaps. If the states will be at some `place` among other words, with the
/// bitmaps after them, those are counted from the first word.
pub(super) fn states(tnfa: &Tnfa, alphabet: &Alphabet, place: Option<usize>) -> (Vec<u32>, Vec<u32>) {
    let mut states = Vec::with_capacity(State::WORDS * tnfa.states.len());
    let first = place.map_or(0, |place| place + State::WORDS * tnfa.states.len());
    let mut bitmaps = Bitmaps { words: Vec::new(), first, starts: vec![None; alphabet.any().index()] };
    for state in &tnfa.states {
        let action = match state.kind {
            Kind::Symbol(set) => bitmaps.action(set, alphabet),
            Kind::Split(other) => Action::Split(other.0),
            Kind::Tags(write) => Action::Tags(write),
            Kind::Look(look) => Action::Look(look),
            Kind::Around(index) => Action::Around(index as u32),
            Kind::Cut => Action::Cut,
            Kind::Enter => Action::Enter,
            Kind::Leave => Action::Leave,
            Kind::Accept => Action::Accept { prunes: tnfa.prunes },
        };
        states.extend_from_slice(&State::new(action, state.next.0, state.depth, state.rule).to_words());
    }
    (states, bitmaps.words)
}

/// Gives each thread as many of the `wanted` slots as fit in the limit on memory.
fn fit_slots(nfa: &mut Nfa<'_>, wanted: usize, no_alloc: bool) -> Result<(), Error> {
    let bytes = |nfa: &Nfa<'_>| size_of::<u32>() * nfa.scratch_words() + size_of::<u64>() * nfa.scratch_slots();
    let (limit, cure) = match no_alloc {
        true => (
            limits::NO_ALLOC_SCRATCH_BYTES,
            "enable tdfa's feature `alloc`, or lower the counts in `{n,m}`, which matches less",
        ),
        false => (limits::SCRATCH_BYTES, limits::WITHOUT_COUNTS),
    };
    let least = bytes(nfa);
    let Some(spare) = limit.checked_sub(least) else {
        let cause =
            format!("TNFA simulation of the pattern needs {least} bytes of working memory, above the limit of {limit}");
        return Err(Error::new(Origin::Whole, cause, cure));
    };
    nfa.slots_per_thread = wanted.clamp(1, 1 + spare / (size_of::<u64>() * nfa.scratch_slots()).max(1));
    Ok(())
}

struct Bitmaps {
    words: Vec<u32>,
    /// The index that the first will have.
    first: usize,
    /// Where the bitmap of each set starts, if it has one yet.
    starts: Vec<Option<u32>>,
}

impl Bitmaps {
    fn action(&mut self, set: SetId, alphabet: &Alphabet) -> Action {
        match *alphabet.classes(set) {
            [] => Action::Range { first: 0, count: 0 },
            [first, ref rest @ ..] if rest.last().is_none_or(|last| (last - first) as usize == rest.len()) => {
                Action::Range { first, count: rest.len() as u32 + 1 }
            }
            ref classes => Action::Set(*self.starts[set.index()].get_or_insert_with(|| {
                let start = (self.first + self.words.len()) as u32;
                self.words.extend(class_bitmap(classes, alphabet.len()));
                start
            })),
        }
    }
}
