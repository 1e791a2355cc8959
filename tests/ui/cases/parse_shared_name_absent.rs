#[derive(tdfa::Parse)]
#[regex("(?<n>a)|(?<n>b)|c")]
pub struct SharedAndAbsent {
    n: char,
}

fn main() {}
