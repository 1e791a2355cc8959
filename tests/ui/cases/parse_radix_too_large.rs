#[derive(tdfa::Parse)]
#[regex("(.+)")]
pub struct NoSuchRadix(#[tdfa(group = 1, radix = 37)] u8);

fn main() {}
