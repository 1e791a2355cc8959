tdfa::tdfa!(struct Version = r"HTTP/1\.1", history);

fn main() {
    let found = Version.match_prefix("HTTP/1.1").unwrap();
    assert_eq!(found.tags().len(), found.history(1).count());
}
