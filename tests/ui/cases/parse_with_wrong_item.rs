#[derive(tdfa::Parse)]
#[regex("(?<host>[a-z]+):(?<port>[0-9]+)?")]
pub struct Peer<'h> {
    pub host: &'h str,
    #[tdfa(with = str::parse::<u8>)]
    pub port: Option<u16>,
}

fn main() {
    assert!(Peer::parse("db:1").is_ok());
}
