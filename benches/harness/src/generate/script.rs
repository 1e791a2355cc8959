//! Words in three scripts. The build script includes this file too, for the survey's patterns.

use super::random::Random;

/// A way of writing, by one language that uses it.
#[derive(Clone, Copy, PartialEq)]
pub enum Script {
    /// English.
    Latin,
    /// Russian.
    Cyrillic,
    /// Simplified Chinese.
    Chinese,
}

const ENGLISH: &str = "the you to it that and of what is in me this have for not be your on know with do no are all \
    just here was going love thank her him nothing money house night there right about come want think well good \
    like time never people something little please sorry father mother tomorrow really because could would should \
    before after again always believe remember understand morning friend woman world place work home life help \
    look tell take give need find leave wait stop talk call kill happy beautiful police doctor brother captain";
const RUSSIAN: &str = "не что ты это на он мы как вы да мне нет меня так но его все она тебя если за бы тебе они \
    чтобы же есть просто из для знаю когда хорошо здесь только вас было может почему будет теперь очень был сейчас \
    хочу могу спасибо ничего время нужно думаю давай тогда никогда сегодня конечно пожалуйста человек деньги жизнь \
    дело отец мама дом ночь завтра всегда правда люди работа друг сказать сделать говорить доктор полиция";
const CHINESE: &str = "我 你 的 了 是 不 他 在 有 好 我们 什么 知道 他们 一个 没有 这个 可以 现在 你们 不是 怎么 如果 \
    就是 这样 因为 这里 告诉 真的 已经 自己 需要 喜欢 时候 觉得 东西 应该 可能 谢谢 先生 孩子 事情 问题 时间 朋友 \
    工作 相信 地方 今天 开始 爸爸 妈妈 警察 医生 明天 世界 为什么 对不起 没关系 不知道 怎么样";

impl Script {
    /// A word that is frequent in dialogue.
    pub fn common_word(self, random: &Random) -> String {
        let words = match self {
            Self::Latin => ENGLISH,
            Self::Cyrillic => RUSSIAN,
            Self::Chinese => CHINESE,
        };
        random.pick(&words.split(' ').collect::<Vec<_>>()).to_owned()
    }

    /// A word of ordinary letters that real text is unlikely to hold.
    pub fn made_up_word(self, random: &Random) -> String {
        let letter = |letters: &str| random.pick(&letters.chars().collect::<Vec<_>>()).to_string();
        let syllables = |consonants, vowels| {
            random.join(2, 4, "", || letter(consonants) + &letter(vowels) + &random.maybe(35, letter(consonants)))
        };
        match self {
            Self::Latin => syllables("ttnnssrrhldcmfpgwbvkxjqz", "aaeeeiioouy"),
            Self::Cyrillic => syllables("ннттссррвлкмдпзбгчхжшцф", "аааеееоооииуыяю"),
            Self::Chinese => {
                random.join(2, 4, "", || letter("山水火木金土天人大小中国海风云龙马石花月星河城门书电铁雪林岛桥灯"))
            }
        }
    }

    /// What stands between two words.
    pub fn space(self) -> &'static str {
        if self == Self::Chinese { "" } else { " " }
    }

    /// A line of dialogue: common words among made-up ones.
    pub fn sentence(self, random: &Random) -> String {
        let word = || if random.below(3) == 0 { self.made_up_word(random) } else { self.common_word(random) };
        let ends = if self == Self::Chinese { ["。", "？", ""] } else { [".", "?", "!"] };
        capitalized(&random.join(2, 10, self.space(), word)) + random.pick(&ends)
    }
}

/// `text` with its first letter in upper case.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
