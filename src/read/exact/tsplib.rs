//! Answers to our HCP files: TSPLIB tours, as LKH writes them, and Concorde's own layout.

use crate::error::{Error, refuse};
use crate::puzzle::{Board, Square};
use crate::read::judge::{Draft, Reading, Verdict};
use crate::read::text::{Declared, words};
use crate::write::model_name::ModelName;

/// An exported graph has up to this many imaginary nodes.
const MOST_IMAGINARY: usize = 4;

/// `None` if the text is neither.
pub fn read(text: &str, declared: &Declared) -> Option<Result<Verdict, Error>> {
    if let Some((head, section)) = text.split_once("tour_section") {
        return Some(read_tsplib(head, section, declared));
    }
    // Concorde writes the count, and then the nodes from 0. Where that is no tour, the evidence may find another board.
    let (count, rest) = text.trim_start().split_once('\n')?;
    let count: usize = count.trim().parse().ok()?;
    let nodes: Vec<u32> = words(rest).map(|node| node.parse::<u32>().ok()?.checked_add(1)).collect::<Option<_>>()?;
    let board = declared.board.or(square_board(count)).filter(|_| nodes.len() == count && nodes.contains(&1))?;
    let verdict = judged(board, nodes, "Concorde's tour", declared).ok().filter(|verdict| verdict.judged.is_ok());
    verdict.filter(|_| rest.lines().next().is_some_and(|line| words(line).count() != board.cols() as usize)).map(Ok)
}

fn square_board(nodes: usize) -> Option<Board> {
    let side = (nodes as u32).isqrt();
    Board::new(side, side).ok().filter(|board| nodes <= board.area() + MOST_IMAGINARY)
}

fn read_tsplib(head: &str, section: &str, declared: &Declared) -> Result<Verdict, Error> {
    let nodes: Vec<u32> = words(section.split('-').next().unwrap_or("")).map_while(|it| it.parse().ok()).collect();
    let dimension = head.split("dimension").nth(1).and_then(|rest| words(rest).next()?.parse::<usize>().ok());
    if let Some(dimension) = dimension.filter(|&dimension| dimension != nodes.len()) {
        refuse!("The TSPLIB tour has {} nodes, but its DIMENSION is {dimension}. Is the file cut off?", nodes.len());
    }
    // Models of earlier releases are all named after the fiveleaper, so only a comment can hint at their piece.
    let name = ModelName::find(head);
    let comments: Vec<&str> = head.lines().filter(|line| line.starts_with("comment")).collect();
    let said = Declared::default().within(&comments.join("\n")).said;
    let cause = "The TSPLIB tour does not name its board. Put a line such as “# board=5x6” above it.";
    let board = declared.board.or(declared.said.board).or(square_board(nodes.len())).ok_or(Error(cause.to_owned()))?;
    let has_holes = said.has_holes || name.as_ref().is_some_and(|name| name.has_holes) || nodes.len() < board.area();
    if has_holes && declared.puzzle.is_none() {
        refuse!("The TSPLIB tour's board has holes. Name them above it, as in “# board={board} holes=d4,e5”.");
    }
    let piece = declared.piece.clone().or(name.map(|name| name.piece));
    judged(board, nodes, "a TSPLIB tour", &Declared { piece, said, ..declared.clone() })
}

fn judged(board: Board, mut nodes: Vec<u32>, format: &str, declared: &Declared) -> Result<Verdict, Error> {
    let squares = board.squares_except(declared.puzzle.iter().flat_map(|puzzle| puzzle.holes()));
    if let Some(node) = nodes.iter().find(|&&node| node == 0 || node as usize > squares.len() + MOST_IMAGINARY) {
        refuse!("The {} board has no node {node}.", board.pretty());
    }
    let square = |&node: &u32| squares.get(node as usize - 1).copied();
    // The imaginary nodes stand together, between the tour's two ends.
    let imaginary = nodes.iter().position(|node| square(node).is_none());
    nodes.rotate_left(imaginary.unwrap_or(0));
    let mut route: Vec<Square> = nodes.iter().filter_map(square).collect();
    let Some(&first) = route.first() else { refuse!("The TSPLIB tour is empty.") };
    route.extend(imaginary.is_none().then_some(first));
    let draft = Draft::new(board, vec![route], format!("{format}, with the squares numbered row by row"));
    let reading = Reading::new(0..0, draft, declared);
    if !reading.is_convincing(declared) {
        let advice = format!("Put a line such as “# board={board} piece=knight holes=d4,e5” above them.");
        refuse!("The nodes are far from a tour of {}. {advice}", board.pretty());
    }
    Draft { unvisited: squares, ..reading.draft }.judged(declared)
}
