//! The alphabet: classes of symbols that no part of the pattern tells apart.
//!
//! A symbol is a character, so that `\w` is one transition. Only a `bytes` pattern that can stop
//! inside a character, or that never looks beyond ASCII, steps byte by byte.

pub(crate) mod leads;
mod partition;
mod utf8;
mod verdicts;
mod wide;

use crate::error::Error;
use crate::expr::{LookAround, SetId, SymbolSet};
use crate::look::{Context, Distinctions, Look};
use crate::syntax::Syntax;
use crate::util::ByteSet;
pub(crate) use partition::Partition;
use partition::WIDE;
use std::ops::Range;
use tdfa_runtime::table::alphabet::AFTER_INVALID;
use verdicts::Verdicts;
pub(crate) use wide::WideLookup;

/// The most characters that code compares one by one.
const FEW_CHARACTERS: usize = 4;

/// Classes are numbered: those of single bytes, those of wide characters, those of invalid UTF-8.
#[derive(Clone)]
pub(crate) struct Alphabet {
    /// The haystack is known to be UTF-8.
    pub text: bool,
    /// Bytes above 0x7F start characters. Otherwise each is a symbol.
    pub decodes: bool,
    /// Some assertion depends on non-ASCII word characters.
    pub unicode_words: bool,
    /// The bytes of each single-byte class.
    pub narrow: Vec<ByteSet>,
    pub wide: Partition,
    /// For each class, the context that it gives to the position before it and to the one after.
    pub contexts: Vec<(Context, Context)>,
    pub distinctions: Distinctions,
    /// What the nearest symbol tells of each look-around.
    pub verdicts: Vec<Verdicts>,
    /// For each wide class, the leads of its characters, a bit each from 0xC0.
    leads: Vec<u64>,
    /// The classes of each symbol set, in order, and last the set of all symbols.
    members: Vec<Vec<u32>>,
}

impl Alphabet {
    /// Rewrites the rules to UTF-8 sequences if the alphabet has to be one of bytes.
    pub fn new(syntax: &mut Syntax, bytes: bool) -> Result<Self, Error> {
        let unicode_words = syntax.looks.iter().any(|look| look.is_unicode());
        let decodes =
            !bytes || (unicode_words || syntax.sets.iter().any(SymbolSet::is_wide)) && !splits_characters(syntax);
        if !decodes {
            utf8::expand(syntax)?;
        }
        Self::of_sets(&syntax.sets, &syntax.looks, &syntax.arounds, !bytes, decodes)
    }

    /// The alphabet that tells these sets and assertions apart.
    pub fn of_sets(
        sets: &[SymbolSet],
        looks: &[Look],
        arounds: &[LookAround],
        text: bool,
        decodes: bool,
    ) -> Result<Self, Error> {
        let unicode_words = looks.iter().any(|look| look.is_unicode());
        let distinctions = Distinctions::new(looks);
        let sets: Vec<&[(u32, u32)]> = sets.iter().map(|set| &set.ranges[..]).collect();

        let by_context = context_sets(&distinctions);
        let narrow_sets: Vec<_> = sets.iter().copied().chain(by_context.iter().map(Vec::as_slice)).collect();
        let (narrow, mut members) = Partition::new(0..if decodes { 0x80 } else { 0x100 }, &narrow_sets)?;
        members.truncate(sets.len());

        let mut wide_sets = if decodes { sets } else { Vec::new() };
        let stepped_sets = wide_sets.len();
        if unicode_words {
            wide_sets.push(wide::word_characters());
        }
        let (wide, wide_members) = Partition::new(WIDE, &wide_sets)?;
        for (all, wide) in members.iter_mut().zip(&wide_members[..stepped_sets]) {
            all.extend(wide.iter().map(|class| class + narrow.classes as u32));
        }

        let mut narrow_bytes = vec![ByteSet::EMPTY; narrow.classes];
        for (first, last, class) in narrow.intervals() {
            narrow_bytes[class as usize] |= ByteSet::range(first as u8, last as u8);
        }
        let mut contexts: Vec<_> = narrow_bytes.iter().map(|set| Context::of_byte(set.ranges()[0].0)).collect();
        contexts.resize(narrow.classes + wide.classes, Context::Other);
        for &class in wide_members.get(stepped_sets).into_iter().flatten() {
            contexts[narrow.classes + class as usize] = Context::WideWord;
        }
        let mut contexts: Vec<_> = contexts.into_iter().map(|context| (context, context)).collect();
        if !text && decodes {
            contexts.extend(AFTER_INVALID.map(|after| (Context::Invalid, after)));
        }
        members.push((0..contexts.len() as u32).collect());
        let known_contexts = (decodes || !unicode_words).then_some(&contexts[..]);
        let verdicts = arounds.iter().map(|around| Verdicts::new(around, &members, known_contexts)).collect();
        let leads = leads::of_classes(&wide);
        Ok(Self {
            leads,
            text,
            decodes,
            unicode_words,
            narrow: narrow_bytes,
            wide,
            contexts,
            distinctions,
            verdicts,
            members,
        })
    }

    /// The same classes for reading backwards.
    pub fn mirrored(&self) -> Self {
        let Distinctions { behind, ahead } = self.distinctions;
        let contexts = self.contexts.iter().map(|&(before, after)| (after, before)).collect();
        let mut mirrored =
            Self { distinctions: Distinctions { behind: ahead, ahead: behind }, contexts, ..self.clone() };
        mirrored.verdicts.iter_mut().for_each(|verdicts| verdicts.is_behind ^= true);
        mirrored
    }

    /// For each class, the first that no look-behind tells from it. `None` where a state need not or cannot
    /// remember it: a byte of invalid UTF-8 may yet be part of a character that the match did not start at.
    pub fn alike_for_look_behind(&self) -> Vec<Option<usize>> {
        let behind = || self.verdicts.iter().filter(|verdicts| verdicts.is_behind);
        let known = if behind().next().is_some() { self.narrow.len() + self.wide.classes } else { 0 };
        let is_alike = |a: usize, b: usize| behind().all(|verdicts| verdicts.by_class[a] == verdicts.by_class[b]);
        (0..self.len()).map(|class| (0..=class).find(|&first| class < known && is_alike(first, class))).collect()
    }

    /// The number of classes, which is also the column for the end of the input.
    pub fn len(&self) -> usize {
        self.contexts.len()
    }

    /// The classes that a byte above 0x7F leads to after decoding.
    pub fn decoded_classes(&self) -> Range<usize> {
        self.narrow.len()..if self.decodes { self.len() } else { self.narrow.len() }
    }

    /// The characters in these ranges of decoded classes, if they are few and all valid.
    pub fn few_characters(&self, classes: &[Range<usize>]) -> Option<Vec<char>> {
        let is_listed = |class: u32| classes.iter().any(|range| range.contains(&(self.narrow.len() + class as usize)));
        let listed = self.wide.intervals().filter(|interval| is_listed(interval.2));
        let values: Vec<u32> = listed.flat_map(|(first, last, _)| first..=last).take(FEW_CHARACTERS + 1).collect();
        let are_valid = classes.iter().all(|range| range.end <= self.narrow.len() + self.wide.classes);
        let characters: Option<Vec<char>> = values.into_iter().map(char::from_u32).collect();
        characters.filter(|characters| are_valid && (1..=FEW_CHARACTERS).contains(&characters.len()))
    }

    /// The decoded classes that nearly no text has, and that the pattern admits without naming them.
    pub fn rare_classes(&self) -> Vec<usize> {
        let classes = (self.decodes && self.wide.classes > 1).then(|| wide::rare_classes(&self.wide));
        classes.into_iter().flatten().map(|class| self.narrow.len() + class).collect()
    }

    pub fn classes(&self, set: SetId) -> &[u32] {
        &self.members.as_slice()[set.index()]
    }

    /// Whether every character of more than one byte is among `classes`, and needs no decoding to be passed.
    pub fn passes_all_wide(&self, has_class: impl Fn(usize) -> bool) -> bool {
        self.text && self.decoded_classes().all(has_class)
    }

    /// The bytes above 0x7F that a run over these classes can pass without decoding: each lead whose characters are all
    /// among them, and the bytes that continue a character.
    pub fn undecoded_wide(&self, has_class: impl Fn(usize) -> bool) -> ByteSet {
        let classes = self.decoded_classes().zip(&self.leads).filter(|_| self.text);
        let [lacking, held] = classes.fold([0; 2], |mut all, (class, leads)| {
            all[usize::from(has_class(class))] |= leads;
            all
        });
        if held & !lacking == 0 { ByteSet::EMPTY } else { ByteSet::HIGH & !leads::byte_set(lacking) }
    }

    /// Each first byte whose characters are all of one class, and that class. There are none unless the text is valid.
    pub fn deciding_leads(&self) -> Vec<(u8, usize)> {
        let (_, shared) = self.leads.iter().fold((0, 0), |(seen, shared), own| (seen | own, shared | seen & own));
        let classes = self.decoded_classes().zip(&self.leads).filter(|_| self.text);
        classes.flat_map(|(class, own)| leads::bytes(own & !shared).map(move |lead| (lead, class))).collect()
    }

    /// The set of all symbols, invalid UTF-8 included.
    pub fn any(&self) -> SetId {
        SetId::new(self.members.len() - 1)
    }

    /// Whether one symbol on each side decides every assertion, as a TDFA needs.
    pub fn decides_assertions(&self) -> bool {
        self.decodes || !self.unicode_words
    }
}

/// Whether a match in `&[u8]` can have a boundary between the bytes of one character.
fn splits_characters(syntax: &Syntax) -> bool {
    let nullable = || syntax.rules.iter().any(|rule| rule.expr.length(&syntax.sets).min == 0);
    let holds_inside = !syntax.arounds.is_empty() || syntax.looks.iter().any(|look| look.holds_inside_character());
    syntax.sets.iter().any(|set| set.raw) || holds_inside && nullable()
}

/// The bytes of each context that the assertions tell from `Other`.
fn context_sets(distinctions: &Distinctions) -> Vec<Vec<(u32, u32)>> {
    let seen = |context: Context| (distinctions.behind[context as usize], distinctions.ahead[context as usize]);
    let bytes_of =
        |context| (0..0x80).filter(|&byte| Context::of_byte(byte as u8) == context).map(|b| (b, b)).collect();
    [Context::LineFeed, Context::CarriageReturn, Context::AsciiWord]
        .into_iter()
        .filter(|&context| seen(context) != seen(Context::Other))
        .map(bytes_of)
        .collect()
}
