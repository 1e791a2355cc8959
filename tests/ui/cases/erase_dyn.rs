pub fn first(_: &dyn tdfa::Pattern) {}

fn main() {}
