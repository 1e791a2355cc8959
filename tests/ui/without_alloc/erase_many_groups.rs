//~ without an allocator, an erased pattern or a member of a set can have at most 16 groups
//~ help: write `(?:...)` for groups that need not capture, which renumbers later ones, or enable the feature `alloc`
pub static MANY: tdfa::Regex = tdfa::regex!("()()()()()()()()()()()()()()()()()").erase();

fn main() {}
