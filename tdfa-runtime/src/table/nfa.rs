//! A TNFA, and the working memory that simulating it takes.

use super::context::{CONTEXTS, Look};
use super::results::Results;
use super::tags::{TagOutputs, TagWrite};
use super::words::{Words, table};

/// Bytes of working memory that come from the stack when there is a heap too.
pub const STACK_SCRATCH_BYTES: usize = 32 << 10;
/// Bytes of working memory that come from the stack when there is no heap.
pub const NO_ALLOC_SCRATCH_BYTES: usize = 128 << 10;

table! {
    /// A TNFA.
    Nfa {
        /// The most threads that can be alive at once.
        max_threads: usize,
        /// The most paths that wait at once to leave a subexpression.
        max_exits: usize,
        /// The most words that the stack of one closure needs.
        stack_words: usize,
        /// The offsets that each thread has room for. More tags than that take several passes.
        slots_per_thread: usize,
        /// Some state is an assertion.
        has_assertions: bool,
        /// For each context behind a position, the first that no assertion tells from it.
        alike_behind: &'a [u8; CONTEXTS],
        /// Empty, or for each class the first that no look-behind tells from it, or none if it does not decide them.
        alike_classes: Words<'a>,
        /// Empty, or the *family* of each state: the same place in each optional copy of a count. Of two
        /// members, the higher has more copies left, and accepts all that the other does.
        families: Words<'a>,
        /// The first state of each rule.
        starts: Words<'a>,
        /// Each [`State`].
        states: Words<'a>,
        /// The bitmaps of classes that [`Action::Set`] refers to.
        bitmaps: Words<'a>,
        /// What to keep of the tags.
        outputs: TagOutputs<'a>,
        /// What a call gets of them.
        results: Results<'a>,
    }
}

/// What a state does before it goes on to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Steps on a range of classes.
    Range {
        /// The first class.
        first: u32,
        /// How many there are.
        count: u32,
    },
    /// Steps on the classes of the bitmap that starts at this word.
    Set(u32),
    /// Also goes to this state, with a lower priority.
    Split(u32),
    /// Writes tags.
    Tags(TagWrite),
    /// Goes on only where the assertion holds.
    Look(Look),
    /// Goes on only where the look-around with this index holds.
    Around(u32),
    /// The rule's paths of lower priority end here.
    Cut,
    /// Opens a POSIX subexpression.
    Enter,
    /// Closes one.
    Leave,
    /// Ends a match, and does not go on.
    Accept {
        /// All paths of lower priority end here too.
        prunes: bool,
    },
}

/// A state of the TNFA.
///
/// ```text
/// word 0: rule (18) | depth (10) | opcode (4)     word 1: next     words 2 and 3: operands
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State([u32; State::WORDS]);

const RANGE: u32 = 0;
const SET: u32 = 1;
const SPLIT: u32 = 2;
const TAGS: u32 = 3;
const LOOK: u32 = 4;
const ENTER: u32 = 5;
const LEAVE: u32 = 6;
const ACCEPT: u32 = 7;
const AROUND: u32 = 8;
const CUT: u32 = 9;

const OPCODE_BITS: u32 = 4;
const DEPTH_BITS: u32 = 10;

impl State {
    /// The words of one state.
    pub const WORDS: usize = 4;

    /// Packs a state.
    #[inline(always)]
    pub fn new(action: Action, next: u32, depth: u32, rule: u32) -> Self {
        let (opcode, [first, second]) = match action {
            Action::Range { first, count } => (RANGE, [first, count]),
            Action::Set(bitmap) => (SET, [bitmap, 0]),
            Action::Split(other) => (SPLIT, [other, 0]),
            Action::Tags(write) => (TAGS, write.to_words()),
            Action::Look(Look(table)) => (LOOK, [table as u32, (table >> 32) as u32]),
            Action::Around(index) => (AROUND, [index, 0]),
            Action::Cut => (CUT, [0, 0]),
            Action::Enter => (ENTER, [0, 0]),
            Action::Leave => (LEAVE, [0, 0]),
            Action::Accept { prunes } => (ACCEPT, [prunes as u32, 0]),
        };
        Self([(rule << DEPTH_BITS | depth) << OPCODE_BITS | opcode, next, first, second])
    }

    /// The state as it is stored.
    #[inline(always)]
    pub fn to_words(self) -> [u32; Self::WORDS] {
        self.0
    }

    /// The state that is stored as `words`.
    #[inline(always)]
    pub fn from_words(words: [u32; Self::WORDS]) -> Self {
        Self(words)
    }

    /// What the state does.
    #[inline(always)]
    pub fn action(self) -> Action {
        let [header, _, first, second] = self.0;
        match header % (1 << OPCODE_BITS) {
            RANGE => Action::Range { first, count: second },
            SET => Action::Set(first),
            SPLIT => Action::Split(first),
            TAGS => Action::Tags(TagWrite::from_words([first, second])),
            LOOK => Action::Look(Look(first as u64 | (second as u64) << 32)),
            AROUND => Action::Around(first),
            CUT => Action::Cut,
            ENTER => Action::Enter,
            LEAVE => Action::Leave,
            _ => Action::Accept { prunes: first != 0 },
        }
    }

    /// The state after it.
    #[inline(always)]
    pub fn next(self) -> u32 {
        self.0[1]
    }

    /// The number of POSIX subexpressions that are open here.
    #[inline(always)]
    pub fn depth(self) -> u32 {
        (self.0[0] >> OPCODE_BITS) % (1 << DEPTH_BITS)
    }

    /// The rule that it belongs to.
    #[inline(always)]
    pub fn rule(self) -> u32 {
        self.0[0] >> (OPCODE_BITS + DEPTH_BITS)
    }
}

impl Nfa<'_> {
    /// The state with this number.
    #[inline(always)]
    pub fn state(&self, number: u32) -> State {
        State(self.states.array(State::WORDS * number as usize))
    }

    /// The first state of a rule, and the subexpressions that it shares with the rule before: all that it starts in.
    #[inline(always)]
    pub fn start_thread(&self, rule: usize) -> [u32; 2] {
        let start = self.starts.word(rule);
        [start, if rule == 0 { 0 } else { self.state(start).depth() }]
    }

    /// The number of states.
    #[inline(always)]
    pub const fn state_count(&self) -> usize {
        self.states.len() / State::WORDS
    }

    /// The `u32`s of working memory for closures: two for each state, the exits, and the stack.
    pub const fn closure_words(&self) -> usize {
        2 * self.state_count() + self.max_exits + self.stack_words
    }

    /// The `u32`s of working memory for a simulation, which also has two lists of threads.
    pub const fn scratch_words(&self) -> usize {
        self.closure_words() + 4 * self.max_threads
    }

    /// The `usize`s of working memory for a simulation.
    pub const fn scratch_slots(&self) -> usize {
        2 * self.max_threads * self.slots_per_thread
    }
}
