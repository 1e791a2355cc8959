//! Groups the classes on which a state behaves alike, so that each group is stepped once.

use crate::alphabet::Alphabet;
use crate::expr::SetId;
use crate::look::{CONTEXTS, Context};
use crate::util::{Budget, Interner, TooBig};
use std::rc::Rc;

pub(super) struct Grouping {
    /// The group of each class, and last that of the end of the input.
    pub columns: Rc<[u32]>,
    /// For each group, what assertions see of its symbols.
    pub sights: Vec<Sight>,
    /// The groups inside each of the sets that were given.
    pub inside: Vec<Vec<u32>>,
}

/// What assertions see of a symbol.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    /// The context before it.
    pub ahead: Context,
    /// Its class, or one that no look-around tells from it.
    pub class: usize,
    pub after: Behind,
}

/// What a state knows of the symbol behind it, as a word of its key. Zero will do where no assertion looks.
#[derive(Clone, Copy)]
pub(super) struct Behind(pub u32);

impl Behind {
    pub fn new(context: Context, class: Option<usize>) -> Self {
        Self((class.map_or(0, |class| class + 1) * CONTEXTS) as u32 + context as u32)
    }

    pub fn context(self) -> Context {
        Context::ALL[self.0 as usize % CONTEXTS]
    }

    pub fn class(self) -> Option<usize> {
        (self.0 as usize / CONTEXTS).checked_sub(1)
    }
}

/// Remembers groupings, since many states step on the same sets.
pub(super) struct Groupings<'a> {
    alphabet: &'a Alphabet,
    keys: Interner,
    known: Vec<Rc<Grouping>>,
    /// For each class and the end of the input, what assertions see, and a number that equal sights share.
    sights: Vec<Sight>,
    sight_numbers: Vec<u32>,
}

impl<'a> Groupings<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let (alike, mut distinct) = (alphabet.alike_for_look_behind(), Interner::new());
        let contexts = alphabet.contexts.iter().chain([&(Context::Edge, Context::Edge)]).enumerate();
        let sight = |(class, &(before, after)): (usize, &(Context, Context))| {
            let ahead = alphabet.distinctions.ahead[before as usize];
            let after = Behind::new(alphabet.distinctions.behind[after as usize], alike.get(class).copied().flatten());
            let mut key = vec![ahead as u32, after.0];
            key.extend(alphabet.verdicts.iter().map(|verdicts| verdicts.by_class[class].map_or(2, u32::from)));
            (Sight { ahead, class, after }, distinct.intern(&key).0 as u32)
        };
        let (sights, sight_numbers) = contexts.map(sight).unzip();
        Self { alphabet, keys: Interner::new(), known: Vec::new(), sights, sight_numbers }
    }

    pub fn of(&mut self, sets: &[u32], budget: &mut Budget) -> Result<Rc<Grouping>, TooBig> {
        let (number, new) = self.keys.intern(sets);
        if new {
            let members: usize = sets.iter().map(|&set| self.alphabet.classes(SetId(set)).len()).sum();
            budget.spend(self.sights.len() + 2 * members + 20)?;
            self.known.push(Rc::new(self.group(sets)));
        }
        Ok(self.known[number].clone())
    }

    fn group(&self, sets: &[u32]) -> Grouping {
        let columns = &mut self.sight_numbers.clone()[..];
        // For each group, the set that last split it and the group of the part inside that set.
        let mut splits = vec![(u32::MAX, 0); columns.len()];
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

        let (numbers, mut sights) = (&mut vec![u32::MAX; splits.len()][..], Vec::new());
        let mut class = 0;
        while class < columns.len() {
            let number = &mut numbers[columns[class] as usize];
            if *number == u32::MAX {
                *number = sights.len() as u32;
                sights.push(self.sights[class]);
            }
            columns[class] = *number;
            class += 1;
        }

        let listed_for = &mut vec![u32::MAX; sights.len()][..];
        let inside = sets.iter().map(|&set| {
            let groups = self.alphabet.classes(SetId(set)).iter().map(|&class| columns[class as usize]);
            groups.filter(|&group| std::mem::replace(&mut listed_for[group as usize], set) != set).collect()
        });
        Grouping { inside: inside.collect(), columns: Rc::from(&*columns), sights }
    }
}
