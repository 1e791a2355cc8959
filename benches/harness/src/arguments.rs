//! The command line that all the benchmark programs share.

use crate::fail;
use std::str::FromStr;

/// Options, which a program takes out one by one, and then name filters.
pub struct Arguments {
    words: Vec<String>,
    usage: &'static str,
}

impl Arguments {
    /// Reads the command line; `--help` prints `usage` and exits.
    pub fn new(usage: &'static str) -> Self {
        let mut arguments = Self { words: std::env::args().skip(1).collect(), usage };
        if arguments.flag("--help") || arguments.flag("-h") {
            println!("{usage}");
            std::process::exit(0);
        }
        arguments
    }

    /// Whether `name` was given.
    pub fn flag(&mut self, name: &str) -> bool {
        let before = self.words.len();
        self.words.retain(|word| word != name);
        self.words.len() < before
    }

    /// The value that follows `name`.
    pub fn value<T: FromStr>(&mut self, name: &str) -> Option<T> {
        let at = self.words.iter().position(|word| word == name)?;
        let Some(value) = self.words.get(at + 1).and_then(|word| word.parse().ok()) else {
            fail(format!("{name} needs a valid value\n\n{}", self.usage));
        };
        self.words.drain(at..at + 2);
        Some(value)
    }

    /// The value of `--rounds`.
    pub fn rounds(&mut self, default: usize) -> usize {
        self.value("--rounds").map_or(default, std::num::NonZero::<usize>::get)
    }

    /// The words that remain once every option is taken.
    pub fn filter(self) -> Filter {
        if let Some(option) = self.words.iter().find(|word| word.starts_with('-')) {
            fail(format!("unknown option {option}\n\n{}", self.usage));
        }
        Filter(self.words)
    }
}

/// Words that choose benchmarks. No word chooses all of them.
#[derive(Default)]
pub struct Filter(Vec<String>);

impl Filter {
    /// The words, for a program that reads them in its own way.
    pub fn words(&self) -> &[String] {
        &self.0
    }

    /// Whether some word is the name of `group`, or a part of `name`.
    pub fn admits(&self, group: &str, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| word == group || name.contains(word))
    }
}
