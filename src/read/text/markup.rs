//! Turns the markup of LaTeX, MediaWiki and HTML tables into rows with a mark between their cells, and drops a
//! terminal's colours.

use std::borrow::Cow;

/// LaTeX commands whose arguments are no cell's content.
const SETTINGS: &str =
    "begin end cline cmidrule cellcolor rowcolor color label documentclass usepackage hspace setlength";
/// A terminal's colour runs from this to the next letter.
const COLOUR: &str = "\u{1b}[";

pub fn without_markup(text: &str) -> Cow<'_, str> {
    Cow::Owned(if text.contains("{|") && text.contains("|}") && !text.contains("\\begin") {
        from_wiki(&text.replace("&nbsp;", ""))
    } else if text.contains("<td") {
        rewritten(&text.replace("&nbsp;", ""), "<", html_tag)
    } else if text.contains('&') && text.contains("\\\\") {
        rewritten(&rewritten(text, "\\\\", latex_row_end), "\\", latex_command).replace(['$', '{', '}', '~'], " ")
    } else if text.contains(COLOUR) {
        rewritten(text, COLOUR, |after| ["", after.split_once(|c: char| c.is_ascii_lowercase()).unwrap_or_default().1])
    } else {
        return Cow::Borrowed(text);
    })
}

/// `rewrite` is given the text from each `mark` up to the next. It returns what replaces the mark, and what is kept.
pub fn rewritten(text: &str, mark: &str, rewrite: fn(&str) -> [&str; 2]) -> String {
    let mut parts = text.split(mark);
    parts.next().into_iter().chain(parts.flat_map(rewrite)).collect()
}

fn html_tag(after: &str) -> [&str; 2] {
    let (tag, content) = after.split_once('>').unwrap_or((after, ""));
    let mark = match tag.split(' ').next() {
        Some("td" | "th") => "|",
        Some("tr" | "/table" | "p" | "/p") => "\n",
        _ => "",
    };
    [mark, content.trim()]
}

fn latex_row_end(after: &str) -> [&str; 2] {
    let has_cells = after.lines().next().is_some_and(|line| line.contains('&'));
    [if has_cells { "\n" } else { "" }, after]
}

fn latex_command(after: &str) -> [&str; 2] {
    let (command, rest) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
    if !SETTINGS.split(' ').any(|setting| setting == command) {
        return [if ["cdot", "bullet", "times", "blacksquare"].contains(&command) { "." } else { "" }, rest];
    }
    let mut depth = 0;
    let is_past_arguments = |c: char| {
        let was_inside = depth > 0;
        depth += i32::from("{[".contains(c)) - i32::from("}]".contains(c));
        c == '\n' || (!was_inside && depth <= 0)
    };
    ["", &rest[rest.find(is_past_arguments).unwrap_or(rest.len())..]]
}

/// A row's cells may stand on many lines. It is written on its last, so that the line numbers stay true.
fn from_wiki(text: &str) -> String {
    let mut plain = String::new();
    let mut row = String::new();
    for line in text.lines().map(str::trim_start) {
        if ["{|", "|-", "|}", "|+"].iter().any(|mark| line.starts_with(mark)) {
            plain += &std::mem::take(&mut row);
            plain += line.strip_prefix("|+").unwrap_or("=");
        } else if let Some(cells) = line.strip_prefix(['|', '!']) {
            // What stands before a single bar is the cell's style.
            let cells = cells.split("||").flat_map(|cell| cell.split("!!"));
            row.extend(cells.flat_map(|cell| [cell.rsplit('|').next().unwrap_or(cell), "|"]));
            plain += "=";
        } else {
            plain += line;
        }
        plain.push('\n');
    }
    plain + &row
}
