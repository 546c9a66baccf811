//! Turns the markup of LaTeX, MediaWiki and HTML tables into rows with a mark between their cells, and drops a
//! terminal's colours.

use std::borrow::Cow;

/// LaTeX commands whose arguments are no cell's content.
const SETUP: &str = "begin end cline cmidrule cellcolor rowcolor color label documentclass usepackage hspace setlength";
/// A terminal's colour runs from this to the next letter.
const COLOUR: &str = "\u{1b}[";

pub fn without_markup(text: &str) -> Cow<'_, str> {
    let wiki = text.rsplit_once("|}").filter(|(tables, _)| tables.contains("{|") && !tables.contains("\\begin"));
    Cow::Owned(if let Some((tables, rest)) = wiki {
        from_wiki(&tables.replace("&nbsp;", "")) + &without_markup(rest)
    } else if text.contains("<td") {
        without_markup(&rewritten(&text.replace("&nbsp;", ""), "<", html_tag)).into_owned()
    } else if text.contains('&') && text.contains("\\\\") {
        rewritten(&text.replace("\\\\", "]"), "\\", latex_command).replace(['$', '{', '}', '~'], " ")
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
        Some("tr") => "\n",
        Some("/table" | "p" | "/p") => "\n\n",
        _ => "",
    };
    [mark, content.trim()]
}

fn latex_command(after: &str) -> [&str; 2] {
    let (command, rest) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
    if !SETUP.split(' ').any(|setting| setting == command) {
        return [if ["cdot", "bullet", "times", "blacksquare"].contains(&command) { "." } else { "" }, rest];
    }
    let ends = std::iter::successors(Some(rest), |it| Some(it.strip_prefix(['{', '['])?.split_once(['}', ']'])?.1));
    ["", ends.last().unwrap_or(rest)]
}

/// A row's cells may stand on many lines. It is written on its first, so that the line numbers stay true.
fn from_wiki(text: &str) -> String {
    let has_cells = |line: &&&str| line.starts_with(['|', '!']) && !line[1..].starts_with(['-', '}', '+']);
    let row = |lines: &[&str]| -> String {
        let cells = lines.iter().filter(has_cells).flat_map(|line| line[1..].split("||").flat_map(|it| it.split("!!")));
        // What stands before a single bar is the cell's style.
        let cells = cells.flat_map(|cell| [cell.rsplit('|').next().unwrap_or(cell), "|"]);
        let words = lines.iter().copied().filter(|line| !line.starts_with(['|', '!', '{']) || line.starts_with("|+"));
        cells.chain(words).chain(lines.iter().map(|line| if line.is_empty() { "\n" } else { "=\n" })).collect()
    };
    let lines: Vec<&str> = text.lines().map(str::trim_start).collect();
    lines.chunk_by(|a, b| [a, b].iter().all(|line| has_cells(line) || line.is_empty())).map(row).collect()
}
