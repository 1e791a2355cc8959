//! The lookup from a wide character to its class, built so that patterns share the large part.
//!
//! A shared table maps the character to an *atom*. The pattern's own small table maps the atom,
//! and the *region* of code points that the character is in, to the class. All patterns made of
//! `\w`, `\d`, `\s` and a few literals use the same atoms.

use super::partition::{Partition, WIDE};
use crate::expr::SymbolSet;
use regex_syntax::hir::{Class, HirKind};
use std::sync::LazyLock;
use tdfa_runtime::table::atoms::{self, MAX_ATOMS, MAX_INTERVALS};

/// Regions that are cheap enough to search. A set with more ranges than half of this is large.
const FEW_REGIONS: usize = 24;

pub(crate) struct WideLookup {
    /// Empty if every character is atom 0.
    pub shared: Vec<u8>,
    pub atoms: usize,
    /// The first character of each region after the first.
    pub bounds: Vec<u32>,
    /// The class of each atom in each region, counted from the first wide class.
    pub classes: Vec<u32>,
}

static PERL_CLASSES: LazyLock<[Vec<(u32, u32)>; 3]> = LazyLock::new(|| {
    [r"\w", r"\d", r"\s"].map(|name| match regex_syntax::parse(name).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.ranges().iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        _ => unreachable!("regex-syntax is built with its Unicode tables"),
    })
});

static PERL_ATOMS: LazyLock<Option<Atoms>> = LazyLock::new(|| Atoms::new(&PERL_CLASSES.each_ref().map(Vec::as_slice)));

pub(super) fn word_characters() -> &'static [(u32, u32)] {
    &PERL_CLASSES[0]
}

impl WideLookup {
    pub fn new(classes: &Partition, sets: &[SymbolSet]) -> Self {
        if classes.starts.len() > FEW_REGIONS {
            let perl = PERL_ATOMS.as_ref().map(|atoms| atoms.lookup(classes));
            if let Some(lookup) = perl.filter(|lookup| lookup.bounds.len() < FEW_REGIONS) {
                return lookup;
            }
            let large = sets.iter().filter(|set| set.is_wide() && set.ranges.len() > FEW_REGIONS / 2);
            let mut large: Vec<_> = large.map(|set| &set.ranges[..]).collect();
            if !large.is_empty() {
                // White space is small, but so often used that it would nearly always cost regions.
                large.push(&PERL_CLASSES[2]);
                let own = Atoms::new(&large).map(|atoms| atoms.lookup(classes));
                large.push(word_characters());
                // Word boundaries split the classes too, with no set of their own.
                let own = own.filter(|lookup| lookup.bounds.len() < FEW_REGIONS);
                if let Some(lookup) = own.or_else(|| Atoms::new(&large).map(|atoms| atoms.lookup(classes))) {
                    return lookup;
                }
            }
        }
        let (starts, classes): (Vec<u32>, _) = classes.starts.iter().copied().unzip();
        Self { shared: Vec::new(), atoms: 1, bounds: starts[1..].to_vec(), classes }
    }
}

struct Atoms {
    partition: Partition,
    table: Vec<u8>,
}

impl Atoms {
    fn new(sets: &[&[(u32, u32)]]) -> Option<Self> {
        let (partition, _) = Partition::new(WIDE, sets).ok()?;
        let fits = partition.classes <= MAX_ATOMS && partition.starts.len() < MAX_INTERVALS;
        fits.then(|| Self { table: encode(&partition), partition })
    }

    /// Starts a new region wherever an atom would have two classes.
    fn lookup(&self, classes: &Partition) -> WideLookup {
        let (atoms, width, classes) = (&self.partition.starts[..], self.partition.classes, &classes.starts[..]);
        let (mut bounds, mut map) = (Vec::new(), vec![None; width]);
        let (mut atom, mut class, mut start) = (0, 0, WIDE.start);
        while start < WIDE.end {
            let mut cell = bounds.len() * width + atoms[atom].1 as usize;
            if map[cell].is_some_and(|known| known != classes[class].1) {
                bounds.push(start);
                map.resize(map.len() + width, None);
                cell += width;
            }
            map[cell] = Some(classes[class].1);
            let next_atom = if atom + 1 < atoms.len() { atoms[atom + 1].0 } else { WIDE.end };
            let next_class = if class + 1 < classes.len() { classes[class + 1].0 } else { WIDE.end };
            start = next_atom.min(next_class);
            atom += usize::from(start == next_atom);
            class += usize::from(start == next_class);
        }
        let classes = map.into_iter().map(|class| class.unwrap_or(0)).collect();
        WideLookup { shared: self.table.clone(), atoms: width, bounds, classes }
    }
}

fn encode(partition: &Partition) -> Vec<u8> {
    let mut table = Vec::new();
    atoms::Atoms::write(&partition.starts, &mut |part| table.extend_from_slice(part));
    table
}
