//! Hands the harness's jobs to criterion.

use criterion::{Criterion, SamplingMode, Throughput};
use std::time::Duration;
use tdfa_bench_harness::timing::Job;

/// Shorter than criterion's defaults, because there are hundreds of benchmarks.
pub fn configuration() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .nresamples(10_000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(700))
}

/// Measures labelled jobs, which each read `bytes`, as one group.
pub fn measure(
    criterion: &mut Criterion,
    name: &str,
    bytes: usize,
    jobs: impl Iterator<Item = (String, Job<'static>)>,
) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::BytesDecimal(bytes as u64)).sampling_mode(SamplingMode::Flat);
    for (label, mut job) in jobs {
        group.bench_function(label, |bencher| bencher.iter(&mut job));
    }
    group.finish();
}
