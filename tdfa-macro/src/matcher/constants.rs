//! The constants that a matcher's code refers to.

use super::conditions::condition;
use super::literal::{self, list};
use tdfa_core::code::{Run, Test};

/// The runs that the code skips, numbered as they are first used.
#[derive(Default)]
pub(super) struct Runs(Vec<Run>);

impl Runs {
    pub fn number(&mut self, run: Run) -> usize {
        let known = self.0.iter().position(|known| *known == run);
        self.0.extend(known.is_none().then_some(run));
        known.unwrap_or(self.0.len() - 1)
    }

    /// The position after `run` in `haystack`, from `p` on.
    pub fn end(&mut self, run: Run, test: &Test, haystack: &str) -> String {
        if run.is_endless() {
            return format!("{haystack}.len()");
        }
        let (index, method) = (self.number(run), if run.is_simple() { "skip_near" } else { "skip" });
        let call = format!("RUN_{index}.{method}::<SET_{index}>({haystack}, p)");
        // Where a field is often empty, the branch lets the processor run on without the vector.
        format!("if p < {haystack}.len() && {} {{ {call} }} else {{ p }}", condition(test, "h[p]"))
    }

    /// The declarations of the runs, and of the `tables` that are indexed by a byte.
    pub fn declarations(&self, tables: &[[u8; 256]]) -> String {
        let mut text = String::new();
        for (index, table) in tables.iter().enumerate() {
            text += &format!("const BYTES_{index}: &[u8; 256] = {};\n", literal::bytes(table));
        }
        for (index, run) in self.0.iter().enumerate() {
            let (ranges, negated) = run.ranges();
            let ranges = list(
                ranges.iter().map(|&(first, last)| format!("({}, {})", literal::byte(first), literal::byte(last))),
            );
            let constructor = if negated { "bytes_not_in" } else { "bytes_in" };
            text += &format!("const SET_{index}: rt::Ranges = rt::{constructor}(&[{ranges}]);\n");
            text += &format!(
                "const RUN_{index}: &rt::Run = &rt::Run::new(SET_{index}, {});\n",
                literal::bytes(&run.tables())
            );
        }
        text
    }
}
