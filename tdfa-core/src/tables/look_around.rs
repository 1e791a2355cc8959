//! The table of a pattern's look-arounds.

use super::words::{WordList, class_bitmap, to_bytes};
use crate::alphabet::Alphabet;
use crate::expr::{Expr, LookAround};
use tdfa_runtime::table::look_around::{Header, LookArounds, Node, verdict_byte};

/// The [`LookArounds`].
pub(super) fn write(arounds: &[LookAround], alphabet: &Alphabet) -> Vec<u8> {
    let mut words = vec![0; arounds.len()];
    for (index, &LookAround { is_behind, is_negated, ref body }) in arounds.iter().enumerate() {
        words[index] = Header { is_behind, is_negated, body: words.len() }.to_word();
        Writer { alphabet, is_behind, words: &mut words }.sequence(body.items());
    }
    let verdicts = alphabet.verdicts.iter().flat_map(|verdicts| &verdicts.by_class);
    let verdicts: Vec<u8> = verdicts.copied().map(verdict_byte).collect();
    to_bytes(&LookArounds { verdicts: &verdicts, words: WordList::new(&words).lend() })
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    is_behind: bool,
    words: &'a mut Vec<u32>,
}

impl Writer<'_> {
    /// Writes a concatenation of `items`.
    fn sequence(&mut self, items: &[Expr]) {
        let parts: Vec<&[Expr]> = items.chunk_by(|a, b| is_step(a) && is_step(b)).collect();
        match parts[..] {
            [part] => self.part(part),
            _ => self.node(Node::Sequence, &parts, |writer, part| writer.part(part)),
        }
    }

    /// Writes some steps, or one item of another kind.
    fn part(&mut self, items: &[Expr]) {
        match items {
            [Expr::Alt(alt)] => {
                self.node(Node::Choice, &alt.branches, |writer, branch| writer.sequence(branch.items()))
            }
            [Expr::Repeat(repeat)] => {
                let (min, max, body) = (repeat.min, repeat.max.expect("a body has a bound"), repeat.body.items());
                if body.iter().all(is_step) {
                    self.node(Node::Line { min, max }, body, Self::step);
                } else {
                    self.node(Node::Repeat { min, max }, &[body], |writer, body| writer.sequence(body));
                }
            }
            [other] if !is_step(other) => self.sequence(other.children()),
            steps => self.node(Node::Line { min: 1, max: 1 }, steps, Self::step),
        }
    }

    fn step(&mut self, step: &Expr) {
        match step {
            Expr::Symbol(set) => {
                let bitmap = class_bitmap(self.alphabet.classes(*set), self.alphabet.len());
                self.node(Node::Symbol, &[bitmap], |writer, bitmap| writer.words.extend(bitmap));
            }
            Expr::Look(look) => self.node(Node::Look(*look), &[], Self::step),
            Expr::Around(around) => self.node(Node::Around(around.index), &[], Self::step),
            _ => unreachable!("a line holds only steps"),
        }
    }

    /// Writes `node` and then its `parts`, in the order in which they are read.
    fn node<T>(&mut self, node: Node, parts: &[T], write: fn(&mut Self, &T)) {
        let start = self.words.len();
        self.words.extend([0; Node::WORDS]);
        for index in 0..parts.len() {
            write(self, &parts[if self.is_behind { parts.len() - 1 - index } else { index }]);
        }
        let stored = node.to_words(self.words.len());
        self.words[start..start + Node::WORDS].copy_from_slice(&stored);
    }
}

fn is_step(expr: &Expr) -> bool {
    matches!(expr, Expr::Symbol(_) | Expr::Look(_) | Expr::Around(_))
}
