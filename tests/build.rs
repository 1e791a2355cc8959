//! Writes the macro invocations that `tdfa_oracle::expanded` lists as Rust source.

use std::fmt::Write;
use std::path::Path;

use tdfa_oracle::expanded::{self, Invocation, RuleSet};
use tdfa_oracle::ranked::{self, Callback, RankedRule};
use tdfa_oracle::shared::{self, Shared};
use tdfa_oracle::{atomic, sets};

fn main() {
    println!("cargo::rerun-if-env-changed=TDFA_SHARED");
    let shared = Shared::find();
    for (flag, part) in shared::PARTS {
        println!("cargo::rustc-check-cfg=cfg({flag})");
        if shared.as_ref().is_some_and(|shared| shared.has(part)) {
            println!("cargo::rustc-cfg={flag}");
        }
    }
    // A path that does not exist would make every build run this script again.
    if shared.is_some() {
        println!("cargo::rerun-if-changed={}", shared::location().display());
    }
    let shared = shared.as_ref();

    write("random_tags", tag_matchers(&expanded::random_tags()));
    write("tag_records", tag_matchers(&expanded::tag_records()));
    write("random_regexes", searchers(&expanded::random_regexes()));
    write("fast_paths", searchers(&expanded::fast_paths()));
    write("late_failures", searchers(&expanded::late_failures()));
    write("backtrackers", searchers(&expanded::backtrackers()));
    write("intricate_look_arounds", searchers(&expanded::intricate_look_arounds()));
    let erased =
        |(pattern, options): &(atomic::Pattern, _)| format!("tdfa::regex!({:?}, {options}).erase()", pattern.print());
    write("atomic", array(atomic::expanded().iter().map(erased)));
    write("random_lexers", lexers(&expanded::random_lexers()));
    write("ranked_lexers", array(ranked::ranked_lexers().iter().map(|rules| ranked_lexer(rules))));
    write("random_sets", array(sets::expanded_sets().iter().map(|(patterns, options)| set(patterns, options))));
    write("shared_regexes", searchers(&shared.map(expanded::shared_regexes).unwrap_or_default()));
    write("shared_posix", searchers(&shared.map(expanded::shared_posix).unwrap_or_default()));
    write("shared_lexers", lexers(&shared.map(expanded::shared_lexers).unwrap_or_default()));

    let many = (0..300).map(|index| format!(r"\bevent {index} from (\w+)")).collect::<Vec<_>>();
    write("large_set", format!("tdfa::regex_set!(struct Events = {many:?});"));
    let item = |(name, pattern)| format!("tdfa::regex!(struct {name} = {pattern:?});\n");
    write("large_patterns", expanded::large_patterns().map(item).concat());
}

/// An array expression with a block for each element.
fn array(blocks: impl Iterator<Item = String>) -> String {
    // Clippy would take minutes over them all.
    let condition = |i| if i % 13 == 0 { "" } else { "#[cfg(not(clippy))] " };
    let elements: Vec<_> =
        blocks.enumerate().map(|(i, block)| format!("    {}{{ {block} }},\n", condition(i))).collect();
    format!("[\n{}]\n", elements.concat())
}

fn write(name: &str, source: String) {
    let folder = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    std::fs::write(Path::new(&folder).join(format!("{name}.rs")), source).expect("OUT_DIR is writable");
}

fn item(name: &str, invocation: &Invocation) -> String {
    let pattern = format!("{:?}", invocation.pattern);
    let arguments = [pattern.as_str(), if invocation.bytes { "bytes" } else { "" }, invocation.options];
    let arguments: Vec<_> = arguments.into_iter().filter(|argument| !argument.is_empty()).collect();
    format!("tdfa::{name}!(struct P = {});", arguments.join(", "))
}

fn haystack_type(bytes: bool) -> &'static str {
    if bytes { "[u8]" } else { "str" }
}

/// The first of `options` that the invocation has.
fn extra(invocation: &Invocation, options: [&'static str; 2]) -> &'static str {
    options.into_iter().find(|option| invocation.has(option)).unwrap_or("offsets")
}

fn tag_matchers(invocations: &[Invocation]) -> String {
    let block = |invocation: &Invocation| {
        let (haystack, extra) = (haystack_type(invocation.bytes), extra(invocation, ["history", "tagged_string"]));
        format!("{} harness::tag_matcher!(P, {haystack}, {extra})", item("tdfa", invocation))
    };
    array(invocations.iter().map(block))
}

fn searchers(invocations: &[Invocation]) -> String {
    let block = |invocation: &Invocation| {
        let (haystack, extra) = (haystack_type(invocation.bytes), extra(invocation, ["history", "tree"]));
        format!("{} harness::searcher!(P, {haystack}, {extra})", item("regex", invocation))
    };
    array(invocations.iter().map(block))
}

fn lexers(sets: &[RuleSet]) -> String {
    array(sets.iter().map(|set| lexer(set).expect("writing to a string succeeds")))
}

fn lexer(set: &RuleSet) -> Result<String, std::fmt::Error> {
    let haystack = haystack_type(set.bytes);
    let wrapper = if set.lists { "Vec" } else { "Option" };
    let (kept, skipped) = set.rules.split_at(set.rules.len() - usize::from(set.skips));
    let mut source = String::from("#[derive(tdfa::Lexer)] ");
    if set.bytes {
        source += "#[tdfa(bytes)] ";
    }
    for (pattern, _) in skipped {
        write!(source, "#[tdfa(skip = {pattern:?})] ")?;
    }
    let (mut variants, mut arms) = (String::new(), String::new());
    for (rule, (pattern, groups)) in kept.iter().enumerate() {
        let each = |text: &str| (1..=*groups).map(|group| text.replace('#', &format!("g{group}"))).collect::<String>();
        if *groups == 0 {
            write!(variants, "#[regex({pattern:?})] R{rule}(&'h {haystack}), ")?;
            write!(arms, "T::R{rule}(text) => ({rule}, vec![vec![text]]), ")?;
        } else {
            let fields = each(&format!("#: {wrapper}<&'h {haystack}>, "));
            write!(variants, "#[regex({pattern:?})] R{rule} {{ {fields}}}, ")?;
            write!(arms, "T::R{rule} {{ {}}} => ({rule}, vec![{}]), ", each("#, "), each("Vec::from_iter(#), "))?;
        }
    }
    write!(source, "enum T<'h> {{ {variants}}} ")?;
    write!(source, "harness::lexer!(T, {haystack}, |token| match token {{ {arms}}})")?;
    Ok(source)
}

fn set(patterns: &[String], options: &str) -> String {
    let haystack = haystack_type(options == "bytes");
    format!("tdfa::regex_set!(struct S = {patterns:?}, {options}); harness::set!(S, {haystack})")
}

fn ranked_lexer(rules: &[RankedRule]) -> String {
    let variant = |(index, RankedRule { text, is_token, ignores_case, priority, callback }): (usize, &RankedRule)| {
        let result = match callback {
            Callback::None => "",
            Callback::Bump => "lex.bump(lex.remainder().bytes().take_while(|&byte| byte == b'b').count());",
            Callback::Skip => "tdfa::Skip",
            Callback::Filter => "if lex.span().len() % 2 == 0 { tdfa::Filter::Skip } else { tdfa::Filter::Emit(()) }",
            Callback::Refuse => "lex.slice().len() % 2 == 1",
        };
        let callback =
            if result.is_empty() { String::new() } else { format!("|lex| {{ lex.extras += 1; {result} }},") };
        let (kind, case) = (if *is_token { "token" } else { "regex" }, if *ignores_case { "ignore(case)" } else { "" });
        format!("#[{kind}({text:?}, {callback} priority = {priority}, {case})] R{index}, ")
    };
    format!(
        "#[derive(tdfa::Lexer)] #[tdfa(extras = usize)] enum T {{ {} }}
        |source| {{
            let mut lexer = T::lex(source);
            let items = lexer.by_ref().map(|item| item.map(|(token, span)| (token as usize, span)).map_err(|error| error.span()));
            (items.collect(), lexer.extras)
        }}",
        rules.iter().enumerate().map(variant).collect::<String>()
    )
}
