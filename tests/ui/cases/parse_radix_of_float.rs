#[derive(tdfa::Parse)]
#[regex("(.+)")]
pub struct NoInteger(#[tdfa(group = 1, radix = 16)] f32);

fn main() {}
