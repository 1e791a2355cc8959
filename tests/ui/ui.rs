//! Compile errors, word for word. `TRYBUILD=overwrite` rewrites the `.stderr` files.

/// `--no-default-features` selects the errors of a user who has no allocator.
const FOLDER: &str = if cfg!(feature = "alloc") { "cases" } else { "without_alloc" };

#[test]
fn each_mistake_gives_exactly_one_error() {
    trybuild::TestCases::new().compile_fail(format!("{FOLDER}/*.rs"));
    // Every case also uses what it declares, which is where a cascade would show.
    for entry in std::fs::read_dir(FOLDER).unwrap() {
        let path = entry.unwrap().path().with_extension("stderr");
        let messages = std::fs::read_to_string(&path).unwrap();
        let count = |kind| messages.lines().filter(|line| line.starts_with(kind)).count();
        assert_eq!((count("error"), count("warning")), (1, 0), "{}", path.display());
    }
}
