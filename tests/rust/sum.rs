//! Counts in parts, and `sum`.

use crate::support::run;
use std::process::Command;

fn parts(flags: &str, all: u32) -> Vec<String> {
    (1..=all).map(|part| run(&format!("count {flags} --part {part}/{all} --format json"), "").out).collect()
}

#[test]
fn all_the_parts_add_up_in_any_order() {
    let mut lines = parts("6 --piece knight", 4);
    lines.reverse();
    lines.insert(1, run("count 6 --piece knight --part 3/4 --time-limit 0 --format json", "").out);
    assert!(lines[1].contains("undecided"));
    let total = run("sum - --format json", format!("\u{feff}Job 17 on node 3\r\n\r\n{}", lines.concat())).json();
    assert_eq!((&total["diagrams"], &total["piece"]), (&"9862".into(), &"knight".into()));
    assert!(run("sum -", lines.concat()).out.contains("9,862 diagrams"));
}

#[test]
fn what_is_missing_doubled_or_foreign_is_named() {
    let own = parts("6 --piece knight", 3);
    let [one, two, three] = [&own[0], &own[1], &own[2]];
    let with_third = |third: &str| format!("{one}{two}{third}");
    let with_key = |field: &str| with_third(&three.replace("\"split\":", &format!("{field},\"split\":")));
    for (input, cause) in [
        (String::new(), "no parts"),
        (two.clone(), "Parts 1 and 3 are missing"),
        (with_third(two), "Part 3 is missing. Part 2 is there twice"),
        (with_third(&parts("6 --piece knight --time-limit 0", 3)[2]), "Part 3 is undecided"),
        (with_third(&parts("5x6 --piece knight", 3)[2]), "5×6"),
        (with_third(&parts("6 --piece knight --seed 1", 3)[2]), "its seed is 1, not 0"),
        (with_third(&parts("6 --piece knight", 4)[2]), "one of 4 parts"),
        (with_third(&three.replace("\"split\":1", "\"split\":2")), "splits differently"),
        (with_third(&run("count 6 --piece knight --format json", "").out), "does not say which part"),
        (with_key("\"steps\":[5]"), "Line 3 is not what"),
        (with_key("\"steps\":[{\"step\":2}]"), "Line 3 is not what"),
        (with_key("\"magic\":\"yes\""), "“magic” is"),
        (with_key("\"symmetry\":2"), "“symmetry” is"),
        (with_third(&three[..40]), "In the input: Line 3: the JSON is cut off"),
    ] {
        let ran = run("sum -", &input);
        assert!(ran.code == 2 && ran.err.contains(cause), "{input}{}{}", ran.out, ran.err);
    }
}

/// If these figures change, parts of two releases no longer add up: raise `SPLIT_VERSION` with them.
#[test]
fn the_split_is_that_of_its_version() {
    let figures = |flags: &str| -> Vec<String> {
        let of = |line: &String| {
            let part: serde_json::Value = serde_json::from_str(line).unwrap();
            format!("{}:{}", part["split"], part["diagrams"].as_str().unwrap())
        };
        parts(flags, 3).iter().map(of).collect()
    };
    let all = ["6 --piece knight", "5 --piece knight --tour open --seed 1", "6 --piece knight --steps a1=1,d5=10"];
    assert_eq!(
        all.map(|flags| figures(flags).join(" ")),
        ["1:3166 1:5616 1:1080", "1:416 1:224 1:224", "1:588 1:495 1:483"]
    );
}

/// The manual's recipe, interrupted after three parts and run again.
#[test]
fn gnu_parallel_runs_the_parts_and_resumes_from_its_log() {
    let folder = std::env::temp_dir().join(format!("fiveleaper-parts-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let recipe = |last: u32| {
        let script = format!(
            "parallel --will-cite --joblog 6x6.log --resume-failed \"$0\" count 6 --piece knight --part {{}}/8 --format json \
             ::: $(seq {last}) >> 6x6.jsonl && \"$0\" sum 6x6.jsonl"
        );
        let output = Command::new("sh")
            .current_dir(&folder)
            .args(["-c", &script, env!("CARGO_BIN_EXE_fiveleaper")])
            .output()
            .unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    let [before, after] = [3, 8].map(recipe);
    std::fs::remove_dir_all(&folder).unwrap();
    assert!(before.contains("Parts 4, 5, 6, 7 and 8 are missing"), "{before}");
    assert!(after.contains("9,862 diagrams"), "{after}");
}

#[test]
fn parts_that_another_program_rewrote_still_add_up() {
    let plain = parts("6x9", 2).join("\n");
    let rewritten = plain.replace(":6,", ":6.0,").replace(": 6,", ": 6.0,").replace("}}", "},}");
    assert_ne!(rewritten, plain);
    assert!(run("sum -", &rewritten).out.contains("66"));
}
