//! Seeded random expressions.

use crate::expr::{Atom, Expr, Notation, Quantifier};
use crate::inputs;
use crate::look_around::removed;
use crate::rng::Rng;
use crate::syntax::{parse, unrolled_size};

/// A small part of the syntax, with the few symbols that tell its expressions apart.
#[derive(Debug)]
pub struct Dialect {
    atoms: &'static [&'static str],
    assertions: bool,
    /// Some atoms are look-arounds.
    pub looks_around: bool,
    /// Haystacks need not be UTF-8.
    pub bytes: bool,
    /// What short haystacks are made of.
    pub symbols: &'static [&'static [u8]],
}

/// Few letters, so that most expressions are ambiguous.
pub const LETTERS: Dialect = Dialect {
    atoms: &["a", "a", "a", "b", "b", "[ab]", "[^a]", "c", "ab"],
    assertions: false,
    looks_around: false,
    bytes: false,
    symbols: &[b"a", b"b", b"c"],
};

/// Characters of every width, and classes that mix widths.
pub const UNICODE: Dialect = Dialect {
    atoms: &["k", "é", "𝛃", ".", "[^k]", r"\w", r"\W", "[ké]", "(?i:k)", "(?i:É)", r"\p{Lu}", "[é-ü]"],
    assertions: false,
    looks_around: false,
    bytes: false,
    symbols: &[b"k", "é".as_bytes(), "\u{212A}".as_bytes(), "𝛃".as_bytes(), "☃".as_bytes()],
};

/// Every assertion, among words and line ends.
pub const ASSERTIONS: Dialect = Dialect {
    atoms: &["a", "a", " ", r"\n", r"\r", "é", ".", "(?s:.)", "(?R:.)", r"\w", r"\s", r"(?-u:\w)"],
    assertions: true,
    looks_around: false,
    bytes: false,
    symbols: &[b"a", b" ", b"\n", b"\r", "é".as_bytes()],
};

/// Unicode classes and assertions over text that is not UTF-8.
pub const BROKEN_TEXT: Dialect = Dialect {
    atoms: &["a", "é", ".", "[^a]", "[a-zà-ÿ]", r"\S", " "],
    assertions: true,
    looks_around: false,
    bytes: true,
    symbols: &[b"a", b" ", b"\xC3", b"\xA9", "é".as_bytes()],
};

/// Raw bytes mixed with characters.
pub const RAW_BYTES: Dialect = Dialect {
    atoms: &["a", "é", ".", "[aé]", r"(?-u:\xFF)", r"(?-u:\xC3)", "(?s-u:.)", "(?-u:[^a])", r"(?-u:[\x80-\xBF])"],
    assertions: true,
    looks_around: false,
    bytes: true,
    symbols: &[b"a", b"\xFF", b"\xC3", b"\xA9", "é".as_bytes()],
};

/// Literals that overlap each other and the classes around them, for prefilters and vector loops.
pub const WORDS: Dialect = Dialect {
    atoms: &[
        "foo", "oof", "fo", "bar", "ar", "@", ";", " ", "(?i:f)", "я", r"\b", "[a-z]", "[a-z]", r"\w", r"\d", "[^;]",
        ".", "[^ @]", "[a-fo@_]", r"\S",
    ],
    assertions: false,
    looks_around: false,
    bytes: false,
    symbols: &[b"f", b"oo", b"bar", b"@", b";"],
};

/// Those with look-arounds too.
pub const LOOKING_AROUND: [&Dialect; 4] = [
    &Dialect { looks_around: true, ..LETTERS },
    &Dialect { looks_around: true, ..ASSERTIONS },
    &Dialect { looks_around: true, ..BROKEN_TEXT },
    &Dialect { looks_around: true, ..RAW_BYTES },
];

/// Every dialect, the most ambiguous one twice.
#[rustfmt::skip]
pub const DIALECTS: [&Dialect; 11] = [
    &LETTERS, &UNICODE, LOOKING_AROUND[0], &ASSERTIONS, &LETTERS, LOOKING_AROUND[1], &BROKEN_TEXT, LOOKING_AROUND[2],
    &RAW_BYTES, &WORDS, LOOKING_AROUND[3],
];

const LOOKS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

#[rustfmt::skip]
const COUNTS: &[(usize, Option<usize>)] = &[
    (0, None), (0, None), (0, None), (0, None), (1, None), (1, None), (1, None),
    (0, Some(1)), (0, Some(1)), (0, Some(1)),
    (2, None), (2, Some(2)), (3, Some(3)), (0, Some(2)), (1, Some(2)), (1, Some(3)), (2, Some(3)),
];

impl Dialect {
    /// Every string of symbols up to the length at which there are a good hundred.
    pub fn short_inputs(&self) -> Vec<Vec<u8>> {
        inputs::all_strings(self.symbols, if self.symbols.len() <= 3 { 4 } else { 3 })
    }
}

/// What to generate.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The atoms.
    pub dialect: &'static Dialect,
    /// The kinds of tag and group.
    pub notation: Notation,
    /// Quantifiers may be lazy.
    pub lazy: bool,
    /// The greatest number of atoms.
    pub size: usize,
}

impl Shape {
    /// A random expression.
    pub fn expr(&self, rng: &mut Rng) -> Expr {
        let size = rng.between(1, self.size);
        loop {
            let expr = numbered(self.decorated(rng, size), self.notation);
            // Nested counts multiply, and a few huge automata would take all the time.
            if unrolled_size(&removed(&expr.print(Notation::Lexer))) <= 3 * self.size {
                return expr;
            }
        }
    }

    /// A random expression that is a whole pattern, and so may end in look-aheads of any length.
    pub fn whole(&self, rng: &mut Rng) -> Expr {
        let expr = self.expr(rng);
        if self.dialect.looks_around && rng.one_in(2) { self.trailing(rng, expr) } else { expr }
    }

    fn trailing(&self, rng: &mut Rng, expr: Expr) -> Expr {
        match expr {
            Expr::Capture(slot, body) if !rng.one_in(3) => Expr::Capture(slot, Box::new(self.trailing(rng, *body))),
            Expr::Repeat(body, count) if count.max == Some(1) => {
                Expr::Repeat(Box::new(self.trailing(rng, *body)), count)
            }
            Expr::Alt(branches) if !rng.one_in(3) => {
                let some = |branch| if rng.one_in(4) { branch } else { self.trailing(rng, branch) };
                Expr::Alt(branches.into_iter().map(some).collect())
            }
            Expr::Concat(mut parts) if !parts.is_empty() => {
                let last = self.trailing(rng, parts.pop().unwrap());
                parts.push(last);
                Expr::Concat(parts)
            }
            other => {
                let [run, rest] = [(); 2].map(|()| self.body(rng, 1));
                let text =
                    format!("(?=(?:{}|{run}){}(?:{rest}))", rng.pick(self.dialect.atoms), rng.pick(&["*", "+", "*?"]));
                Expr::Concat(vec![other, Expr::Atom(Atom::look_around(text))])
            }
        }
    }

    fn look_around(&self, rng: &mut Rng, nesting: usize) -> String {
        format!("{}{})", rng.pick(&["(?=", "(?!", "(?<=", "(?<!"]), self.body(rng, nesting))
    }

    /// A pattern with a part that has no groups and many choices, so that a backtracker runs it as a DFA of its own.
    /// That part and the rest have different look-arounds, whose bodies the nearest symbol does not settle.
    pub fn intricate(&self, rng: &mut Rng) -> String {
        let atom = |rng: &mut Rng| rng.pick(self.dialect.atoms);
        let guarded = |rng: &mut Rng| {
            let (row, rest) = ([(); 3].map(|()| atom(rng)).concat(), self.body(rng, 1));
            let opening = rng.pick(&["(?=", "(?!", "(?!", "(?<=", "(?<!", "(?>"]);
            let rest = if opening == "(?>" { atom(rng).to_owned() } else { format!("(?:{rest}){}", atom(rng)) };
            format!("{opening}{row}|{rest})(?:{}){}", atom(rng), rng.pick(&["", "+", "?"]))
        };
        let part = format!("(?:{}|{}{}){{1,{}}}", guarded(rng), guarded(rng), atom(rng), rng.between(2, 4));
        let [before, after] = [(); 2].map(|()| if rng.one_in(2) { guarded(rng) } else { atom(rng).to_owned() });
        format!("({before}){part}({after})?")
    }

    /// A pattern with no groups. Half are one atom.
    fn body(&self, rng: &mut Rng, nesting: usize) -> String {
        if rng.one_in(2) {
            return rng.pick(self.dialect.atoms).to_owned();
        }
        let part = |rng: &mut Rng| match rng.below(12) {
            0 if nesting > 0 => self.look_around(rng, nesting - 1),
            1 | 2 if self.dialect.assertions => rng.pick(LOOKS).to_owned(),
            3 => "|".to_owned(),
            4 | 5 => {
                let atoms = [(); 2].map(|()| rng.pick(self.dialect.atoms)).join(rng.pick(&["", "|"]));
                format!("(?:{atoms}){}", rng.pick(&["?", "{2}", "{0,2}", "{1,2}?", "", "*", "+", "*?"]))
            }
            _ => rng.pick(self.dialect.atoms).to_owned(),
        };
        (0..rng.between(1, 3)).map(|_| part(rng)).collect()
    }

    /// Random lexer rules, none of which matches the empty string.
    pub fn rules(&self, rng: &mut Rng) -> Vec<Expr> {
        let count = rng.between(1, 4);
        let consumes = |rule: &Expr| {
            let hir = parse(&rule.print(self.notation), self.dialect.bytes);
            hir.properties().minimum_len().is_some_and(|length| length > 0)
        };
        std::iter::repeat_with(|| self.whole(rng)).filter(consumes).take(count).collect()
    }

    /// An expression of `size` atoms under some groups, tags and quantifiers.
    fn decorated(&self, rng: &mut Rng, size: usize) -> Expr {
        let mut expr = self.plain(rng, size);
        for _ in 0..3 {
            expr = match rng.below(9) {
                0..3 => break,
                3..6 => self.marked(rng, expr),
                _ => Expr::Repeat(Box::new(expr), self.quantifier(rng)),
            };
        }
        expr
    }

    fn plain(&self, rng: &mut Rng, size: usize) -> Expr {
        if size == 1 {
            return match rng.below(16) {
                15 => Expr::Concat(Vec::new()),
                ..5 if self.dialect.looks_around => Expr::Atom(Atom::look_around(self.look_around(rng, 1))),
                10.. if self.dialect.assertions => Expr::Atom(Atom::new(rng.pick(LOOKS))),
                _ => Expr::Atom(Atom::new(rng.pick(self.dialect.atoms))),
            };
        }
        let (mut parts, mut left) = (Vec::new(), size);
        while left > 0 {
            let part = rng.between(1, left.min(size - 1));
            parts.push(self.decorated(rng, part));
            left -= part;
        }
        if rng.below(5) < 3 { Expr::Concat(parts) } else { Expr::Alt(parts) }
    }

    fn marked(&self, rng: &mut Rng, expr: Expr) -> Expr {
        if self.notation != Notation::Tags || rng.one_in(8) {
            return Expr::Capture(0, Box::new(expr));
        }
        let mut parts = match expr {
            Expr::Concat(parts) => parts,
            other => vec![other],
        };
        parts.insert(rng.between(0, parts.len()), Expr::Tag(0));
        Expr::Concat(parts)
    }

    fn quantifier(&self, rng: &mut Rng) -> Quantifier {
        // `regex` forgets the groups under `{0}`, which would leave a lexer's field without one.
        let never = self.notation != Notation::Lexer && rng.one_in(60);
        let (min, max) = if never { (0, Some(0)) } else { rng.pick(COUNTS) };
        Quantifier { min, max, lazy: self.lazy && max != Some(min) && rng.one_in(4) }
    }
}

/// `expr` with its slots numbered as the notation numbers them.
pub(crate) fn numbered(mut expr: Expr, notation: Notation) -> Expr {
    let mut next_group = if notation == Notation::Tags { expr.tag_count() } else { 2 };
    number(&mut expr, &mut 0, &mut next_group);
    expr
}

fn number(expr: &mut Expr, next_tag: &mut usize, next_group: &mut usize) {
    match expr {
        Expr::Atom(_) => {}
        Expr::Tag(slot) => *slot = std::mem::replace(next_tag, *next_tag + 1),
        Expr::Capture(open, body) => {
            *open = std::mem::replace(next_group, *next_group + 2);
            number(body, next_tag, next_group);
        }
        Expr::Repeat(body, _) => number(body, next_tag, next_group),
        Expr::Concat(parts) | Expr::Alt(parts) => {
            parts.iter_mut().for_each(|part| number(part, next_tag, next_group));
        }
    }
}
