//! Registers and their operations: the paper's `transition_regops`, `final_regops` and `map`.
//!
//! A state is a multi-pass state with a register for each tag of each origin. Two states can be
//! mapped exactly when numbering their registers by first occurrence gives the same pattern, so
//! `map` is a hash lookup.

use super::tdfa::{Operation, Register, Suffix, SuffixId, Tdfa, Value};
use crate::determinize::{
    Automaton, Backlink, Backlinks, Edge, Multipass, SequenceId, State, StateId, check_state_count,
};
use crate::fixed_tags::Tag;
use crate::util::{Budget, Interner, TooBig, sort_by};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

/// In a state: the value is never read.
const OBSOLETE: u32 = u32::MAX;
/// In a state under construction: the rest is an index into the values computed on the way in.
const FRESH: u32 = 1 << 31;
/// The register passes take time and space that are quadratic in this.
const MAX_UNOPTIMIZED_REGISTERS: usize = 1 << 13;

/// What a sequence does: each tag that it writes, and the values written (the paper's `history`).
type Writes = Rc<[(usize, SuffixId)]>;

pub(crate) fn assign(
    multipass: &Multipass,
    tags: &[Tag],
    rule_tags: &[Range<usize>],
    budget: &mut Budget,
) -> Result<Tdfa, TooBig> {
    let mut builder = Builder {
        multipass,
        tags,
        rule_tags,
        budget,
        suffixes: Interner::new(),
        writes: vec![None; multipass.sequences.len()],
        obsolete: vec![None; multipass.origins.len()],
        patterns: Interner::new(),
        found: Vec::new(),
        registers: 2 * tags.len(),
        first_seen: Vec::new(),
        computed: HashMap::new(),
    };
    let mut starts = multipass.automaton.starts;
    for start in starts.iter_mut().flatten() {
        let initial = (0..tags.len() as u32).collect::<Vec<_>>().repeat(multipass.origins[start.index()].len());
        *start = builder.add_state(*start, initial, &[], &mut Vec::new())?;
    }
    let mut states = Vec::new();
    while let Some((source, registers)) = builder.found.get(states.len()).cloned() {
        let state = &multipass.automaton.states[source.index()];
        builder.computed.clear();
        check_state_count(builder.found.len(), state.columns.len() - 1, builder.budget)?;
        let edges = state.edges.iter().map(|edge| builder.edge(edge, &registers)).collect::<Result<_, _>>()?;
        states.push(State { columns: state.columns.clone(), edges, always_accepts: state.always_accepts });
    }
    let suffix = |key: &[u32]| Suffix { tag: key[0] as usize, nils: key[1..].iter().map(|&nil| nil != 0).collect() };
    Ok(Tdfa {
        automaton: Automaton { states, starts },
        registers: builder.registers,
        finals: (tags.len()..2 * tags.len()).map(Register::new).collect(),
        rule_tags: rule_tags.to_vec(),
        suffixes: (0..builder.suffixes.len()).map(|id| suffix(builder.suffixes.get(id))).collect(),
    })
}

struct Builder<'a> {
    multipass: &'a Multipass,
    tags: &'a [Tag],
    rule_tags: &'a [Range<usize>],
    budget: &'a mut Budget,
    suffixes: Interner,
    writes: Vec<Option<Writes>>,
    /// For each multi-pass state, the cells of its matrix of registers that are never read.
    obsolete: Vec<Option<Rc<[usize]>>>,
    patterns: Interner,
    /// Each state: its multi-pass state, and its registers by origin and tag.
    found: Vec<(StateId, Rc<[u32]>)>,
    registers: usize,
    /// The paper's `V`: the register for each tag and value on the edges out of the current state.
    computed: HashMap<(usize, Value), u32>,
    /// Scratch for `add_state`, all zero between calls.
    first_seen: Vec<u32>,
}

impl Builder<'_> {
    fn edge(&mut self, edge: &Edge<Backlinks>, registers: &[u32]) -> Result<Edge<Vec<Operation>>, TooBig> {
        let (width, mut operations) = (self.tags.len(), Vec::new());
        let row = |link: &Backlink| &registers[link.origin as usize * width..][..width];
        if let (Some(rule), Some(link)) = (edge.accept, &edge.effect.accept) {
            let writes = self.writes(link.tags)?;
            let mut writes = writes.iter().peekable();
            self.budget.spend(2 * self.rule_tags[rule].len())?;
            for tag in self.rule_tags[rule].clone() {
                let value = match writes.next_if(|write| write.0 == tag) {
                    Some(&(_, suffix)) => self.value(tag, row(link)[tag], suffix),
                    None => Value::Copy(Register(row(link)[tag])),
                };
                operations.push(Operation { register: Register::new(width + tag), value });
            }
        }
        let Some(target) = edge.target else {
            return Ok(Edge { fork: edge.fork, ..Edge::new(None, edge.accept, operations) });
        };

        let (mut cells, mut fresh) = (Vec::with_capacity(edge.effect.step.len() * width), Vec::new());
        for link in &edge.effect.step {
            let start = cells.len();
            cells.extend_from_slice(row(link));
            if link.tags == SequenceId::EMPTY {
                continue;
            }
            for &(tag, suffix) in self.writes(link.tags)?.iter() {
                let entry = (tag, self.value(tag, cells[start + tag], suffix));
                self.budget.spend(3 + fresh.len() / 2)?;
                let index = fresh.iter().position(|known| *known == entry).unwrap_or_else(|| {
                    fresh.push(entry);
                    fresh.len() - 1
                });
                cells[start + tag] = FRESH | index as u32;
            }
        }
        let target = self.add_state(target, cells, &fresh, &mut operations)?;
        Ok(Edge::new(Some(target), edge.accept, operations))
    }

    /// The paper's `regop_rhs`.
    fn value(&self, tag: usize, register: u32, suffix: SuffixId) -> Value {
        match self.suffixes.get(suffix.index()) {
            _ if self.tags[tag].multi_valued => Value::Append(Register(register), suffix),
            [.., 0] => Value::Position,
            _ => Value::Nil,
        }
    }

    /// Finds or adds the state whose cells are `cells`, and the operations that lead into it.
    fn add_state(
        &mut self,
        source: StateId,
        mut cells: Vec<u32>,
        fresh: &[(usize, Value)],
        operations: &mut Vec<Operation>,
    ) -> Result<StateId, TooBig> {
        self.budget.spend(cells.len() / 2 + 15)?;
        for &cell in self.obsolete(source)?.iter() {
            cells[cell] = OBSOLETE;
        }

        let known = self.registers;
        let key_of = |cell: u32| if cell & FRESH == 0 { cell as usize } else { known + (cell & !FRESH) as usize };
        self.first_seen.resize(self.first_seen.len().max(known + fresh.len()), 0);
        let mut key = vec![source.0; cells.len() + 1];
        let (pattern, first_seen, cells) = (&mut key[1..], &mut self.first_seen[..], &mut cells[..]);
        // The first cell that holds each distinct register or fresh value.
        let (mut distinct, mut index) = (Vec::new(), 0);
        while index < cells.len() {
            pattern[index] = 0;
            if cells[index] != OBSOLETE {
                let number = &mut first_seen[key_of(cells[index])];
                if *number == 0 {
                    distinct.push(index);
                    *number = distinct.len() as u32;
                }
                pattern[index] = *number;
            }
            index += 1;
        }
        distinct.iter().for_each(|&index| first_seen[key_of(cells[index])] = 0);
        self.budget.spend(2 * distinct.len())?;

        let (id, new) = self.patterns.intern(&key);
        if new {
            let mut register_for = |cell: u32| match cell {
                _ if cell == OBSOLETE || cell & FRESH == 0 => cell,
                _ => *self.computed.entry(fresh[(cell & !FRESH) as usize]).or_insert_with(|| {
                    self.registers += 1;
                    self.registers as u32 - 1
                }),
            };
            self.found.push((source, cells.iter().map(|&cell| register_for(cell)).collect()));
            if self.registers > MAX_UNOPTIMIZED_REGISTERS {
                return Err(TooBig(format!(
                    "more than the limit of {MAX_UNOPTIMIZED_REGISTERS} unoptimised registers"
                )));
            }
        }
        let registers = &*self.found[id].1;
        for index in distinct {
            let (register, cell) = (Register(registers[index]), cells[index]);
            if cell & FRESH != 0 {
                operations.push(Operation { register, value: fresh[(cell & !FRESH) as usize].1 });
            } else if cell != register.0 {
                operations.push(Operation { register, value: Value::Copy(Register(cell)) });
            }
        }
        Ok(StateId::new(id))
    }

    /// A cell is obsolete if it is for another rule's tag, or if every way out overwrites it.
    fn obsolete(&mut self, state: StateId) -> Result<Rc<[usize]>, TooBig> {
        if let Some(known) = &self.obsolete[state.index()] {
            return Ok(known.clone());
        }
        let (width, rules) = (self.tags.len(), &self.multipass.origins[state.index()]);
        self.budget.spend(rules.len() * width)?;
        let (ways_out, overwrites) = (&mut vec![0; rules.len()][..], &mut vec![0; rules.len() * width][..]);
        for edge in &self.multipass.automaton.states[state.index()].edges {
            for link in edge.effect.step.iter().chain(&edge.effect.accept) {
                ways_out[link.origin as usize] += 1;
                if link.tags != SequenceId::EMPTY {
                    for &(tag, _) in self.writes(link.tags)?.iter() {
                        overwrites[link.origin as usize * width + tag] += u32::from(!self.tags[tag].multi_valued);
                    }
                }
            }
        }
        let mut cells = Vec::new();
        for (origin, &rule) in rules.iter().enumerate() {
            let (Range { start, end }, mut tag) = (self.rule_tags[rule as usize].clone(), 0);
            while tag < width {
                if tag < start || tag >= end || overwrites[origin * width + tag] == ways_out[origin] {
                    cells.push(origin * width + tag);
                }
                tag += 1;
            }
        }
        Ok(self.obsolete[state.index()].insert(cells.into()).clone())
    }

    fn writes(&mut self, sequence: SequenceId) -> Result<Writes, TooBig> {
        if let Some(known) = &self.writes[sequence.index()] {
            return Ok(known.clone());
        }
        let (mut values, mut rest) = (Vec::new(), sequence);
        while let Some((prefix, write)) = self.multipass.sequences.split_last(rest) {
            rest = prefix;
            self.budget.spend(10 * (write.end - write.first) as usize)?;
            values.extend((write.first..write.end).rev().map(|tag| (tag as usize, u32::from(write.nil))));
        }
        values.reverse();
        sort_by(&mut values, &|a, b| a.0.cmp(&b.0));
        let writes = values.chunk_by(|a, b| a.0 == b.0).map(|of_tag| {
            let suffix: Vec<u32> = [of_tag[0].0 as u32].into_iter().chain(of_tag.iter().map(|&(_, nil)| nil)).collect();
            (of_tag[0].0, SuffixId::new(self.suffixes.intern(&suffix).0))
        });
        Ok(self.writes[sequence.index()].insert(writes.collect()).clone())
    }
}
