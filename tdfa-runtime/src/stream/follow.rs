//! What a stream asks about a match that stays pending over many reads.

use crate::answers::Answers;
use crate::search::watch::Outline;
use alloc::boxed::Box;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Follows the attempt at one start with a DFA, which can go on where it has stopped.
pub trait Follow: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Reads on from `trail` to the gap of `answers`.
    fn follow(&mut self, outline: &Outline<'_>, text: &[u8], trail: &mut Trail, answers: &Answers) -> Fate;
}

/// Makes one. Only a program that has a stream links it.
pub type NewFollower = fn(&Outline<'_>) -> Box<dyn Follow>;

/// How far an attempt has been followed.
#[derive(Clone, Copy)]
pub struct Trail {
    pub at: usize,
    /// Absent before the first symbol.
    pub state: Option<usize>,
    pub has_matched: bool,
}

/// What the text so far says of an attempt.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// More text could change it.
    Pending,
    /// It matches, and in the same way whatever follows.
    Matched,
    Failed,
    /// A DFA cannot tell, or has too many states.
    Unknown,
}
