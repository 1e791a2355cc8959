//! The generated haystacks of the shared workloads, with the distributions of their own generator.

use super::Random;

pub fn ipv4(random: &Random) -> String {
    random.join(4, 4, ".", || random.below(256).to_string())
}

fn domain(random: &Random) -> String {
    random.join(1, 2, ".", || random.word()) + random.pick(&[".example", ".test"])
}

pub fn uri(random: &Random) -> String {
    let host = match random.below(10) {
        0 => ipv4(random),
        1 => format!("[2001:db8::{:x}]", random.below(65536)),
        _ => domain(random),
    };
    let query = random.join(1, 4, "&", || format!("{}={}", random.word(), random.letters(1, 24)));
    [
        random.pick(&["http://", "https://", "https://", "ftp://"]).to_owned(),
        random.maybe(10, format!("{}:{}@", random.word(), random.word())),
        host,
        random.maybe(20, format!(":{}", random.below(65536))),
        random.path(),
        random.maybe(10, format!("%20{}", random.word())),
        random.maybe(50, format!("?{query}")),
        random.maybe(20, format!("#{}", random.word())),
    ]
    .concat()
}

pub fn datetime(random: &Random) -> String {
    let (year, month, day) = (random.between(1970, 2038), random.between(1, 12), random.between(1, 28));
    let offset = format!("{}{:02}:{:02}", random.pick(&['+', '-']), random.below(13), random.pick(&[0, 30]));
    format!("{year}-{month:02}-{day:02}T{}{}", random.clock(), random.pick(&["Z", &offset]))
}

pub fn email(random: &Random) -> String {
    let surname = random.maybe(50, format!(".{}", random.word()));
    let label = random.maybe(10, format!("+{}", random.word()));
    format!("{}{surname}{label}@{}", random.word(), domain(random))
}

fn user_agent(random: &Random) -> String {
    match random.below(3) {
        0 => format!("curl/8.{}.0", random.below(12)),
        1 => format!(
            "Mozilla/5.0 (X11; Linux x86_64; rv:{}.0) Gecko/20100101 Firefox/{}.0",
            random.below(140),
            random.below(140),
        ),
        _ => format!(
            "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) \
             Chrome/{}.0.{}.{} Safari/537.36",
            random.below(140),
            random.below(7000),
            random.below(200),
        ),
    }
}

pub fn apache(random: &Random) -> String {
    let (small, large) = (random.below(1000).to_string(), random.below(99999).to_string());
    format!(
        r#"{} - {} [{:02}/Mar/2025:{} -0700] "{} {} HTTP/1.1" {} {} "{}" "{}""#,
        ipv4(random),
        random.pick(&["-", "-", "-", &random.word()]),
        random.between(1, 28),
        random.clock(),
        random.pick(&["GET", "GET", "POST", "HEAD"]),
        random.path(),
        random.pick(&[200, 200, 304, 404]),
        random.pick(&["-", &small, &large]),
        random.pick(&["-", &uri(random)]),
        user_agent(random),
    )
}

pub fn two_runs(random: &Random) -> String {
    random.join(2, 2, "", || random.pick(&["a", "b", "c", "d"]).repeat(random.between(1, 60)))
}

pub fn four_pairs_of_runs(random: &Random) -> String {
    random.join(4, 4, "", || "a".repeat(random.between(4, 44)) + &"b".repeat(random.between(1, 40)))
}

pub fn sum_of_primes(random: &Random) -> String {
    "a".repeat(23 * random.between(3, 12) + 19 * random.below(3) + 17 * random.below(3))
}
