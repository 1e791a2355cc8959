//! Imports go one way: in each crate's root in the order of the modules, and in no circle anywhere.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type ModulePath = Vec<String>;

/// The code of each module of a crate, without comments and tests.
fn modules(folder: &Path, path: &ModulePath, found: &mut BTreeMap<ModulePath, String>) {
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner = [path.clone(), vec![name.clone()]].concat();
        if name == "tests" {
            continue;
        } else if entry.is_dir() {
            modules(&entry, &inner, found);
        } else if entry.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&entry).unwrap();
            let lines =
                text.lines().take_while(|line| *line != "mod tests {").filter(|line| !line.trim().starts_with("//"));
            found.insert(
                if name == "mod" || name == "lib" { path.clone() } else { inner },
                lines.collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

/// Reads `a::{b, c::d}` as `a::b` and `a::c::d`.
fn read_paths(text: &mut &str, mut prefix: ModulePath, paths: &mut Vec<ModulePath>) {
    *text = text.trim_start();
    if let Some(rest) = text.strip_prefix('{') {
        *text = rest;
        while !text.starts_with('}') {
            read_paths(text, prefix.clone(), paths);
            *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',').trim_start();
        }
        *text = &text[1..];
        return;
    }
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
    *text = rest;
    match name {
        "crate" => prefix.clear(),
        "super" => drop(prefix.pop()),
        "self" | "" => {}
        _ => prefix.push(name.to_owned()),
    }
    match text.strip_prefix("::") {
        Some(rest) => {
            *text = rest;
            read_paths(text, prefix, paths);
        }
        None => paths.push(prefix),
    }
}

/// Every path in `code` that starts with `crate` or `super`, from the crate's root.
fn mentioned_paths(module: &ModulePath, code: &str) -> Vec<ModulePath> {
    let mut paths = Vec::new();
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        // `$crate` is in a macro, which expands elsewhere.
        if !code[..start].ends_with(['$', ':']) {
            read_paths(&mut &code[start..], module.clone(), &mut paths);
        }
    }
    paths
}

fn faults(all: &BTreeMap<ModulePath, String>) -> Vec<String> {
    let declared = |name: &String| all[&Vec::new()].find(&format!("mod {name};"));
    let mut faults = Vec::new();
    // Each module, and the siblings that it or something inside it imports.
    let mut imports = BTreeMap::<ModulePath, BTreeSet<ModulePath>>::new();
    for (module, code) in all {
        for path in mentioned_paths(module, code) {
            let shared = module.iter().zip(&path).take_while(|(a, b)| a == b).count();
            if shared == module.len() {
                continue;
            }
            let (from, to) = (module[..=shared].to_vec(), path[..path.len().min(shared + 1)].to_vec());
            if to.len() == shared || !all.contains_key(&to) {
                faults.push(format!("{module:?} takes {path:?} from a module that it is part of"));
            } else if shared == 0 && declared(&to[0]) > declared(&from[0]) {
                faults.push(format!("{module:?} imports {path:?}, which comes after it"));
            } else {
                imports.entry(from).or_default().insert(to);
            }
        }
    }
    while let Some(done) =
        imports.iter().find(|(_, to)| to.iter().all(|to| !imports.contains_key(to))).map(|(from, _)| from.clone())
    {
        imports.remove(&done);
    }
    faults.extend(imports.keys().map(|module| format!("{module:?} is in a circle, or imports one")));
    faults
}

#[test]
fn imports_go_one_way() {
    for source in ["../tdfa-core/src", "../tdfa-runtime/src", "../tdfa-macro/src", "../src"] {
        let mut all = BTreeMap::new();
        modules(Path::new(source), &Vec::new(), &mut all);
        assert!(all.len() > 5);
        assert_eq!(faults(&all), [""; 0], "{source}");
    }
}

/// The order of the modules then keeps the small part from importing an interpreter, and so from linking one.
#[test]
fn the_interpreters_come_last_in_the_runtime() {
    let mut all = BTreeMap::new();
    modules(Path::new("../tdfa-runtime/src"), &Vec::new(), &mut all);
    let modules = all[&Vec::new()].lines().filter(|line| line.contains("mod ") && line.ends_with(';'));
    // The methods of a stream are generic, so only a program that has one links what they import.
    assert!(modules.rev().take(2).eq(["mod streaming;", "mod interpreter;"]));

    // A method needs no import, so the interpreters could be reached through those that they add to a table's type.
    let (large, small): (Vec<_>, Vec<_>) =
        all.iter().partition(|(path, _)| path.first().is_some_and(|top| top == "interpreter"));
    let [large, small] =
        [large, small].map(|modules| modules.into_iter().map(|(_, code)| format!("{code}\n")).collect::<String>());
    let name = |rest: &str| rest.chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect::<String>();
    let is_for_table = |block: &&str| {
        all.iter().any(|(path, code)| {
            path.first().is_some_and(|top| top == "table")
                && [format!("    {} {{", name(block)), format!("struct {}<", name(block))]
                    .iter()
                    .any(|head| code.contains(head))
        })
    };
    let blocks = large.split("\nimpl ").skip(1).filter(is_for_table).map(|block| block.split("\n}").next().unwrap());
    let methods: Vec<String> = blocks.flat_map(|block| block.split(" fn ").skip(1)).map(name).collect();
    assert!(methods.contains(&"next_end".to_owned()));
    let is_called =
        |method: &&String| small.contains(&format!(".{method}(")) && !small.contains(&format!("fn {method}"));
    assert_eq!(methods.iter().find(is_called), None);
}

#[test]
fn each_kind_of_fault_is_seen() {
    let count = |early: &str, x: &str| {
        let files =
            [("", "mod a; mod b;"), ("a", early), ("b", ""), ("b x", x), ("b y", "use super::{x::T, self as _b};")];
        let path = |name: &str| name.split_whitespace().map(String::from).collect();
        faults(&files.iter().map(|(name, code)| (path(name), code.to_string())).collect()).len()
    };
    // `b::y` always takes its own parent.
    assert_eq!(count("", "use crate::a::T;"), 1);
    assert_eq!(count("fn f() { crate::b::g() }", ""), 2);
    assert_eq!(count("", "use super::y::U;"), 3);
}
