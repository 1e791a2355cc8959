pub fn first(_: &dyn tdfa::Pattern) {}
//~ E0038
//~ // Call `erase()`, and take a `tdfa::Regex`.

fn main() {}
