//! Automata as Graphviz DOT.

use crate::alphabet::Alphabet;
use crate::analysis::Analysis;
use crate::error::printable;
use crate::fixed_tags::SlotValue;
use crate::registers::{Operation, Tdfa, Value};
use crate::tnfa::{Kind, TagWrite};
use crate::util::distinct;

const HEADER: &str = "digraph {\n  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n";
/// Ranges shown in one label.
const RANGES: usize = 8;

pub(crate) fn tnfa(analysis: &Analysis<'_>) -> String {
    // States are built from right to left, and read better the other way round.
    let name = |id: usize| analysis.tnfa.states.len() - 1 - id;
    let mut dot = format!("{HEADER}  start -> {}\n", name(analysis.tnfa.starts[0].index()));
    for (id, state) in analysis.tnfa.states.iter().enumerate().rev() {
        let (label, style) = match state.kind {
            Kind::Accept => {
                dot += &format!("  {} [shape=doublecircle]\n", name(id));
                continue;
            }
            Kind::Symbol(set) => (symbols(&analysis.alphabet, analysis.alphabet.classes(set)), "bold"),
            Kind::Split(other) => {
                dot += &arrow(name(id), name(other.index()), &["second".into()], "solid");
                ("first".into(), "solid")
            }
            Kind::Tags(TagWrite { first, end, nil }) => {
                let tags = (first..end).map(|tag| {
                    format!(
                        "{}{}",
                        if nil { "-" } else { "" },
                        slot_name(analysis, analysis.tracked.tags[tag as usize].slot)
                    )
                });
                (tags.collect::<Vec<_>>().join(" "), "dashed")
            }
            Kind::Look(_) => ("assertion".into(), "dotted"),
            Kind::Around(index) => (format!("look-around {index}"), "dotted"),
            Kind::Cut => ("cut".into(), "dotted"),
            Kind::Enter => ("enter".into(), "dotted"),
            Kind::Leave => ("leave".into(), "dotted"),
        };
        dot += &arrow(name(id), name(state.next.index()), &[label], style);
    }
    dot + "}\n"
}

pub(crate) fn tdfa(tdfa: &Tdfa, analysis: &Analysis<'_>) -> String {
    let result = |(slot, source): (usize, &SlotValue)| {
        let (base, sign, distance) = match *source {
            SlotValue::Nil => ("n".into(), '+', 0),
            SlotValue::Start(distance) => ("start".into(), '+', distance),
            SlotValue::End(distance) => ("end".into(), '-', distance),
            SlotValue::Tag { tag, behind } => (format!("r{}", tdfa.finals[tag].0), '-', behind),
            SlotValue::History(tag) => (format!("r{}", tdfa.finals[tag].0), '-', 0),
        };
        let shift = if distance == 0 { String::new() } else { format!(" {sign} {distance}") };
        format!("{} = {base}{shift}", slot_name(analysis, slot))
    };
    let results = analysis.tracked.rules[0].values.iter().enumerate().map(result);
    let finals: Vec<String> = std::iter::once("match".into()).chain(results).collect();
    let mut dot = format!("{HEADER}  match [shape=box label={}]\n", quoted(&finals));
    for start in distinct(tdfa.automaton.starts.iter().flatten().copied().collect()) {
        dot += &format!("  start -> {}\n", start.0);
    }
    for (id, state) in tdfa.automaton.states.iter().enumerate() {
        for number in 0..state.edges.len() {
            let classes =
                (0..analysis.alphabet.len() as u32).filter(|&class| state.columns[class as usize] as usize == number);
            let label = symbols(&analysis.alphabet, &classes.collect::<Vec<_>>());
            if state.columns.contains(&(number as u32)) {
                dot += &arrows(tdfa, id, number, vec![label]);
            }
        }
    }
    dot + "}\n"
}

/// The arrows of an edge, which is taken on the symbols and the conditions in `lines`.
fn arrows(tdfa: &Tdfa, state: usize, edge: usize, mut lines: Vec<String>) -> String {
    let edge = &tdfa.automaton.states[state].edges[edge];
    if let Some(fork) = edge.fork {
        let way = |(way, word)| {
            arrows(tdfa, state, way, [&lines[..], &[format!("{word} look-around {}", fork.around)]].concat())
        };
        return fork.ways.into_iter().zip(["unless", "if"]).map(way).collect();
    }
    lines.extend(edge.effect.iter().map(|operation| describe(operation, tdfa)));
    match (edge.target, edge.accept) {
        (Some(target), accept) => {
            lines.extend(accept.map(|_| "back up".into()));
            arrow(state, target.0, &lines, "solid")
        }
        (None, Some(_)) => arrow(state, "match", &lines[1..], "dashed"),
        (None, None) => String::new(),
    }
}

fn slot_name(analysis: &Analysis<'_>, slot: usize) -> String {
    let rule = &analysis.syntax.rules[0];
    let (name, first_slot) = match rule.groups.iter().position(|group| (group.slot..group.slot + 2).contains(&slot)) {
        _ if slot < rule.numbered_tags => return format!("t{}", slot + 1),
        Some(index) => {
            (rule.groups[index].name.clone().unwrap_or_else(|| (index + 1).to_string()), rule.groups[index].slot)
        }
        None => ("0".into(), 0),
    };
    format!("{} {name}", if slot == first_slot { "open" } else { "close" })
}

fn describe(operation: &Operation, tdfa: &Tdfa) -> String {
    let value = match operation.value {
        Value::Position => "p".into(),
        Value::Nil => "n".into(),
        Value::Copy(source) => format!("r{}", source.0),
        Value::Append(source, suffix) => {
            let suffix: String =
                tdfa.suffixes[suffix.index()].nils.iter().map(|&nil| if nil { 'n' } else { 'p' }).collect();
            format!("r{} · {suffix}", source.0)
        }
    };
    format!("r{} ← {value}", operation.register.0)
}

fn symbols(alphabet: &Alphabet, classes: &[u32]) -> String {
    let narrow = classes.iter().filter_map(|&class| alphabet.narrow.get(class as usize));
    let bytes = narrow.fold(crate::util::ByteSet::EMPTY, |all, &set| all | set);
    let mut ranges: Vec<_> = bytes
        .ranges()
        .iter()
        .map(|(first, last)| (first.escape_ascii().to_string(), last.escape_ascii().to_string()))
        .collect();
    let wide =
        alphabet.wide.intervals().filter(|interval| classes.contains(&(interval.2 + alphabet.narrow.len() as u32)));
    ranges.extend(wide.take(RANGES + 1).map(|(first, last, _)| (format!("U+{first:04X}"), format!("U+{last:04X}"))));
    let shown =
        ranges.iter().map(|(first, last)| if first == last { first.clone() } else { format!("{first}-{last}") });
    let more = (ranges.len() > RANGES).then(|| "...".into());
    shown.take(RANGES).chain(more).map(|range| range.replace(' ', "␠")).collect::<Vec<_>>().join(" ")
}

fn arrow(from: usize, to: impl std::fmt::Display, lines: &[String], style: &str) -> String {
    format!("  {from} -> {to} [style={style} label={}]\n", quoted(lines))
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn quoted(lines: &[String]) -> String {
    let escape = |line: &String| printable(line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join(r"\n"))
}
