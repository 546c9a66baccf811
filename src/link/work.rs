//! The `work` code of a link: the moves of an exercise, as `docs/formats.md` specifies them. It spells out each cut's
//! squares, and so means the same whatever answers a later release's LPs give.

use super::code::{CHECKSUM_DIGITS, checksum};
use crate::error::Error;
use crate::model::Subtour;
use crate::puzzle::{Board, Puzzle, Square};
use crate::solve::exercise::Move;

const VERSION: &str = "1";

pub fn encode(board: Board, moves: &[Move]) -> String {
    if moves.is_empty() {
        return String::new();
    }
    let names = |squares: &[Square]| squares.iter().map(|&square| board.name(square)).collect::<String>();
    let cut = |cut: &Subtour| format!("{}{}{}", if cut.open { 'o' } else { 'c' }, cut.layer + 1, names(&cut.squares));
    let words = moves.iter().map(|step| match step {
        Move::Cut(cuts) => cuts.iter().map(cut).collect::<Vec<_>>().join("-"),
        Move::HintedCut => "h".to_owned(),
        Move::AllCuts => "a".to_owned(),
        Move::Branch(jump) => format!("b{}", names(jump)),
        Move::Visit(node) => format!("n{}", node + 1),
        Move::Finish => "f".to_owned(),
    });
    let body = words.collect::<Vec<_>>().join(".");
    format!("{VERSION}{}{body}", checksum(&body))
}

pub fn decode(puzzle: &Puzzle, code: &str) -> Result<Vec<Move>, Error> {
    if code.is_empty() {
        return Ok(Vec::new());
    }
    let code = code.to_ascii_lowercase();
    let parts = code.strip_prefix(VERSION).and_then(|rest| rest.split_at_checked(CHECKSUM_DIGITS));
    let Some((_, body)) = parts.filter(|&(sum, body)| sum == checksum(body)) else {
        let damaged = "The link is cut off, damaged, or from a later release: its cuts and branchings cannot be read.";
        return Err(Error(format!("{damaged} Copy the whole link again, or start again.")));
    };
    let moves = body.split('.').map(|word| move_in(puzzle, word)).collect::<Option<_>>();
    moves.ok_or_else(|| {
        Error("The link's cuts and branchings do not fit its puzzle, which has been changed since.".to_owned())
    })
}

fn move_in(puzzle: &Puzzle, word: &str) -> Option<Move> {
    Some(match word.split_at_checked(1)? {
        ("h", "") => Move::HintedCut,
        ("a", "") => Move::AllCuts,
        ("f", "") => Move::Finish,
        ("n", number) => Move::Visit(number.parse::<usize>().ok()?.checked_sub(1)?),
        ("b", names) => match squares_in(puzzle, names)?[..] {
            [a, b] if puzzle.piece().can_jump(a, b) => Move::Branch([a, b]),
            _ => return None,
        },
        _ => Move::Cut(word.split('-').map(|cut| cut_in(puzzle, cut)).collect::<Option<_>>()?),
    })
}

fn cut_in(puzzle: &Puzzle, word: &str) -> Option<Subtour> {
    let (head, names) = word.split_at_checked(2)?;
    let (open, layer) = match head {
        "c1" => (false, 0),
        "c2" => (false, 1),
        "o1" => (true, 0),
        _ => return None,
    };
    let fits = layer < puzzle.kind().layers() && (!open || puzzle.is_path());
    Some(Subtour { layer, squares: squares_in(puzzle, names).filter(|_| fits)?, open })
}

/// Different squares of the puzzle, one or more, with nothing between their names.
fn squares_in(puzzle: &Puzzle, names: &str) -> Option<Vec<Square>> {
    let words = names.as_bytes().chunk_by(|a, b| !a.is_ascii_digit() || b.is_ascii_digit());
    let square = |word| puzzle.board().square(str::from_utf8(word).ok()?).ok().filter(|&at| !puzzle.is_hole(at));
    let squares: Vec<Square> = words.map(square).collect::<Option<_>>()?;
    let mut sorted = squares.clone();
    sorted.sort_unstable();
    (!squares.is_empty() && sorted.is_sorted_by(|a, b| a < b)).then_some(squares)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Piece, TourKind};

    #[test]
    fn moves_come_back_whole_and_any_damage_is_noticed() {
        let puzzle = Puzzle::new(Board::CHESS, Piece::default(), TourKind::Open);
        let [a1, f1, d5] = ["a1", "f1", "d5"].map(|name| Board::CHESS.square(name).unwrap());
        let cuts = vec![
            Subtour { layer: 0, squares: vec![a1, f1], open: false },
            Subtour { layer: 0, squares: vec![d5], open: true },
        ];
        let moves =
            [Move::Cut(cuts), Move::AllCuts, Move::HintedCut, Move::Branch([a1, d5]), Move::Visit(2), Move::Finish];
        let code = encode(Board::CHESS, &moves);
        assert_eq!(&code[5..], "c1a1f1-o1d5.a.h.ba1d5.n3.f");
        assert_eq!(decode(&puzzle, &code.to_uppercase()).unwrap(), moves);
        for end in 1..code.len() {
            assert!(decode(&puzzle, &code[..end]).is_err());
        }
        assert!(decode(&puzzle.with_holes([d5]).unwrap(), &code).unwrap_err().0.contains("do not fit"));
    }
}
