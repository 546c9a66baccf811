//! Tells a tap from a drag from a pinch, for mouse, pen and fingers alike.

use crate::draw::{Point, distance};
use crate::web::state::camera::Camera;

/// A press that strays further than this, in pixels, is a drag.
const TAP_SLOP: f64 = 8.0;

#[derive(Default)]
pub struct Gestures {
    pressed: Vec<(i32, Point)>,
    travelled: f64,
}

impl Gestures {
    pub fn press(&mut self, id: i32, at: Point) {
        self.pressed.retain(|&(other, _)| other != id);
        self.travelled = if self.pressed.is_empty() { 0.0 } else { f64::INFINITY };
        self.pressed.push((id, at));
    }

    /// The camera after a pressed pointer has moved; `None` if it only hovers.
    pub fn drag(&mut self, id: i32, to: Point, camera: Camera) -> Option<Camera> {
        let from = std::mem::replace(&mut self.pressed.iter_mut().find(|(own, _)| *own == id)?.1, to);
        self.travelled += distance(from, to);
        Some(match self.pressed.iter().find(|(other, _)| *other != id) {
            Some(&(_, pivot)) => camera.zoomed(distance(to, pivot).max(1.0) / distance(from, pivot).max(1.0), pivot),
            None => camera.panned([to[0] - from[0], to[1] - from[1]]),
        })
    }

    /// Whether that ended a tap.
    pub fn release(&mut self, id: i32) -> bool {
        let was_alone = matches!(self.pressed[..], [(own, _)] if own == id);
        self.pressed.retain(|&(other, _)| other != id);
        was_alone && self.travelled < TAP_SLOP
    }
}
