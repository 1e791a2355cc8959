//! Seeded, non-periodic haystacks, which a branch predictor cannot learn.

mod formats;
mod languages;
mod logs;
mod random;
pub mod script;
mod sources;

pub use random::Random;
use script::Script;

/// At least `bytes` of the haystack of this name, if it has a generator.
pub fn haystack(name: &str, bytes: usize) -> Option<String> {
    let line: fn(&Random) -> String = match name {
        "apache.txt" => formats::apache,
        "uri.txt" => formats::uri,
        "datetime.txt" => formats::datetime,
        "email.txt" => formats::email,
        "ipv4.txt" => formats::ipv4,
        "alt.txt" => formats::two_runs,
        "cat.txt" => formats::four_pairs_of_runs,
        "rep.txt" => formats::sum_of_primes,
        "syslog" => logs::syslog,
        "device-log" => logs::device,
        "service-log" => logs::service,
        "command-log" => logs::command,
        "diagnostics" => logs::diagnostic,
        "query-log" => logs::query,
        "json" => sources::json,
        "toml" => languages::toml,
        "sql" => languages::sql,
        "language" => languages::program,
        "veryl-literals" => sources::veryl,
        "en-sampled.txt" => sources::sentence,
        "ru-sampled.txt" => |random| Script::Cyrillic.sentence(random),
        "zh-sampled.txt" => |random| Script::Chinese.sentence(random),
        "http-heads.txt" => sources::http_head,
        _ => return None,
    };
    Some(lines(bytes, line))
}

/// Lines from `line`, up to at least `bytes`.
pub fn lines(bytes: usize, line: impl Fn(&Random) -> String) -> String {
    let random = Random::default();
    let mut text = String::new();
    while text.len() < bytes {
        text += &line(&random);
        text.push('\n');
    }
    text
}
