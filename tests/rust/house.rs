//! The shape of the source: folders use only folders below them, no files form a circle, and microlp has one door.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the top down. Rooms on one floor may not use each other.
const FLOORS: [&[&str]; 18] = [
    &["bin"],
    &["lib"],
    &["cli", "web", "properties"],
    &["draw"],
    &["read"],
    &["write"],
    &["link"],
    &["count"],
    &["solve"],
    &["search"],
    &["proof"],
    &["lp"],
    &["subtours"],
    &["model"],
    &["limits"],
    &["puzzle"],
    &["error"],
    &["words", "sorting"],
];

/// Each file's code without comments, under its module's path. The crate's root is the empty path.
type Sources = BTreeMap<Vec<String>, String>;

fn gather(folder: &Path, module: &[String], sources: &mut Sources) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if ["mod", "lib"].contains(&name.as_str()) { module.to_vec() } else { [module, &[name]].concat() };
        if path.is_dir() {
            gather(&path, &own, sources);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let text = std::fs::read_to_string(path).unwrap();
            sources
                .insert(own, text.lines().filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join("\n"));
        }
    }
}

/// The paths that the tree at the start of `text` names, such as `a::{b, c::d}`, and the text after it.
fn paths_in(text: &str) -> (Vec<Vec<&str>>, &str) {
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (paths, after) = paths_in(rest.trim_start());
            all.extend(paths);
            rest = after.trim_start_matches(|c| c != ',' && c != '}').trim_start_matches(',');
        }
        return (all, &rest.trim_start()[1..]);
    }
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    let (tails, rest) = rest.strip_prefix("::").map_or((vec![Vec::new()], rest), paths_in);
    (tails.into_iter().map(|tail| [vec![word], tail].concat()).collect(), rest)
}

/// The files that a file declares or names, in `use` lines or anywhere else.
fn used_by(module: &[String], sources: &Sources) -> BTreeSet<Vec<String>> {
    let code = sources[module].replace("use super::*;", "");
    let starts = ["crate::", "super::"].iter().flat_map(|start| code.match_indices(start));
    let paths = starts.filter(|(at, _)| !code[..*at].ends_with("::")).flat_map(|(at, _)| paths_in(&code[at..]).0);
    let named = paths.map(|path| {
        let mut target = module.to_vec();
        for word in path {
            match word {
                "crate" => target.clear(),
                "super" => _ = target.pop(),
                word => target.push(word.to_owned()),
            }
        }
        while !sources.contains_key(&target) {
            target.pop();
        }
        target
    });
    let declared = sources.keys().filter(|other| other.split_last().is_some_and(|(_, parent)| parent == module));
    named.chain(declared.cloned()).filter(|other| other != module).collect()
}

fn faults(sources: &Sources) -> Vec<String> {
    let room = |module: &[String]| module.first().map_or("lib".to_owned(), String::clone);
    let floor = |room: &str| FLOORS.iter().position(|rooms| rooms.contains(&room)).expect(room);
    let mut arrows: BTreeMap<_, _> = sources.keys().map(|module| (module, used_by(module, sources))).collect();
    let mut faults = Vec::new();
    for (module, used) in &arrows {
        let own = room(module);
        let above = used.iter().map(|other| room(other)).filter(|other| *other != own && floor(other) <= floor(&own));
        faults.extend(above.map(|other| format!("{} uses {other}", module.join("/"))));
        if own != "lp" && ["microlp::", "use microlp"].iter().any(|name| sources[*module].contains(name)) {
            faults.push(format!("{} names microlp", module.join("/")));
        }
    }
    // Peeling off the files that use none of the rest, or that none of the rest use, leaves the circles.
    while let Some(&loose) = arrows.keys().find(|&&module| {
        !arrows[module].iter().any(|other| arrows.contains_key(other))
            || !arrows.values().any(|used| used.contains(module))
    }) {
        arrows.remove(loose);
    }
    faults.extend(arrows.keys().map(|module| format!("{} is on a circle", module.join("/"))));
    faults
}

#[test]
fn the_house_is_in_order() {
    let mut sources = Sources::new();
    gather(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut sources);
    assert!(sources.len() > 50);
    assert_eq!(faults(&sources), [""; 0]);
}

#[test]
fn each_kind_of_disorder_is_noticed() {
    let files = [
        ("", ""),
        ("solve", ""),
        ("model", "use crate::{words, solve::{self, Run}}; use microlp::Problem;"),
        ("words", ""),
        ("web", ""),
        ("web/app", "use super::Props;"),
    ];
    let module = |path: &str| path.split_terminator('/').map(str::to_owned).collect();
    let sources = files.into_iter().map(|(path, code)| (module(path), code.to_owned())).collect();
    assert_eq!(
        faults(&sources),
        ["model uses solve", "model names microlp", "web is on a circle", "web/app is on a circle"]
    );
}
