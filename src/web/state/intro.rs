//! The rounds of the paper's loop, played at reading pace: on the board, then as rings that merge, and back.

use crate::solve::Round;
use crate::words::counted;

/// However many rounds there were, the intro shows this many at most.
const MOST_ROUNDS: usize = 5;
pub const SCENE_MILLISECONDS: u32 = 1_300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scene {
    /// A place among the rounds.
    pub round: usize,
    pub is_untangled: bool,
}

/// The scene with this number, until the intro is over. While the solve goes on, the intro keeps up with it.
pub fn scene(number: usize, rounds: usize, is_solving: bool) -> Option<Scene> {
    let last = rounds.checked_sub(1)?;
    let shown = rounds.min(MOST_ROUNDS);
    let Some(place) = number.checked_sub(1) else { return Some(Scene { round: 0, is_untangled: false }) };
    let round = match place {
        MOST_ROUNDS.. if is_solving => last,
        _ if is_solving => place.min(last),
        _ if place == shown => return Some(Scene { round: last, is_untangled: false }),
        _ if place > shown => return None,
        // The first two rounds follow each other, so that the first cuts are seen to work.
        0 | 1 => place,
        _ => 1 + (place - 1) * (last - 1) / (shown - 2),
    };
    Some(Scene { round, is_untangled: true })
}

pub fn caption(round: &Round, layers: usize) -> String {
    let tours = ["one tour", "two tours"][layers - 1];
    match round.cycles {
        0 => "Some jumps are taken only in part: tighten and solve again".to_owned(),
        loops if loops == layers => format!("No short loops are left: {tours}"),
        loops if round.cuts.is_empty() => format!("{}, not {tours}: join them", counted(loops, "loop")),
        loops => format!("{}, not {tours}: forbid them and solve again", counted(loops, "loop")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_intro_is_short_and_untangles_all_but_its_first_and_last_scene() {
        let scenes = |rounds| (0..).map_while(|number| scene(number, rounds, false)).collect::<Vec<_>>();
        let shown = |rounds| scenes(rounds).iter().map(|scene| scene.round).collect::<Vec<_>>();
        assert_eq!([0, 1, 3, 62].map(shown), [&[][..], &[0, 0, 0], &[0, 0, 1, 2, 2], &[0, 0, 1, 21, 41, 61, 61]]);
        assert_eq!(scenes(2).iter().map(|scene| scene.is_untangled).collect::<Vec<_>>(), [false, true, true, false]);
    }
}
