/// How a pattern is matched. Every engine gives the same results, in linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A TDFA with registers, as inlined code.
    Registers,
    /// A TDFA with registers, run from tables.
    Tables,
    /// A multi-pass TDFA, which records its path and reads the captures off it afterwards.
    Multipass,
    /// Simulation of the TNFA.
    Nfa,
    /// Inlined code that tries one path after another, for as long as that stays cheap. Then `Lazy` takes
    /// over, or `Nfa` if there is no allocator.
    Backtracking,
    /// A multi-pass TDFA whose states are built when they are first needed, and kept in a cache.
    Lazy,
}
