#[derive(tdfa::Parse)]
#[regex("(?<path>.+)")]
pub struct Peer<'h> {
    pub path: &'h std::path::Path,
    //~ a field of type `&…Path` cannot be made from text
    //~ only `&str` borrows from the source
    //~ name a `fn(&str) -> Result<&…Path, E>` with `#[tdfa(with = ...)]` on the field
}

fn main() {
    assert!(Peer::parse("db:1").is_ok());
}
