//! The syntax tree to a tagged expression.

use super::leaves::{Flags, Leaves};
use super::look_around::{Opening, Refusal};
use super::parse::{Parsed, offsets, too_deep};
use super::{atomic, possessive, trie};
use crate::error::Error;
use crate::expr::{Expr, Length, TagId, Written};
use crate::options::{Notation, Options, RuleOptions};
use crate::{limits, look};
use regex_syntax::ast::{self, Ast, Flag, GroupKind, LiteralKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir;
use std::ops::Range;

/// A final look-ahead of up to this many bytes is tested like any other. A longer one is matched as a part of its rule, which
/// takes one pass and no memory.
const LONGEST_TESTED: usize = 256;

const POSIX_CURE: &str = "remove `posix`, so that the first way to match wins and not the longest; or remove the mark, which may \
                          match more";

/// What a tag stands for in the pattern.
pub(super) enum Mark<'a> {
    /// A number of the tag notation.
    Number(&'a Parsed<'a>, Range<usize>),
    /// The start or the end of a group, by index.
    Open(usize),
    Close(usize),
}

pub(super) struct WrittenGroup {
    pub name: Option<String>,
    pub number: usize,
    pub optional: bool,
    pub repeated: bool,
    /// It is repeated zero times.
    pub erased: bool,
}

pub(super) struct Lowered<'a> {
    pub expr: Expr,
    pub marks: Vec<Mark<'a>>,
    pub groups: Vec<WrittenGroup>,
    pub written_groups: usize,
    pub lazy: bool,
    /// It has an [`Expr::Trailing`].
    pub trails: bool,
    /// The most groups and repetitions that are inside each other.
    pub depth: usize,
}

impl Lowered<'_> {
    const EMPTY: Self = Self {
        expr: Expr::EMPTY,
        marks: Vec::new(),
        groups: Vec::new(),
        written_groups: 0,
        lazy: false,
        trails: false,
        depth: 0,
    };
}

/// Where in the pattern the walk is.
#[derive(Clone, Copy)]
struct Place<'a> {
    parsed: &'a Parsed<'a>,
    depth: usize,
    optional: bool,
    repeated: bool,
    erased: bool,
    /// Nothing can follow it in a match.
    is_last: bool,
    /// It is in the body of a look-around.
    in_body: bool,
    /// The order of its paths decides what matches, even in such a body.
    is_atomic: bool,
}

impl Place<'_> {
    /// That inside a repetition with these counts.
    fn repeating(self, min: u32, max: Option<u32>) -> Self {
        let repeats = max.is_none_or(|max| max > 1);
        Self {
            optional: self.optional || min == 0,
            repeated: self.repeated || repeats,
            erased: self.erased || max == Some(0),
            is_last: self.is_last && !repeats,
            ..self
        }
    }
}

struct Lowering<'a, 'b> {
    pieces: &'a [Parsed<'a>],
    leaves: &'b mut Leaves,
    options: &'b Options,
    /// The numbers of the unnamed groups that capture though the notation's do not.
    captured: &'b [usize],
    /// A `+` after a quantifier is possessive.
    has_possessives: bool,
    flags: Flags,
    /// Where the number began whose last digit is still to come.
    number_start: Option<usize>,
    result: Lowered<'a>,
}

pub(super) fn lower<'a>(
    parsed: &'a Parsed<'a>,
    pieces: &'a [Parsed<'a>],
    leaves: &mut Leaves,
    options: &Options,
    rule: Option<&RuleOptions>,
) -> Result<Lowered<'a>, Error> {
    let flags = Flags::initial(&options.dialect, rule.is_some_and(|rule| rule.ignores_ascii_case));
    let mut lowering = Lowering {
        pieces,
        leaves,
        options,
        captured: rule.map_or(&[], |rule| &rule.captured),
        has_possessives: parsed.is_extended,
        flags,
        number_start: None,
        result: Lowered::EMPTY,
    };
    let mut items = Vec::new();
    let place = Place {
        parsed,
        depth: 0,
        optional: false,
        repeated: false,
        erased: false,
        is_last: !options.whole,
        in_body: false,
        is_atomic: false,
    };
    lowering.append(&parsed.ast, place, &mut items)?;
    // Where the longest match wins, the path that leaves the rule last has precedence, and a lazy rule needs another order.
    if lowering.result.trails && lowering.result.lazy && options.notation == Notation::Lexer {
        (lowering.result, lowering.flags, items) = (Lowered::EMPTY, flags, Vec::new());
        lowering.append(&parsed.ast, Place { is_last: false, ..place }, &mut items)?;
    }
    lowering.enclose(&mut items, 0, place);
    if options.whole {
        items.insert(0, lowering.leaves.look(look::tabulate(hir::Look::Start)));
        items.push(lowering.leaves.look(look::tabulate(hir::Look::End)));
    }
    lowering.result.expr = Expr::concat(items);
    Ok(lowering.result)
}

impl<'a> Lowering<'a, '_> {
    /// Lowers `ast` onto the end of the concatenation `out`.
    fn append(&mut self, ast: &Ast, place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        self.result.depth = self.result.depth.max(place.depth);
        match ast {
            Ast::Empty(_) => Ok(Length::ZERO),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(Length::ZERO)
            }
            Ast::Concat(concat) => self.concat(&concat.asts, place, out),
            Ast::Alternation(alternation) => self.alternation(&alternation.asts, place, out),
            Ast::Group(group) => match place.parsed.look_arounds.get(&group.span.start.offset) {
                Some(&opening) => self.look_around(opening, group, deeper(place, &group.span)?, out),
                None if place.parsed.atomic_groups.contains(&group.span.start.offset) => {
                    self.atomic_group(group, deeper(place, &group.span)?, out)
                }
                None => self.group(group, deeper(place, &group.span)?, out),
            },
            Ast::Repetition(repetition) => match possessive::before_plus(repetition) {
                Some(first) if self.has_possessives => {
                    self.possessive(first, repetition, deeper(place, &first.op.span)?, out)
                }
                _ => self.repetition(repetition, deeper(place, &repetition.op.span)?, out),
            },
            leaf => self.leaf(leaf, place, out),
        }
    }

    fn leaf(&mut self, leaf: &Ast, place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        let expr = match self.digit(leaf) {
            // The tag is the whole number that this digit ends.
            Some(digit) => {
                let start = self.number_start.take().unwrap_or(digit.start);
                self.tag(Mark::Number(place.parsed, start..digit.end), place, leaf.span())?
            }
            None => self.leaves.lower(place.parsed, leaf, self.flags)?,
        };
        let length = expr.length(&self.leaves.sets);
        out.push(expr);
        Ok(length)
    }

    /// Where `ast` is, if it is a digit of the tag notation.
    fn digit(&self, ast: &Ast) -> Option<Range<usize>> {
        match ast {
            Ast::Literal(literal) if self.options.notation == Notation::Tags => {
                (literal.kind == LiteralKind::Verbatim && literal.c.is_ascii_digit()).then(|| offsets(&literal.span))
            }
            _ => None,
        }
    }

    fn concat(&mut self, asts: &[Ast], place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        let mut length = Length::ZERO;
        for (index, ast) in asts.iter().enumerate() {
            if let Some(digit) = self.digit(ast)
                && let Some(next) = asts.get(index + 1).and_then(|next| self.digit(repeated(next)))
                && next.start == digit.end
            {
                self.number_start.get_or_insert(digit.start);
                continue;
            }
            let is_last = place.is_last && asts[index + 1..].iter().all(|later| matches!(later, Ast::Flags(_)));
            length = length.then(self.append(ast, Place { is_last, ..place }, out)?);
        }
        Ok(length)
    }

    fn alternation(&mut self, asts: &[Ast], place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        let (mut branches, mut length) = (Vec::new(), None::<Length>);
        for ast in asts {
            let mut items = Vec::new();
            let branch = self.append(ast, Place { optional: true, ..place }, &mut items)?;
            length = Some(length.map_or(branch, |length| length.or(branch)));
            branches.push(Expr::concat(items));
        }
        out.push(match self.leaves.union(&branches) {
            Some(symbol) => symbol,
            None if self.options.posix && !place.in_body => Expr::alt(branches, &self.leaves.sets),
            None => trie::alternation(branches, &self.leaves.sets),
        });
        Ok(length.unwrap_or(Length::ZERO))
    }

    fn group(&mut self, group: &ast::Group, place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        let (outer_flags, start) = (self.flags, out.len());
        let index = self.declare(group, place)?;
        if let Some(index) = index {
            out.push(self.tag(Mark::Open(index), place, &group.span)?);
        }
        let length = match place.parsed.references.get(&group.span.start.offset) {
            Some(&piece) => {
                self.flags.remove(Flag::IgnoreWhitespace);
                self.append(&self.pieces[piece].ast, Place { parsed: &self.pieces[piece], ..place }, out)?
            }
            None => self.append(&group.ast, place, out)?,
        };
        if let Some(index) = index {
            out.push(self.tag(Mark::Close(index), place, &group.span)?);
        }
        if length.fixed().is_none() {
            self.enclose(out, start, place);
        }
        self.flags = outer_flags;
        Ok(length)
    }

    fn look_around(
        &mut self,
        opening: Opening,
        group: &ast::Group,
        place: Place<'a>,
        out: &mut Vec<Expr>,
    ) -> Result<Length, Error> {
        let (outer_flags, mut items) = (self.flags, Vec::new());
        let length =
            self.append(&group.ast, Place { is_last: false, in_body: true, is_atomic: false, ..place }, &mut items)?;
        self.flags = outer_flags;
        let (body, span) = (Expr::concat(items), offsets(&group.span));
        let is_long = length.max.is_none_or(|max| max > LONGEST_TESTED);
        if is_long && place.is_last && !opening.is_behind && !opening.is_negated {
            self.result.trails = true;
            out.push(Expr::Trailing(Box::new(body)));
        } else {
            let written = self.written(&group.span, place);
            let around = self.leaves.arounds.add(opening, body, written, &self.leaves.sets);
            out.push(around.map_err(|(cause, cure)| place.parsed.error(span, cause, cure))?);
        }
        Ok(Length::ZERO)
    }

    /// Applies the group's flags, and gives its index if it captures.
    fn declare(&mut self, group: &ast::Group, place: Place<'a>) -> Result<Option<usize>, Error> {
        let (groups, number) = (&mut self.result.groups, self.result.written_groups + 1);
        self.result.written_groups += usize::from(group.is_capturing());
        let all_capture = self.options.notation == Notation::Regex && !self.options.whole;
        let shared_name = place.parsed.shared_names.get(&group.span.start.offset);
        let name = match &group.kind {
            _ if shared_name.is_some() => shared_name.map(|&name| name.to_owned()),
            GroupKind::NonCapturing(flags) => {
                self.flags.apply(flags);
                return Ok(None);
            }
            GroupKind::CaptureIndex(_) if !all_capture && !self.captured.contains(&number) => return Ok(None),
            GroupKind::CaptureIndex(_) => None,
            GroupKind::CaptureName { name, .. } => {
                if !self.options.is_derive() && groups.iter().any(|group| group.name.as_ref() == Some(&name.name)) {
                    let cause = format!("the group name `{}` is used twice", name.name);
                    let cure = "give each group its own name; a piece with a named group can be used only once";
                    return Err(place.parsed.error(offsets(&name.span), cause, cure));
                }
                Some(name.name.clone())
            }
        };
        groups.push(WrittenGroup {
            name,
            number,
            optional: place.optional,
            repeated: place.repeated,
            erased: place.erased,
        });
        Ok(Some(groups.len() - 1))
    }

    fn repetition(&mut self, ast: &ast::Repetition, place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        let (mut min, mut max, greedy) = self.quantifier(ast, place)?;
        let inner = place.repeating(min, max);
        let mut items = Vec::new();
        let length = self.append(&ast.ast, inner, &mut items)?;
        if length.max == Some(0) && (place.in_body || self.options.notation != Notation::Tags && !self.options.posix) {
            // As in `regex`, what can only be empty is not repeated.
            (min, max) = (min.min(1), Some(max.map_or(1, |max| max.min(1))));
        }
        check_count(max.unwrap_or(min), ast, place)?;
        let start = out.len();
        match (min, max) {
            (_, Some(0)) => {}
            (1, Some(1)) => out.extend(items),
            // `(?:x+)+` and `(?:x*)+`, which is how `regex` reads a possessive run, would only leave choices.
            (1, None)
                if greedy && !self.options.posix && matches!(&items[..], [Expr::Repeat(run)] if run.is_open_run()) =>
            {
                out.extend(items)
            }
            _ => {
                let written = self.written(&ast.span, place);
                out.push(Expr::repeat(Expr::concat(items), min, max, greedy, written, &self.leaves.sets));
                if Some(min) != max || length.fixed().is_none() {
                    self.enclose(out, start, place);
                }
            }
        }
        Ok(length.repeated(min, max))
    }

    /// Lowers `ast`, which the quantifier of `plus` makes possessive. It is greedy under the flag `U` too.
    fn possessive(
        &mut self,
        ast: &ast::Repetition,
        plus: &ast::Repetition,
        place: Place<'a>,
        out: &mut Vec<Expr>,
    ) -> Result<Length, Error> {
        let refuse = |(cause, cure)| place.parsed.error(ast.op.span.start.offset..plus.op.span.end.offset, cause, cure);
        if !ast.greedy || !plus.greedy || possessive::before_plus(ast).is_some() {
            let cause = "this possessive quantifier cannot also be lazy, or possessive twice";
            return Err(refuse((cause.into(), "keep one mark or, to repeat a repetition, put it in `(?:...)`")));
        }
        let (min, max) = counts(ast);
        check_count(max.unwrap_or(min), ast, place)?;
        let (mut items, start) = (Vec::new(), out.len());
        let inner = Place { is_last: false, is_atomic: true, ..place.repeating(min, max) };
        let length = self.append(&ast.ast, inner, &mut items)?;
        let (body, written) = (Expr::concat(items), self.written(&plus.span, place));
        // Such a body gives back only whole turns, whichever of its paths is preferred.
        if self.options.posix && !place.in_body && (length.min == 0 || !atomic::has_one_end(&body, self.leaves)) {
            return Err(refuse(("under `posix`, this possessive quantifier has no meaning".into(), POSIX_CURE)));
        }
        // As in `regex`, what can only be empty is not repeated.
        let (min, max) =
            if length.max == Some(0) { (min.min(1), Some(max.map_or(1, |max| max.min(1)))) } else { (min, max) };
        if max != Some(0) {
            let repeat = Expr::repeat(body, min, max, true, written, &self.leaves.sets);
            self.commit(vec![repeat], written, place, out).map_err(refuse)?;
        }
        self.enclose(out, start, place);
        Ok(length.repeated(min, max))
    }

    fn atomic_group(&mut self, group: &ast::Group, place: Place<'a>, out: &mut Vec<Expr>) -> Result<Length, Error> {
        let refuse = |(cause, cure)| place.parsed.error(offsets(&group.span), cause, cure);
        if self.options.posix && !place.in_body {
            return Err(refuse(("under `posix`, an atomic group has no meaning".into(), POSIX_CURE)));
        }
        let (outer_flags, mut items) = (self.flags, Vec::new());
        let length = self.append(&group.ast, Place { is_last: false, is_atomic: true, ..place }, &mut items)?;
        self.flags = outer_flags;
        let written = self.written(&group.span, place);
        self.commit(items, written, place, out).map_err(refuse)?;
        Ok(length)
    }

    /// Adds `items` as an atomic group.
    fn commit(
        &mut self,
        items: Vec<Expr>,
        written: Written,
        place: Place<'a>,
        out: &mut Vec<Expr>,
    ) -> Result<(), Refusal> {
        let is_last = place.is_last && self.options.notation == Notation::Regex && !self.options.posix;
        out.extend_from_slice(atomic::group(items, is_last, written, self.leaves)?.items());
        Ok(())
    }

    fn written(&mut self, span: &ast::Span, place: Place<'a>) -> Written {
        self.leaves.quotes.push(place.parsed.quote(offsets(span)));
        Written(self.leaves.quotes.len() - 1)
    }

    fn quantifier(&mut self, ast: &ast::Repetition, place: Place<'a>) -> Result<(u32, Option<u32>, bool), Error> {
        let (min, max) = counts(ast);
        // Any match of a body will do, and the shortest is known soonest.
        if place.in_body && !place.is_atomic {
            return Ok((min, max, false));
        }
        let span = offsets(&ast.op.span);
        let greedy = self.options.all_greedy && !place.is_atomic || ast.greedy != self.flags.has(Flag::SwapGreed);
        if !greedy && self.options.posix && !place.in_body {
            let cure = "make it greedy, so that it takes all that it can; or remove `posix`, so that the first way to match \
                        wins and not the longest";
            return Err(place.parsed.error(span, "a lazy quantifier has no meaning under `posix`", cure));
        }
        self.result.lazy |= !greedy && !place.is_atomic;
        Ok((min, max, greedy))
    }

    fn tag(&mut self, mark: Mark<'a>, place: Place<'a>, span: &ast::Span) -> Result<Expr, Error> {
        if place.in_body {
            let (cause, cure) = match mark {
                Mark::Number(..) => {
                    ("a look-around cannot hold a tag", "move it out, or write `[7]` for a literal digit")
                }
                _ => (
                    "a look-around cannot hold a capturing group",
                    "write `(?:...)` here, which renumbers later groups; or capture this text outside the look-around, \
                     which makes it part of the match",
                ),
            };
            return Err(place.parsed.error(offsets(span), cause, cure));
        }
        let marks = &mut self.result.marks;
        if marks.len() == 2 * limits::GROUPS {
            let (groups, tags) = (limits::GROUPS, marks.len());
            let cause = format!("the pattern has more than the limit of {groups} groups or {tags} tags");
            return Err(place.parsed.error(
                offsets(span),
                cause,
                "write `(?:...)` for a group that need not capture, which renumbers later ones",
            ));
        }
        marks.push(mark);
        Ok(Expr::Tag(TagId::new(marks.len() - 1)))
    }

    /// Makes `items[start..]` a subexpression for POSIX disambiguation.
    fn enclose(&self, items: &mut Vec<Expr>, start: usize, place: Place<'a>) {
        if self.options.posix && !place.in_body {
            items.insert(start, Expr::Enter);
            items.push(Expr::Leave);
        }
    }
}

/// The least and the greatest count.
fn counts(ast: &ast::Repetition) -> (u32, Option<u32>) {
    match ast.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn check_count(count: u32, ast: &ast::Repetition, place: Place<'_>) -> Result<(), Error> {
    if count <= limits::REPETITION || place.erased {
        return Ok(());
    }
    let cause = format!("the repetition count is above the limit of {}", limits::REPETITION);
    Err(place.parsed.error(offsets(&ast.op.span), cause, limits::WITHOUT_COUNTS))
}

fn deeper<'a>(place: Place<'a>, span: &ast::Span) -> Result<Place<'a>, Error> {
    if place.depth == limits::NESTING {
        return Err(place.parsed.locate(too_deep(place.parsed.origin), offsets(span)));
    }
    Ok(Place { depth: place.depth + 1, ..place })
}

/// The operand under any quantifiers.
fn repeated(mut ast: &Ast) -> &Ast {
    while let Ast::Repetition(repetition) = ast {
        ast = &repetition.ast;
    }
    ast
}
