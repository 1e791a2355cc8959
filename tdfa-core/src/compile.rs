//! The pipeline: every stage in order, and the step down from one engine to the next.

use crate::alphabet::Alphabet;
use crate::analysis::Analysis;
use crate::assemble::{assemble, hidden_by};
use crate::choice::{Chosen, is_dense};
use crate::determinize::{Contest, Multipass, determinize, place_backups};
use crate::error::{Error, Origin};
use crate::expr::Expr;
use crate::fixed_tags::{Tracked, fix_tags};
use crate::look::Look;
use crate::options::{EngineChoice, Notation, Options};
use crate::plan::{Engine, Group, Obstacle, Plan};
use crate::registers::{self, Tdfa};
use crate::search::strategy;
use crate::syntax::{ParsedRule, Syntax};
use crate::tables::nfa::{self, Purpose};
use crate::tables::tags;
use crate::tnfa::{Rule, Tnfa};
use crate::util::{Budget, TooBig};
use crate::{asking, backtrack, code, keywords, syntax};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind, Literal};

/// Compiles patterns into one matcher. Only lexers have more than one.
///
/// # Errors
///
/// If a pattern or a piece is malformed, or past one of the [`limits`](crate::limits).
pub fn compile(patterns: &[&str], options: &Options) -> Result<Plan, Error> {
    back_end(&front_end(patterns, options)?)
}

/// The same for a lexer whose caller looks up the plan's keywords.
///
/// # Errors
///
/// As for [`compile`].
pub fn compile_lexer(patterns: &[&str], options: &Options) -> Result<Plan, Error> {
    let mut analysis = front_end(patterns, options)?;
    let Some(keywords) = options.optimizations.keywords.then(|| keywords::find(&analysis.syntax)).flatten() else {
        return back_end(&analysis);
    };
    let without_keywords = tnfa(&analysis.syntax, &analysis.tracked, &keywords.rules, options)?;
    let whole = std::mem::replace(&mut analysis.tnfa, without_keywords);
    let plan = back_end(&analysis);
    analysis.tnfa = whole;
    // A plan has one table of the TNFA, and whether more text could change a token depends on the keywords too.
    let Some(mut plan) = plan.ok().filter(|plan| !plan.runs_nfa()) else { return back_end(&analysis) };
    plan.nfa = nfa::write(&analysis, Purpose::Watch, &tags::results(&analysis, None))?;
    plan.reach.ahead = plan.reach.ahead.max(keywords.reach);
    keywords.rules.iter().for_each(|&rule| plan.rules[rule].hidden_by = None);
    Ok(Plan { keywords: Some(keywords), ..plan })
}

/// One TDFA as code for several rules of `Parse`, in which the first that matches wins. There is none if a pattern is
/// wrong, or if that would be much larger than their own.
pub fn compile_together(patterns: &[&str], options: &Options) -> Option<Plan> {
    debug_assert!(options.whole, "only at the end of the input is it certain that no earlier rule matches");
    let analysis = front_end(patterns, options).ok()?;
    let chosen = Determinization { analysis: &analysis, obstacle: None }.whole_tdfa(Worth::SmallCode)?;
    assemble(&analysis, chosen, None).ok().filter(|plan| plan.engine == Engine::Registers)
}

/// The groups of each of `patterns`, without compiling them.
///
/// # Errors
///
/// If a pattern or a piece is malformed.
pub fn groups(patterns: &[&str], options: &Options) -> Result<Vec<Vec<Group>>, Error> {
    Ok(syntax::read(patterns, options)?.rules.into_iter().map(|rule| rule.groups).collect())
}

/// The number of groups in each of `patterns`, as `regex` counts them but for the whole match.
///
/// # Errors
///
/// If a pattern or a piece is malformed.
pub fn group_counts(patterns: &[&str], options: &Options) -> Result<Vec<usize>, Error> {
    Ok(syntax::read(patterns, options)?.rules.iter().map(|rule| rule.written_groups).collect())
}

/// The fewest symbols in a match of each of `patterns`, as logos counts them for a priority.
///
/// # Errors
///
/// If a pattern or a piece is malformed.
pub fn least_lengths(patterns: &[&str], options: &Options) -> Result<Vec<usize>, Error> {
    let syntax = syntax::read(patterns, options)?;
    // Whether raw bytes count as the characters that they spell depends on how `regex-syntax` joins them into literals.
    let has_raw_bytes = syntax.sets.iter().any(|set| set.raw);
    let by_literals = |pattern: &str| {
        let write =
            |text: String, (name, piece): &(_, _)| text.replace(&format!("(?&{name})"), &format!("(?:{piece})"));
        let written = options.defines.iter().rev().fold(pattern.to_owned(), write);
        ParserBuilder::new().utf8(false).build().parse(&written).ok().map(|hir| least_symbols(&hir))
    };
    let length = |(pattern, rule): (&&str, &ParsedRule)| {
        has_raw_bytes.then(|| by_literals(pattern)).flatten().unwrap_or_else(|| rule.expr.least_symbols())
    };
    Ok(patterns.iter().zip(&syntax.rules).map(length).collect())
}

/// The symbols of a literal are its characters if all of it is UTF-8, and otherwise its bytes.
fn least_symbols(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(least_symbols);
    match hir.kind() {
        HirKind::Literal(Literal(bytes)) => str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count()),
        HirKind::Class(_) => 1,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => parts.sum::<usize>().saturating_mul(repetition.min as usize),
        _ => parts.fold(0, usize::saturating_add),
    }
}

/// For each of the `tokens` among the rules of a lexer, the rules that win where it matches. A list is empty if
/// that is not known.
///
/// # Errors
///
/// As for [`compile`].
pub fn token_winners(patterns: &[&str], options: &Options, tokens: &[usize]) -> Result<Vec<Vec<usize>>, Error> {
    let analysis = front_end(patterns, options)?;
    let mut contest = Contest::new(&analysis.tnfa, &analysis.alphabet);
    let mut budget = analysis.budget();
    let mut winners = |token| contest.as_mut()?.winners(token, false, &mut budget).ok();
    Ok(tokens.iter().map(|&token| winners(token).unwrap_or_default()).collect())
}

/// For each rule of `Parse` that is known never to be the first to match, the rules that are where it matches.
///
/// # Errors
///
/// As for [`compile`].
pub fn hidden_rules(patterns: &[&str], options: &Options) -> Result<Vec<Option<Vec<usize>>>, Error> {
    // All matches end together, so a lexer has the same winner. Unlike a search, it follows the losers to their ends.
    let options = Options { notation: Notation::Lexer, ..options.clone() };
    Ok(hidden_by(&front_end(patterns, &options)?, None))
}

/// From text to the TNFA, which every engine needs.
pub(crate) fn front_end<'a>(patterns: &[&str], options: &'a Options) -> Result<Analysis<'a>, Error> {
    let mut syntax = syntax::read(patterns, options)?;
    asking::mark_counted(&mut syntax, options)?;
    let alphabet = Alphabet::new(&mut syntax, options.bytes)?;
    let tracked = fix_tags(&syntax, options);
    let tnfa = tnfa(&syntax, &tracked, &[], options)?;
    Ok(Analysis { options, syntax, alphabet, tracked, tnfa })
}

/// The TNFA, in which the rules that are `left_out` match nothing. Those are in order.
fn tnfa(syntax: &Syntax, tracked: &Tracked, left_out: &[usize], options: &Options) -> Result<Tnfa, Error> {
    let never = Expr::Look(Look(0));
    let rules = tracked.rules.iter().zip(&syntax.rules).enumerate().map(|(index, (tracked, parsed))| {
        let expr = if left_out.binary_search(&index).is_ok() { &never } else { &tracked.expr };
        Rule { expr, lazy: parsed.lazy, end_tag: tracked.end_tag }
    });
    Tnfa::new(&rules.collect::<Vec<_>>(), &syntax.sets, options)
}

/// From the TNFA to the multi-pass TDFA.
pub(crate) fn multipass_tdfa(analysis: &Analysis<'_>, budget: &mut Budget) -> Result<Multipass, TooBig> {
    let mut multipass = determinize(&analysis.tnfa, &analysis.alphabet, budget)?;
    place_backups(&mut multipass.automaton);
    Ok(multipass)
}

/// From backlinks to the TDFA with registers. `report` sees the result of each stage, by name.
pub(crate) fn register_tdfa(
    analysis: &Analysis<'_>,
    multipass: &Multipass,
    budget: &mut Budget,
    mut report: impl FnMut(&'static str, &Tdfa),
) -> Result<Tdfa, TooBig> {
    let enabled = analysis.options.optimizations;
    let mut tdfa = registers::assign(multipass, &analysis.tracked.tags, &analysis.rule_tags(), budget)?;
    report("TDFA", &tdfa);
    registers::optimize(&mut tdfa, enabled, budget)?;
    report("register passes", &tdfa);
    registers::minimize(&mut tdfa.automaton, enabled.minimization, budget);
    report("minimization", &tdfa);
    Ok(tdfa)
}

/// From the TDFA to structured code, if that is wanted and not too large.
fn structured_code(analysis: &Analysis<'_>, tdfa: &Tdfa, has_rival: bool) -> Option<Box<code::Code>> {
    let options = analysis.options;
    if !options.is_ahead_of_time() || !options.optimizations.inline {
        return None;
    }
    code::plan(tdfa, &analysis.alphabet, options, has_rival).map(Box::new)
}

/// From the TNFA to the plan: a matcher, a search around it, and their tables.
pub(crate) fn back_end(analysis: &Analysis<'_>) -> Result<Plan, Error> {
    let ranking = strategy::is_needed(analysis).then(|| strategy::rank(analysis));
    let finish = |chosen: Chosen| assemble(analysis, chosen, ranking.as_ref());
    match analysis.options.engine {
        EngineChoice::Auto => fastest(analysis, finish),
        EngineChoice::Registers => finish(forced_registers(analysis)?),
        EngineChoice::Multipass => {
            finish(Chosen::Multipass(multipass_tdfa(analysis, &mut analysis.budget()).map_err(refusal("multipass"))?))
        }
        EngineChoice::Nfa => finish(Chosen::Nfa),
    }
}

/// The plan for the first engine that fits its limits, from the fastest down.
fn fastest(analysis: &Analysis<'_>, finish: impl Fn(Chosen) -> Result<Plan, Error>) -> Result<Plan, Error> {
    let mut attempts = Determinization { analysis, obstacle: None };
    let plan = |chosen: Option<Chosen>| finish(chosen?).ok();
    let mut found = None;
    if backtrack::applies(analysis) && !strategy::searches_in_attempt(analysis) {
        let is_row = backtrack::is_row_of_fields(&analysis.tracked.rules[0].expr, &analysis.syntax.sets);
        // At run time there is no code, and a backtracker that skips by vectors is faster than any table.
        let worth = analysis.options.is_ahead_of_time().then_some(if is_row { Worth::SmallCode } else { Worth::Code });
        found = plan(worth.and_then(|worth| attempts.whole_tdfa(worth)))
            .or_else(|| plan(backtrack::plan(analysis).map(|program| Chosen::Backtracker(Box::new(program)))));
    }
    let found = found.or_else(|| plan(attempts.whole_tdfa(Worth::AnyForm)));
    let plan = found.map_or_else(|| finish(Chosen::Lazy), Ok)?;
    Ok(Plan { obstacle: attempts.obstacle.filter(|_| plan.engine != Engine::Registers), ..plan })
}

/// The TDFA that would be better than the next engine.
#[derive(Clone, Copy, PartialEq)]
enum Worth {
    SmallCode,
    Code,
    AnyForm,
}

/// Attempts at the whole TDFA, and what kept the last from being code.
struct Determinization<'a> {
    analysis: &'a Analysis<'a>,
    obstacle: Option<Obstacle>,
}

impl Determinization<'_> {
    /// The best form of the TDFA, if it has one that is `worth` having.
    fn whole_tdfa(&mut self, worth: Worth) -> Option<Chosen> {
        let budget = match worth {
            Worth::SmallCode => Analysis::budget_for_small_code,
            Worth::Code => Analysis::budget_for_code,
            Worth::AnyForm => Analysis::budget,
        };
        let only_small = worth != Worth::AnyForm;
        let (analysis, options) = (self.analysis, self.analysis.options);
        let mut first = budget(analysis);
        let multipass = options.optimizations.determinization.then(|| multipass_tdfa(analysis, &mut first))?;
        let mut note = |need: &str| {
            let part = first.busiest.map(|written| analysis.syntax.quotes[written].clone());
            self.obstacle = Some(Obstacle { need: need.to_owned(), part });
        };
        let multipass = multipass.inspect_err(|TooBig(need)| note(need)).ok()?;
        if options.derivation {
            return Some(Chosen::Multipass(multipass));
        }
        let Ok(tdfa) = register_tdfa(analysis, &multipass, &mut budget(analysis), |_, _| {})
            .inspect_err(|TooBig(need)| note(need))
        else {
            return (!only_small && !options.no_alloc).then_some(Chosen::Multipass(multipass));
        };
        let code = structured_code(analysis, &tdfa, worth == Worth::SmallCode);
        note(if code.is_some() {
            "too many register operations in its loops"
        } else {
            "more code than rustc builds quickly"
        });
        if only_small && code.is_none() {
            None
        } else if options.no_alloc || !is_dense(&tdfa, &analysis.alphabet, code.is_some()) {
            Some(Chosen::Registers(tdfa, code, multipass))
        } else {
            Some(Chosen::Multipass(multipass))
        }
    }
}

fn forced_registers(analysis: &Analysis<'_>) -> Result<Chosen, Error> {
    if analysis.options.derivation {
        let cause = "registers cannot keep the whole derivation that `tagged_string` and `tree` need";
        return Err(Error::new(Origin::Engine, cause, "remove the `engine` option, or use `engine = multipass`"));
    }
    let multipass = multipass_tdfa(analysis, &mut analysis.budget()).map_err(refusal("registers"))?;
    let tdfa = register_tdfa(analysis, &multipass, &mut analysis.budget(), |_, _| {}).map_err(refusal("registers"))?;
    let code = structured_code(analysis, &tdfa, false);
    Ok(Chosen::Registers(tdfa, code, multipass))
}

fn refusal(engine: &'static str) -> impl Fn(TooBig) -> Error {
    move |TooBig(need)| {
        let cause = format!("with `engine = {engine}` the pattern needs {need}");
        Error::new(Origin::Engine, cause, "remove the option, and a slower engine that fits will be chosen")
    }
}
