pub struct NoDefault;

#[derive(tdfa::Parse)]
#[regex(".+")]
pub struct Unfilled {
    #[tdfa(default)]
    field: NoDefault,
    //~ E0277
}

fn main() {}
