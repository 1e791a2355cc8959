//! Lexers that are written for logos. Each source file is compiled twice, with another import before it.

macro_rules! both {
    ($($name:ident $file:literal)*) => {$(
        pub mod $name {
            pub mod ours {
                use tdfa::like_logos as logos;
                include!($file);
            }
            pub mod theirs {
                include!($file);
            }
        }
    )*};
}

both!(language "language.rs" sql "sql.rs" toml "toml.rs");
