//! From a tagged expression to instructions.
//!
//! Each part is built knowing its [`Follow`], which is what the rest of the pattern requires of the next bytes. That
//! is a necessary condition only, so a guard made from it can let a path in that then fails, and never keeps one out.
//!
//! A tag is written with no way to undo it, unless a repetition can pass it twice. Instead, whatever resumes after
//! a failed part sets that part's tags to nil, which costs nothing on the path that matches.

use super::follow::{Contexts, Follow, first_bytes};
use super::program::{Backtracker, Guard, Instruction, Label, Symbols};
use super::subpattern;
use crate::analysis::Analysis;
use crate::code::Run;
use crate::expr::{Expr, Repeat, SetId, SymbolSet};
use crate::frequency;
use crate::look::Look;
use crate::options::Notation;
use crate::tables::words::class_bitmap;
use crate::util::{ByteSet, position_or_push};
use std::ops::Range;
use tdfa_runtime::table::search::MAX_CHAIN;
use tdfa_runtime::table::words::bitmap_words;

/// Above this, optimising the function takes seconds, and the lazy DFA is the better bargain.
const MAX_INSTRUCTIONS: usize = 1500;
/// The same where they are interpreted. More would not stay in the processor's cache.
const MAX_INTERPRETED: usize = 6000;
/// A part with more choices than this is a subpattern, if it has no tags. Each choice can cost a branch that goes
/// wrong, and so many of those cost as much as a DFA that reads a short field.
const MAX_INLINE_CHOICES: usize = 5;
/// At run time, no part is tried after this many have proved too large. Each takes up to a millisecond.
const MAX_REFUSED_PARTS: usize = 6;
/// A loop over this share of bytes, as `.*` is and `\w*` is not, is expected to overshoot by a vector or more.
const OVERSHOOTS: f64 = 0.8;
/// The bytes of the shortest vector. A loop with a lower bound cannot overshoot by one, and an interpreted chain is one.
const VECTOR_BYTES: usize = 16;

/// A count that leaves fewer turns open than this, as ` {1,8}` does, is padding and is not tried in vain for long.
const FEW_TURNS: u32 = 8;

/// Whether the pattern is of a kind that can have a backtracker.
pub(crate) fn applies(analysis: &Analysis<'_>) -> bool {
    let options = analysis.options;
    // Only under leftmost-first rules is the first path that matches the right one.
    let is_leftmost_first = options.notation == Notation::Regex && !options.posix;
    let keeps_offsets_only =
        !options.derivation && analysis.syntax.rules.iter().all(|rule| !rule.multi_valued.contains(&true));
    let is_wanted = options.optimizations.backtracking && options.optimizations.inline;
    is_leftmost_first && keeps_offsets_only && is_wanted && analysis.alphabet.decides_assertions()
}

/// Whether `expr` is a row of fields: it repeats only single symbols, and has no part that would be a subpattern. Its
/// backtracker is then plain code that skips each field by vectors, which a large TDFA does not beat.
pub(crate) fn is_row_of_fields(expr: &Expr, sets: &[SymbolSet]) -> bool {
    match expr {
        Expr::Repeat(repeat) if matches!(repeat.body, Expr::Symbol(_)) => {
            // A loop with a count cannot remember where it has failed, so one that passes words is tried again and again.
            let passes_words =
                matches!(repeat.body, Expr::Symbol(set) if sets[set.index()].single_bytes().contains(b' '));
            !passes_words || repeat.max.is_none_or(|max| max - repeat.min < FEW_TURNS)
        }
        Expr::Repeat(repeat) if repeat.max != Some(1) => false,
        Expr::Repeat(_) | Expr::Alt(_) if expr.tags().is_empty() && choices(expr) > MAX_INLINE_CHOICES => false,
        _ => expr.children().iter().all(|child| is_row_of_fields(child, sets)),
    }
}

/// The backtracker, if the pattern can have one and that is not too large.
pub(crate) fn plan(analysis: &Analysis<'_>) -> Option<Backtracker> {
    if !applies(analysis) {
        return None;
    }
    let program = Backtracker { instructions: Vec::new(), loops: 0, bitmaps: Vec::new(), subpatterns: Vec::new() };
    let mut builder = Builder {
        analysis,
        program,
        labels: 1,
        chain: Vec::new(),
        chain_bytes: Vec::new(),
        behind: Contexts::ALL,
        tried: Vec::new(),
    };
    let place = Place { repeated: analysis.syntax.rules[0].copies_tags, cyclic: false };
    builder.expr(&analysis.tracked.rules[0].expr, &Follow::ANYTHING, place)?;
    builder.end_chain();
    builder.mark_end();
    debug_assert!(builder.chain.is_empty(), "every byte is tested by some instruction");
    Some(builder.program)
}

/// What encloses an expression.
#[derive(Clone, Copy)]
struct Place {
    /// One path can pass its tags several times.
    repeated: bool,
    /// One path can pass its code several times.
    cyclic: bool,
}

/// A part for which a DFA has been tried, what follows it, and its number if it got one.
type TriedPart<'a> = (&'a Expr, ByteSet, bool, Option<usize>);

struct Builder<'a> {
    analysis: &'a Analysis<'a>,
    program: Backtracker,
    labels: usize,
    /// Symbols to pass, which are not yet an instruction.
    chain: Vec<SetId>,
    /// Their likely bytes.
    chain_bytes: Vec<ByteSet>,
    /// The contexts that the last symbol can have.
    behind: Contexts,
    tried: Vec<TriedPart<'a>>,
}

impl<'a> Builder<'a> {
    /// Adds the instructions for `expr`, after which `follow` must hold. `None` if it cannot be done.
    fn expr(&mut self, expr: &'a Expr, follow: &Follow, place: Place) -> Option<()> {
        if self.program.instructions.len() > if self.is_code() { MAX_INSTRUCTIONS } else { MAX_INTERPRETED } {
            return None;
        }
        match expr {
            Expr::Symbol(set) => self.exactly(*set, 1),
            Expr::Look(look) => self.look(*look, follow),
            Expr::Around(around) if follow.implies(around, self.analysis) => {}
            Expr::Around(around) => self.add(Instruction::Around(around.index)),
            Expr::Trailing(body) => {
                let tag = self.mark_end()?;
                self.expr(body, &Follow::ANYTHING, place)?;
                self.add(Instruction::Rewind(tag));
                self.behind = Contexts::ALL;
            }
            Expr::Tag(tag) => self.add(Instruction::Tag { tag: tag.index(), undo: place.repeated }),
            Expr::Enter | Expr::Leave => {}
            Expr::Concat(items) => self.concat(items, follow, place)?,
            Expr::Repeat(repeat) if matches!(repeat.body, Expr::Symbol(_)) => self.run(repeat, follow, place),
            _ if self.subpattern(expr, follow) => {}
            Expr::Alt(alt) => {
                self.unset(expr, place);
                self.alternation(&alt.branches, follow, place)?;
            }
            Expr::Repeat(repeat) => {
                self.unset(expr, place);
                self.repetition(repeat, follow, place)?;
            }
        }
        Some(())
    }

    fn is_code(&self) -> bool {
        self.analysis.options.is_ahead_of_time()
    }

    /// Writes the tag that keeps the end of the match, if there is one.
    fn mark_end(&mut self) -> Option<usize> {
        let tag = self.analysis.tracked.rules[0].end_tag?;
        self.add(Instruction::Tag { tag, undo: false });
        Some(tag)
    }

    fn concat(&mut self, items: &'a [Expr], follow: &Follow, place: Place) -> Option<()> {
        let mut follows = vec![follow.clone()];
        for item in items.iter().skip(1).rev() {
            follows.push(follows[follows.len() - 1].clone().before(item, self.analysis));
        }
        for (index, (item, own)) in items.iter().zip(follows.iter().rev()).enumerate() {
            self.expr(item, own, place)?;
            let is_news = own.is_certain && follows.get(items.len() - index).is_none_or(|earlier| !earlier.is_certain);
            if is_news && items[index + 1..].iter().any(|later| !matches!(later, Expr::Tag(_))) {
                self.add(Instruction::Sure);
            }
        }
        Some(())
    }

    fn alternation(&mut self, branches: &'a [Expr], follow: &Follow, place: Place) -> Option<()> {
        let (last, earlier) = branches.split_last()?;
        let starts: Vec<Follow> = branches.iter().map(|branch| follow.clone().before(branch, self.analysis)).collect();
        let (end, behind) = (self.new_label(), self.behind);
        for (index, branch) in earlier.iter().enumerate() {
            let rivals = starts[index + 1..].iter().filter(|later| later.overlaps(&starts[index]));
            let rival = rivals.cloned().reduce(|all, rival| all.or(&rival));
            let can_return = rival.is_some();
            let other = self.new_label();
            self.choice(&starts[index], rival, other);
            self.expr(branch, follow, place)?;
            self.add(Instruction::Jump(end));
            self.label(other);
            self.behind = behind;
            // Otherwise `other` is reached only by the guard, before the branch has written a tag.
            if can_return {
                self.unset(branch, place);
            }
        }
        self.expr(last, follow, place)?;
        self.label(end);
        Some(())
    }

    fn repetition(&mut self, repeat: &'a Repeat, follow: &Follow, outer: Place) -> Option<()> {
        let Repeat { ref body, min, max, greedy, .. } = *repeat;
        // Which empty iterations `regex` allows depends on the states of its automaton.
        if max.is_none() && body.length(&self.analysis.syntax.sets).min == 0 {
            return None;
        }
        let place = Place { repeated: outer.repeated || max != Some(1), cyclic: outer.cyclic || max.is_none() };
        // What follows a copy is another copy or the rest, so only its first byte is known.
        let between = follow.shallow().before(body, self.analysis).or(follow).shallow();
        let after_copy = |copy: u32| if Some(copy + 1) == max { follow } else { &between };
        // The last copy that must match is also the body of an unbounded loop.
        let looped = if max.is_none() { min.saturating_sub(1) } else { min };
        for copy in 0..looped {
            self.expr(body, after_copy(copy), place)?;
        }
        let exit = self.new_label();
        let Some(max) = max else {
            let head = self.new_label();
            if min == 0 {
                self.label(head);
                self.enter_or_leave(body, &between, follow, greedy, exit);
                self.expr(body, &between, place)?;
            } else {
                self.label(head);
                self.expr(body, &between, place)?;
                self.enter_or_leave(body, &between, follow, greedy, exit);
            }
            self.add(Instruction::Jump(head));
            self.label(exit);
            return Some(());
        };
        let bypass = self.new_label();
        for copy in min..max {
            self.enter_or_leave(body, after_copy(copy), follow, greedy, bypass);
            self.expr(body, after_copy(copy), place)?;
        }
        if min < max {
            // Only the tags of a single optional copy are written with no way to undo them.
            let has_stale_tags = !place.repeated && !body.tags().is_empty();
            if has_stale_tags {
                self.add(Instruction::Jump(exit));
            }
            self.label(bypass);
            if has_stale_tags {
                self.unset(body, place);
                self.label(exit);
            }
        }
        Some(())
    }

    /// The choice between another copy of `body`, which comes next, and `exit`.
    fn enter_or_leave(&mut self, body: &Expr, after_body: &Follow, follow: &Follow, greedy: bool, exit: Label) {
        let entering = after_body.clone().before(body, self.analysis);
        let (preferred, other) = if greedy { (&entering, follow) } else { (follow, &entering) };
        let rival = other.overlaps(preferred).then(|| other.clone());
        if greedy {
            return self.choice(preferred, rival, exit);
        }
        let (behind, enter) = (self.behind, self.new_label());
        self.choice(preferred, rival, enter);
        self.add(Instruction::Jump(exit));
        self.label(enter);
        self.behind = behind;
    }

    /// A choice between going on and `other`. `rival` holds wherever both ways can match.
    fn choice(&mut self, preferred: &Follow, rival: Option<Follow>, other: Label) {
        // The rival's guard is tested only once the preferred one has passed, so it may have nothing left to test.
        let is_implied = |rival: &Follow| rival.guarded().len() < 2 && (preferred.bytes & !rival.bytes).is_empty();
        let other_guard = rival
            .filter(|_| !preferred.is_certain)
            .map(|rival| if is_implied(&rival) { Guard::Always } else { guard(&rival) });
        self.add(Instruction::Choice { guard: guard(preferred), other, other_guard });
    }

    /// A repetition of one symbol.
    fn run(&mut self, repeat: &Repeat, follow: &Follow, place: Place) {
        let Repeat { body: Expr::Symbol(set), min, max, greedy, .. } = *repeat else { return };
        let (min, max) = (min as usize, max.map(|max| max as usize));
        if max == Some(min) {
            return self.exactly(set, min);
        }
        let (contexts, behind) = (Contexts::of(set, self.analysis), self.behind);
        let ends_inside = |look| contexts.verdicts(look, contexts).any(|holds| holds);
        // Where the rest cannot start inside the run, its only possible end is the furthest.
        let has_one_end = !follow.admits(set, self.analysis) || min > 0 && !follow.look.is_none_or(ends_inside);
        if has_one_end || greedy && follow.is_certain {
            let symbols = self.symbols(set, max.is_none() && min <= 1);
            self.add(Instruction::Greedy { symbols, min, max });
        } else if greedy {
            // `GiveBack` counts bytes, not characters, which is the same for a minimum of one.
            let before = min.saturating_sub(1);
            self.exactly(set, before);
            self.giving_back(set, min - before, max.map(|max| max - before), follow, place);
        } else {
            self.exactly(set, min);
            self.lazy(set, max.map(|max| max - min), follow, place);
        }
        self.behind = if min > 0 { contexts } else { contexts.or(behind) };
    }

    fn giving_back(&mut self, set: SetId, min: usize, max: Option<usize>, follow: &Follow, place: Place) {
        debug_assert!(min <= 1 && max != Some(min));
        let symbols = self.symbols(set, max.is_none());
        self.add(Instruction::Greedy { symbols, min, max });
        let wide = self.analysis.syntax.sets[set.index()].is_wide();
        let overshoots =
            max.is_none_or(|max| max > VECTOR_BYTES) && frequency::of_set(first_bytes(set, self.analysis)) > OVERSHOOTS;
        // A skip stops at any byte that the guard passes, which must not be one inside a character.
        let stops_whole = !wide || (follow.bytes & ByteSet::range(0x80, 0xBF)).is_empty();
        let skipped = Some(!follow.bytes)
            .filter(|&bytes| overshoots && stops_whole && !bytes.is_empty() && Run::over(bytes).is_simple());
        let reads_far = max.is_none_or(|max| max * char::MAX.len_utf8() >= MAX_CHAIN);
        let (label, guard, memory) = (self.new_label(), guard(follow), self.memory(max, place));
        self.add(Instruction::GiveBack { label, min, wide, reads_far, guard, skipped, memory });
    }

    fn lazy(&mut self, set: SetId, max: Option<usize>, follow: &Follow, place: Place) {
        // The rest cannot fail, so the loop never needs to pass anything.
        if follow.is_certain {
            return;
        }
        // Skipping wide characters byte by byte loses their count, and would miss a guard that starts with one.
        let passes_wide = max.is_none() && (follow.bytes & ByteSet::HIGH).is_empty();
        let skipped = Some(self.undecoded_bytes(set, passes_wide) & !follow.bytes).filter(|bytes| !bytes.is_empty());
        let (label, guard, memory) = (self.new_label(), guard(follow), self.memory(max, place));
        let symbols = self.symbols(set, false);
        self.add(Instruction::Lazy { label, symbols, skipped, max, guard, memory });
    }

    /// A loop with no bound that fails from one start fails from every later one in its run, unless the
    /// path that entered it first is still being followed.
    fn memory(&mut self, max: Option<usize>, place: Place) -> Option<usize> {
        let remembers = max.is_none() && !place.cyclic;
        self.program.loops += usize::from(remembers);
        remembers.then(|| self.program.loops - 1)
    }

    /// A fixed count, which joins the chain if each symbol is likely to be a fixed number of bytes.
    fn exactly(&mut self, set: SetId, count: usize) {
        let longest = if self.is_code() { MAX_CHAIN } else { VECTOR_BYTES };
        match self.likely_bytes(set) {
            _ if count == 0 => return,
            Some(bytes) if count * bytes.len() <= longest => {
                if self.chain_bytes.len() + count * bytes.len() > longest {
                    self.end_chain();
                }
                self.chain.extend([set].repeat(count));
                self.chain_bytes.extend(bytes.repeat(count));
            }
            _ => {
                let symbols = self.symbols(set, false);
                self.add(Instruction::Greedy { symbols, min: count, max: Some(count) });
            }
        }
        self.behind = Contexts::of(set, self.analysis);
    }

    /// An assertion that the symbols on both sides already settle needs no test.
    fn look(&mut self, look: Look, follow: &Follow) {
        if !self.behind.verdicts(look, follow.contexts).all(|holds| holds) {
            self.add(Instruction::Look(look.0));
        }
    }

    /// Makes `expr` a subpattern, if it should and can be one.
    fn subpattern(&mut self, expr: &'a Expr, follow: &Follow) -> bool {
        let sets = &self.analysis.syntax.sets;
        let is_empty_loop =
            matches!(expr, Expr::Repeat(repeat) if repeat.max.is_none() && repeat.body.length(sets).min == 0);
        let is_intricate = self.analysis.options.optimizations.subpatterns && choices(expr) > MAX_INLINE_CHOICES;
        if !expr.tags().is_empty() || !is_intricate && !is_empty_loop || trails(expr) {
            return false;
        }
        // A counted repetition brings the same part several times, and its DFA takes long to build or to refuse.
        let same = |part: &&TriedPart<'_>| (part.1, part.2) == (follow.bytes, follow.at_end) && part.0 == expr;
        let index = self.tried.iter().find(same).map(|part| part.3).unwrap_or_else(|| {
            let refused = self.tried.iter().filter(|part| part.3.is_none()).count();
            let is_tried = self.is_code() || refused < MAX_REFUSED_PARTS;
            let tables = is_tried.then(|| subpattern::tables(expr, follow, self.analysis)).flatten();
            let index = tables.map(|tables| position_or_push(&mut self.program.subpatterns, tables));
            self.tried.push((expr, follow.bytes, follow.at_end, index));
            index
        });
        let Some(index) = index else { return false };
        let label = self.new_label();
        self.add(Instruction::Subpattern { label, index });
        self.behind = Contexts::ALL;
        true
    }

    /// Sets the tags of `expr` to nil, unless they keep their values from one iteration to the next.
    fn unset(&mut self, expr: &Expr, place: Place) {
        let Range { start, end } = expr.tags();
        if start < end && !place.repeated {
            self.add(Instruction::Unset(start as usize..end as usize));
        }
    }

    /// The bytes of `set` that can be passed without decoding: with `uncounted`, perhaps the high ones too.
    fn undecoded_bytes(&self, set: SetId, uncounted: bool) -> ByteSet {
        let alphabet = &self.analysis.alphabet;
        let all_wide = uncounted && alphabet.passes_all_wide(|class| alphabet.classes(set).contains(&(class as u32)));
        self.analysis.syntax.sets[set.index()].single_bytes() | if all_wide { ByteSet::HIGH } else { ByteSet::EMPTY }
    }

    fn symbols(&mut self, set: SetId, uncounted: bool) -> Symbols {
        let (alphabet, bytes) = (&self.analysis.alphabet, self.undecoded_bytes(set, uncounted));
        let has_more = self.analysis.syntax.sets[set.index()].is_wide() && (bytes & ByteSet::HIGH).is_empty();
        let bitmap = has_more
            .then(|| position_or_push(&mut self.program.bitmaps, class_bitmap(alphabet.classes(set), alphabet.len())));
        Symbols { bytes, bitmap }
    }

    /// The bytes that spell `set`, or else its ASCII if it has any.
    fn likely_bytes(&self, set: SetId) -> Option<Vec<ByteSet>> {
        let set = &self.analysis.syntax.sets[set.index()];
        set.spelling().or_else(|| Some(vec![set.single_bytes()]).filter(|bytes| !bytes[0].is_empty()))
    }

    fn end_chain(&mut self) {
        let (bytes, chain) = (std::mem::take(&mut self.chain_bytes), std::mem::take(&mut self.chain));
        if chain.is_empty() {
            return;
        }
        let (alphabet, sets) = (&self.analysis.alphabet, &self.analysis.syntax.sets);
        let wide = chain.iter().any(|set| sets[set.index()].spelling().is_none()).then(|| {
            let bitmaps = chain.iter().flat_map(|&set| class_bitmap(alphabet.classes(set), alphabet.len()));
            (bitmap_words(alphabet.len()), position_or_push(&mut self.program.bitmaps, bitmaps.collect()))
        });
        self.program.instructions.push(Instruction::Chain { bytes, wide });
    }

    fn add(&mut self, instruction: Instruction) {
        self.end_chain();
        self.program.instructions.push(instruction);
    }

    fn new_label(&mut self) -> Label {
        debug_assert!(self.labels > 0, "label 0 is the start");
        self.labels += 1;
        self.labels - 1
    }

    fn label(&mut self, label: Label) {
        self.add(Instruction::Label(label));
        // Other paths join here.
        self.behind = Contexts::ALL;
    }
}

fn guard(follow: &Follow) -> Guard {
    match follow.guarded() {
        sets if sets.len() > 1 => Guard::Chain(sets),
        _ if follow.bytes == ByteSet::ALL && follow.at_end => Guard::Always,
        _ => Guard::Byte { bytes: follow.bytes, at_end: follow.at_end },
    }
}

fn trails(expr: &Expr) -> bool {
    matches!(expr, Expr::Trailing(_)) || expr.children().iter().any(trails)
}

/// The places where the code for `expr` would have to choose, with its counts written out.
fn choices(expr: &Expr) -> usize {
    let inner = expr.children().iter().map(choices).fold(0, usize::saturating_add);
    match expr {
        Expr::Alt(alt) => inner.saturating_add(alt.branches.len() - 1),
        Expr::Repeat(repeat) if matches!(repeat.body, Expr::Symbol(_)) => usize::from(repeat.max != Some(repeat.min)),
        Expr::Repeat(repeat) => {
            let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
            inner.saturating_mul(copies).saturating_add(repeat.max.map_or(1, |max| (max - repeat.min) as usize))
        }
        _ => inner,
    }
}
