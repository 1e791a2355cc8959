//! Markdown tables that also line up in a terminal.

use crate::timing::{geometric_mean, median};
use std::fmt;

/// A table whose first column names its rows, and whose other columns are figures.
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these headings.
    pub fn new(headings: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { rows: vec![headings.into_iter().map(|heading| heading.to_string()).collect()] }
    }

    /// Adds a row; missing cells at its end are left blank.
    pub fn row(&mut self, name: impl ToString, cells: impl IntoIterator<Item = String>) {
        let cells = std::iter::once(name.to_string()).chain(cells);
        let mut row: Vec<_> = cells.map(|cell| cell.replace('|', r"\|")).collect();
        row.resize(self.rows[0].len(), String::new());
        self.rows.push(row);
    }

    /// Prints the table under a caption, unless it has no rows.
    pub fn print(&self, caption: &str) {
        if self.rows.len() > 1 {
            println!("{caption}\n\n{self}");
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
        for (index, row) in self.rows.iter().enumerate() {
            write!(f, "| {:1$} |", row[0], width(0))?;
            for (column, cell) in row.iter().enumerate().skip(1) {
                write!(f, " {cell:>0$} |", width(column))?;
            }
            writeln!(f)?;
            if index == 0 {
                write!(f, "|{}|", "-".repeat(width(0) + 2))?;
                for column in 1..row.len() {
                    write!(f, "{}:|", "-".repeat(width(column) + 1))?;
                }
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

/// The geometric mean and the median of some ratios, and the worst.
pub fn spread(values: impl Iterator<Item = f64> + Clone) -> String {
    let [mean, median, worst] =
        [geometric_mean(values.clone()), median(values.clone()), values.min_by(f64::total_cmp)].map(figure);
    format!("{mean}, {median} ({worst})")
}

/// A figure to about three significant digits, or a dash where there is none.
pub fn figure(value: impl Into<Option<f64>>) -> String {
    match value.into() {
        None => "-".to_owned(),
        Some(value) if value >= 100.0 => format!("{value:.0}"),
        Some(value) if value >= 10.0 => format!("{value:.1}"),
        Some(value) if value >= 0.1 => format!("{value:.2}"),
        Some(value) => format!("{value:.3}"),
    }
}
