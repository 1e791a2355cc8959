//! Regular expressions with typed captures, compiled to Rust code at build time.
