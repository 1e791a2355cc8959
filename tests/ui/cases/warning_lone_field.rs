#![deny(deprecated)]

#[derive(tdfa::Parse)]
pub enum Op {
    #[regex(r"push (\d+)")]
    #[regex(r"put (\d+)")]
    Push(u32),
    //~ LONE_FIELD
    //~ a lone unnamed field takes the whole match, and not the group
    //~ help: write `#[tdfa(group = 1)]` on it for the first group, or `#[tdfa(group = 0)]` for the whole match
}

fn main() {
    assert!(Op::parse("push 1").is_ok());
}
