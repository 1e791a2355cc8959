//! Match types, iterators and executors that the tdfa crate's generated code calls.
