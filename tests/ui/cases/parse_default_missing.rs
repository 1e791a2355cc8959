pub struct NoDefault;

#[derive(tdfa::Parse)]
#[regex(".+")]
pub struct Unfilled {
    #[tdfa(default)]
    field: NoDefault,
}

fn main() {}
