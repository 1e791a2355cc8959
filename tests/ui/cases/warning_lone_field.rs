#![deny(deprecated)]

#[derive(tdfa::Parse)]
pub enum Op {
    #[regex(r"push (\d+)")]
    #[regex(r"put (\d+)")]
    Push(u32),
}

fn main() {
    assert!(Op::parse("push 1").is_ok());
}
