//! Values that have a well-known crate of their own.

use crate::contest::Contest;
use std::net::Ipv4Addr;
use tdfa::Parse;
use tdfa_bench_harness::generate::Random;
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;

pub fn address() -> Contest {
    #[derive(Parse)]
    #[regex(r"(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})")]
    struct Address(u8, u8, u8, u8);

    Contest::new("IPv4 address", |random| random.join(4, 4, ".", || random.below(256).to_string()))
        .with("tdfa", |text| Address::parse(text).ok(), |Address(a, b, c, d)| [a, b, c, d])
        .with("std", |text| text.parse::<Ipv4Addr>().ok(), |address| address.octets())
}

pub fn timestamp() -> Contest {
    #[derive(Parse)]
    #[regex(r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)"
            r"(?:Z|(?<zone_hours>[-+]\d\d):(?<zone_minutes>\d\d))")]
    struct Timestamp {
        year: i32,
        month: u8,
        day: u8,
        hour: u8,
        minute: u8,
        second: u8,
        #[tdfa(default)]
        zone_hours: i8,
        #[tdfa(default)]
        zone_minutes: u8,
    }

    let text = |random: &Random| {
        let (year, month, day) = (random.between(1990, 2040), random.between(1, 12), random.between(1, 28));
        let zone = random.pick(&["Z", "Z", "+01:00", "-08:00", "+05:30"]);
        format!("{year}-{month:02}-{day:02}T{}{zone}", random.clock())
    };
    let ours = |t: Timestamp| (t.year, t.month, t.day, (t.hour, t.minute, t.second), t.zone_hours, t.zone_minutes);
    let theirs = |t: OffsetDateTime| {
        let (hours, minutes, _) = t.offset().as_hms();
        (t.year(), u8::from(t.month()), t.day(), t.to_hms(), hours, minutes)
    };
    Contest::new("RFC 3339 timestamp", text).with("tdfa", |text| Timestamp::parse(text).ok(), ours).with(
        "time",
        |text| OffsetDateTime::parse(text, &Rfc3339).ok(),
        theirs,
    )
}

pub fn version() -> Contest {
    #[derive(Parse)]
    #[regex(r"(?<major>\d+)\.(?<minor>\d+)\.(?<patch>\d+)(?:-(?<pre>[0-9A-Za-z.-]+))?")]
    struct Version<'h> {
        major: u64,
        minor: u64,
        patch: u64,
        pre: Option<&'h str>,
    }

    let text = |random: &Random| {
        let pre = random.maybe(15, format!("-{}.{}", random.pick(&["alpha", "beta", "rc"]), random.below(5)));
        format!("{}.{}.{}{pre}", random.below(4), random.below(30), random.below(130))
    };
    Contest::new("Version", text)
        .with("tdfa", |text| Version::parse(text).ok(), |v| (v.major, v.minor, v.patch, v.pre.unwrap_or_default()))
        .with("semver", |text| semver::Version::parse(text).ok(), |v| (v.major, v.minor, v.patch, v.pre.to_string()))
}

pub fn uuid() -> Contest {
    #[derive(Parse)]
    #[regex(r"(?i)([\da-f]{8})-([\da-f]{4})-([\da-f]{4})-([\da-f]{4})-([\da-f]{12})")]
    struct Uuid(
        #[tdfa(radix = 16)] u32,
        #[tdfa(radix = 16)] u16,
        #[tdfa(radix = 16)] u16,
        #[tdfa(radix = 16)] u16,
        #[tdfa(radix = 16)] u64,
    );

    let text = |random: &Random| {
        [8, 4, 4, 4, 12].map(|count| random.join(count, count, "", || format!("{:x}", random.below(16)))).join("-")
    };
    let ours = |Uuid(a, b, c, d, e)| format!("{a:08x}-{b:04x}-{c:04x}-{d:04x}-{e:012x}");
    Contest::new("UUID", text).with("tdfa", |text| Uuid::parse(text).ok(), ours).with(
        "uuid",
        |text| uuid::Uuid::try_parse(text).ok(),
        |uuid| uuid.to_string(),
    )
}
