//! The rounds of the paper's loop, played at reading pace.

use crate::solve::Round;
use crate::words::counted;

/// However many rounds there were, the show has this many scenes at most.
const MOST_SCENES: usize = 5;
pub const SCENE_MILLISECONDS: u32 = 1_100;

/// The place among `rounds` of the round in this scene, until the show is over. While the solve goes on, the show
/// keeps up with it.
pub fn place_in(scene: usize, rounds: usize, is_solving: bool) -> Option<usize> {
    let last = rounds.checked_sub(1)?;
    match scene {
        MOST_SCENES.. if is_solving => Some(last),
        _ if is_solving => Some(scene.min(last)),
        _ if scene >= rounds.min(MOST_SCENES) => None,
        // The first two rounds follow each other, so that the first cuts are seen to work.
        0 | 1 => Some(scene),
        _ => Some(1 + (scene - 1) * (last - 1) / (rounds.min(MOST_SCENES) - 2)),
    }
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
    fn a_show_is_short_and_runs_from_the_first_round_to_the_last() {
        let shown = |rounds| (0..).map_while(|scene| place_in(scene, rounds, false)).collect::<Vec<_>>();
        assert_eq!([0, 1, 3, 5, 62].map(shown), [&[][..], &[0], &[0, 1, 2], &[0, 1, 2, 3, 4], &[0, 1, 21, 41, 61]]);
    }
}
