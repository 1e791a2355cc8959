//! The macro invocations to test. The build script writes them out as source, and the tests call
//! the same functions to learn what each one should do.

use crate::expr::{Expr, Notation};
use crate::generate::{DIALECTS, Dialect, LETTERS, Shape, WORDS, numbered};
use crate::lexer::NaiveLexer;
use crate::records::{FAST_PATHS, LATE_FAILURES, RAW_FAST_PATHS, record};
use crate::rng::Rng;
use crate::shared::Shared;
use crate::syntax::parse;

/// One invocation of `tdfa!` or `regex!`.
#[derive(Clone, Debug)]
pub struct Invocation {
    /// The pattern as written.
    pub pattern: String,
    /// The haystack is `&[u8]`.
    pub bytes: bool,
    /// The other options, as written.
    pub options: &'static str,
    /// The expression and its dialect, if the pattern is random.
    pub origin: Option<(Expr, &'static Dialect)>,
}

impl Invocation {
    fn fixed(pattern: impl Into<String>, bytes: bool, options: &'static str) -> Self {
        Self { pattern: pattern.into(), bytes, options, origin: None }
    }

    /// Whether `option` is among the options.
    pub fn has(&self, option: &str) -> bool {
        self.options.split(", ").any(|found| found == option)
    }
}

const ENGINE_OPTIONS: &[&str] = &[
    "",
    "history",
    "",
    "posix",
    "__without(inline)",
    "",
    "engine = multipass",
    "posix, history",
    "engine = nfa",
    "",
    "history, __without(inline)",
    "history, engine = multipass",
    "history, engine = nfa",
    "posix, engine = multipass",
    "posix, engine = nfa",
    "engine = registers",
    "__without(determinization, backtracking)",
    "posix, history, __without(determinization)",
];

/// The number of each kind of random pattern in [`backtrackers`].
const BACKTRACKERS: usize = 64;

const SWITCH_OPTIONS: &[&str] = &[
    "__without(fixed_tags)",
    "__without(deterministic_points)",
    "__without(compaction)",
    "__without(dead_code)",
    "__without(allocation)",
    "__without(normalization)",
    "__without(minimization)",
    "__without(vectors)",
    "__without(chains)",
    "__without(prefilter)",
];

fn random(notation: Notation, options: impl Iterator<Item = &'static str>) -> Vec<Invocation> {
    let mut rng = Rng::new(notation as u64);
    let invoke = |(options, &dialect): (&'static str, &&'static Dialect)| loop {
        let shape = Shape { dialect, notation, lazy: !options.contains("posix"), size: 6 };
        let expr = shape.whole(&mut rng);
        // A TDFA over bytes cannot see a Unicode word boundary, so forcing one is an error.
        let hir = parse(&expr.print(Notation::Regex), dialect.bytes);
        let needs_nfa = dialect.bytes && hir.properties().look_set().contains_word_unicode();
        let forces_tdfa = options.contains("registers") || options.contains("multipass");
        if !(expr.slots().is_empty() || needs_nfa && forces_tdfa) {
            let fixed = Invocation::fixed(expr.print(notation), dialect.bytes, options);
            break Invocation { origin: Some((expr, dialect)), ..fixed };
        }
    };
    options.zip(DIALECTS.iter().cycle()).map(invoke).collect()
}

fn times(count: usize, options: &'static [&'static str]) -> impl Iterator<Item = &'static str> {
    options.iter().copied().cycle().take(count)
}

fn records(notation: Notation, count: usize) -> Vec<Invocation> {
    let mut rng = Rng::new(100 + notation as u64);
    let invoke = |options| {
        let expr = record(&mut rng, notation);
        let fixed = Invocation::fixed(expr.print(notation), rng.one_in(5), options);
        Invocation { origin: Some((expr, &WORDS)), ..fixed }
    };
    times(count, &["", "", "", "history", "", "", "__without(inline)", ""]).map(invoke).collect()
}

/// Random `tdfa!` expressions, for every engine and switch.
pub fn random_tags() -> Vec<Invocation> {
    let derivations = times(14, &["tagged_string", "posix, tagged_string", "tagged_string, engine = nfa"]);
    random(Notation::Tags, times(144, ENGINE_OPTIONS).chain(times(20, SWITCH_OPTIONS)).chain(derivations))
}

/// Random `tdfa!` records.
pub fn tag_records() -> Vec<Invocation> {
    records(Notation::Tags, 32)
}

/// Random `regex!` patterns, for every engine and switch.
pub fn random_regexes() -> Vec<Invocation> {
    let derivations = times(14, &["tree", "posix, tree", "tree, engine = nfa"]);
    random(Notation::Regex, times(112, ENGINE_OPTIONS).chain(times(10, SWITCH_OPTIONS)).chain(derivations))
}

/// The `regex!` patterns for the fast paths, unanchored and anchored, and random records.
pub fn fast_paths() -> Vec<Invocation> {
    let text = FAST_PATHS.iter().map(|&pattern| (pattern, false));
    let mut all = records(Notation::Regex, 32);
    for (i, (pattern, bytes)) in text.chain(RAW_FAST_PATHS.iter().map(|&raw| (raw, true))).enumerate() {
        all.push(Invocation::fixed(pattern, bytes, ""));
        all.push(Invocation::fixed(format!("^(?:{pattern})$"), bytes, ""));
        if !bytes && i % 3 == 0 {
            all.push(Invocation::fixed(format!("^(?:{pattern})"), true, ""));
        }
    }
    all
}

/// Each pattern of [`LATE_FAILURES`] with each TDFA, as bytes, and with a backtracker before each last resort.
pub fn late_failures() -> Vec<Invocation> {
    let variants = [
        (false, ""),
        (true, "history"),
        (false, "__without(inline)"),
        (false, "engine = multipass"),
        (false, "__without(locator_dfas)"),
        (false, "__without(locator_dfas, caching)"),
        (false, "__without(determinization)"),
        (false, "__without(determinization, caching)"),
    ];
    let invoke =
        |&(pattern, _): &(&str, _)| variants.map(|(bytes, options)| Invocation::fixed(pattern, bytes, options));
    LATE_FAILURES.iter().flat_map(invoke).collect()
}

/// Random patterns for backtrackers: any at all, rows of fields whose parts can be subpatterns, and records.
pub fn backtrackers() -> Vec<Invocation> {
    const OPTIONS: &[&str] = &[
        "__without(determinization)",
        "__without(determinization)",
        "__without(determinization, subpatterns)",
        "__without(determinization, caching, fixed_tags)",
    ];
    // Alternations that jump by a byte, and loops in loops.
    const SHORTCUTS: &[&str] = &[
        r"(ab)|(a)|(b+)c|(я)|(\bc)|(\d\d)|(\w)|($)",
        r"(?:(a)b|(b)|()c|(a)|(é)|([a-d]))+;",
        r"(?:(x)|(a)(b)?|(b)|(c)|(ab)|(.))(c|$)",
        r"([a-z](?:[a-z.]+)+)(\.a)((?:\w*)+)((?:.+)*)b",
        r"((?:(?<![0-9])(?:1[0-9]?|[0-9])(?!\.\.|0)\.?){3}|a(?<=ba))([.0-9]*)(?=\.|a*b)",
    ];
    let mut rng = Rng::new(400);
    let row = |(options, &dialect): (&'static str, &&'static Dialect)| {
        let field = |rng: &mut Rng| {
            let size = rng.pick(&[1, 2, 9]);
            let part = without_groups(Shape { dialect, notation: Notation::Regex, lazy: true, size }.expr(rng));
            if rng.one_in(3) { part } else { Expr::Capture(0, Box::new(part)) }
        };
        let expr = numbered(Expr::Concat((0..rng.between(2, 4)).map(|_| field(&mut rng)).collect()), Notation::Regex);
        let fixed = Invocation::fixed(expr.print(Notation::Regex), dialect.bytes, options);
        Invocation { origin: Some((expr, dialect)), ..fixed }
    };
    let mut all: Vec<_> = times(BACKTRACKERS, OPTIONS).zip(DIALECTS.iter().cycle()).map(row).collect();
    all.extend(random(Notation::Regex, times(BACKTRACKERS, OPTIONS)));
    let records =
        FAST_PATHS.iter().step_by(3).chain(SHORTCUTS).map(|&pattern| Invocation::fixed(pattern, false, OPTIONS[0]));
    all.extend(records.chain(RAW_FAST_PATHS.iter().map(|&pattern| Invocation::fixed(pattern, true, OPTIONS[0]))));
    all
}

/// Patterns with look-arounds inside a part that can be a subpattern, and outside it, for every engine.
pub fn intricate_look_arounds() -> Vec<Invocation> {
    const OPTIONS: &[&str] = &[
        "__without(determinization)",
        "",
        "__without(determinization, caching)",
        "__without(inline)",
        "__without(determinization, backtracking)",
        "__without(determinization)",
        "engine = multipass",
        "engine = nfa",
    ];
    let (mut rng, shape) = (Rng::new(500), Shape { dialect: &LETTERS, notation: Notation::Regex, lazy: true, size: 1 });
    // The general oracles do not read atomic groups.
    let patterns = std::iter::repeat_with(|| shape.intricate(&mut rng)).filter(|pattern| !pattern.contains("(?>"));
    patterns.zip(times(24, OPTIONS)).map(|(pattern, options)| Invocation::fixed(pattern, false, options)).collect()
}

fn without_groups(expr: Expr) -> Expr {
    match expr {
        Expr::Capture(_, body) => without_groups(*body),
        Expr::Repeat(body, quantifier) => Expr::Repeat(Box::new(without_groups(*body)), quantifier),
        Expr::Concat(parts) => Expr::Concat(parts.into_iter().map(without_groups).collect()),
        Expr::Alt(parts) => Expr::Alt(parts.into_iter().map(without_groups).collect()),
        leaf => leaf,
    }
}

/// Struct names, and patterns too long to write by hand.
pub fn large_patterns() -> [(&'static str, String); 3] {
    let mut rng = Rng::new(300);
    let mut word = || (0..rng.between(3, 10)).map(|_| char::from(b'a' + rng.below(26) as u8)).collect::<String>();
    let words: Vec<_> = (0..2000).map(|_| word()).collect();
    [
        ("ManyWords", format!(r"\b({})\b", words.join("|"))),
        ("Deep", format!("x{}{}", "(a".repeat(80), ")?".repeat(80))),
        ("Wide", format!("#{}", "([a-z]*);".repeat(200))),
    ]
}

fn distinct(patterns: impl Iterator<Item = (String, bool)>, options: &'static str) -> Vec<Invocation> {
    let patterns: std::collections::BTreeSet<_> = patterns.collect();
    patterns.into_iter().map(|(pattern, bytes)| Invocation::fixed(pattern, bytes, options)).collect()
}

/// The leftmost-first patterns of the shared suites and workloads.
pub fn shared_regexes(shared: &Shared) -> Vec<Invocation> {
    let suite = shared.regex_suite().into_iter().filter_map(|case| Some((case.pattern.ok()?, case.bytes)));
    let faults = shared.known_faults("regex").into_iter().flat_map(|fault| fault.patterns);
    let workloads = shared.workloads().into_iter().map(|workload| workload.pattern);
    distinct(suite.chain(faults.chain(workloads).map(|pattern| (pattern, false))), "")
}

/// The POSIX patterns of the shared suites.
pub fn shared_posix(shared: &Shared) -> Vec<Invocation> {
    let suite = shared.posix_suite().into_iter().map(|case| case.pattern);
    let faults = shared.known_faults("posix").into_iter().flat_map(|fault| fault.patterns);
    distinct(suite.chain(faults).map(|pattern| (pattern, false)), "posix")
}

/// One `#[derive(Lexer)]`.
#[derive(Clone, Debug)]
pub struct RuleSet {
    /// Each pattern, and how many groups it has with the names `g1`, `g2` and so on.
    pub rules: Vec<(String, usize)>,
    /// The source is `&[u8]`.
    pub bytes: bool,
    /// The last rule is a skip rule.
    pub skips: bool,
    /// The fields are `Vec`s rather than `Option`s.
    pub lists: bool,
    /// The sources to try besides those sampled from the rules.
    pub inputs: Vec<Vec<u8>>,
}

impl RuleSet {
    /// The patterns in order.
    pub fn patterns(&self) -> Vec<&str> {
        self.rules.iter().map(|rule| rule.0.as_str()).collect()
    }

    /// Random rules of which at least one wins.
    pub fn random(shape: Shape, rng: &mut Rng) -> Self {
        let mut sets = std::iter::repeat_with(|| Self::winning(&shape.rules(rng), shape.dialect));
        sets.find(|set| !set.rules.is_empty()).expect("they do not end")
    }

    /// The rules of `exprs` that are seen to win on some input: a rule that cannot is an error.
    pub fn winning(exprs: &[Expr], dialect: &Dialect) -> Self {
        let rules = exprs.iter().map(|expr| (expr.print(Notation::Lexer), expr.slots().len() / 2)).collect();
        let (bytes, inputs) = (dialect.bytes, dialect.short_inputs());
        let mut set = Self { rules, bytes, skips: false, lists: false, inputs };
        let naive = NaiveLexer::new(&set.patterns(), bytes);
        let sources = set.sources(8);
        let winners: Vec<_> = sources.iter().filter_map(|source| Some(naive.token(source, 0)?.0)).collect();
        let mut numbers = 0..;
        set.rules.retain(|_| numbers.next().is_some_and(|rule| winners.contains(&rule)));
        set
    }

    /// The listed inputs, and tokens with runs up to `longest_run`, alone and in sequence.
    pub fn sources(&self, longest_run: usize) -> Vec<Vec<u8>> {
        let mut sources = self.inputs.clone();
        let mut mixed = Vec::new();
        for pattern in self.patterns() {
            let mut sampler = crate::inputs::Sampler::new(pattern, self.bytes, 0);
            sources.extend(sampler.around_matches(longest_run));
            mixed.extend(sampler.document(4 * longest_run));
        }
        sources.push(mixed);
        sources
    }
}

/// Random lexers: ambiguous short rules, and records.
pub fn random_lexers() -> Vec<RuleSet> {
    let mut rng = Rng::new(200);
    let generate = |(i, &dialect): (usize, &&'static Dialect)| {
        let set = if i % 6 == 5 {
            let rules = [(); 2].map(|()| record(&mut rng, Notation::Lexer));
            let consumes =
                |rule: &Expr| parse(&rule.print(Notation::Lexer), false).properties().minimum_len() > Some(0);
            RuleSet::winning(&rules.into_iter().filter(consumes).collect::<Vec<_>>(), &LETTERS)
        } else {
            let shape = Shape { dialect, notation: Notation::Lexer, lazy: true, size: 5 };
            RuleSet::winning(&shape.rules(&mut rng), dialect)
        };
        RuleSet { skips: set.rules.len() > 1 && rng.one_in(3), lists: rng.one_in(3), ..set }
    };
    DIALECTS.iter().cycle().enumerate().map(generate).filter(|set| !set.rules.is_empty()).take(48).collect()
}

/// The lexers of the shared suites.
pub fn shared_lexers(shared: &Shared) -> Vec<RuleSet> {
    (shared.known_faults("lexer").into_iter())
        .map(|fault| RuleSet {
            rules: fault.patterns.into_iter().map(|pattern| (pattern, 0)).collect(),
            bytes: false,
            skips: false,
            lists: false,
            inputs: fault.inputs.into_iter().map(String::into_bytes).collect(),
        })
        .collect()
}
