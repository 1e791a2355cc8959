//! The peers that are scanner generators: re2c and Ragel.
//!
//! A pattern goes through `rules` and `expression` into a `source` file, which the `toolchain`
//! compiles to a shared library when a race first needs it.

mod expression;
mod rules;
mod source;
mod toolchain;

use crate::input::Input;
use crate::workload::{Matcher, Mode, Offsets, Workload};
use source::Language;
use std::sync::Mutex;

/// One way to build a scanner.
pub struct Recipe {
    /// The column of the report, which shows the best of its recipes.
    pub engine: &'static str,
    language: Language,
    options: Vec<&'static str>,
    compiler: &'static str,
}

/// The engine whose actions cannot resolve every ambiguity, so that it may give wrong offsets.
pub const RAGEL: &str = "Ragel";

impl Recipe {
    /// re2c's TDFA(1), as C and as Rust.
    pub fn peers() -> Vec<Self> {
        let rust = Self { engine: "re2c Rust", language: Language::Re2cRust, options: vec![], compiler: "rustc" };
        Self::re2c_as_c("re2c C", &[]).chain([rust]).collect()
    }

    /// The other automata of the paper's first experiment.
    pub fn baselines() -> Vec<Self> {
        let ragel = ["gcc", "clang"].map(|compiler| Self {
            engine: RAGEL,
            language: Language::RagelC,
            options: vec![],
            compiler,
        });
        Self::re2c_as_c("TDFA(0)", &["--no-lookahead"])
            .chain(Self::re2c_as_c("staDFA", &["--stadfa"]))
            .chain(ragel)
            .collect()
    }

    fn re2c_as_c(engine: &'static str, options: &'static [&str]) -> impl Iterator<Item = Self> {
        ["gcc", "clang"].into_iter().flat_map(move |compiler| {
            [options.to_vec(), [options, &["-b"]].concat()].map(|options| Self {
                engine,
                language: Language::Re2cC,
                options,
                compiler,
            })
        })
    }

    /// What tells this recipe from the others of its engine.
    pub fn variant(&self) -> String {
        format!("{}{}", self.compiler, if self.options.contains(&"-b") { " -b" } else { "" })
    }

    fn label(&self) -> String {
        format!("{} ({})", self.engine, self.variant())
    }

    /// The scanner for a workload, or why there is none.
    pub fn matcher(&self, workload: &Workload) -> Result<Matcher, String> {
        let path = toolchain::library(workload, self)?;
        // SAFETY: the library is built from our templates, which have no initialisers and define
        // `run` with this signature. It is never unloaded, so the pointer stays valid.
        let run = unsafe {
            let library = libloading::Library::new(path).map_err(|error| error.to_string())?;
            *Box::leak(Box::new(library)).get::<Run>(b"run").map_err(|error| error.to_string())?
        };
        let Workload { mode, groups, .. } = *workload;
        let mut split: Option<(&str, Vec<Span>)> = None;
        Ok(Box::new(move |input: &Input, cells: &mut [Offsets]| {
            // Spans are laid out in the first call for an input, which is the untimed check.
            split.take_if(|(text, _)| !std::ptr::eq(*text, input.text()));
            let (_, spans) = split.get_or_insert_with(|| (input.text(), spans(input, mode)));
            let mask = (cells.len() / groups).checked_sub(1).expect("there is a row");
            // SAFETY: `Input` puts a sentinel after each span, at which the scanner stops, and the
            // scanner writes rows of `groups` cells only at indices up to `mask`.
            unsafe { run(spans.as_ptr(), spans.len(), cells.as_mut_ptr(), mask) }
        }))
    }
}

/// Fills the cache with the scanners that are not yet in it, on every core.
pub fn build_all(workloads: &[&Workload], recipes: &[Recipe]) {
    let queue = Mutex::new(workloads.iter().flat_map(|w| recipes.iter().map(move |r| (w, r))));
    let next = || queue.lock().expect("taking an item does not panic").next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((workload, recipe)) = next() {
                    // A failure is reported when the scanner is asked for.
                    let _ = toolchain::library(workload, recipe);
                }
            });
        }
    });
}

/// The versions of the tools that are installed.
pub fn versions() -> Vec<String> {
    let tools = ["rustc", "re2c", "ragel", "gcc", "clang"];
    tools.into_iter().filter_map(|tool| toolchain::version(tool).ok()).collect()
}

type Run = unsafe extern "C" fn(*const Span, usize, *mut Offsets, usize) -> usize;

#[repr(C)]
struct Span {
    start: *const u8,
    length: usize,
}

fn spans(input: &Input, mode: Mode) -> Vec<Span> {
    let span = |text: &&str| Span { start: text.as_ptr(), length: text.len() };
    match mode {
        Mode::Lines => input.lines().iter().map(span).collect(),
        Mode::Search => vec![span(&input.text())],
    }
}
