//! One source file, compiled with logos and with `like_logos`, gives the same tokens and spans.

use tdfa_oracle::rng::Rng;

mod ours {
    use tdfa::like_logos as logos;
    include!("ports/features.rs");
}

mod theirs {
    include!("ports/features.rs");
}

fn compare(ours: fn(&str) -> Vec<String>, theirs: fn(&str) -> Vec<String>) {
    let rng = &mut Rng::new(5);
    let pieces: Vec<&str> = "a|a|b|k|s|K|S|x|0|7|25|300|.| | |\t|\n|#|<|>|=|\"|é|\u{17F}|\u{212A}".split('|').collect();
    for _ in 0..3000 {
        let text: String = (0..rng.below(14)).map(|_| rng.pick(&pieces)).collect();
        assert_eq!(ours(&text), theirs(&text), "{text:?}");
    }
}

macro_rules! tests {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            compare(ours::$name, theirs::$name);
        }
    )*};
}

tests!(plain partial callbacks bytes generics modes sources);
