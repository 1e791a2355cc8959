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
}
