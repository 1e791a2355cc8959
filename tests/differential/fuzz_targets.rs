//! The fuzz targets on seeded bytes, which keeps them working between fuzzing runs.

use harness::fuzz;
use tdfa_oracle::rng::Rng;

use crate::for_seeds;

fn fragments(rng: &mut Rng) -> Vec<u8> {
    (0..rng.between(1, 6)).map(|_| rng.between(0x80, 0xFF) as u8).collect()
}

#[test]
fn tag_notation() {
    for_seeds(2000, |rng| fuzz::tag_notation(&fragments(rng)));
}

#[test]
fn pieces() {
    for_seeds(1000, |rng| {
        let mut part = |reference: &[u8]| [&fragments(rng)[..1], reference, &fragments(rng)[..1]].concat();
        fuzz::pieces(&[part(b"(?&q)"), part(b""), part(b"(?&p)")].join(&b','))
    });
}

/// The same class on both sides of a reference, under other flags.
#[test]
fn pieces_beside_their_twins() {
    for_seeds(300, |rng| {
        let class = rng.pick(&["[a b]", "[^ a]", r"[\w #]", r"[[:alpha:] ]", r"\ ", r"[(?&q)]"]);
        let [host, piece] = [(); 2].map(|()| rng.pick(&["", "(?x)", "(?i)", "(?-u)", "(?x-i)"]));
        let order = rng.pick(&["{}(?&p)", "(?&p){}"]).replace("{}", class);
        fuzz::pieces(format!("{host}{order},{piece}{class},").as_bytes())
    });
}

#[test]
fn templates() {
    for_seeds(2000, |rng| {
        let parts: [&[u8]; 12] =
            [b"$", b"$", b"${", b"}", b"a", b"_1", b"0", b"2", b"+", b"b.c[0]", "é".as_bytes(), b"\xFF"];
        fuzz::templates(&[(); 5].map(|()| rng.pick(&parts)).concat())
    });
}

#[test]
fn pattern_text() {
    for_seeds(1000, |rng| fuzz::pattern_text(&fragments(rng)));
}

#[test]
fn pipeline() {
    for_seeds(50, |rng| fuzz::pipeline(&[(); 30].map(|()| rng.below(256) as u8)));
}
