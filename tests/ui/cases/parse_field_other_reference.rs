#[derive(tdfa::Parse)]
#[regex("(?<path>.+)")]
pub struct Peer<'h> {
    pub path: &'h std::path::Path,
}

fn main() {
    assert!(Peer::parse("db:1").is_ok());
}
