//! A picture for print: vector shapes on white, with a caption, and the tour's link in its metadata.

use super::geometry::{Curve, Point, Rect};
use super::paint::{Highlight, Painter};
use super::palette::{Colour, Palette};
use super::picture::Picture;
use super::placement::Placement;
use super::surface::{Pen, Surface};
use crate::link::Link;
use crate::proof::explain;
use crate::puzzle::{Puzzle, Score, Tour};
use crate::read::Verdict;
use crate::solve::{Outcome, Report};
use crate::words::capitalised;
use std::fmt::Arguments;
use std::io::{Result, Write};

/// Coordinates are whole hundredths of a square.
const UNIT: f64 = 100.0;
/// The longer side of the board in pixels, unless that leaves squares under `MIN_CELL`.
const SIDE: f64 = 720.0;
const MIN_CELL: f64 = 10.0;
const MARGIN: f64 = 44.0;
const CAPTION_TYPE: f64 = 13.0;
const MIN_WIDTH: f64 = 420.0;
/// The size that the file asks for. Viewers fail on huge ones, and the `viewBox` keeps every detail.
const MAX_STATED_SIDE: f64 = 4_000.0;

struct Svg<'a> {
    out: &'a mut dyn Write,
    /// The first failure to write, after which nothing more is tried.
    result: Result<()>,
}

fn whole(length: f64) -> i64 {
    (length * UNIT).round() as i64
}

impl Svg<'_> {
    fn put(&mut self, text: Arguments) {
        if self.result.is_ok() {
            self.result = self.out.write_fmt(text);
        }
    }

    fn lettering(&mut self, [x, y]: Point, text: &str, size: f64, style: &str) {
        // Digits stand about 0.7 em high, and not every program knows `dominant-baseline`.
        let [x, y, size] = [x, y + 0.35 * size, size].map(whole);
        let text = escaped(text);
        self.put(format_args!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" {style}>{text}</text>\n"));
    }

    fn end_with_pen(&mut self, Pen { colour, width, dashed }: Pen) {
        let width = whole(width).max(1);
        let dashes =
            if dashed { format!(r#" stroke-dasharray="{} {}""#, 3 * width, 5 * width / 2) } else { String::new() };
        self.put(format_args!(r#" fill="none" {} stroke-width="{width}"{dashes}/>{}"#, paint("stroke", colour), '\n'));
    }
}

/// Print programs do not all read a colour with an alpha channel.
fn paint(property: &str, Colour([red, green, blue, alpha]): Colour) -> String {
    let solid = format!(r#"{property}="{}""#, Colour([red, green, blue, u8::MAX]));
    match alpha {
        u8::MAX => solid,
        _ => format!(r#"{solid} {property}-opacity="0.{:02}""#, u32::from(alpha) * 100 / 255),
    }
}

impl Surface for Svg<'_> {
    fn chequers(&mut self, window: Rect, [light, dark]: [Colour; 2]) {
        let [width, height] = window.size().map(whole);
        self.fill(window, light);
        // The bottom left square is dark, as in chess.
        self.put(format_args!(
            r##"<pattern id="chequers" y="{height}" width="200" height="200" patternUnits="userSpaceOnUse"><path d="M100 0h100v100H0v100h100z" fill="{dark}"/></pattern>
<rect width="{width}" height="{height}" fill="url(#chequers)"/>
"##
        ));
    }

    fn fill(&mut self, rect: Rect, colour: Colour) {
        let [x, y] = rect.min.map(whole);
        let [width, height] = rect.size().map(whole);
        self.put(format_args!("<path d=\"M{x} {y}h{width}v{height}H{x}z\" {}/>\n", paint("fill", colour)));
    }

    fn stroke(&mut self, curves: &[Curve], pen: Pen) {
        if curves.is_empty() {
            return;
        }
        self.put(format_args!("<path d=\""));
        let mut at = None;
        for curve in curves {
            let [x, y] = curve.from.map(whole);
            if at.replace(curve.to) != Some(curve.from) {
                self.put(format_args!("M{x} {y}"));
            }
            let offset = |point: Point| [whole(point[0]) - x, whole(point[1]) - y];
            match (curve.control.map(offset), offset(curve.to)) {
                (Some([a, b]), [x, y]) => self.put(format_args!("q{a} {b} {x} {y}")),
                (None, [x, y]) => self.put(format_args!("l{x} {y}")),
            }
        }
        self.put(format_args!("\""));
        self.end_with_pen(pen);
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        let [x, y] = centre.map(whole);
        let radius = whole(radius);
        self.put(format_args!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {}/>\n", paint("fill", colour)));
    }

    fn ring(&mut self, centre: Point, radius: f64, pen: Pen) {
        let [x, y] = centre.map(whole);
        let radius = whole(radius);
        self.put(format_args!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\""));
        self.end_with_pen(pen);
    }

    fn text(&mut self, centre: Point, text: &str, size: f64, colour: Colour) {
        self.lettering(centre, text, size, &paint("fill", colour));
    }

    fn halo(&mut self, centre: Point, text: &str, size: f64, pen: Pen) {
        self.lettering(centre, text, size, &format!(r#"stroke="{}" stroke-width="{}""#, pen.colour, whole(pen.width)));
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Greedy word wrap, as SVG has none of its own.
fn wrapped(text: &str, letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < letters) {
            Some(line) => *line = format!("{line} {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

fn write(picture: &Picture, caption: &str, tour: Option<&Tour>, is_untangled: bool, out: &mut dyn Write) -> Result<()> {
    let board = Rect::of(picture.puzzle.board());
    let longer = board.max[0].max(board.max[1]);
    let window = if is_untangled { Rect { max: [longer; 2], ..board } } else { board };
    let placement = is_untangled.then(|| Placement::in_rings(picture, window, None));
    let [cols, rows] = window.size();
    let cell = (SIDE / cols.max(rows)).clamp(MIN_CELL, 90.0);
    let width = (cols * cell + 2.0 * MARGIN).max(MIN_WIDTH);
    let lines = wrapped(caption, ((width - MARGIN) / (0.56 * CAPTION_TYPE)) as usize);
    let height = rows * cell + 2.0 * MARGIN + 1.4 * CAPTION_TYPE * lines.len() as f64;
    let min = [(cols - width / cell) / 2.0, -MARGIN / cell];
    let sheet = Rect { min, max: [min[0] + width / cell, min[1] + height / cell] };
    let shrink = (MAX_STATED_SIDE / width.max(height)).min(1.0);
    let [x, y] = min.map(whole);
    let [across, down] = sheet.size().map(whole);
    let [width, height] = [width, height].map(|side| (side * shrink).max(1.0) as u64);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {across} {down}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">"#
    )?;
    writeln!(out, "<title>{}</title>", escaped(caption))?;
    if let Some(tour) = tour {
        writeln!(out, "<metadata>{}</metadata>", escaped(&Link::for_file(tour).to_string()))?;
    }
    let mut svg = Svg { out, result: Ok(()) };
    let palette = &Palette::LIGHT;
    let painter =
        Painter { picture, highlight: &Highlight::default(), palette, window, cell, placement: placement.as_ref() };
    svg.fill(sheet, palette.paper);
    painter.paint(&mut svg);
    painter.axes(&mut svg);
    for (line, number) in lines.iter().zip(0..) {
        let y = rows + (MARGIN + 1.4 * CAPTION_TYPE * f64::from(number)) / cell;
        svg.text([cols / 2.0, y], line, CAPTION_TYPE / cell, palette.ink);
    }
    svg.put(format_args!("</svg>\n"));
    svg.result
}

pub fn tour(tour: &Tour, score: Option<Score>, out: &mut dyn Write) -> Result<()> {
    write(&Picture::of_tour(tour), &caption(tour, score), Some(tour), false, out)
}

pub fn untangled_tour(tour: &Tour, score: Option<Score>, out: &mut dyn Write) -> Result<()> {
    let picture = Picture::of_tour(tour);
    write(&picture, &caption(tour, score), Some(tour), picture.can_untangle(), out)
}

fn caption(tour: &Tour, score: Option<Score>) -> String {
    let title = capitalised(&tour.puzzle().title());
    match tour.puzzle().goal().zip(score) {
        Some((goal, score)) => format!("{title}. {}", goal.verdict(score)),
        None => title,
    }
}

/// A tour, or the board with the marks of its reason, or else with the last step of its proof.
pub fn outcome(puzzle: &Puzzle, report: &Report, out: &mut dyn Write) -> Result<()> {
    let sentence = report.outcome.sentence(puzzle);
    match (&report.outcome, &report.proof) {
        (Outcome::Found(found), _) => tour(found, report.score, out),
        (Outcome::Impossible(reason), Some(proof)) if !reason.is_self_evident() => {
            let explanations = explain(puzzle, proof);
            let last = explanations.last().map_or("", |explanation| &explanation.sentence);
            write(
                &Picture::of_proof(puzzle, proof, &explanations, explanations.len().saturating_sub(1)),
                &format!("{} Its last step: {last}", report.sentence_beside_proof(puzzle)),
                None,
                false,
                out,
            )
        }
        (Outcome::Impossible(reason) | Outcome::Undecided(reason), _) => {
            write(&Picture::empty(puzzle).with(reason), &sentence, None, false, out)
        }
    }
}

pub fn verdict(verdict: &Verdict, out: &mut dyn Write) -> Result<()> {
    match &verdict.judged {
        Ok(valid) => tour(valid, None, out),
        Err(_) => write(&Picture::of_verdict(verdict), &verdict.summary(), None, false, out),
    }
}
