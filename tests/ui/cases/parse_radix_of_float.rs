#[derive(tdfa::Parse)]
#[regex("(.+)")]
pub struct NoInteger(#[tdfa(group = 1, radix = 16)] f32);
//~ `radix` is for integers, and `f32` is none
//~ not a primitive integer
//~ remove the option, and convert the text with `#[tdfa(with = ...)]`

fn main() {}
