#[derive(tdfa::Parse)]
#[regex("(.+)")]
pub struct TwoConversions(#[tdfa(group = 1, radix = 16, with = str::parse)] u8);

fn main() {}
