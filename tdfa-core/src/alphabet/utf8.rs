//! Rewrites sets of wide characters as alternatives of UTF-8 byte sequences.

use crate::error::Error;
use crate::expr::{Expr, SetId, SymbolSet};
use crate::limits;
use crate::syntax::Syntax;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};
use std::collections::HashMap;

pub(super) fn expand(syntax: &mut Syntax) -> Result<(), Error> {
    let mut expansion = Expansion { sets: &mut syntax.sets, ids: HashMap::new(), done: HashMap::new(), size: 0 };
    for rule in &mut syntax.rules {
        expansion.rewrite(&mut rule.expr)?;
    }
    for around in &mut syntax.arounds {
        expansion.rewrite(&mut around.body)?;
    }
    for set in syntax.sets.iter_mut().filter(|set| set.is_wide()) {
        set.ranges.clear();
    }
    Ok(())
}

struct Expansion<'a> {
    sets: &'a mut Vec<SymbolSet>,
    ids: HashMap<Vec<(u32, u32)>, SetId>,
    /// The expansion of each set, and its size.
    done: HashMap<SetId, (Expr, usize)>,
    size: usize,
}

impl Expansion<'_> {
    fn rewrite(&mut self, expr: &mut Expr) -> Result<(), Error> {
        match expr {
            Expr::Symbol(set) if self.sets[set.index()].is_wide() => *expr = self.expansion_of(*set)?,
            Expr::Trailing(body) => self.rewrite(body)?,
            _ => expr.children_mut().iter_mut().try_for_each(|child| self.rewrite(child))?,
        }
        Ok(())
    }

    fn expansion_of(&mut self, set: SetId) -> Result<Expr, Error> {
        if !self.done.contains_key(&set) {
            let characters = |&(first, last): &(u32, u32)| char::from_u32(first).zip(char::from_u32(last));
            let ranges = self.sets[set.index()].ranges.iter().filter_map(characters);
            let sequences: Vec<_> = ranges.flat_map(|(first, last)| Utf8Sequences::new(first, last)).collect();
            let (trie, mut size) = (self.trie(&sequences, 0), 0);
            trie.walk(&mut |_| size += 1);
            self.done.insert(set, (trie, size));
        }
        let (expr, size) = &self.done[&set];
        self.size += size;
        if self.size > limits::TNFA_STATES {
            return Err(limits::too_many_states());
        }
        Ok(expr.clone())
    }

    /// The sequences from byte `depth` on, with shared prefixes and all last bytes in one set.
    fn trie(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Expr {
        let bounds = |range: Utf8Range| (u32::from(range.start), u32::from(range.end));
        let (mut branches, mut last_bytes) = (Vec::new(), Vec::new());
        for alike in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = bounds(alike[0].as_slice()[depth]);
            if alike[0].len() == depth + 1 {
                last_bytes.push(range);
            } else {
                branches.push(Expr::Concat(vec![self.bytes(vec![range]), self.trie(alike, depth + 1)]));
            }
        }
        if !last_bytes.is_empty() {
            branches.push(self.bytes(last_bytes));
        }
        Expr::alt(branches, self.sets)
    }

    fn bytes(&mut self, ranges: Vec<(u32, u32)>) -> Expr {
        Expr::Symbol(*self.ids.entry(ranges).or_insert_with_key(|ranges| {
            self.sets.push(SymbolSet { ranges: ranges.clone(), raw: ranges[0].0 > 0x7F });
            SetId::new(self.sets.len() - 1)
        }))
    }
}
