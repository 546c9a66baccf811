//! The `moves` code of a link, which `docs/formats.md` specifies. Stored links depend on every detail of it.

use super::crc::crc32;
use crate::error::{Error, refuse};
use crate::puzzle::{Puzzle, Square, Tour};

const VERSION: char = '1';
/// One letter case only, so that a link survives being put in capitals.
const DIGITS: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";
const DIGIT_BITS: u32 = 5;
pub const CHECKSUM_DIGITS: usize = 4;

/// The squares still free, and the choice that they leave at each step.
struct Walk<'a> {
    puzzle: &'a Puzzle,
    directions: Vec<(i32, i32)>,
    taken: Vec<bool>,
    choices: Vec<Square>,
}

impl<'a> Walk<'a> {
    fn new(puzzle: &'a Puzzle) -> Self {
        let taken = puzzle.board().mask(puzzle.holes());
        Self { puzzle, directions: puzzle.piece().directions(), taken, choices: Vec::new() }
    }

    fn leave(&mut self, square: Square) -> &[Square] {
        let board = self.puzzle.board();
        self.taken[board.index(square)] = true;
        let landings = self.directions.iter().filter_map(|&direction| board.step(square, direction));
        self.choices.clear();
        self.choices.extend(landings.filter(|&to| !self.taken[board.index(to)]));
        &self.choices
    }
}

/// The bits that it takes to name one of `count` things.
fn width(count: usize) -> u32 {
    count.next_power_of_two().trailing_zeros()
}

fn bits_of(value: usize, width: u32) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |place| value >> place & 1 == 1)
}

fn value_of(bits: impl Iterator<Item = bool>) -> usize {
    bits.fold(0, |value, bit| value << 1 | usize::from(bit))
}

pub fn checksum(body: &str) -> String {
    let sum = crc32(body.as_bytes()) as usize;
    (0..CHECKSUM_DIGITS as u32).map(|place| char::from(DIGITS[(sum >> (place * DIGIT_BITS)) % DIGITS.len()])).collect()
}

/// The tour's code, unless it is longer than `room` characters.
pub fn encode(tour: &Tour, room: usize) -> Option<String> {
    let board = tour.puzzle().board();
    let room_in_bits = room.checked_sub(1 + CHECKSUM_DIGITS)?.saturating_mul(DIGIT_BITS as usize);
    let mut bits = Vec::new();
    for route in tour.routes() {
        let mut walk = Walk::new(tour.puzzle());
        if tour.puzzle().is_partial() {
            bits.extend(bits_of(route.len() - 1, width(board.area())));
        }
        bits.extend(bits_of(board.index(route[0]), width(board.area())));
        for jump in route.windows(2) {
            let choices = walk.leave(jump[0]);
            bits.extend(bits_of(choices.iter().position(|&to| to == jump[1])?, width(choices.len())));
            if bits.len() > room_in_bits {
                return None;
            }
        }
    }
    bits.resize(bits.len().next_multiple_of(DIGIT_BITS as usize), false);
    let digit = |bits: &[bool]| char::from(DIGITS[value_of(bits.iter().copied())]);
    let body: String = bits.chunks(DIGIT_BITS as usize).map(digit).collect();
    Some(format!("{VERSION}{}{body}", checksum(&body))).filter(|code| code.len() <= room)
}

pub fn decode(puzzle: &Puzzle, code: &str) -> Result<Tour, Error> {
    const CUT_OFF: &str =
        "The link is cut off or damaged: its moves end before the tour does. Copy the whole link again.";
    const DAMAGED: &str = "The link is damaged: its moves have been changed since it was made. Copy it again.";
    let code = code.to_ascii_lowercase();
    let digits: Option<Vec<usize>> = code.bytes().map(|byte| DIGITS.iter().position(|&known| known == byte)).collect();
    let Some(digits) = digits else { refuse!("{DAMAGED}") };
    if let Some(version) = code.chars().next().filter(|&version| version != VERSION) {
        refuse!("The link is damaged, or from a later release: its moves are in format “{version}”, not {VERSION}.");
    }
    let Some((head, body)) = code.split_at_checked(1 + CHECKSUM_DIGITS) else { refuse!("{CUT_OFF}") };
    let mut bits = digits[head.len()..].iter().flat_map(|&digit| bits_of(digit, DIGIT_BITS));
    let mut bits_left = Some(body.len() * DIGIT_BITS as usize);
    let mut choose = |count: usize| {
        bits_left = bits_left?.checked_sub(width(count) as usize);
        Some(value_of(bits.by_ref().take(width(count) as usize)))
            .filter(|&choice| bits_left.is_some() && choice < count)
    };
    let routes = (0..puzzle.kind().layers()).map(|_| route(puzzle, &mut choose)).collect::<Option<Vec<_>>>();
    if head[1..] != checksum(body) {
        refuse!("{}", if bits_left.is_none() { CUT_OFF } else { DAMAGED });
    }
    let is_all_read = bits_left.is_some_and(|left| left < DIGIT_BITS as usize);
    match routes.filter(|_| is_all_read).map(|routes| Tour::check(puzzle, routes)) {
        Some(Ok(tour)) => Ok(tour),
        _ => refuse!("The link's moves are no {}: its puzzle has been changed since it was made.", puzzle.title()),
    }
}

fn route(puzzle: &Puzzle, choose: &mut impl FnMut(usize) -> Option<usize>) -> Option<Vec<Square>> {
    let board = puzzle.board();
    let mut walk = Walk::new(puzzle);
    let length = if puzzle.is_partial() { choose(board.area())? + 1 } else { puzzle.size() };
    let mut route = vec![board.at(choose(board.area())?)];
    while route.len() < length {
        let choices = walk.leave(route[route.len() - 1]);
        route.push(choices[choose(choices.len())?]);
    }
    Some(route)
}
