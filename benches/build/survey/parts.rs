//! The words, classes and counts that a pattern is put together from.

use super::random::Random;
use super::script::{Script, capitalized};
use std::cell::RefCell;

/// Words of logs, requests and source text.
const TECHNICAL: &str = "error warning failed GET POST HTTP INFO DEBUG user session host index admin select union \
    script token password http www com html json self let fn impl return match struct const true false null";
const MARKS: [&str; 16] = ["=", ":", "/", ".", "-", "_", "@", "(", ",", "\"", "<", "[", "::", "://", "%", ";"];
/// Classes that belong to no script.
const CLASSES: [&str; 14] = [
    r"\w",
    r"\w",
    r"\d",
    r"\S",
    "[0-9]",
    "[0-9a-f]",
    "[A-Za-z0-9_]",
    r"[\w.-]",
    "[^ ]",
    r"[^\s,;]",
    r#"[^"\n]"#,
    r"\p{L}",
    "[[:alnum:]]",
    r"[^\W\d]",
];

/// The source of one pattern's parts. It remembers the literals that it gives out.
pub struct Parts<'a> {
    pub random: &'a Random,
    script: Script,
    /// How many words in a hundred are common ones. The others are absent from real text.
    common_percent: usize,
    literals: RefCell<Vec<String>>,
}

impl<'a> Parts<'a> {
    pub fn new(random: &'a Random) -> Self {
        let script = random.pick(&[Script::Latin, Script::Latin, Script::Latin, Script::Cyrillic, Script::Chinese]);
        Self { random, script, common_percent: random.pick(&[0, 10, 50, 90]), literals: RefCell::default() }
    }

    pub fn into_literals(self) -> Vec<String> {
        self.literals.into_inner()
    }

    pub fn pick(&self, choices: &[&'static str]) -> &'static str {
        self.random.pick(choices)
    }

    /// `(?i)`, or more often nothing.
    pub fn case(&self) -> String {
        self.random.maybe(30, "(?i)")
    }

    pub fn word(&self) -> String {
        let word = if self.random.below(100) >= self.common_percent {
            self.script.made_up_word(self.random)
        } else if self.script == Script::Latin && self.random.below(3) == 0 {
            self.pick(&TECHNICAL.split(' ').collect::<Vec<_>>()).to_owned()
        } else {
            self.script.common_word(self.random)
        };
        self.literal(if self.random.below(8) == 0 { capitalized(&word) } else { word })
    }

    /// An alternation of words, with no group around it.
    pub fn words(&self, low: usize, high: usize) -> String {
        self.random.join(low, high, "|", || self.word())
    }

    /// A word, or a group of a few.
    pub fn keyword(&self) -> String {
        if self.random.below(4) == 0 { self.group(self.words(2, 6)) } else { self.word() }
    }

    /// The end of many words.
    pub fn ending(&self) -> String {
        let ending = match self.script {
            Script::Latin => self.pick(&["ing", "ed", "tion", "ly", "s", ".com", ".rs", "_id"]),
            Script::Cyrillic => self.pick(&["ть", "ого", "ся", "ение", "ый", "ович"]),
            Script::Chinese => self.pick(&["们", "的", "了", "先生", "公司", "市"]),
        };
        self.literal(ending.to_owned())
    }

    /// Punctuation.
    pub fn mark(&self) -> String {
        self.literal(self.pick(&MARKS).to_owned())
    }

    /// What may stand between two words.
    pub fn gap(&self) -> &'static str {
        self.pick(&[self.script.space(), self.script.space(), r"\s+", r"\s*", r"\W+", r"[ \t]*"])
    }

    /// A class of the script's letters.
    pub fn letter(&self) -> &'static str {
        self.pick(match self.script {
            Script::Latin => &["[a-z]", "[a-z]", "[A-Za-z]", "[A-Z]", r"\p{Latin}", r"\p{Ll}", "[a-m]", r"[^aeiou\s]"],
            Script::Cyrillic => &["[а-я]", "[а-яё]", "[А-Яа-яЁё]", "[А-Я]", r"\p{Cyrillic}", r"\p{Lu}", r"[^аеиоу\s]"],
            Script::Chinese => &[r"\p{Han}", "[一-龥]", r"\p{Lo}", r"[^\x00-\x7F]", "[一二三四五六七八九十]"],
        })
    }

    pub fn class(&self) -> &'static str {
        if self.random.below(2) == 0 { self.letter() } else { self.pick(&CLASSES) }
    }

    /// A counted repetition of at least one.
    pub fn count(&self) -> String {
        let low = self.random.pick(&[1, 2, 2, 3, 3, 4, 5, 8, 12, 20]);
        match self.random.below(3) {
            0 => format!("{{{}}}", low.max(2)),
            1 => format!("{{{low},}}"),
            _ => format!("{{{low},{}}}", low + self.random.pick(&[1, 2, 4, 10, 30])),
        }
    }

    /// A class, repeated at least once.
    pub fn run(&self) -> String {
        let repetition = if self.random.below(3) == 0 { self.count() } else { "+".to_owned() };
        format!("{}{repetition}", self.class())
    }

    /// A group, which may or may not capture.
    pub fn group(&self, inner: String) -> String {
        format!("({}{inner})", self.pick(&["", "?:"]))
    }

    /// `inner`, captured in one case of three.
    pub fn field(&self, inner: String) -> String {
        if self.random.below(3) == 0 { format!("({inner})") } else { inner }
    }

    fn literal(&self, text: String) -> String {
        let escaped = regex_syntax::escape(&text);
        self.literals.borrow_mut().push(text);
        escaped
    }
}
