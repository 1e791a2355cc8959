//! The lexers beside logos, under criterion.

#[path = "../src/bin/lexers/contests/mod.rs"]
mod contests;
mod support;

use criterion::{Criterion, criterion_group, criterion_main};

fn lexers(criterion: &mut Criterion) {
    for contest in contests::all() {
        let name = format!("lexers/{}/{}", contest.group, contest.name);
        let Some((bytes, jobs)) = contest.checked_jobs() else {
            println!("{name}: skipped: its source is a shared file");
            continue;
        };
        let labels = contests::ENGINES.map(String::from).into_iter();
        support::measure(criterion, &name, bytes, labels.zip(jobs));
    }
}

criterion_group! { name = benches; config = support::configuration(); targets = lexers }
criterion_main!(benches);
