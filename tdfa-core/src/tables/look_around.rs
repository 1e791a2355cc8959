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
        write_node(body, is_behind, alphabet, &mut words);
    }
    let verdicts = alphabet.verdicts.iter().flat_map(|verdicts| &verdicts.by_class);
    let verdicts: Vec<u8> = verdicts.copied().map(verdict_byte).collect();
    to_bytes(&LookArounds { verdicts: &verdicts, words: WordList::new(&words).lend() })
}

fn write_node(expr: &Expr, is_behind: bool, alphabet: &Alphabet, words: &mut Vec<u32>) {
    let start = words.len();
    words.extend([0; Node::WORDS]);
    let mut children: Vec<&Expr> = expr.children().iter().collect();
    let node = match expr {
        Expr::Symbol(set) => {
            words.extend(class_bitmap(alphabet.classes(*set), alphabet.len()));
            Node::Symbol
        }
        Expr::Look(look) => Node::Look(*look),
        Expr::Around(around) => Node::Around(around.index),
        Expr::Alt(_) => Node::Choice,
        Expr::Repeat(repeat) => Node::Repeat { min: repeat.min, max: repeat.max.expect("a body has a bound") },
        _ => Node::Sequence,
    };
    if is_behind {
        children.reverse();
    }
    children.into_iter().for_each(|child| write_node(child, is_behind, alphabet, words));
    let stored = node.to_words(words.len());
    words[start..start + Node::WORDS].copy_from_slice(&stored);
}
