//! Interleaved timing: a disturbance of the machine falls on all contenders alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Rounds that every job runs, however slow it is.
const LEAST_ROUNDS: usize = 3;
/// A job that has used this much for each round asked for sits out the rest.
const BUDGET_PER_ROUND: Duration = Duration::from_millis(2);

/// One pass over an input. The result is only there so that the work is not optimised away.
pub type Job<'a> = Box<dyn FnMut() -> usize + 'a>;

/// The shortest time of each job, in seconds, over `rounds` rounds that run them all in turn.
pub fn best_times(jobs: &mut [Job<'_>], rounds: usize) -> Vec<f64> {
    let budget = BUDGET_PER_ROUND * rounds as u32;
    let mut best = vec![Duration::MAX; jobs.len()];
    let mut spent = vec![Duration::ZERO; jobs.len()];
    for round in 0..rounds {
        for (index, job) in jobs.iter_mut().enumerate() {
            if round >= LEAST_ROUNDS && spent[index] > budget {
                continue;
            }
            let start = Instant::now();
            black_box(job());
            let time = start.elapsed();
            best[index] = best[index].min(time);
            spent[index] += time;
        }
    }
    best.iter().map(Duration::as_secs_f64).collect()
}

/// Like [`best_times`], in megabytes (10⁶) a second, for jobs that each read `bytes`.
pub fn best_speeds(jobs: &mut [Job<'_>], bytes: usize, rounds: usize) -> Vec<f64> {
    best_times(jobs, rounds).iter().map(|seconds| bytes as f64 / seconds / 1e6).collect()
}

/// The geometric mean, if there is any value.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

/// The median, if there is any value.
pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some(values[last / 2].midpoint(values[last.div_ceil(2)]))
}
