//! The deepest and longest patterns, with the compiler and the runtime unoptimised as in a user's
//! build, where their stack frames are largest.

use tdfa::Pattern;
use tdfa::dynamic::RegexBuilder;

fn on_a_stack_of<T: Send>(size: usize, work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(size);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn assert_matches_whole(re: &(impl Pattern + Sync), text: &str) {
    let found = on_a_stack_of(256 << 10, || re.captures(text).map(|captures| captures.get_match().range()));
    assert_eq!(found, Some(0..text.len()), "{}", re.as_str());
}

fn check(re: &(impl Pattern + Sync), text: &str, posix: bool) {
    assert_matches_whole(re, text);
    // A thread has 2 MiB unless it asks for another size.
    let dynamic = on_a_stack_of(2 << 20, || RegexBuilder::new(re.as_str()).posix(posix).build());
    assert_matches_whole(&dynamic.unwrap(), text);
}

fn main() {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}
