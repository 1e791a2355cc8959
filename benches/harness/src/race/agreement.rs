//! No engine is timed until all its offsets are known to be right.

use crate::input::Input;
use crate::peers;
use crate::timing::Job;
use crate::workload::{Matcher, NIL, Offsets, Workload};

/// Every group of every match of a workload, according to the `regex` crate.
pub struct Reference {
    input: &'static Input,
    groups: usize,
    matches: usize,
    cells: Vec<Offsets>,
}

impl Reference {
    /// Runs `regex` on `input`.
    pub fn new(workload: &Workload, input: &'static Input) -> Self {
        let (groups, mut regex) = (workload.groups, peers::regex(workload));
        let mut rows = input.lines().len().next_power_of_two();
        loop {
            let mut cells = vec![[0; 2]; rows * groups];
            let matches = regex(input, &mut cells);
            if matches <= rows {
                cells.truncate(matches * groups);
                return Self { input, groups, matches, cells };
            }
            rows = matches.next_power_of_two();
        }
    }

    /// The job that times `matcher`, or how it differs from the reference.
    pub fn checked_job(&self, mut matcher: Matcher) -> Result<Job<'static>, String> {
        let Self { input, groups, .. } = *self;
        let mut cells = vec![[0; 2]; self.matches.next_power_of_two() * groups];
        let matches = matcher(input, &mut cells);
        let mut rows = self.cells.chunks(groups).zip(cells.chunks(groups)).enumerate();
        if let Some((index, (expected, found))) = rows.find(|(_, (a, b))| a != b) {
            let (found, expected) = (show(found), show(expected));
            return Err(format!("gives {found} for match {index}, where regex gives {expected}"));
        }
        if matches != self.matches {
            return Err(format!("finds {matches} matches, where regex finds {}", self.matches));
        }
        let mut row = vec![[0; 2]; groups];
        Ok(Box::new(move || matcher(input, &mut row)))
    }
}

fn show(row: &[Offsets]) -> String {
    let cells = row.iter().map(|cell| match cell {
        [NIL, NIL] => "nil".to_owned(),
        [start, end] => format!("{start}..{end}"),
    });
    format!("[{}]", cells.collect::<Vec<_>>().join(", "))
}
