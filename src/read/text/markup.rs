//! Turns the markup of LaTeX, MediaWiki and HTML tables into rows with a mark between their cells, and drops a
//! terminal's colours.

use std::borrow::Cow;

/// LaTeX commands whose arguments are no cell's content.
const SETTINGS: [&str; 12] = [
    "begin",
    "end",
    "cline",
    "cmidrule",
    "cellcolor",
    "rowcolor",
    "color",
    "label",
    "documentclass",
    "usepackage",
    "hspace",
    "setlength",
];
/// A terminal's colour runs from this to the next letter.
const COLOUR: &str = "\u{1b}[";

pub fn without_markup(text: &str) -> Cow<'_, str> {
    if text.contains("{|") && text.contains("|}") && !text.contains("\\begin") {
        from_wiki(text).into()
    } else if text.contains("<td") {
        from_html(text).into()
    } else if text.contains('&') && text.contains("\\\\") {
        from_latex(text).into()
    } else if text.contains(COLOUR) {
        without_colours(text).into()
    } else {
        text.into()
    }
}

fn without_colours(text: &str) -> String {
    let mut parts = text.split(COLOUR);
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |plain, part| {
        plain + part.split_once(|c: char| c.is_ascii_alphabetic()).map_or(part, |(_, rest)| rest)
    })
}

fn from_wiki(text: &str) -> String {
    // A row's cells may stand on many lines. It is written on its last, so that the line numbers stay true.
    let mut plain = String::new();
    let mut row = String::new();
    let mut is_inside = false;
    for line in text.lines() {
        let marked = line.trim_start();
        if ["{|", "|-", "|}", "|+"].iter().any(|mark| marked.starts_with(mark)) {
            is_inside = !marked.starts_with("|}");
            plain += &std::mem::take(&mut row);
            plain += marked.strip_prefix("|+").unwrap_or("=");
        } else if let Some(cells) = marked.strip_prefix(['|', '!']).filter(|_| is_inside) {
            // What stands before a single bar is the cell's style.
            let contents =
                cells.split("||").flat_map(|cell| cell.split("!!")).map(|cell| cell.rsplit('|').next().unwrap_or(cell));
            for content in contents {
                row += &format!("{}|", content.replace("&nbsp;", ""));
            }
            plain += "=";
        } else {
            plain += line;
        }
        plain.push('\n');
    }
    plain.replace("|=\n", "|\n")
}

fn from_html(text: &str) -> String {
    let mut parts = text.split('<');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for (tag, content) in parts.map(|part| part.split_once('>').unwrap_or((part, ""))) {
        plain += match tag.split(' ').next() {
            Some("td" | "th") => "|",
            Some("tr" | "/table" | "p" | "/p") => "\n",
            _ => "",
        };
        plain += content.replace("&nbsp;", "").trim();
    }
    plain
}

fn from_latex(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let (command, arguments) =
            after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
        rest = arguments;
        if let Some(after) = after.strip_prefix('\\') {
            rest = after.trim_start_matches(' ');
            rest = rest.strip_prefix("\\hline").unwrap_or(rest).trim_start_matches(' ');
            plain += if rest.starts_with('\n') { "" } else { "\n" };
        } else if SETTINGS.contains(&command) {
            rest = after_arguments(rest);
        } else if ["cdot", "bullet", "times", "blacksquare"].contains(&command) {
            plain.push('.');
        }
    }
    (plain + rest).replace(['$', '{', '}', '~'], " ")
}

fn after_arguments(text: &str) -> &str {
    let mut depth = 0;
    let is_past = |c: char| {
        let was_inside = depth > 0;
        depth += i32::from("{[".contains(c)) - i32::from("}]".contains(c));
        c == '\n' || (!was_inside && depth <= 0)
    };
    &text[text.find(is_past).unwrap_or(text.len())..]
}
