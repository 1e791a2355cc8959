#[derive(tdfa::Parse)]
#[regex("[a-z]+:(?<port>[0-9]+)")]
pub struct Peer {
    #[tdfa(with = str::len)]
    //~ E0271
    //~ Result<
    pub port: u16,
}

fn main() {
    assert!(Peer::parse("db:1").is_ok() && "db:1".parse::<Peer>().is_ok());
}
