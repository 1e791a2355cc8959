#[derive(tdfa::Parse)]
#[regex("[a-z]+:(?<wait>[0-9]+)?")]
pub struct Peer {
    pub wait: Option<std::time::Duration>,
    //~ a field of type `…Duration` cannot be made from text
    //~ this type does not implement `FromStr`
    //~ implement `FromStr` or derive `Parse` for it, or name a `fn(&str) -> Result<…Duration, E>` with `#[tdfa(with = ...)]`
}

fn main() {
    assert!(Peer::parse("db:1").is_ok() && "db:1".parse::<Peer>().is_ok());
}
