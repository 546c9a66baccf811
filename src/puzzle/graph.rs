//! The jump graph. Nodes are numbered along the board's longer side, so that neighbours lie close in memory;
//! imaginary squares, which turn a path into a cycle, come last. Each node's neighbours ascend.

use super::board::{Board, Square};
use super::statement::Puzzle;
use super::symmetry::Symmetry;
use std::rc::Rc;

pub type Node = u32;
pub const NO_NODE: Node = Node::MAX;

#[derive(Clone)]
pub struct Graph {
    squares: Rc<Vec<Square>>,
    /// Where each node's arcs begin in `heads`, and one entry past the last node.
    firsts: Vec<u32>,
    heads: Vec<Node>,
}

impl Graph {
    pub fn of(puzzle: &Puzzle) -> Self {
        let board = puzzle.board();
        let mut directions = puzzle.piece().directions();
        let mut squares: Vec<Square> = Vec::with_capacity(board.area());
        if board.cols() > board.rows() {
            squares.extend((0..board.cols()).flat_map(|col| (0..board.rows()).map(move |row| Square { row, col })));
            // Every piece is symmetric, so the swapped list is the same set in column order.
            directions = directions.into_iter().map(|(down, right)| (right, down)).collect();
        } else {
            squares.extend(board.squares());
        }
        let holes = board.mask(puzzle.holes());
        squares.retain(|&square| !holes[board.index(square)]);

        let mut node_at = vec![NO_NODE; board.area()];
        for (&square, node) in squares.iter().zip(0..) {
            node_at[board.index(square)] = node;
        }
        let squares = Rc::new(squares);
        Self::build(squares.clone(), squares.len(), puzzle.moves() as usize, |node, heads| {
            for &direction in &directions {
                let landing = board.step(squares[node as usize], direction).map(|to| node_at[board.index(to)]);
                heads.extend(landing.filter(|&head| head != NO_NODE));
            }
        })
    }

    fn build(squares: Rc<Vec<Square>>, nodes: usize, arcs: usize, mut add: impl FnMut(Node, &mut Vec<Node>)) -> Self {
        let mut firsts = Vec::with_capacity(nodes + 1);
        let mut heads = Vec::with_capacity(arcs);
        firsts.push(0);
        for node in 0..nodes as Node {
            add(node, &mut heads);
            firsts.push(heads.len() as u32);
        }
        Self { squares, firsts, heads }
    }

    /// A graph of its own, in which no node is a square.
    pub fn from_edges(nodes: usize, edges: impl Iterator<Item = [Node; 2]>) -> Self {
        let mut arcs: Vec<[Node; 2]> = edges.filter(|[a, b]| a != b).flat_map(|[a, b]| [[a, b], [b, a]]).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let mut rest = arcs.iter().peekable();
        // Stand-ins, so that no node counts as imaginary.
        let squares = Rc::new((0..nodes as u32).map(|col| Square { row: 0, col }).collect());
        Self::build(squares, nodes, arcs.len(), |node, heads| {
            heads.extend(std::iter::from_fn(|| rest.next_if(|arc| arc[0] == node)).map(|arc| arc[1]));
        })
    }

    /// Adds a chain of `length` imaginary squares. Its head is a jump from every square that may start the path,
    /// and its tail from every square that may end it.
    fn with_chain(&self, length: u32, may_start: impl Fn(Node) -> bool, may_end: impl Fn(Node) -> bool) -> Self {
        let head = self.len() as Node;
        let tail = head + length - 1;
        let touches = |real, link| (link == head && may_start(real)) || (link == tail && may_end(real));
        let arcs = self.arcs() + 4 * (self.len() + 2);
        Self::build(self.squares.clone(), tail as usize + 1, arcs, |node, heads| {
            if node < head {
                heads.extend_from_slice(self.neighbours(node));
                heads.extend((head..=tail).filter(|&link| touches(node, link)));
            } else {
                heads.extend((0..head).filter(|&real| touches(real, node)));
                heads.extend((head..=tail).filter(|link| link.abs_diff(node) == 1));
            }
        })
    }

    /// The paper's way to make a path a cycle: one imaginary square, a jump from every real one.
    pub fn closed_by_one_square(&self, puzzle: &Puzzle) -> Self {
        if puzzle.is_path() { self.with_chain(1, |_| true, |_| true) } else { self.clone() }
    }

    /// Makes a path a cycle with as many imaginary squares as keep a two-coloured graph two-coloured.
    /// The inner ones have two jumps only, which forces a tour along the whole chain.
    pub fn closed_in_balance(self, puzzle: &Puzzle, colours: Option<&[bool]>) -> Self {
        if !puzzle.is_path() {
            return self;
        }
        if self.len() == 1 {
            return self.with_chain(2, |_| true, |_| true);
        }
        let [start, end] = [puzzle.start(), puzzle.end()].map(|square| square.and_then(|at| self.node(at)));
        let free = start.is_none() && end.is_none();
        let colour = |node: Node| colours.is_some_and(|colours| colours[node as usize]);
        let surplus = 2 * self.nodes().filter(|&node| colour(node)).count() as i64 - self.len() as i64;
        let (length, start_colour, end_colour) = if surplus == 0 {
            let first = start.map(colour).or(end.map(|end| !colour(end))).unwrap_or(true);
            (4, first, !first)
        } else {
            (if free { 1 } else { 3 }, surplus > 0, surplus > 0)
        };
        let may = |node, own: Option<Node>, other, wanted| {
            own.map_or(Some(node) != other && colour(node) == wanted, |own| own == node)
        };
        self.with_chain(length, |node| may(node, start, end, start_colour), |node| may(node, end, start, end_colour))
    }

    /// The graph of the arcs that `keep(tail, arc)` accepts; it must treat both directions of a jump alike.
    pub fn filtered(&self, mut keep: impl FnMut(Node, usize) -> bool) -> Self {
        Self::build(self.squares.clone(), self.len(), self.arcs(), |node, heads| {
            heads.extend(self.arcs_from(node).filter(|&arc| keep(node, arc)).map(|arc| self.heads[arc]));
        })
    }

    /// Two colours such that every jump changes colour, if there are any. The first square of each part is `true`.
    pub fn colours(&self) -> Option<Vec<bool>> {
        let mut colours: Vec<Option<bool>> = vec![None; self.len()];
        let mut queue = std::collections::VecDeque::new();
        for root in self.nodes() {
            if colours[root as usize].is_none() {
                colours[root as usize] = Some(true);
                queue.push_back((root, true));
            }
            while let Some((node, colour)) = queue.pop_front() {
                for &next in self.neighbours(node) {
                    match colours[next as usize].replace(!colour) {
                        None => queue.push_back((next, !colour)),
                        Some(same) if same == colour => return None,
                        Some(_) => {}
                    }
                }
            }
        }
        colours.into_iter().collect()
    }

    pub fn len(&self) -> usize {
        self.firsts.len() - 1
    }

    pub fn nodes(&self) -> std::ops::Range<Node> {
        0..self.len() as Node
    }

    pub fn imaginary_nodes(&self) -> std::ops::Range<Node> {
        self.squares.len() as Node..self.len() as Node
    }

    /// `None` for an imaginary square.
    pub fn square(&self, node: Node) -> Option<Square> {
        self.squares.get(node as usize).copied()
    }

    pub fn squares_of(&self, nodes: &[Node]) -> Vec<Square> {
        nodes.iter().filter_map(|&node| self.square(node)).collect()
    }

    pub fn jump(&self, [a, b]: [Node; 2]) -> Option<[Square; 2]> {
        Some([self.square(a)?, self.square(b)?])
    }

    pub fn node(&self, square: Square) -> Option<Node> {
        let by_columns = || self.squares.binary_search_by_key(&(square.col, square.row), |at| (at.col, at.row));
        self.squares.binary_search(&square).or_else(|_| by_columns()).ok().map(|node| node as Node)
    }

    /// Where a symmetry that the puzzle has takes each node. Imaginary squares stay.
    pub fn images(&self, board: Board, symmetry: Symmetry) -> Vec<Node> {
        let mut node_at = vec![NO_NODE; board.area()];
        for (&square, node) in self.squares.iter().zip(0..) {
            node_at[board.index(square)] = node;
        }
        let images = self.squares.iter().map(|&square| node_at[board.index(symmetry.image(board, square))]);
        images.chain(self.imaginary_nodes()).collect()
    }

    /// The graph on which the puzzle's tours are cycles, with "end" for an open one, and the jumps that all take.
    pub fn of_cycles(puzzle: &Puzzle) -> (Self, Vec<[Node; 2]>) {
        let graph = Self::of(puzzle);
        let graph = if puzzle.kind().closes() { graph } else { graph.closed_by_one_square(puzzle) };
        let node =
            |place: Option<_>| place.and_then(|square| graph.node(square)).unwrap_or(graph.imaginary_nodes().start);
        let given = puzzle.fixed_jumps().into_iter().map(|ends| ends.map(node)).collect();
        (graph, given)
    }

    /// The number of arcs: two for each jump.
    pub fn arcs(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    pub fn arcs_from(&self, node: Node) -> std::ops::Range<usize> {
        self.firsts[node as usize] as usize..self.firsts[node as usize + 1] as usize
    }

    #[inline]
    pub fn head(&self, arc: usize) -> Node {
        self.heads[arc]
    }

    #[inline]
    pub fn neighbours(&self, node: Node) -> &[Node] {
        &self.heads[self.arcs_from(node)]
    }

    #[inline]
    pub fn arc(&self, from: Node, to: Node) -> Option<usize> {
        self.neighbours(from).binary_search(&to).ok().map(|place| self.firsts[from as usize] as usize + place)
    }

    /// Every jump once, lower node first.
    pub fn edges(&self) -> impl Iterator<Item = [Node; 2]> + '_ {
        self.nodes().flat_map(|a| self.neighbours(a).iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
    }
}
