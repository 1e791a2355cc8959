//! `regex_set!`.

use crate::allocations::measure;
use tdfa::regex_set;

include!(concat!(env!("OUT_DIR"), "/large_set.rs"));

regex_set!(struct Agents = [r"Firefox/(\d+)", r"(Chrome|Chromium)/(?<major>\d+)", "safari"i, r"^\d+$", "Edge/",]);

#[test]
fn the_lowest_index_wins_wherever_it_matches() {
    let agent = "SAFARI Chromium/9 Firefox/x";
    let usage = measure(|| {
        assert!(Agents.is_match(agent) && !Agents.is_match("Firefox/") && Agents.matches(agent).eq([1, 2]));
        let (index, captures) = Agents.first(agent).unwrap();
        assert_eq!((index, &captures[1], &captures["major"]), (1, "Chromium", "9"));
        assert_eq!(Agents.first("42").unwrap().0, 3);
    });
    assert_eq!(usage.calls, 0);
    assert_eq!((Agents.len(), Agents.is_empty(), format!("{Agents:?}")), (5, false, "Agents".into()));
    assert!(Agents.get(2).unwrap().is_match("Safari") && Agents.get(5).is_none());
}

#[test]
fn options_hold_for_every_pattern() {
    let set = regex_set!([r"(?-u)\xFF(?&n)", concat!("(a|ab)", "(?&n)?")], bytes, posix, define(n = "[0-9]"));
    assert!(set.matches(b"ab \xFF7").eq([0, 1]));
    assert_eq!(&set.first(b"ab").unwrap().1[1], b"ab");
    assert!(regex_set!([]).is_empty() && !regex_set!([]).is_match(""));
}

#[test]
fn a_set_of_hundreds() {
    for index in 0..Events.len() {
        let line = format!("an event {index} from db, after prevent 7 from x and event 299 from y");
        let (first, captures) = Events.first(&line).unwrap();
        assert_eq!((first, &captures[1]), (index, "db"));
        assert_eq!(Events.matches(&line).count(), if index == 299 { 1 } else { 2 });
    }
}
