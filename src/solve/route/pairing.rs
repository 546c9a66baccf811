//! A symmetry as a tie between steps, and what else the searches along the route have in common.

use crate::limits::{CHOICES_A_TICK, HaltResult, Limits};
use crate::puzzle::{Graph, Node, Puzzle, Symmetry};
use crate::subtours::fold::{Motion, group_of};

/// The image of each step's square is the square of another step. Steps count from 0 here.
#[derive(Clone)]
pub struct Pairing {
    pub motion: Motion,
    /// For each step, the step of its image.
    pub partners: Vec<usize>,
    /// The steps from this one on, round the tour, come before their partners.
    pub first: usize,
}

impl Pairing {
    pub fn none(size: usize) -> Self {
        Self { motion: (0..size as Node).collect(), partners: (0..size).collect(), first: 0 }
    }

    /// Every way in which the symmetry can map a tour onto itself.
    pub fn all_for(puzzle: &Puzzle, graph: &Graph, symmetry: Symmetry, closed: bool) -> Vec<Self> {
        let motion = graph.images(puzzle.board(), symmetry);
        let size = graph.len();
        let order = group_of(size, std::slice::from_ref(&motion)).len();
        let pairing = |first, partner: &dyn Fn(usize) -> usize| Self {
            motion: motion.clone(),
            partners: (0..size).map(partner).collect(),
            first,
        };
        if order == 1 {
            return vec![Self::none(size)];
        }
        let turns = (1..order).step_by(2).filter(|_| closed && size.is_multiple_of(order));
        let shifts = turns.map(|turns| pairing(0, &|step| (step + turns * size / order) % size));
        let sums = (0..size).rev().take(if order > 2 {
            0
        } else if closed {
            size
        } else {
            1
        });
        shifts.chain(sums.map(|sum| pairing(sum.div_ceil(2), &|step| (sum + size - step) % size))).collect()
    }
}

/// One of several equal parts of a search, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Share {
    pub part: u64,
    pub parts: u64,
}

impl Share {
    pub const WHOLE: Self = Self { part: 0, parts: 1 };
}

/// How one search is to go.
pub struct Traversal<'a> {
    pub limits: &'a mut dyn Limits,
    /// The choices that it may still make before it is `Stuck`.
    pub allowance: u64,
    /// Rng order its choices.
    pub is_random: bool,
    pub share: Share,
    /// The branches met so far at the depth where the search is shared out.
    pub branches: u64,
    /// Hears each route, as the node of each step, and says whether to go on.
    pub visit: &'a mut dyn FnMut(&[Node]) -> bool,
}

impl Traversal<'_> {
    /// Counts `work` choices.
    #[inline]
    pub fn spend(&mut self, work: u64) -> HaltResult<()> {
        let before = self.allowance;
        self.allowance = before.checked_sub(work).ok_or(crate::limits::Halt::Stuck)?;
        if before / CHOICES_A_TICK == self.allowance / CHOICES_A_TICK {
            return Ok(());
        }
        self.limits.note_branches(CHOICES_A_TICK / work);
        self.limits.tick()
    }

    pub fn is_in_share(&mut self) -> bool {
        self.branches += 1;
        self.branches % self.share.parts == self.share.part
    }
}
