//! A backtracker as Rust: `h` is the haystack, `p` the position, and `detail` what a choice has kept.
//!
//! The code is one loop, which begins by dispatching on `site`. Each label closes a block that was opened
//! before the dispatch, so that a jump forwards is a `break`. A jump backwards goes round the loop.

use super::conditions::{chain, condition};
use super::constants::Runs;
use super::literal::{self, list};
use tdfa_core::backtrack::{Backtracker, Guard, Instruction, Label, Symbols};
use tdfa_core::code::{Run, Test};
use tdfa_core::plan::ByteSet;

/// The most blocks inside each other. rustc recurses on them, so more labels are cut into sections.
const MAX_DEPTH: usize = 120;
const FAIL: &str = "break 'fail;";

/// The constants that the code needs, and the body of `backtrack`.
pub(super) fn emit(program: &Backtracker) -> (String, String) {
    let own_labels = program.instructions.iter().filter_map(label_of);
    let mut emitter = Emitter {
        runs: Runs::default(),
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
    blocks.push(block + "return Ok(p);");

    let sections = emitter.order.chunks(MAX_DEPTH).zip(blocks.chunks(MAX_DEPTH));
    let sections: String = sections.map(|(labels, blocks)| section(labels, blocks, &emitter.sites)).collect();
    let body = format!(
        "let mut p = start;
        let mut site = 0u32;
        let mut detail = 0usize;
        'run: loop {{
            'fail: {{ {sections} }}
            match choices.pop(p, tags) {{
                Ok(choice) => (site, p, detail) = choice,
                Err(failure) => return Err(failure),
            }}
        }}"
    );
    (emitter.runs.declarations(&program.tables) + &tables(program), body)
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
    runs: Runs,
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
            Instruction::Switch(arms) => {
                let arm = |(bytes, label): &(ByteSet, Label)| {
                    let range = |(first, last)| format!("{}..={}", literal::byte(first), literal::byte(last));
                    let ranges: Vec<_> = bytes.ranges().into_iter().map(range).collect();
                    format!("{} => {{ {} }}", ranges.join(" | "), self.jump(*label))
                };
                format!(
                    "if p < h.len() {{ match h[p] {{ {} _ => {{}} }} }}\n",
                    arms.iter().map(arm).collect::<String>()
                )
            }
            Instruction::Chain { length, checks } => {
                format!("if !{} {{ {FAIL} }} p += {length};\n", chain(*length, checks))
            }
            Instruction::Look(table) => format!("if !TABLES.alphabet.holds(rt::Look({table:#x}), h, p) {{ {FAIL} }}\n"),
            Instruction::Around(index) => format!("if !TABLES.alphabet.holds_around({index}, h, p) {{ {FAIL} }}\n"),
            Instruction::Rewind(tag) => format!("choices.read_ahead(tags[{tag}], p); p = tags[{tag}];\n"),
            Instruction::Tag { tag, undo: false } => format!("tags[{tag}] = p;\n"),
            Instruction::Tag { tag, undo: true } => {
                format!("choices.push_undo({tag}, tags[{tag}]); tags[{tag}] = p;\n")
            }
            Instruction::Unset(tags) if tags.len() <= 2 => {
                tags.clone().map(|tag| format!("tags[{tag}] = rt::NIL;")).collect()
            }
            Instruction::Unset(tags) => format!("choices.unset::<{}>(tags, {});\n", tags.len(), tags.start),
            Instruction::Choice { guard, other, other_guard } => {
                let leave = other_guard
                    .as_ref()
                    .map(|rival| format!("if {} {{ {} }}", passes(rival), self.push(*other, "p", "0")));
                format!("if !{} {{ {} }} {}\n", passes(guard), self.jump(*other), leave.unwrap_or_default())
            }
            Instruction::Greedy { symbols, min, max } => self.greedy(symbols, *min, *max),
            Instruction::GiveBack { label, min, wide, guard, skipped, memory } => {
                return self.give_back(*label, *min, *wide, guard, *skipped, *memory);
            }
            Instruction::Lazy { label, symbols, skipped, max, guard, memory } => {
                return self.lazy(*label, symbols, skipped.as_ref(), *max, guard, *memory);
            }
            Instruction::Subpattern { label, index } => {
                self.sites.push(*label);
                let call = format!("PART_{index}.next_end(choices, {label}, h, p, detail)");
                let code = format!("match {call} {{ Ok(end) => p = end, Err(stop) => {{ p = stop; {FAIL} }} }}\n");
                return ("detail = rt::FRESH;".into(), code);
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

    fn push(&mut self, label: Label, position: &str, detail: &str) -> String {
        self.sites.push(label);
        format!("choices.push({label}, {position}, {detail});")
    }

    fn run_end(&mut self, run: Run, test: &Test, haystack: &str) -> String {
        self.runs.end(run, test, run.is_simple(), "None", haystack)
    }

    /// Leaves the start of the run in `detail`.
    fn greedy(&mut self, symbols: &Symbols, min: usize, max: Option<usize>) -> String {
        let passes_byte = format!("p < h.len() && {}", condition(&symbols.test, "h[p]"));
        let narrow = match max {
            Some(max @ ..=4) => {
                (0..max).fold(String::new(), |more, _| format!("if {passes_byte} {{ p += 1; {more} }}"))
            }
            Some(max) => {
                format!("p = {};", self.run_end(symbols.run, &symbols.test, &format!("rt::up_to(h, p + {max})")))
            }
            None => format!("p = {};", self.run_end(symbols.run, &symbols.test, "h")),
        };
        let too_few = if min == 0 { String::new() } else { format!("if p - detail < {min} {{ {FAIL} }}") };
        let Some(bitmap) = symbols.bitmap else { return format!("detail = p; {narrow} {too_few}\n") };
        let limit = max.map_or("usize::MAX".into(), |max| max.to_string());
        let wide =
            format!("let (end, count) = TABLES.alphabet.skip_symbols(h, detail, CLASSES_{bitmap}, {limit}); p = end;");
        let too_few_wide = if min == 0 { String::new() } else { format!("if count < {min} {{ {FAIL} }}") };
        format!("detail = p; {narrow} if rt::is_wide(h, p) {{ {wide} {too_few_wide} }} else {{ {too_few} }}\n")
    }

    fn give_back(
        &mut self,
        label: Label,
        min: usize,
        wide: bool,
        guard: &Guard,
        skipped: Option<Run>,
        memory: Option<usize>,
    ) -> (String, String) {
        let remember = memory.map(|memory| {
            let [first, last] = [2 * memory, 2 * memory + 1];
            format!("if tried[{first}] <= detail && detail <= tried[{last}] {{ {FAIL} }} tried[{first}] = detail; tried[{last}] = p;")
        });
        let before = format!("{} choices.read_ahead(detail, p); detail += {min};", remember.unwrap_or_default());
        let skip = skipped.map(|run| format!("p = rt::skip_back::<SET_{}>(h, p, detail);", self.runs.number(run)));
        let earlier = if wide { "rt::utf8_start(h, p - 1)" } else { "p - 1" };
        let step = if wide { format!("p = {earlier};") } else { "p -= 1;".into() };
        let (guard, skip, push) = (passes(guard), skip.unwrap_or_default(), self.push(label, "earlier", "detail"));
        let code = format!(
            "while !{guard} {{ if p <= detail {{ {FAIL} }} {step} if p < detail {{ {FAIL} }} {skip} }}
            if p > detail {{ let earlier = {earlier}; if earlier >= detail {{ {push} }} }}\n"
        );
        (before, code)
    }

    /// With a `max`, `detail` is the furthest position if no more characters are wide.
    fn lazy(
        &mut self,
        label: Label,
        symbols: &Symbols,
        skipped: Option<&(Run, Test)>,
        max: Option<usize>,
        guard: &Guard,
        memory: Option<usize>,
    ) -> (String, String) {
        let mut before = max.map(|max| format!("detail = p + {max};")).unwrap_or_default();
        let haystack = if max.is_some() { "rt::up_to(h, detail)" } else { "h" };
        let mut skip =
            skipped.map(|(run, test)| format!("p = {};", self.run_end(*run, test, haystack))).unwrap_or_default();
        if let Some([first, last]) = memory.map(|memory| [2 * memory, 2 * memory + 1]) {
            before += &format!("if tried[{first}] <= p && p <= tried[{last}] {{ {FAIL} }} tried[{first}] = p;");
            skip += &format!("tried[{last}] = p;");
        }
        let wide = symbols.bitmap.map_or("p".into(), |bitmap| {
            format!("if rt::is_wide(h, p) {{ TABLES.alphabet.skip_symbols(h, p, CLASSES_{bitmap}, 1).0 }} else {{ p }}")
        });
        let mut step = format!("if p < h.len() && {} {{ p + 1 }} else {{ {wide} }}", condition(&symbols.test, "h[p]"));
        let mut detail = "0";
        if max.is_some() {
            step = format!("if p < detail {{ {step} }} else {{ p }}");
            detail = "detail + (next - p - 1)";
        }
        let push = self.push(label, "next", detail);
        let advance = if max.is_some() { "detail += next - p - 1; p = next;" } else { "p = next;" };
        let guard = passes(guard);
        let code = format!(
            "loop {{
                {skip}
                let next = {step};
                if {guard} {{ if next > p {{ {push} }} break; }}
                if next == p {{ {FAIL} }}
                {advance}
            }}\n"
        );
        (before, code)
    }
}

/// Whether the guard passes at `p`.
fn passes(guard: &Guard) -> String {
    match guard {
        Guard::Always => "true".into(),
        Guard::Byte { test: None, at_end } => format!("({at_end} && p == h.len())"),
        Guard::Byte { test: Some(test), at_end: true } => format!("(p >= h.len() || {})", condition(test, "h[p]")),
        Guard::Byte { test: Some(test), at_end: false } => format!("(p < h.len() && {})", condition(test, "h[p]")),
        Guard::Chain { length, checks } => format!("({})", chain(*length, checks)),
    }
}
