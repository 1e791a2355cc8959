//! The code of one state.

use super::run::Run;
use crate::determinize::StateId;
use crate::registers::Operation;
use crate::util::ByteSet;
use std::ops::Range;

/// The code of one state: its parts are tried in order.
#[derive(Clone, Debug)]
pub struct Node {
    /// A match is certain from here.
    pub ensures_match: bool,
    /// It was certain before, or is here, so an edge that accepts tells nothing new.
    pub always_accepts: bool,
    /// Takes the state's self-loop as far as it goes.
    pub skip: Option<Skip>,
    /// Takes several transitions at once, if it can.
    pub shortcut: Option<Shortcut>,
    /// Takes one transition. Where there is none, matching stops.
    pub branch: Option<Branch>,
}

/// What an edge does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// If present, all that it does: a look-around, and the actions for where it fails and where it holds.
    pub fork: Option<Box<(usize, [Action; 2])>>,
    /// In the order in which to run them.
    pub operations: Vec<Operation>,
    /// The rule that matches up to the position.
    pub accept: Option<usize>,
    /// The state after the symbol. Where there is none, matching stops.
    pub target: Option<StateId>,
}

/// A self-loop, taken a vector at a time.
#[derive(Clone, Debug)]
pub struct Skip {
    /// The bytes to skip.
    pub run: Run,
    /// Tells whether a byte could be skipped.
    pub test: Test,
    /// Each turn of the loop undoes the one before, so this runs once, for the last symbol.
    pub last: Action,
    /// The last symbol may be a wide character.
    pub wide: bool,
}

/// A way past several states.
#[derive(Clone, Debug)]
pub enum Shortcut {
    /// Skips up to `limit` bytes, through states that differ only in how many more they allow.
    Counted {
        /// The bytes to skip.
        run: Run,
        /// The same, as a test of one byte.
        test: Test,
        /// The most to skip.
        limit: usize,
        /// The shortcut does not apply if it stops early at a wide character.
        narrow_only: bool,
        /// The last of the states.
        target: StateId,
    },
    /// Tests a fixed number of bytes after one bounds check.
    Chain {
        /// How many.
        length: usize,
        /// All must pass.
        checks: Vec<Check>,
        /// What the edges do, each at its offset.
        actions: Vec<(usize, Action)>,
        /// The state after the bytes.
        target: StateId,
    },
}

/// A test on part of a chain.
#[derive(Clone, Debug)]
pub enum Check {
    /// The byte at an offset.
    Byte(usize, Test),
    /// The bytes from an offset are these.
    Literal(usize, Vec<u8>),
    /// The 4, 8 or 16 bytes from an offset are each in their inclusive range of some *layer*.
    Ranges(usize, Vec<Vec<(u8, u8)>>),
    /// The bytes from an offset follow one of several paths. Each byte indexes a table of a bit for
    /// each path, and some bit must be set in all.
    Paths(usize, Vec<usize>),
}

/// A test on one byte.
#[derive(Clone, Debug)]
pub enum Test {
    /// It is in one of these inclusive ranges.
    In(Vec<(u8, u8)>),
    /// It is in none of them.
    NotIn(Vec<(u8, u8)>),
    /// Its entry in this table has this bit.
    Bitmap(usize, u8),
}

/// The choice of a transition.
#[derive(Clone, Debug)]
pub struct Branch {
    /// For symbols of one byte: the first test that passes decides.
    pub tests: Vec<(Test, Action)>,
    /// For symbols of one byte that pass no test: one jump decides.
    pub switch: Vec<(ByteSet, Action)>,
    /// For the bytes above 0x7F that are left.
    pub wide: Option<Wide>,
    /// For any other byte.
    pub otherwise: Action,
    /// For the end of the input.
    pub end: Action,
}

/// The transitions on characters of more than one byte.
#[derive(Clone, Debug)]
pub enum Wide {
    /// All are alike, and the haystack is UTF-8.
    Any(Action),
    /// A few characters, which need no decoding. Others take the branch's `otherwise`.
    Characters(Vec<(Vec<char>, Action)>),
    /// By class. Classes that are not listed take the branch's `otherwise`.
    Classes {
        /// The classes that loop and do nothing else, a bit each from the first wide class.
        looping: Option<(usize, u64)>,
        /// Ranges of classes, and their action.
        arms: Vec<(Vec<Range<usize>>, Action)>,
    },
}

impl Node {
    fn actions(&self) -> Vec<&Action> {
        let mut actions = Vec::new();
        if let Some(Shortcut::Chain { actions: along, .. }) = &self.shortcut {
            actions.extend(along.iter().map(|(_, action)| action));
        }
        let Some(branch) = &self.branch else { return actions };
        actions.extend(branch.tests.iter().map(|(_, action)| action));
        actions.extend(branch.switch.iter().map(|(_, action)| action));
        match &branch.wide {
            Some(Wide::Any(action)) => actions.push(action),
            Some(Wide::Characters(arms)) => actions.extend(arms.iter().map(|(_, action)| action)),
            Some(Wide::Classes { arms, .. }) => actions.extend(arms.iter().map(|(_, action)| action)),
            None => {}
        }
        actions.extend([&branch.otherwise, &branch.end]);
        let mut next = 0;
        while let Some(&action) = actions.get(next) {
            actions.extend(action.fork.iter().flat_map(|fork| &fork.1));
            next += 1;
        }
        actions
    }

    /// The states that it can jump to, the likeliest last.
    pub(super) fn targets(&self) -> Vec<StateId> {
        let mut targets: Vec<_> = self.actions().iter().rev().filter_map(|action| action.target).collect();
        targets.extend(
            self.shortcut.iter().map(|(Shortcut::Counted { target, .. } | Shortcut::Chain { target, .. })| *target),
        );
        targets
    }

    /// A rough measure of the work for rustc.
    pub(super) fn size(&self) -> usize {
        let scans = usize::from(self.skip.is_some()) + usize::from(self.shortcut.is_some());
        let weight = |action: &&Action| usize::from(action.target.is_some()) + action.operations.len().div_ceil(4);
        1 + 4 * scans + self.actions().iter().map(weight).sum::<usize>()
    }
}
