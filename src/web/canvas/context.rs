//! The painter's `Surface` on a 2D canvas.

use crate::draw::{Colour, Curve, Pen, Point, Rect, Surface};
use crate::web::state::camera::Camera;
use js_sys::Array;
use std::f64::consts::TAU;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub struct Canvas {
    pub context: CanvasRenderingContext2d,
    camera: Camera,
    font_size: f64,
}

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

impl Canvas {
    pub fn new(context: CanvasRenderingContext2d, camera: Camera) -> Self {
        Self { context, camera, font_size: 0.0 }
    }

    fn at(&self, [x, y]: Point) -> Point {
        let [left, top] = self.camera.origin();
        [left + x * self.camera.cell, top + y * self.camera.cell]
    }

    /// Left, top, width and height on the canvas.
    pub fn frame_of(&self, rect: Rect) -> [f64; 4] {
        let [x, y] = self.at(rect.min);
        let [width, height] = rect.size();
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
            let [a, b] = self.at(curve.from);
            let [x, y] = self.at(curve.to);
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
