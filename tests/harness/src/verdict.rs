//! Gathers disagreements, so that a failing test shows its smallest cases rather than its first.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Agreement, or a description of the disagreement.
pub type Verdict = Result<(), String>;

/// Compares the product's answer with the oracle's.
pub fn agree<T: PartialEq + Debug>(what: &str, found: T, expected: T) -> Verdict {
    if found == expected {
        return Ok(());
    }
    Err(format!("{what}\n     found {found:?}\n  expected {expected:?}"))
}

/// Adds the place in the haystack to a disagreement.
pub fn located(verdict: Verdict, haystack: &[u8], at: usize) -> Verdict {
    verdict.map_err(|fault| format!("on \"{}\" at {at}: {fault}", haystack.escape_ascii()))
}

/// Runs `check`, and adds `subject` to its disagreement or panic.
pub fn about(subject: impl Fn() -> String, check: impl FnOnce() -> Verdict) -> Verdict {
    let verdict = catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(format!("panicked: {}", message.unwrap_or_default()))
    });
    verdict.map_err(|fault| format!("{}\n  {fault}", subject()))
}

/// Panics with the shortest disagreements, if there are any, or if nothing was checked.
#[track_caller]
pub fn assert_all(verdicts: impl IntoIterator<Item = Verdict>) {
    let verdicts: Vec<_> = verdicts.into_iter().collect();
    assert!(!verdicts.is_empty(), "nothing was checked");
    let mut faults: Vec<_> = verdicts.iter().filter_map(|verdict| verdict.clone().err()).collect();
    faults.sort_by_key(String::len);
    let shortest = faults[..faults.len().min(5)].join("\n\n");
    assert!(faults.is_empty(), "{} of {} cases disagree:\n\n{shortest}\n", faults.len(), verdicts.len());
}
