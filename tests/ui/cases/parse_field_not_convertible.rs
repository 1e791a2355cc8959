#[derive(tdfa::Parse)]
#[regex("[a-z]+:(?<wait>[0-9]+)?")]
pub struct Peer {
    pub wait: Option<std::time::Duration>,
}

fn main() {
    assert!(Peer::parse("db:1").is_ok() && "db:1".parse::<Peer>().is_ok());
}
