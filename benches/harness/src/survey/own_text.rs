//! Text made of a pattern's own literals, where a filter that expects them to be rare is wrong.

use super::pattern::Pattern;
use super::texts::BYTES;
use crate::generate::Random;

/// The least bytes in a line. Finding all matches can be quadratic in this, for either engine.
const LINE_BYTES: [usize; 3] = [40, 300, 2000];

#[derive(Clone, Copy)]
enum Form {
    /// All the literals in random order, with spaces.
    Spaced,
    /// All the literals in random order, with nothing between them.
    Joined,
    /// One literal, again and again.
    Repeated,
    /// All the literals in random order, each without its last character.
    NearMisses,
}

const FORMS: [Form; 4] = [Form::Spaced, Form::Joined, Form::Repeated, Form::NearMisses];
/// In the order of [`FORMS`].
pub(super) const NAMES: [&str; 4] = ["own-spaced", "own-joined", "own-repeated", "own-near"];

/// Two of the forms, with their names, or none if the pattern has no literal.
pub(super) fn of(pattern: &Pattern) -> Vec<(&'static str, String)> {
    let random = Random::seeded(pattern.text_seed);
    let first = random.below(FORMS.len());
    let second = (first + random.between(1, FORMS.len() - 1)) % FORMS.len();
    let named = |index: usize| Some((NAMES[index], text(FORMS[index], pattern.literals, &random)?));
    [first, second].into_iter().filter_map(named).collect()
}

fn text(form: Form, literals: &[&str], random: &Random) -> Option<String> {
    if literals.is_empty() {
        return None;
    }
    let (pieces, separator) = match form {
        Form::Spaced => (literals.to_vec(), " "),
        Form::Joined => (literals.to_vec(), ""),
        Form::Repeated => (vec![random.pick(literals)], random.pick(&["", " "])),
        Form::NearMisses => (literals.iter().copied().filter_map(shortened).collect(), random.pick(&["", " "])),
    };
    if pieces.is_empty() {
        return None;
    }
    let line_bytes = random.pick(&LINE_BYTES);
    let mut text = String::new();
    while text.len() < BYTES {
        let end = text.len() + random.between(line_bytes, 2 * line_bytes);
        text += random.pick(&pieces);
        while text.len() < end {
            text += separator;
            text += random.pick(&pieces);
        }
        text.push('\n');
    }
    Some(text)
}

/// `literal` without its last character, if that leaves any.
fn shortened(literal: &str) -> Option<&str> {
    let (last, _) = literal.char_indices().next_back()?;
    (last > 0).then(|| &literal[..last])
}
