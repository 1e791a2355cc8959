#[derive(tdfa::Parse)]
#[regex("(?<host>[a-z]+):(?<port>[0-9]+)?")]
pub struct Peer<'h> {
    pub host: &'h str,
    #[tdfa(with = str::parse::<u8>)]
    //~ the function that `with` names gives `u8`, which does not fit a field of type `…Option<u16>`
    //~ it must give the field's own type, or one item of it
    pub port: Option<u16>,
}

fn main() {
    assert!(Peer::parse("db:1").is_ok());
}
