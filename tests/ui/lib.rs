//! trybuild passes a crate's features on to its cases only if the crate has a library.
