pub static MANY: tdfa::Regex = tdfa::regex!("()()()()()()()()()()()()()()()()()").erase();

fn main() {}
