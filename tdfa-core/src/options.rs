//! What a caller asks of the compiler.

/// How a pattern is read and matched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// `tdfa!`: bare numbers are tags, and the longest prefix matches.
    Tags,
    /// `regex!`: parentheses capture, and the leftmost-first match anywhere wins.
    #[default]
    Regex,
    /// Lexer rules: named groups capture, and the longest prefix of any rule matches.
    Lexer,
}

/// The engine that the user asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EngineChoice {
    /// The fastest engine that fits its limits.
    #[default]
    Auto,
    /// A TDFA with registers, as code or as tables.
    Registers,
    /// A multi-pass TDFA.
    Multipass,
    /// TNFA simulation.
    Nfa,
}

/// The ways to match at a given start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// A TDFA with registers, as code.
    Registers,
    /// A TDFA with registers, as tables.
    Tables,
    /// A multi-pass TDFA.
    Multipass,
    /// TNFA simulation.
    Nfa,
    /// Code that backtracks, with `Lazy` or `Nfa` behind it.
    Backtracking,
    /// A multi-pass TDFA that is built at run time.
    Lazy,
}

/// The tags or groups that keep every value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum History {
    /// Only last values are kept.
    #[default]
    None,
    /// Every tag or group.
    All,
    /// These tags or groups, each a number or a name.
    Listed(Vec<String>),
}

/// What runs the compiled pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Generated code, built once and run many times.
    #[default]
    AheadOfTime,
    /// The runtime's executors, with construction on the user's clock.
    JustInTime,
}

macro_rules! optimizations {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Switches for tests and measurements. None of them changes a result.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Optimizations {
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Optimizations {
            /// Every switch on.
            pub const ALL: Self = Self { $($name: true,)* };
            /// Every switch off.
            pub const NONE: Self = Self { $($name: false,)* };
            /// The names that [`Self::without`] knows.
            pub const NAMES: &[&str] = &[$(stringify!($name)),*];

            /// These switches with one turned off, if there is one of that name.
            pub fn without(mut self, name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => self.$name = false,)*
                    _ => return None,
                }
                Some(self)
            }
        }
    };
}

optimizations! {
    /// Compute a tag from another at a constant distance.
    fixed_tags,
    /// Track fixed tags at the position that needs the fewest registers.
    deterministic_points,
    /// Drop a path that a better one, with more repetitions left, would always beat.
    dominance,
    /// Number the registers without holes.
    compaction,
    /// Remove operations whose result is never read.
    dead_code,
    /// Share registers and coalesce copies.
    allocation,
    /// Sort operations, so that equal lists compare equal.
    normalization,
    /// Merge equivalent states.
    minimization,
    /// Build a whole TDFA, where that is small enough.
    determinization,
    /// Emit code that backtracks, where a TDFA would be too large to be code.
    backtracking,
    /// Run the intricate parts of a backtracker as DFAs.
    subpatterns,
    /// Build the DFAs of the locator ahead of time, where they are small.
    locator_dfas,
    /// Keep the states that the TNFA goes through at run time.
    caching,
    /// Emit code rather than tables.
    inline,
    /// Skip self-loops and counted runs a vector at a time.
    vectors,
    /// Test a fixed-length chain of states at once.
    chains,
    /// Look a lexer's keywords up, where a rule for names matches them.
    keywords,
    /// Skip the parts of a haystack where no match can start.
    prefilter,
    /// Make attempts where they are likely to be faster than the locator.
    attempts,
    /// Look for a point by two masked bytes, before Teddy.
    packed_pairs,
    /// Give the search other prefilters than the likeliest.
    other_points,
    /// Look for a long run of one class.
    long_runs,
    /// Test the other bytes of a list's strings, once its probes have hit.
    checks,
    /// Read back from a hit by a DFA, where what lies before it is loose.
    backward_dfas,
}

impl Default for Optimizations {
    fn default() -> Self {
        Self::ALL
    }
}

/// How a pattern is read where it sets no flag itself. The default is that of the `regex` crate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// The flag `i`.
    pub case_insensitive: bool,
    /// The flag `m`.
    pub multi_line: bool,
    /// The flag `s`.
    pub dot_matches_new_line: bool,
    /// The flag `R`.
    pub crlf: bool,
    /// The flag `U`.
    pub swap_greed: bool,
    /// The flag `x`.
    pub ignore_whitespace: bool,
    /// The flag `u` is off.
    pub ascii: bool,
    /// `\141` is a character, and no backreference.
    pub octal: bool,
    /// The byte that ends a line for `.`, `^` and `$`, if that is not `\n`. The flag `R` overrides it.
    pub line_terminator: Option<u8>,
    /// A lower limit on the depth of the syntax tree.
    pub nest_limit: Option<u32>,
}

/// What a derive asks for one of its patterns alone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RuleOptions {
    /// ASCII letters match in either case, and no others do.
    pub ignores_ascii_case: bool,
    /// The numbers of the unnamed groups that capture, where otherwise only named ones do.
    pub captured: Vec<usize>,
    /// The numbers of the groups that keep every value.
    pub listed: Vec<usize>,
}

/// Everything but the patterns that decides what is compiled.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// How patterns are read and matched.
    pub notation: Notation,
    /// A match is all of the haystack, and only named groups capture.
    pub whole: bool,
    /// A failure is reported at its very symbol, which takes more code.
    pub exact_stops: bool,
    /// A lazy quantifier is read as a greedy one, as logos reads it.
    pub all_greedy: bool,
    /// The flags at the start.
    pub dialect: Dialect,
    /// For the first few patterns, or for none.
    pub rules: Vec<RuleOptions>,
    /// The haystack is `&[u8]` and need not be UTF-8.
    pub bytes: bool,
    /// POSIX disambiguation instead of leftmost-greedy.
    pub posix: bool,
    /// The multi-valued tags.
    pub history: History,
    /// Keep the whole derivation, for a tagged string or a parse tree.
    pub derivation: bool,
    /// Pieces for `(?&name)`, as names and patterns.
    pub defines: Vec<(String, String)>,
    /// The engine asked for.
    pub engine: EngineChoice,
    /// Matching may not use an allocator.
    pub no_alloc: bool,
    /// What runs the result.
    pub target: Target,
    /// A bound in bytes on the automata, below the built-in limits.
    pub size_limit: Option<usize>,
    /// Another limit on the states that are built at run time, of at most [`limits::MAX_CACHE_BYTES`](crate::limits).
    pub cache_bytes: Option<usize>,
    /// Switches for tests and measurements.
    pub optimizations: Optimizations,
}

impl Options {
    /// Whether the pattern has the methods of `regex`.
    pub(crate) fn searches(&self) -> bool {
        self.notation == Notation::Regex && !self.whole
    }

    /// Whether the patterns are the rules of a derive, whose groups fill fields.
    #[inline(always)]
    pub(crate) fn is_derive(&self) -> bool {
        cfg!(feature = "ahead-of-time") && (self.whole || self.notation == Notation::Lexer)
    }

    /// Whether the plan is for a macro. Without the feature it is a constant, so all behind it is left out of the build.
    #[inline(always)]
    pub(crate) fn is_ahead_of_time(&self) -> bool {
        cfg!(feature = "ahead-of-time") && self.target == Target::AheadOfTime
    }
}
