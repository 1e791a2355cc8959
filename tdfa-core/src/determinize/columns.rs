//! Groups the classes on which a state behaves alike, so that each group is stepped once.

use crate::alphabet::Alphabet;
use crate::expr::SetId;
use crate::look::Context;
use crate::util::{Budget, Interner, TooBig};
use std::rc::Rc;

pub(super) struct Grouping {
    /// The group of each class, and last that of the end of the input.
    pub columns: Rc<[u32]>,
    /// For each group, the context before its symbols and the context after them.
    pub contexts: Vec<(Context, Context)>,
    /// The groups inside each of the sets that were given.
    pub inside: Vec<Vec<u32>>,
}

/// Remembers groupings, since many states step on the same sets.
pub(super) struct Groupings<'a> {
    alphabet: &'a Alphabet,
    keys: Interner,
    known: Vec<Rc<Grouping>>,
    /// For each class and the end of the input, its contexts as far as they matter.
    contexts: Vec<(Context, Context)>,
}

impl<'a> Groupings<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let seen = |&(ahead, behind): &(Context, Context)| {
            (alphabet.distinctions.ahead[ahead as usize], alphabet.distinctions.behind[behind as usize])
        };
        let contexts = alphabet.contexts.iter().chain([&(Context::Edge, Context::Edge)]).map(seen).collect();
        Self { alphabet, keys: Interner::new(), known: Vec::new(), contexts }
    }

    pub fn of(&mut self, sets: &[u32], budget: &mut Budget) -> Result<Rc<Grouping>, TooBig> {
        let (number, new) = self.keys.intern(sets);
        if new {
            let members: usize = sets.iter().map(|&set| self.alphabet.classes(SetId(set)).len()).sum();
            budget.spend(self.contexts.len() + 2 * members + 20)?;
            self.known.push(Rc::new(self.group(sets)));
        }
        Ok(self.known[number].clone())
    }

    fn group(&self, sets: &[u32]) -> Grouping {
        const CONTEXT_PAIRS: usize = 64;
        let pair = |&(ahead, behind): &(Context, Context)| ahead as u32 * 8 + behind as u32;
        let columns = &mut self.contexts.iter().map(pair).collect::<Vec<u32>>()[..];
        // For each group, the set that last split it and the group of the part inside that set.
        let mut splits = vec![(u32::MAX, 0); CONTEXT_PAIRS];
        for &set in sets {
            for &class in self.alphabet.classes(SetId(set)) {
                let old = columns[class as usize] as usize;
                if splits[old].0 != set {
                    splits[old] = (set, splits.len() as u32);
                    splits.push((u32::MAX, 0));
                }
                columns[class as usize] = splits[old].1;
            }
        }

        let (numbers, mut contexts) = (&mut vec![u32::MAX; splits.len()][..], Vec::new());
        let mut class = 0;
        while class < columns.len() {
            let number = &mut numbers[columns[class] as usize];
            if *number == u32::MAX {
                *number = contexts.len() as u32;
                contexts.push(self.contexts[class]);
            }
            columns[class] = *number;
            class += 1;
        }

        let listed_for = &mut vec![u32::MAX; contexts.len()][..];
        let inside = sets.iter().map(|&set| {
            let groups = self.alphabet.classes(SetId(set)).iter().map(|&class| columns[class as usize]);
            groups.filter(|&group| std::mem::replace(&mut listed_for[group as usize], set) != set).collect()
        });
        Grouping { inside: inside.collect(), columns: Rc::from(&*columns), contexts }
    }
}
