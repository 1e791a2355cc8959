//! Haystacks: all the short ones, and long ones that a pattern matches or nearly matches.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::rng::Rng;
use crate::syntax::parse;

/// The most bytes that a matcher tests in one step.
pub const VECTOR: usize = 64;

/// Past this many symbols, a sample takes the fewest iterations that it can.
const LONG: usize = 260;

/// Every string of at most `length` symbols.
pub fn all_strings(symbols: &[&[u8]], length: usize) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    let mut level = 0..1;
    for _ in 0..length {
        for shorter in level.clone() {
            for symbol in symbols {
                all.push([&all[shorter], *symbol].concat());
            }
        }
        level = level.end..all.len();
    }
    all
}

/// The encoding of a character, or a raw byte. Edits keep symbols whole, and so keep text UTF-8.
type Symbol = Vec<u8>;

fn encode(character: char) -> Symbol {
    character.to_string().into_bytes()
}

/// Makes haystacks for one pattern.
pub struct Sampler {
    hir: Hir,
    /// Symbols on both sides of the edges of the pattern's classes.
    edges: Vec<Symbol>,
    rng: Rng,
}

/// The manner of one sample.
#[derive(Clone, Copy)]
struct Style {
    /// The iterations of a stretched repetition.
    run: usize,
    /// One class in this many gives any of its members rather than an ASCII one.
    exotic: usize,
}

impl Sampler {
    /// A sampler for `pattern`, which is in the `regex` crate's syntax.
    pub fn new(pattern: &str, bytes: bool, seed: u64) -> Self {
        let hir = parse(pattern, bytes);
        let mut edges: Vec<_> = "\0\n \x7F\u{80}éя☃𝛃".chars().map(encode).collect();
        if bytes {
            edges.extend([&b"\x80"[..], b"\xC3", b"\xE2\x98", b"\xED\xA0\x80", b"\xC0\xAF", b"\xFF"].map(Vec::from));
        }
        collect_edges(&hir, &mut edges);
        edges.retain(|edge| bytes || str::from_utf8(edge).is_ok());
        edges.sort();
        edges.dedup();
        Self { hir, edges, rng: Rng::new(seed) }
    }

    /// Matches and near misses with runs of every length up to `longest_run`, and the cuts of a
    /// long match at every offset in a vector.
    pub fn around_matches(&mut self, longest_run: usize) -> Vec<Vec<u8>> {
        let mut haystacks = Vec::new();
        let mut longest = Vec::new();
        for run in 0..=longest_run {
            let sample = self.sample(run);
            haystacks.push(sample.concat());
            haystacks.push(self.mutated(sample.clone()).concat());
            // A vector load needs room after a short match.
            let tail = self.rng.between(1, VECTOR + 8);
            haystacks.push([sample.concat(), self.noise(tail).concat()].concat());
            longest = std::cmp::max_by_key(longest, sample, Vec::len);
        }
        let cuts = longest.len().saturating_sub(VECTOR)..longest.len();
        haystacks.extend(cuts.map(|cut| longest[..cut].concat()));
        haystacks.sort();
        haystacks.dedup();
        haystacks
    }

    /// At least `length` bytes of matches, near misses and gaps.
    pub fn document(&mut self, length: usize) -> Vec<u8> {
        let mut document = Vec::new();
        while document.len() < length {
            let run = self.rng.below(40);
            let piece = match self.rng.below(5) {
                0 => self.noise(run / 4 + 1),
                1 => vec![self.rng.pick(&self.edges); 2 * run],
                2 => self.sample(run),
                _ => {
                    let sample = self.sample(run);
                    self.mutated(sample)
                }
            };
            document.extend(piece.concat());
        }
        document
    }

    /// Long runs of `filler` around a document, so that many attempts fail late before any match.
    pub fn after_late_failures(&mut self, filler: &str) -> Vec<Vec<u8>> {
        let haystack = |stop: &str| {
            let decoy = filler.repeat(self.rng.between(150, 250)) + stop;
            [decoy.as_bytes(), &self.document(60), decoy.as_bytes()].concat()
        };
        ["", "\n", ";\n", "@\n"].map(haystack).into()
    }

    fn sample(&mut self, run: usize) -> Vec<Symbol> {
        let style = Style { run, exotic: self.rng.pick(&[1000, 1000, 30, 3]) };
        let mut sample = Vec::new();
        write_sample(&self.hir, style, &mut self.rng, &mut sample);
        sample
    }

    fn noise(&mut self, length: usize) -> Vec<Symbol> {
        (0..length).map(|_| self.rng.pick(&self.edges)).collect()
    }

    fn mutated(&mut self, mut symbols: Vec<Symbol>) -> Vec<Symbol> {
        for _ in 0..self.rng.between(1, 2) {
            let at = self.rng.between(0, symbols.len());
            let edge = self.rng.pick(&self.edges);
            match self.rng.below(6) {
                _ if at == symbols.len() => symbols.push(edge),
                0 => symbols.insert(at, edge),
                1 => symbols.insert(at, symbols[at].clone()),
                2 => drop(symbols.remove(at)),
                3 => drop(symbols.pop()),
                _ => symbols[at] = edge,
            }
        }
        symbols
    }
}

fn literal_symbols(literal: &[u8]) -> impl Iterator<Item = Symbol> {
    literal
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(encode).chain(chunk.invalid().iter().map(|&byte| vec![byte])))
}

fn collect_edges(hir: &Hir, edges: &mut Vec<Symbol>) {
    match hir.kind() {
        HirKind::Literal(literal) => edges.extend(literal_symbols(&literal.0)),
        HirKind::Class(Class::Bytes(class)) => edges.extend(class.iter().flat_map(|range| {
            let (low, high) = (range.start(), range.end());
            [low.wrapping_sub(1), low, high, high.wrapping_add(1)].map(|byte| vec![byte])
        })),
        HirKind::Class(Class::Unicode(class)) => {
            let codes = class.iter().take(12).flat_map(|range| {
                let (low, high) = (u32::from(range.start()), u32::from(range.end()));
                [low.wrapping_sub(1), low, high, high + 1]
            });
            edges.extend(codes.filter_map(char::from_u32).map(encode));
        }
        other => other.subs().iter().for_each(|sub| collect_edges(sub, edges)),
    }
}

/// Appends a string that `hir` matches if its assertions happen to hold.
fn write_sample(hir: &Hir, style: Style, rng: &mut Rng, sample: &mut Vec<Symbol>) {
    match hir.kind() {
        HirKind::Literal(literal) => sample.extend(literal_symbols(&literal.0)),
        HirKind::Class(class) if class.is_empty() => {}
        HirKind::Class(Class::Bytes(class)) => {
            let range = rng.pick(class.ranges());
            sample.push(vec![rng.between(range.start().into(), range.end().into()) as u8]);
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = class.ranges().partition_point(|range| range.start().is_ascii());
            let (range, limit) = if ascii == 0 || rng.one_in(style.exotic) {
                (rng.pick(class.ranges()), rng.pick(&['\u{7FF}', '\u{FFFF}', char::MAX]))
            } else {
                (rng.pick(&class.ranges()[..ascii]), '\x7F')
            };
            let high = limit.clamp(range.start(), range.end());
            let code = rng.between(range.start() as usize, high as usize);
            sample.push(encode(char::from_u32(code as u32).unwrap_or(high)));
        }
        HirKind::Repetition(repetition) => {
            let wanted = if rng.one_in(2) { style.run } else { rng.below(4) };
            let optional = repetition.max.map_or(usize::MAX, |max| (max - repetition.min) as usize);
            let min = repetition.min as usize;
            for done in 0..min + wanted.min(optional) {
                if done >= min && sample.len() >= LONG {
                    break;
                }
                // Nested repetitions that were all stretched would leave no room for what follows.
                let inner = Style { run: if wanted > 3 { 2 } else { style.run }, ..style };
                write_sample(&repetition.sub, inner, rng, sample);
            }
        }
        HirKind::Alternation(branches) => write_sample(&branches[rng.below(branches.len())], style, rng, sample),
        other => other.subs().iter().for_each(|sub| write_sample(sub, style, rng, sample)),
    }
}
