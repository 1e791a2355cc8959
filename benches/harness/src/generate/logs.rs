//! Lines of the log formats in the group `general`.

use super::Random;
use super::formats::{datetime, ipv4};

/// Free text: mostly words, with numbers, paths, punctuation and a little that is not ASCII.
fn message(random: &Random, low: usize, high: usize) -> String {
    random.join(low, high, " ", || match random.below(100) {
        0 => random.pick(&["café", "Größe", "файл", "→", "東京"]).to_owned(),
        1..8 => random.below(100_000).to_string(),
        8..11 => random.path(),
        11..17 => random.word() + random.pick(&[":", ",", "."]),
        17..21 => format!("{}={}", random.word(), random.below(1000)),
        _ => random.letters(2, 9),
    })
}

pub fn syslog(random: &Random) -> String {
    format!(
        "{} {:2} {} {}{} {}{}: {}",
        random.pick(&["Jan", "Feb", "Mar", "Oct", "Nov", "Dec"]),
        random.between(1, 28),
        random.clock(),
        random.pick(&["web", "db", "cache", "gateway"]),
        random.below(40),
        random.pick(&["sshd", "cron", "kernel", "systemd-logind", "postfix/smtpd"]),
        random.maybe(80, format!("[{}]", random.below(65536))),
        message(random, 4, 24),
    )
}

pub fn device(random: &Random) -> String {
    format!(
        "{:02}-{:02} {}.{:03} {:5} {:5} {} {}: {}",
        random.between(1, 12),
        random.between(1, 28),
        random.clock(),
        random.below(1000),
        random.below(32768),
        random.below(32768),
        random.pick(&['V', 'D', 'D', 'I', 'I', 'W', 'E']),
        random.join(1, 3, "", || random.name()),
        message(random, 3, 20),
    )
}

pub fn service(random: &Random) -> String {
    format!(
        "{} {:5} [{}-{}] {} - {}",
        datetime(random),
        random.pick(&["DEBUG", "INFO", "INFO", "INFO", "WARN", "ERROR"]),
        random.pick(&["main", "worker", "http-pool"]),
        random.below(32),
        random.join(2, 4, ".", || random.word()),
        message(random, 4, 30),
    )
}

/// A quoted command with unescaped quotes inside it.
pub fn command(random: &Random) -> String {
    let arguments = random.join(2, 9, " ", || match random.below(5) {
        0 => format!("\"{}\"", message(random, 1, 4)),
        1 => random.path(),
        2 => random.below(1000).to_string(),
        _ => format!("--{}", random.word()),
    });
    let (status, duration) = (random.pick(&[0, 0, 0, 1, 127]), random.below(100_000));
    let (host, user, program) = (ipv4(random), random.word(), random.word());
    format!("{host} {user} \"{program} {arguments}\" {status} {duration}")
}

/// A compiler's message, with colons before and after those that delimit its position.
pub fn diagnostic(random: &Random) -> String {
    format!(
        "{}{}.{}:{}:{}: {}: {}",
        random.maybe(30, "C:"),
        random.path(),
        random.pick(&["c", "h", "cpp"]),
        random.between(1, 3000),
        random.between(1, 100),
        random.pick(&["warning", "warning", "error", "note"]),
        message(random, 4, 16),
    )
}

/// A statement in parentheses, with parentheses inside it.
pub fn query(random: &Random) -> String {
    let columns = random.join(1, 5, ", ", || match random.below(4) {
        0 => format!("{}({})", random.pick(&["count", "max", "sum"]), random.word()),
        _ => random.word(),
    });
    let conditions = random.join(1, 3, " and ", || {
        let values = random.join(1, 5, ", ", || random.below(10_000).to_string());
        format!("{} in ({values})", random.word())
    });
    format!(
        "[{}] {} (select {columns} from {} where {conditions}) in {}ms",
        datetime(random),
        random.word(),
        random.word(),
        random.below(5000),
    )
}
