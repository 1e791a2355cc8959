//! Histories, tagged strings and parse trees.

use tdfa::{Buffer, regex, tdfa};

use crate::allocations::measure;

#[test]
fn the_papers_offset_lists() {
    macro_rules! check {
        ($($engine:ident)*) => {$(
            let found = tdfa!(r"(1a2)*3(a|4b)5b*", history, engine = $engine).match_full("aab").unwrap();
            let lists: Vec<Vec<_>> = (1..=5).map(|tag| found.history(tag).map(Option::unwrap).collect()).collect();
            assert_eq!(lists, [vec![0, 1], vec![1, 2], vec![2], vec![2], vec![3]]);
        )*};
    }
    check!(auto registers multipass nfa);
}

#[test]
fn the_papers_tagged_string() {
    let re = tdfa!(r"(1a2)*3(a|4b)5b*", tagged_string);
    assert_eq!(re.match_full("aab").unwrap().tagged_string().to_string(), "1 a 2 1 a 2 3 4 b 5");
    assert_eq!(re.match_prefix("ax").unwrap().tagged_string().to_string(), "-1 -2 3 a -4 5");
}

#[test]
fn a_bypass_is_nil_in_the_history_of_a_tag() {
    let found = tdfa!("(1a|b)*2", history(1)).match_prefix("abax").unwrap();
    assert!(found.history(1).eq([Some(0), None, Some(2)]));
    assert_eq!(found.tags(), [Some(2), Some(3)]);
}

#[test]
fn a_group_lists_the_iterations_that_took_part() {
    let row = regex!(r"^(?:(\w+),?)*$", history).captures("a,bc").unwrap();
    assert!(row.history(1).map(|m| m.as_str()).eq(["a", "bc"]));

    let c = regex!(r"(?:(?<word>[a-z]+)|(\d)|(_))+", history(word, 2)).captures("-a1_bc2").unwrap();
    assert!(c.history("word").map(|m| m.range()).eq([1..2, 4..6]));
    assert!(c.history(2).map(|m| m.as_str()).eq(["1", "2"]));
    assert_eq!((c.word, &c[3]), (Some("bc"), "_"));
}

#[test]
fn the_tree_nests_groups() {
    fn show(node: tdfa::Node<str>) -> String {
        let children: Vec<_> = node.children().map(show).collect();
        format!("{}@{:?}[{}]", node.group(), node.range(), children.join(" "))
    }
    let c = regex!(r"((\w)(?:=(\d))?,)+", tree).captures(" a=1,b,").unwrap();
    assert_eq!(show(c.tree()), "0@1..7[1@1..5[2@1..2[] 3@3..4[]] 1@5..7[2@5..6[]]]");
}

macro_rules! memory_tests {
    ($($engine:ident)*) => {$(
        mod $engine {
            use super::*;

            regex!(struct List = r"(?:(\w+),)+;", history, engine = $engine);

            #[test]
            fn memory_follows_the_match_not_the_haystack() {
                let peak = |near_misses| {
                    let text = "a,b,c,d ".repeat(near_misses) + "x,y,;";
                    measure(|| assert_eq!(List.captures(&text).unwrap().history(1).count(), 2)).peak
                };
                assert!(peak(20_000) <= peak(200), "{} bytes, against {}", peak(20_000), peak(200));
            }

            #[test]
            fn an_append_takes_amortised_constant_space() {
                let text = "ab,".repeat(50_000) + ";";
                let usage = measure(|| assert_eq!(List.captures(&text).unwrap().history(1).count(), 50_000));
                assert!(usage.calls < 200 && usage.peak < 50_000 * 400, "{usage:?}");
            }

            #[test]
            fn a_recycled_buffer_spares_allocation() {
                let mut buffer = Buffer::new();
                let mut run = |text, last| {
                    let captures = List.captures_with(text, &mut buffer).unwrap();
                    assert_eq!(captures.history(1).last().unwrap().as_str(), last);
                    captures.recycle(&mut buffer);
                };
                run("a,b,c,d,e,f,;", "f");
                assert_eq!(measure(|| (0..10).for_each(|_| run("x,y,z,;", "z"))).calls, 0);
            }

            #[test]
            fn a_recycled_buffer_keeps_nothing_of_the_last_match() {
                let re = tdfa!("(1a|b)*", history, engine = $engine);
                let mut buffer = Buffer::new();
                re.match_full_with("aaaa", &mut buffer).unwrap().recycle(&mut buffer);
                assert!(re.match_full_with("aax", &mut buffer).is_none());
                assert!(re.match_prefix_with("bax", &mut buffer).unwrap().history(1).eq([None, Some(1)]));
            }
        }
    )*};
}

memory_tests!(registers multipass nfa);
