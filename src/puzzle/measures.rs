//! Counts a measure on a finished route. Like the tour check, it shares nothing with the searches.

use super::board::Square;
use super::conditions::jumps_of;
use super::goal::Measure;
use super::piece::leap_between;
use crate::sorting::sorted_by_first;
use std::cmp::Ordering;
use std::collections::BTreeMap;

type Vector = [i64; 2];

fn vector(square: Square) -> Vector {
    [square.row.into(), square.col.into()]
}

fn offset(from: Square, to: Square) -> Vector {
    [i64::from(to.row) - i64::from(from.row), i64::from(to.col) - i64::from(from.col)]
}

fn cross(a: Vector, b: Vector) -> i64 {
    a[0] * b[1] - a[1] * b[0]
}

fn dot(a: Vector, b: Vector) -> i64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Each square that has two jumps, between the squares before and after it.
pub fn corners(route: &[Square], closed: bool) -> impl Iterator<Item = [Square; 3]> + '_ {
    let size = route.len();
    let places = if closed { 0..size } else { 1..size.saturating_sub(1) };
    places.map(move |place| [route[(place + size - 1) % size], route[place], route[(place + 1) % size]])
}

impl Measure {
    pub(crate) fn of(self, route: &[Square], closed: bool) -> u64 {
        match self {
            Self::Squares => route.len() as u64,
            Self::Crossings => crossings(route, closed),
            Self::Leap(..) => jumps_of(route, closed).filter(|&jump| self.counts_jump(jump)).count() as u64,
            _ => corners(route, closed).filter(|&corner| self.counts_corner(corner)).count() as u64,
        }
    }

    pub(crate) fn counts_jump(self, [a, b]: [Square; 2]) -> bool {
        let (short, long) = leap_between(a, b);
        self == Self::Leap(short, long)
    }

    /// Whether it counts the angle at the middle square.
    pub(crate) fn counts_corner(self, [before, at, after]: [Square; 3]) -> bool {
        let [back, onward] = [before, after].map(|next| offset(at, next));
        let kind = match dot(back, onward).cmp(&0) {
            Ordering::Greater => Self::Acute,
            Ordering::Equal => Self::Right,
            Ordering::Less if cross(back, onward) != 0 => Self::Obtuse,
            Ordering::Less => return false,
        };
        self == kind || self == Self::Turns
    }
}

/// The jumps are grouped by direction. Each two directions then take one sweep, however long the jumps are.
fn crossings(route: &[Square], closed: bool) -> u64 {
    let mut starts: BTreeMap<Vector, Vec<Square>> = BTreeMap::new();
    for [a, b] in jumps_of(route, closed) {
        starts.entry(offset(a.min(b), a.max(b))).or_default().push(a.min(b));
    }
    for alike in starts.values_mut() {
        alike.sort_unstable();
    }
    let groups: Vec<_> = starts.iter().map(|(&direction, starts)| Group { direction, starts }).collect();
    let mut meetings = 0;
    for (place, group) in groups.iter().enumerate() {
        meetings += parallel_meetings(group, group).saturating_sub(group.starts.len() as u64) / 2;
        for other in &groups[place + 1..] {
            meetings += match cross(group.direction, other.direction).cmp(&0) {
                Ordering::Equal => parallel_meetings(group, other),
                Ordering::Greater => oblique_meetings(group, other),
                Ordering::Less => oblique_meetings(other, group),
            };
        }
    }
    // Jumps that share a square meet there.
    meetings - corners(route, closed).count() as u64
}

struct Group<'a> {
    direction: Vector,
    /// Sorted, and so in order along any line.
    starts: &'a [Square],
}

impl Group<'_> {
    /// Its starts in other coordinates, sorted by the first and otherwise in their own order.
    fn keyed(&self, key: impl Fn(Vector) -> Vector) -> Vec<Vector> {
        sorted_by_first(self.starts.iter().map(|&start| key(vector(start))).collect())
    }
}

/// Pairs of a jump from each group that lie on one line and overlap.
fn parallel_meetings(first: &Group, second: &Group) -> u64 {
    let line_and_place = |point| [cross(point, first.direction), dot(point, first.direction)];
    let [own_length, other_length] = [first, second].map(|group| dot(group.direction, first.direction));
    let others = second.keyed(line_and_place);
    let mut window = 0..0;
    let mut meetings = 0;
    for [line, place] in first.keyed(line_and_place) {
        window.start += others[window.start..].iter().take_while(|&&key| key < [line, place - other_length]).count();
        window.end += others[window.end..].iter().take_while(|&&key| key <= [line, place + own_length]).count();
        meetings += window.len() as u64;
    }
    meetings
}

/// With the two directions as axes, a jump of `second` meets one of `first` just if it starts in a certain square.
fn oblique_meetings(first: &Group, second: &Group) -> u64 {
    let side = cross(first.direction, second.direction);
    let skewed = |point| [cross(point, second.direction), cross(point, first.direction)];
    let others = second.keyed(skewed);
    let mut heights = Fenwick::spanning(others.iter().map(|&[_, height]| height));
    let mut entering = others.iter().peekable();
    let mut leaving = others.iter().peekable();
    let mut meetings = 0;
    for [x, y] in first.keyed(skewed) {
        while let Some(&[_, height]) = entering.next_if(|other| other[0] <= x + side) {
            heights.add(height, 1);
        }
        while let Some(&[_, height]) = leaving.next_if(|other| other[0] < x) {
            heights.add(height, -1);
        }
        meetings += heights.count_in([y, y + side + 1]) as u64;
    }
    meetings
}

/// Counts of whole numbers in a fixed range.
struct Fenwick {
    lowest: i64,
    sums: Vec<i32>,
}

impl Fenwick {
    fn spanning(numbers: impl Iterator<Item = i64> + Clone) -> Self {
        let lowest = numbers.clone().min().unwrap_or(0);
        let highest = numbers.max().unwrap_or(0);
        Self { lowest, sums: vec![0; (highest - lowest + 1) as usize] }
    }

    fn add(&mut self, number: i64, count: i32) {
        let mut place = (number - self.lowest) as usize;
        while let Some(sum) = self.sums.get_mut(place) {
            *sum += count;
            place |= place + 1;
        }
    }

    /// From the first bound, and below the second.
    fn count_in(&self, bounds: [i64; 2]) -> i32 {
        let [mut start, mut end] = bounds.map(|bound| (bound - self.lowest).clamp(0, self.sums.len() as i64) as usize);
        let mut count = 0;
        // The two prefix sums soon meet, and the rest of them would cancel.
        while end > start {
            count += self.sums[end - 1];
            end &= end - 1;
        }
        while start > end {
            count -= self.sums[start - 1];
            start &= start - 1;
        }
        count
    }
}
