//! A board too fine for lines: each square takes the colour of its step. The work follows the pixels, not the squares.

use super::context::{Canvas, context_of};
use crate::draw::{Ink, Painter, Palette, Rect};
use crate::puzzle::Square;
use crate::web::browser;
use wasm_bindgen::Clamped;
use web_sys::{HtmlCanvasElement, ImageData};

/// A long, narrow board is drawn at least this many pixels thick.
const MIN_THICKNESS: f64 = 6.0;

pub fn paint(canvas: &Canvas, painter: &Painter) {
    let picture = painter.picture;
    let palette = painter.palette;
    let board = picture.puzzle.board();
    let area = Rect { min: painter.window.min.map(f64::floor), max: painter.window.max.map(f64::ceil) };
    let samples = area.size().map(|side| side.min((side * painter.cell).max(MIN_THICKNESS)).ceil() as u32);
    let sampled = |axis: usize| {
        let stride = area.size()[axis] / f64::from(samples[axis]);
        (0..samples[axis]).map(|place| (area.min[axis] + stride * f64::from(place)) as usize).collect::<Vec<_>>()
    };
    let cols = sampled(0);
    let rows = sampled(1);

    let mut pixels = vec![palette.squares[1].0; cols.len() * rows.len()];
    if let Some((_, layer)) = painter.layers().next() {
        let route = layer.strands.first().filter(|strand| !matches!(strand.ink, Ink::Subtour(_)));
        let shades = route.map(|route| (0..Palette::SHADES).map(|shade| palette.colour(route.ink, shade).0));
        let shades: Option<Vec<[u8; 4]>> = shades.map(Iterator::collect);
        let steps = layer.squares.len();
        let drawn = painter.drawn() as usize;
        for (line, row) in pixels.chunks_mut(cols.len().max(1)).zip(rows) {
            let places = &layer.places[row * board.cols() as usize..];
            for (pixel, &col) in line.iter_mut().zip(&cols) {
                let place = places[col] as usize;
                if place < steps && place <= drawn {
                    *pixel = match &shades {
                        Some(shades) => shades[place * Palette::SHADES / steps],
                        None => palette.colour(layer.strand_at(place).ink, 0).0,
                    };
                }
            }
        }
    }
    let weighted = |sign: i64| {
        picture
            .weights
            .iter()
            .filter(|(_, weight)| weight.signum() == sign)
            .map(|&(square, _)| square)
            .collect::<Vec<_>>()
    };
    let needy = weighted(1);
    let giving = weighted(-1);
    let outlined = picture.outlined.concat();
    let marks: [(&[Square], _); 7] = [
        (picture.puzzle.holes(), palette.hole),
        (&picture.counted.left_out, palette.warm),
        (&outlined, palette.label),
        (&needy, palette.warm),
        (&giving, palette.accent),
        (&picture.ringed, palette.accent),
        (&picture.marked, palette.alarm),
    ];
    for (squares, colour) in marks {
        for square in squares.iter().filter(|&&square| area.touches(square)) {
            let place =
                |axis: usize, at: u32| (f64::from(at) - area.min[axis]) * f64::from(samples[axis]) / area.size()[axis];
            pixels[place(1, square.row) as usize * cols.len() + place(0, square.col) as usize] = colour.0;
        }
    }
    show(canvas, area, samples, pixels.as_flattened());
}

fn show(canvas: &Canvas, area: Rect, [width, height]: [u32; 2], pixels: &[u8]) -> Option<()> {
    thread_local!(static SCRATCH: HtmlCanvasElement = browser::create("canvas"));
    let scratch = SCRATCH.with(Clone::clone);
    scratch.set_width(width);
    scratch.set_height(height);
    let image = ImageData::new_with_u8_clamped_array(Clamped(pixels), width).ok()?;
    context_of(&scratch)?.put_image_data(&image, 0.0, 0.0).ok()?;
    let [x, y, across, down] = canvas.frame_of(area);
    let [wide, high] = [across, down].map(|side| side.max(MIN_THICKNESS));
    canvas.context.set_image_smoothing_enabled(false);
    let x = x - (wide - across) / 2.0;
    let y = y - (high - down) / 2.0;
    canvas.context.draw_image_with_html_canvas_element_and_dw_and_dh(&scratch, x, y, wide, high).ok()
}
