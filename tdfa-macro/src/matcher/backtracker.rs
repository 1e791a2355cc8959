//! A backtracker as Rust: `h` is the haystack, and `p` the position.
//!
//! The code is one loop, which begins by dispatching on `site`. Each label closes a block that was opened
//! before the dispatch, so that a jump forwards is a `break`. A jump backwards goes round the loop.
//!
//! A label that a choice resumes at is handed one number in `kept`, whether it is resumed or fallen into. It binds
//! that to a name of its own at once, so `kept` is live only on the way to a label.

use super::conditions::{FACT_IS_ENOUGH, chain, condition};
use super::constants::Runs;
use super::literal::{self, list};
use super::role::Role;
use super::slots;
use tdfa_core::Plan;
use tdfa_core::backtrack::{Backtracker, Guard, Instruction, Label, Symbols};
use tdfa_core::code::{Run, Tests, check_sets};
use tdfa_core::plan::ByteSet;

/// The most blocks inside each other. rustc recurses on them, so more labels are cut into sections.
const MAX_DEPTH: usize = 120;
/// Up to this count, testing each byte in turn is less code than a call of a vector routine.
const FEW_SYMBOLS: usize = 4;
/// Without the hint LLVM takes each test for a toss of a coin, and so all but the first few fields for cold code.
const FAIL: &str = "rt::unlikely(); break 'fail;";

/// The constants that the code needs, and the body of `attempt`.
pub(super) fn emit(program: &Backtracker, plan: &Plan, role: Role) -> (String, String) {
    debug_assert!(plan.rules.len() == 1 && role != Role::Lexer, "the longest match is not the first that is found");
    let own_labels = program.instructions.iter().filter_map(label_of);
    let mut emitter = Emitter {
        role,
        runs: Runs::default(),
        tests: Tests::default(),
        tags: plan.tags,
        order: [0].into_iter().chain(own_labels).collect(),
        current: 0,
        sites: vec![0],
    };
    let (mut blocks, mut block) = (Vec::new(), String::new());
    let mut has_jumped = false;
    for instruction in &program.instructions {
        let (before, after) = emitter.instruction(instruction);
        block += &before;
        if let Some(label) = label_of(instruction) {
            // The first label of a section cannot be fallen into.
            if (emitter.current + 1).is_multiple_of(MAX_DEPTH) && !(has_jumped && before.is_empty()) {
                block += &emitter.jump(label);
            }
            emitter.current += 1;
            blocks.push(std::mem::replace(&mut block, after));
        }
        has_jumped = matches!(instruction, Instruction::Jump(_));
    }
    let fill = slots::fill(plan, role, &|tag| format!("tags[{tag}]"));
    let stop = if program.ends_with_chain() && role == Role::Regex { "end - 1" } else { "end" };
    let matched = match program.goes_back() {
        true => format!("choices.matched(end, {stop})"),
        false => format!("rt::Attempt {{ end, stop: {stop} }}"),
    };
    blocks.push(format!("{block} let end = p; {fill} return {matched};"));
    debug_assert_eq!(blocks.len(), emitter.order.len(), "each label has the code that follows it");

    let sections = emitter.order.chunks(MAX_DEPTH).zip(blocks.chunks(MAX_DEPTH));
    let sections: String = sections.map(|(labels, blocks)| section(labels, blocks, &emitter.sites)).collect();
    let memory = "if h.len() > rt::MAX_HAYSTACK { return rt::TableEngine::attempt(&TNFA, h, start, call); }
        let choices = &mut rt::Choices::new(start, call);";
    let go_back = "let Some(choice) = choices.pop(p, &mut tags) else { return choices.failed(&TNFA, h, call) };
        (site, p, kept) = choice;";
    let (memory, on_failure) =
        if program.goes_back() { (memory, go_back) } else { ("", "return rt::Attempt::failed(p);") };
    let body = format!(
        "{memory}
        let mut tags = [rt::NIL; {}];
        let (mut site, mut p, mut kept) = (0u32, start, 0usize);
        'run: loop {{ 'fail: {{ {sections} }} {on_failure} }}",
        plan.tags + 2 * program.loops,
    );
    (emitter.runs.declarations(&emitter.tests.tables) + &tables(program), body)
}

fn tables(program: &Backtracker) -> String {
    let mut text = String::new();
    for (index, bitmap) in program.bitmaps.iter().enumerate() {
        text +=
            &format!("const CLASSES_{index}: &[u32] = &[{}];\n", list(bitmap.iter().map(|word| format!("{word:#x}"))));
    }
    for (index, tables) in program.subpatterns.iter().enumerate() {
        let tables = list(tables.iter().map(|table| literal::bytes(table)));
        text += &format!("const PART_{index}: &rt::Subpattern<'static> = &rt::Subpattern::read({tables});\n");
    }
    text
}

/// The code after each of `labels`, behind a dispatch to those that are `sites`.
fn section(labels: &[Label], blocks: &[String], sites: &[Label]) -> String {
    let openings: String = labels.iter().rev().map(|label| format!("'l{label}: {{ ")).collect();
    let arms: String = labels
        .iter()
        .filter(|label| sites.contains(label))
        .map(|label| format!("{label} => break 'l{label},"))
        .collect();
    let code: String = blocks.iter().map(|block| format!("}}\n{block}")).collect();
    format!("'section: {{ {openings} match site {{ {arms} _ => break 'section }} {code} }}\n")
}

fn label_of(instruction: &Instruction) -> Option<Label> {
    match *instruction {
        Instruction::Label(label)
        | Instruction::GiveBack { label, .. }
        | Instruction::Lazy { label, .. }
        | Instruction::Subpattern { label, .. } => Some(label),
        _ => None,
    }
}

struct Emitter {
    role: Role,
    runs: Runs,
    tests: Tests,
    /// The number of tags.
    tags: usize,
    /// The labels in the order of the code.
    order: Vec<Label>,
    /// The index in `order` of the last label that has been written.
    current: usize,
    /// The labels that the dispatch must know.
    sites: Vec<Label>,
}

impl Emitter {
    /// The code before the instruction's label, and that after it.
    fn instruction(&mut self, instruction: &Instruction) -> (String, String) {
        let plain = match instruction {
            Instruction::Label(_) => String::new(),
            Instruction::Jump(label) => self.jump(*label),
            Instruction::Chain { bytes, wide: Some((words, bitmaps)) } => format!(
                "if {} {{ p += {}; }} else {{
                    rt::unlikely(); let (end, is_whole) = ALPHABET.pass_row(h, p, CLASSES_{bitmaps}, {words}); p = end; if !is_whole {{ {FAIL} }}
                }}\n",
                self.chain(bytes),
                bytes.len()
            ),
            Instruction::Chain { bytes, wide: None } => {
                format!("if !{} {{ {FAIL} }} p += {};\n", self.chain(bytes), bytes.len())
            }
            Instruction::Sure if self.role == Role::Regex => FACT_IS_ENOUGH.into(),
            Instruction::Sure => String::new(),
            Instruction::Look(table) => format!("if !ALPHABET.holds(rt::Look({table:#x}), h, p) {{ {FAIL} }}\n"),
            Instruction::Around(index) => format!("if !ALPHABET.holds_around({index}, h, p, call.answers) {{ {FAIL} }}\n"),
            Instruction::Rewind(tag) => format!("choices.read_ahead(tags[{tag}], p); p = tags[{tag}];\n"),
            Instruction::Tag { tag, undo: false } => format!("tags[{tag}] = p;\n"),
            Instruction::Tag { tag, undo: true } => {
                format!("choices.push_undo({tag}, tags[{tag}]); tags[{tag}] = p;\n")
            }
            Instruction::Unset(tags) => tags.clone().map(|tag| format!("tags[{tag}] = rt::NIL;")).collect(),
            Instruction::Choice { guard, other, other_guard } => {
                let leave = other_guard
                    .as_ref()
                    .map(|rival| format!("if {} {{ {} }}", self.passes(rival), self.push(*other, "p", "0")));
                format!("if !{} {{ {} }} {}\n", self.passes(guard), self.jump(*other), leave.unwrap_or_default())
            }
            Instruction::Greedy { symbols, min, max } => self.greedy(symbols, *min, *max),
            Instruction::GiveBack { label, min, wide, reads_far, guard, skipped, memory } => {
                let (before, after) = self.give_back(*label, *min, *wide, guard, *skipped, *memory);
                return (before + if *reads_far { "choices.read_ahead(run_start, p);" } else { "choices.look_at(p);" }, after);
            }
            Instruction::Lazy { label, symbols, skipped, max, guard, memory } => {
                return self.lazy(*label, symbols, *skipped, *max, guard, *memory);
            }
            Instruction::Subpattern { label, index } => {
                self.sites.push(*label);
                // What it keeps is the state of its DFA.
                let call = format!("PART_{index}.next_end(choices, {label}, h, p, kept)");
                let code = format!("match {call} {{ Ok(end) => p = end, Err(stop) => {{ p = stop; {FAIL} }} }}\n");
                return ("kept = rt::FRESH;".into(), code);
            }
        };
        (plain, String::new())
    }

    fn jump(&mut self, label: Label) -> String {
        let index = self.order.iter().position(|&known| known == label).expect("every label is placed");
        if index > self.current && index / MAX_DEPTH == self.current / MAX_DEPTH {
            return format!("break 'l{label};");
        }
        self.sites.push(label);
        format!("site = {label}; continue 'run;")
    }

    fn push(&mut self, label: Label, position: &str, kept: &str) -> String {
        self.sites.push(label);
        format!("choices.push({label}, {position}, {kept});")
    }

    /// Where a loop remembers the first and the last start of the run from which it has failed. That is after the tags,
    /// since those stay in memory, where LLVM would copy locals at every jump to the dispatch.
    fn tried(&self, memory: usize) -> [usize; 2] {
        [self.tags + 2 * memory, self.tags + 2 * memory + 1]
    }

    /// Binds `run_start`, for a `GiveBack` that follows.
    fn greedy(&mut self, symbols: &Symbols, min: usize, max: Option<usize>) -> String {
        let passes_byte = format!("p < h.len() && {}", self.has_next(symbols.bytes));
        let narrow = match max {
            Some(max @ ..=FEW_SYMBOLS) => {
                (0..max).fold(String::new(), |more, _| format!("if {passes_byte} {{ p += 1; {more} }}"))
            }
            Some(max) => {
                format!("p = {};", self.run_end(symbols.bytes, &format!("rt::up_to(h, p + {max})")))
            }
            // Many a run, as that of `\s+`, is one byte, and the processor need not wait for a vector then.
            None if min > 0 => {
                format!("if {passes_byte} {{ p += 1; p = {}; }}", self.run_end(symbols.bytes, "h"))
            }
            None => format!("p = {};", self.run_end(symbols.bytes, "h")),
        };
        let too_few = if min == 0 { String::new() } else { format!("if p - run_start < {min} {{ {FAIL} }}") };
        let Some(bitmap) = symbols.bitmap else { return format!("let run_start = p; {narrow} {too_few}\n") };
        let limit = max.map_or("usize::MAX".into(), |max| max.to_string());
        let wide =
            format!("let (end, count) = ALPHABET.skip_symbols(h, run_start, CLASSES_{bitmap}, {limit}); p = end;");
        let too_few_wide = if min == 0 { String::new() } else { format!("if count < {min} {{ {FAIL} }}") };
        format!(
            "let run_start = p; {narrow} if rt::is_wide(h, p) {{ rt::unlikely(); {wide} {too_few_wide} }} else {{ {too_few} }}\n"
        )
    }

    /// What it keeps is `lowest`, the earliest end that the run may have.
    fn give_back(
        &mut self,
        label: Label,
        min: usize,
        wide: bool,
        guard: &Guard,
        skipped: Option<ByteSet>,
        memory: Option<usize>,
    ) -> (String, String) {
        let remember = memory.map(|memory| {
            let [first, last] = self.tried(memory);
            format!("if tags[{first}] <= run_start && run_start <= tags[{last}] {{ {FAIL} }} tags[{first}] = run_start; tags[{last}] = p;")
        });
        let before = format!("{} kept = run_start + {min};", remember.unwrap_or_default());
        let skip = skipped
            .map(|bytes| format!("p = rt::skip_back::<SET_{}>(h, p, lowest);", self.runs.number(Run::over(bytes))));
        let earlier = if wide { "rt::utf8_start(h, p - 1)" } else { "p - 1" };
        let step = if wide { format!("p = {earlier};") } else { "p -= 1;".into() };
        let (guard, skip, push) = (self.passes(guard), skip.unwrap_or_default(), self.push(label, "earlier", "lowest"));
        let code = format!(
            "let lowest = kept;
            while !{guard} {{ if p <= lowest {{ {FAIL} }} {step} if p < lowest {{ {FAIL} }} {skip} }}
            if p > lowest {{ let earlier = {earlier}; if earlier >= lowest {{ {push} }} }}\n"
        );
        (before, code)
    }

    /// With a `max`, what it keeps is `limit`: the furthest position, if no more characters are wide.
    fn lazy(
        &mut self,
        label: Label,
        symbols: &Symbols,
        skipped: Option<ByteSet>,
        max: Option<usize>,
        guard: &Guard,
        memory: Option<usize>,
    ) -> (String, String) {
        let mut before = max.map(|max| format!("kept = p + {max};")).unwrap_or_default();
        let haystack = if max.is_some() { "rt::up_to(h, limit)" } else { "h" };
        let mut skip = skipped.map(|bytes| format!("p = {};", self.run_end(bytes, haystack))).unwrap_or_default();
        if let Some([first, last]) = memory.map(|memory| self.tried(memory)) {
            before += &format!("if tags[{first}] <= p && p <= tags[{last}] {{ {FAIL} }} tags[{first}] = p;");
            skip += &format!("tags[{last}] = p;");
        }
        let wide = symbols.bitmap.map_or("p".into(), |bitmap| {
            format!("if rt::is_wide(h, p) {{ ALPHABET.skip_symbols(h, p, CLASSES_{bitmap}, 1).0 }} else {{ p }}")
        });
        let mut step = format!("if p < h.len() && {} {{ p + 1 }} else {{ {wide} }}", self.has_next(symbols.bytes));
        let (mut bind, mut kept, mut advance) = ("", "0", "p = next;");
        if max.is_some() {
            step = format!("if p < limit {{ {step} }} else {{ p }}");
            // A wide character counts as one, so its other bytes move the limit on.
            (bind, kept) = ("let mut limit = kept;", "limit + (next - p - 1)");
            advance = "limit += next - p - 1; p = next;";
        }
        let push = self.push(label, "next", kept);
        let guard = self.passes(guard);
        let code = format!(
            "{bind} loop {{
                {skip}
                let next = {step};
                if {guard} {{ if next > p {{ {push} }} break; }}
                if next == p {{ {FAIL} }}
                {advance}
            }}\n"
        );
        (before, code)
    }

    /// Whether the guard passes at `p`.
    fn passes(&mut self, guard: &Guard) -> String {
        match *guard {
            Guard::Always => "true".into(),
            Guard::Byte { bytes, at_end } if bytes.is_empty() => format!("({at_end} && p == h.len())"),
            Guard::Byte { bytes, at_end: true } => format!("(p >= h.len() || {})", self.has_next(bytes)),
            Guard::Byte { bytes, at_end: false } => format!("(p < h.len() && {})", self.has_next(bytes)),
            Guard::Chain(ref sets) => format!("({})", self.chain(sets)),
        }
    }

    /// Whether the byte at `p`, which exists, is one of `bytes`.
    fn has_next(&mut self, bytes: ByteSet) -> String {
        condition(&self.tests.of(bytes, ByteSet::EMPTY), "h[p]")
    }

    /// Whether the bytes from `p` on are in these `sets`.
    fn chain(&mut self, sets: &[ByteSet]) -> String {
        let mut checks = Vec::new();
        check_sets(0, sets, &mut self.tests, &mut checks);
        chain(sets.len(), &checks, self.role == Role::Regex && sets.len() > 1)
    }

    /// The position after the run of `bytes` in `haystack`, from `p` on.
    fn run_end(&mut self, bytes: ByteSet, haystack: &str) -> String {
        self.runs.end(Run::over(bytes), &self.tests.of(bytes, ByteSet::EMPTY), haystack)
    }
}
