#[derive(tdfa::Parse)]
#[regex("(.+)?")]
pub struct DefaultValue(#[tdfa(default = 3)] u8);

fn main() {}
