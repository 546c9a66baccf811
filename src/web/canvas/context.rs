//! The painter's `Surface` on a 2D canvas.

use super::raster;
use crate::notation::draw::{Colour, Curve, Look, Painter, Palette, Pen, Picture, Point, Rect, Surface};
use crate::web::browser;
use crate::web::state::camera::Camera;
use js_sys::{Array, Promise};
use std::f64::consts::TAU;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// iOS leaves a larger canvas blank.
const MAX_CANVAS_PIXELS: f64 = 16_777_216.0;
/// Under this many pixels a square, or past this many squares in view, lines would be only a blur, and a slow one.
const MIN_LINED_CELL: f64 = 7.0;
const MAX_LINED_SQUARES: f64 = 6_000.0;
const PNG_SIDE: f64 = 1_000.0;
const PNG_DENSITY: f64 = 2.0;

pub struct Canvas {
    pub context: CanvasRenderingContext2d,
    camera: Camera,
    font_size: f64,
}

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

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

    let mut canvas = Canvas { context, camera, font_size: 0.0 };
    painter.axes(&mut canvas);
    canvas.context.save();
    if camera.is_zoomed() {
        let [x, y, width, height] = canvas.frame_of(painter.window);
        canvas.context.begin_path();
        canvas.context.rect(x, y, width, height);
        canvas.context.clip();
    }
    let [cols, rows] = painter.window.size();
    if camera.cell >= MIN_LINED_CELL && cols * rows <= MAX_LINED_SQUARES {
        painter.paint(&mut canvas);
    } else {
        raster::paint(&canvas, painter);
        painter.overlay(&mut canvas);
    }
    canvas.context.restore();
}

/// The whole picture in the light palette, as a PNG file.
pub async fn png_of(picture: &Picture) -> Option<Vec<u8>> {
    let board = picture.puzzle.board();
    let longer = f64::from(board.rows().max(board.cols()));
    let size = Rect::of(board).size().map(|side| (side * (PNG_SIDE / longer).min(120.0)).ceil() + 40.0);
    let camera = Camera::new(board, size).zoomed(0.0, [0.0; 2]);
    let (look, element) = (&Look::default(), browser::create::<HtmlCanvasElement>("canvas"));
    let painter = Painter { picture, look, palette: &Palette::LIGHT, window: camera.window(), cell: camera.cell };
    draw(&element, size, PNG_DENSITY, camera, &painter);
    let blob = JsFuture::from(Promise::new(&mut |resolve, _| _ = element.to_blob(&resolve))).await.ok()?;
    browser::bytes_of(blob.dyn_ref()?).await
}

impl Canvas {
    fn at(&self, [x, y]: Point) -> Point {
        let [left, top] = self.camera.origin();
        [left + x * self.camera.cell, top + y * self.camera.cell]
    }

    /// Left, top, width and height on the canvas.
    pub fn frame_of(&self, rect: Rect) -> [f64; 4] {
        let ([x, y], [width, height]) = (self.at(rect.min), rect.size());
        [x, y, width * self.camera.cell, height * self.camera.cell]
    }

    fn set_pen(&self, pen: Pen) {
        let width = pen.width * self.camera.cell;
        let dashes = if pen.dashed { Array::of2(&(3.0 * width).into(), &(2.5 * width).into()) } else { Array::new() };
        _ = self.context.set_line_dash(&JsValue::from(dashes));
        self.context.set_line_width(width);
        self.context.set_stroke_style_str(&pen.colour.to_string());
    }

    /// Returns the point on the baseline for text around `centre`.
    fn set_type(&mut self, centre: Point, size: f64) -> Point {
        let size = (size * self.camera.cell).round();
        if std::mem::replace(&mut self.font_size, size) != size {
            self.context.set_font(&format!("500 {}px system-ui, sans-serif", size as u32));
        }
        let [x, y] = self.at(centre);
        [x, y + 0.36 * size]
    }

    fn circle(&self, centre: Point, radius: f64) {
        let [x, y] = self.at(centre);
        self.context.begin_path();
        _ = self.context.arc(x, y, radius * self.camera.cell, 0.0, TAU);
    }
}

impl Surface for Canvas {
    fn chequers(&mut self, window: Rect, [light, dark]: [Colour; 2]) {
        let board = self.camera.board;
        self.fill(window, light);
        self.context.set_fill_style_str(&dark.to_string());
        for square in window.squares(board, 0).filter(|at| (board.rows() - at.row + at.col) % 2 == 1) {
            let [x, y] = self.at([square.col.into(), square.row.into()]);
            self.context.fill_rect(x, y, self.camera.cell, self.camera.cell);
        }
    }

    fn fill(&mut self, rect: Rect, colour: Colour) {
        let [x, y, width, height] = self.frame_of(rect);
        self.context.set_fill_style_str(&colour.to_string());
        self.context.fill_rect(x, y, width, height);
    }

    fn stroke(&mut self, curves: &[Curve], pen: Pen) {
        self.set_pen(pen);
        // One path of many crossing lines is far slower to fill in than the same lines one by one.
        for curve in curves {
            let ([a, b], [x, y]) = (self.at(curve.from), self.at(curve.to));
            self.context.begin_path();
            self.context.move_to(a, b);
            match curve.control.map(|control| self.at(control)) {
                Some([a, b]) => self.context.quadratic_curve_to(a, b, x, y),
                None => self.context.line_to(x, y),
            }
            self.context.stroke();
        }
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.circle(centre, radius);
        self.context.set_fill_style_str(&colour.to_string());
        self.context.fill();
    }

    fn ring(&mut self, centre: Point, radius: f64, pen: Pen) {
        self.circle(centre, radius);
        self.set_pen(pen);
        self.context.stroke();
    }

    fn text(&mut self, centre: Point, text: &str, size: f64, colour: Colour) {
        let [x, y] = self.set_type(centre, size);
        self.context.set_fill_style_str(&colour.to_string());
        _ = self.context.fill_text(text, x, y);
    }

    fn halo(&mut self, centre: Point, text: &str, size: f64, pen: Pen) {
        let [x, y] = self.set_type(centre, size);
        self.set_pen(pen);
        _ = self.context.stroke_text(text, x, y);
    }
}
