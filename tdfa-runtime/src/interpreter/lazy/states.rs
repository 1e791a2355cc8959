//! A transition table that grows, with each state known by a key.

use super::place::Test;
use crate::table::context::CONTEXTS;
use crate::table::transitions::{Cell, Edge, Transitions};
use crate::table::words::{NONE, Words};
use alloc::vec::Vec;

pub(super) struct States {
    /// The cells of one state.
    stride: usize,
    cells: Vec<[u8; 4]>,
    edges: Vec<[u8; 4]>,
    runs: Vec<[u8; 32]>,
    /// The sequences of tags that backlinks refer to.
    pub sequences: Vec<[u8; 4]>,
    /// The first state, or none: by whether it seeks, and by the context.
    pub starts: [[u32; CONTEXTS]; 2],
    /// The keys, one after another.
    keys: Vec<u32>,
    /// Where each key starts, and last where they end.
    key_starts: Vec<u32>,
    /// Open addressing: the number of a state plus one, or zero where vacant.
    buckets: Vec<u32>,
}

impl States {
    pub fn new(stride: usize) -> Self {
        Self {
            stride,
            cells: Vec::new(),
            edges: Vec::new(),
            runs: Vec::new(),
            sequences: Vec::new(),
            starts: [[NONE; CONTEXTS]; 2],
            keys: Vec::new(),
            key_starts: alloc::vec![0],
            buckets: alloc::vec![0; 16],
        }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.stride);
    }

    pub fn len(&self) -> usize {
        self.key_starts.len() - 1
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        let words = [&self.cells, &self.edges, &self.sequences].map(Vec::capacity);
        let numbers = [&self.keys, &self.key_starts, &self.buckets].map(Vec::capacity);
        4 * words.iter().chain(&numbers).sum::<usize>() + 32 * self.runs.capacity()
    }

    #[inline(always)]
    pub fn transitions(&self) -> Transitions<'_> {
        Transitions { starts: Words::default(), cells: Words(&self.cells), edges: Words(&self.edges), runs: &self.runs }
    }

    pub fn key(&self, state: usize) -> &[u32] {
        self.key_of_number(state / (Cell::BYTES * self.stride))
    }

    fn key_of_number(&self, number: usize) -> &[u32] {
        &self.keys[self.key_starts[number] as usize..self.key_starts[number + 1] as usize]
    }

    /// The state with this key. If it is new, all its transitions are unknown.
    pub fn intern(&mut self, key: &[u32]) -> usize {
        let bucket = self.bucket_for(key);
        if let Some(number) = (self.buckets[bucket] as usize).checked_sub(1) {
            return number * Cell::BYTES * self.stride;
        }
        let state = Cell::BYTES * self.cells.len();
        self.cells.resize(self.cells.len() + self.stride, Cell::UNKNOWN.0.to_le_bytes());
        self.keys.extend_from_slice(key);
        self.key_starts.push(self.keys.len() as u32);
        self.buckets[bucket] = self.len() as u32;
        if 2 * self.len() > self.buckets.len() {
            self.buckets = alloc::vec![0; 2 * self.buckets.len()];
            for number in 0..self.len() {
                let bucket = self.bucket_for(self.key_of_number(number));
                self.buckets[bucket] = number as u32 + 1;
            }
        }
        state
    }

    /// The bucket that has `key`, or else the vacant one that it would go in.
    fn bucket_for(&self, key: &[u32]) -> usize {
        let hash = key
            .iter()
            .fold(1u64, |hash, &word| (hash.rotate_left(26) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let mask = self.buckets.len() - 1;
        let mut bucket = (hash >> 32) as usize & mask;
        while self.buckets[bucket] != 0 && self.key_of_number(self.buckets[bucket] as usize - 1) != key {
            bucket = (bucket + 1) & mask;
        }
        bucket
    }

    /// The cell for a transition, for which an edge is added if it does more than move on.
    pub fn cell_for(
        &mut self,
        target: Option<usize>,
        accept: Option<usize>,
        run: Option<[u8; 32]>,
        payload: &[u32],
    ) -> Cell {
        if let (Some(target), None | Some(0), None, []) = (target, accept, run, payload) {
            return Cell::to(target, accept.is_some());
        }
        let index = self.edges.len();
        let edge =
            Edge { target, accept, run: run.map(|_| self.runs.len()), payload_words: payload.len(), ..Edge::FAILS };
        self.runs.extend(run);
        self.edges.extend(edge.to_words().iter().chain(payload).map(|word| word.to_le_bytes()));
        Cell::with_edge(index)
    }

    /// Makes `cell` the transition of `state` on `class` where the look-arounds that were `tested` come out the same.
    pub fn set(&mut self, state: usize, class: usize, tested: &[Test], cell: Cell) {
        let (own, mut way) = (state / Cell::BYTES + class, None);
        for &(around, holds) in tested {
            let mut fork = Cell(u32::from_le_bytes(*self.place(own, way)));
            if fork == Cell::UNKNOWN {
                fork = Cell::with_edge(self.edges.len());
                let words = Edge::FORK.to_words().into_iter().chain([around as u32, Cell::UNKNOWN.0, Cell::UNKNOWN.0]);
                self.edges.extend(words.map(u32::to_le_bytes));
                *self.place(own, way) = fork.0.to_le_bytes();
            }
            debug_assert!(
                fork.target().is_err_and(|index| self.edges[index + Edge::WORDS] == (around as u32).to_le_bytes()),
                "a step tests its look-arounds in one order"
            );
            way = fork.target().err().map(|index| index + Edge::WORDS + 1 + usize::from(holds));
        }
        *self.place(own, way) = cell.0.to_le_bytes();
    }

    /// The way of a fork, by its index among the edges, or else the cell.
    fn place(&mut self, cell: usize, way: Option<usize>) -> &mut [u8; 4] {
        if let Some(way) = way { &mut self.edges[way] } else { &mut self.cells[cell] }
    }
}
