//! Dots in SVG paths. Browsers disagree on the round cap of a line of no length, so these are true circles.

pub fn dot(x: i32, y: i32, radius: i32) -> String {
    format!("M{} {y}a{radius} {radius} 0 1 0 {1} 0a{radius} {radius} 0 1 0 -{1} 0z", x - radius, 2 * radius)
}
