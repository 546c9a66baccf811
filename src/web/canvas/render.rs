//! A whole picture on a canvas element, or as a PNG file.

use super::context::{Canvas, context_of};
use super::raster;
use crate::draw::{Highlight, Painter, Palette, Picture, Placement, Point, Rect};
use crate::web::browser;
use crate::web::state::camera::Camera;
use js_sys::Promise;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlCanvasElement;

/// iOS leaves a larger canvas blank.
const MAX_CANVAS_PIXELS: f64 = 16_777_216.0;
/// Under this many pixels a square, or past this many squares in view, lines would be only a blur, and a slow one.
const MIN_LINED_CELL: f64 = 7.0;
const MAX_LINED_SQUARES: f64 = 6_000.0;
const PNG_SIDE: f64 = 1_000.0;
const PNG_DENSITY: f64 = 2.0;

/// Draws on a canvas that is `size` CSS pixels large, with `density` device pixels to each.
pub fn draw(element: &HtmlCanvasElement, size: Point, density: f64, camera: Camera, painter: &Painter) {
    let Some(context) = context_of(element) else { return };
    let density = density.min((MAX_CANVAS_PIXELS / ((size[0] + 1.0) * (size[1] + 1.0))).sqrt());
    let [width, height] = size.map(|side| (side * density).round() as u32);
    if (element.width(), element.height()) != (width, height) {
        element.set_width(width);
        element.set_height(height);
    }
    _ = context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0);
    context.set_fill_style_str(&painter.palette.paper.to_string());
    context.fill_rect(0.0, 0.0, size[0] + 1.0, size[1] + 1.0);
    context.set_line_cap("round");
    context.set_line_join("round");
    context.set_text_align("center");

    let mut canvas = Canvas::new(context, camera);
    painter.axes(&mut canvas);
    canvas.context.save();
    if camera.is_zoomed() {
        let [x, y, width, height] = canvas.frame_of(painter.window);
        canvas.context.begin_path();
        canvas.context.rect(x, y, width, height);
        canvas.context.clip();
    }
    let [cols, rows] = painter.window.size();
    if painter.placement.is_some() || (camera.cell >= MIN_LINED_CELL && cols * rows <= MAX_LINED_SQUARES) {
        painter.paint(&mut canvas);
    } else {
        raster::paint(&canvas, painter);
        painter.overlay(&mut canvas);
    }
    canvas.context.restore();
}

/// The whole picture in the light palette, as a PNG file.
pub async fn png_of(picture: &Picture, is_untangled: bool) -> Option<Vec<u8>> {
    let board = picture.puzzle.board();
    let longer = f64::from(board.rows().max(board.cols()));
    let size = Rect::of(board).size().map(|side| (side * (PNG_SIDE / longer).min(120.0)).ceil() + 40.0);
    let is_untangled = is_untangled && picture.can_untangle();
    let size = if is_untangled { [PNG_SIDE; 2] } else { size };
    let camera = Camera::of(&picture.puzzle, size).zoomed(0.0, [0.0; 2]);
    let highlight = &Highlight::default();
    let element = browser::create::<HtmlCanvasElement>("canvas");
    let placement = is_untangled.then(|| Placement::in_rings(picture, camera.room(), None));
    let placement = placement.as_ref();
    let painter =
        Painter { picture, highlight, palette: &Palette::LIGHT, window: camera.window(), cell: camera.cell, placement };
    draw(&element, size, PNG_DENSITY, camera, &painter);
    let blob = JsFuture::from(Promise::new(&mut |resolve, _| _ = element.to_blob(&resolve))).await.ok()?;
    browser::bytes_of(blob.dyn_ref()?).await
}
