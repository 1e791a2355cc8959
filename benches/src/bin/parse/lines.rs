//! Lines and lists, which people parse by hand.

use crate::contest::Contest;
use std::convert::identity;
use std::hint::black_box;
use std::mem::MaybeUninit;
use tdfa::Parse;
use tdfa_bench_harness::generate::Random;
use winnow::Parser;
use winnow::ascii::dec_uint;
use winnow::combinator::separated;
use winnow::error::EmptyError;

#[derive(Parse, Debug)]
#[regex(r#"(?<host>\S+) \S+ (?<user>\S+) \[(?<time>[^\]]+)\] "(?<method>\w+) (?<path>\S+) [^"]*" (?<status>\d{3}) (?<size>\d+)"#)]
#[allow(dead_code, reason = "fields are read only through `Debug` and `black_box`")]
struct Access<'h> {
    host: &'h str,
    user: &'h str,
    time: &'h str,
    method: &'h str,
    path: &'h str,
    status: u16,
    size: u64,
}

/// The text up to `delimiter`, which `rest` then follows.
#[inline(always)]
fn until<'h>(rest: &mut &'h str, delimiter: u8) -> Option<&'h str> {
    let at = memchr::memchr(delimiter, rest.as_bytes())?;
    Some(&std::mem::replace(rest, &rest[at + 1..])[..at])
}

fn access_by_hand(mut rest: &str) -> Option<Access<'_>> {
    let rest = &mut rest;
    let (host, _, user) = (until(rest, b' ')?, until(rest, b' ')?, until(rest, b' ')?);
    *rest = rest.strip_prefix('[')?;
    let time = until(rest, b']')?;
    *rest = rest.strip_prefix(" \"")?;
    let (method, path, _) = (until(rest, b' ')?, until(rest, b' ')?, until(rest, b'"')?);
    *rest = rest.strip_prefix(' ')?;
    Some(Access {
        host,
        user,
        time,
        method,
        path,
        status: until(rest, b' ')?.parse().ok()?,
        size: str::parse(rest).ok()?,
    })
}

pub fn access_log() -> Contest {
    let text = |random: &Random| {
        let (host, user) = (random.join(4, 4, ".", || random.below(256).to_string()), random.word());
        let (user, day, clock) = (random.pick(&["-", "-", &user]), random.between(1, 28), random.clock());
        let (method, path) = (random.pick(&["GET", "GET", "POST", "DELETE"]), random.path());
        let (status, size) = (random.pick(&[200, 200, 304, 404]), random.below(200_000));
        format!("{host} - {user} [{day:02}/Oct/2025:{clock} +0000] \"{method} {path} HTTP/1.1\" {status} {size}")
    };
    Contest::new("Access-log line", text).with("tdfa", |text| Access::parse(text).ok(), identity).with(
        "memchr and parse",
        access_by_hand,
        identity,
    )
}

pub fn measurement() -> Contest {
    #[derive(Parse)]
    #[regex(r"([^;]+);(-?\d+\.\d)")]
    struct Measurement<'h>(&'h str, f64);

    fn by_split(text: &str) -> Option<(&str, f64)> {
        text.split_once(';').and_then(|(city, degrees)| Some((city, degrees.parse().ok()?)))
    }
    fn by_memchr(mut text: &str) -> Option<(&str, f64)> {
        Some((until(&mut text, b';')?, text.parse().ok()?))
    }
    Contest::new("City and f64", |random| format!("{};{:.1}", random.name(), random.below(800) as f64 / 10.0 - 30.0))
        .with("tdfa", |text| Measurement::parse(text).ok(), |Measurement(city, degrees)| (city, degrees))
        .with("split_once and parse", by_split, identity)
        .with("memchr and parse", by_memchr, identity)
}

pub fn numbers() -> Contest {
    #[derive(Parse)]
    #[regex(r"(?<items>\d+)(?:,(?<items>\d+))*")]
    struct Numbers {
        items: Vec<u32>,
    }

    fn by_winnow(text: &str) -> Option<Vec<u32>> {
        separated(1.., dec_uint::<_, u32, EmptyError>, ',').parse(text).ok()
    }
    fn by_split(text: &str) -> Option<Vec<u32>> {
        text.split(',').map(|item| item.parse().ok()).collect()
    }
    let number = |random: &Random| random.below(10_usize.pow(random.between(1, 6) as u32)).to_string();
    Contest::new("Twenty numbers", |random| random.join(20, 20, ",", || number(random)))
        .with("tdfa", |text| Numbers::parse(text).ok(), |numbers| numbers.items)
        .with("winnow", by_winnow, identity)
        .with("split and parse", by_split, identity)
}

pub fn http_head() -> Contest {
    #[derive(Parse)]
    #[regex(
        r"(?<method>[A-Z]+) (?<path>\S+) HTTP/1\.(?<minor>\d)\r\n(?:(?<names>[^:\r\n]+): (?<values>[^\r\n]*)\r\n)*\r\n"
    )]
    struct Head<'h> {
        method: &'h str,
        path: &'h str,
        minor: u8,
        names: Vec<&'h str>,
        values: Vec<&'h str>,
    }

    /// Its headers stay on the stack, so it allocates nothing.
    fn by_httparse<'h, T>(text: &'h str, read: impl FnOnce(&httparse::Request<'_, 'h>) -> T) -> Option<T> {
        let (mut request, mut headers) = (httparse::Request::new(&mut []), [MaybeUninit::uninit(); 32]);
        request.parse_with_uninit_headers(text.as_bytes(), &mut headers).ok().filter(httparse::Status::is_complete)?;
        Some(read(&request))
    }
    let text = |random: &Random| {
        let names = ["Host", "User-Agent", "Accept", "Accept-Language", "Referer", "Cookie", "Connection"];
        let headers = names.map(|name| format!("{name}: {}\r\n", random.join(1, 6, "; ", || random.word())));
        format!("{} {} HTTP/1.1\r\n{}\r\n", random.pick(&["GET", "POST"]), random.path(), headers.concat())
    };
    let ours = |head: Head<'static>| {
        (head.method, head.path, head.minor, Vec::from_iter(head.names.into_iter().zip(head.values)))
    };
    let theirs = |request: &httparse::Request<'_, 'static>| {
        let headers = request.headers.iter().map(|header| (header.name, String::from_utf8_lossy(header.value)));
        Some((request.method?, request.path?, request.version?, Vec::from_iter(headers)))
    };
    Contest::new("HTTP head", text).with("tdfa", |text| Head::parse(text).ok(), ours).with_apart(
        "httparse",
        |text| by_httparse(text, |request| black_box(request).headers.len()).is_some(),
        |text| by_httparse(text, theirs)?,
    )
}
