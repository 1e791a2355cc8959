//! The lookup from a wide character to its class, built so that most patterns share the large part.
//!
//! One map takes the character to an *atom*, and the pattern's own list takes that to the class. All patterns that are
//! made of ASCII, `\w`, `\d` and `\s` have the same map. Any other has its own, in which the atoms are its classes.

use super::partition::{Partition, WIDE};
use regex_syntax::hir::{Class, HirKind};
use std::sync::LazyLock;
use tdfa_runtime::table::character_map::CharacterMap;

/// A map with no more cuts than this, as that of `\s` has, is a twentieth of the size of the shared one.
const FEW_CUTS: usize = 24;
/// The long s and the Kelvin sign, which `(?i)` adds to ASCII letters.
const FOLDED_TO_ASCII: [u32; 2] = [0x17F, 0x212A];

pub(crate) struct WideLookup {
    /// The runtime's `CharacterMap`.
    pub atoms: Vec<u8>,
    /// The class of each atom, counted from the first wide class.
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

static SHARED: LazyLock<(Partition, Vec<u8>)> = LazyLock::new(|| {
    let folded = FOLDED_TO_ASCII.map(|character| vec![(character, character)]);
    let sets: Vec<_> = PERL_CLASSES.iter().chain(&folded).map(Vec::as_slice).collect();
    let (atoms, _) = Partition::new(WIDE, &sets).expect("five sets are within the limits");
    let map = encode(&atoms);
    (atoms, map)
});

pub(super) fn word_characters() -> &'static [(u32, u32)] {
    &PERL_CLASSES[0]
}

/// The classes that hold nothing but what Unicode adds to `\d`, to `\s`, or to a letter under `(?i)`. A pattern that names
/// some of those characters itself expects them, and splits their class.
pub(super) fn rare_classes(classes: &Partition) -> impl Iterator<Item = usize> {
    let mut others = vec![0; classes.classes];
    classes.intervals().for_each(|(first, last, class)| others[class as usize] += last + 1 - first);
    let interval = |character: u32| classes.starts[classes.starts.partition_point(|start| start.0 <= character) - 1];
    let folded = FOLDED_TO_ASCII.map(|character| vec![(character, character)]);
    for added in PERL_CLASSES[1..].iter().chain(&folded) {
        let added = &added[added.partition_point(|range| range.0 < WIDE.start)..];
        let class = interval(added[0].0).1;
        if added.iter().all(|&(first, last)| interval(first) == interval(last) && interval(first).1 == class) {
            others[class as usize] -= added.iter().map(|(first, last)| last + 1 - first).sum::<u32>();
        }
    }
    (0..classes.classes).filter(move |&class| others[class] == 0)
}

impl WideLookup {
    pub fn new(classes: &Partition) -> Self {
        match (classes.starts.len() > FEW_CUTS).then(|| classes_of_atoms(&SHARED.0, classes)).flatten() {
            Some(classes) => Self { atoms: SHARED.1.clone(), classes },
            None => Self { atoms: encode(classes), classes: (0..classes.classes as u32).collect() },
        }
    }
}

/// `None` if an atom has characters of two classes.
fn classes_of_atoms(atoms: &Partition, classes: &Partition) -> Option<Vec<u32>> {
    let (mut known, cuts, mut next_cut) = (vec![None; atoms.classes], &classes.starts[..], 0);
    for &(start, atom) in &atoms.starts {
        next_cut += usize::from(next_cut < cuts.len() && cuts[next_cut].0 == start);
        let class = cuts[next_cut - 1].1;
        if *known[atom as usize].get_or_insert(class) != class {
            return None;
        }
    }
    known.into_iter().collect::<Option<_>>().filter(|_| next_cut == cuts.len())
}

fn encode(partition: &Partition) -> Vec<u8> {
    let mut table = Vec::new();
    CharacterMap::write(&partition.starts, &mut |part| table.extend_from_slice(part));
    table
}
