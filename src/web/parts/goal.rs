//! The "Best for" choice.

use super::fields::select;
use crate::link::settings::{Settings, or_default};
use crate::puzzle::{Goal, Measure, Piece};
use crate::words::capitalised;
use yew::prelude::*;

fn in_plain_words(goal: Goal, piece: &Piece) -> String {
    let straight_leaps = piece.leaps().iter().filter(|&&(short, _)| short == 0).count();
    let things = match goal.measure() {
        Measure::Squares => return "Longest route".to_owned(),
        Measure::Leap(0, _) if straight_leaps == 1 => "straight jumps".to_owned(),
        Measure::Acute => "sharp (acute) turns".to_owned(),
        Measure::Right => "right-angle turns".to_owned(),
        Measure::Obtuse => "gentle (obtuse) turns".to_owned(),
        measure => measure.noun() + "s",
    };
    format!("{} {things}", capitalised(goal.sense()))
}

/// As it stands in a link.
fn value_of(goal: Goal) -> String {
    format!("{}={}", goal.sense(), goal.measure())
}

pub fn goal_field(settings: &Settings, on_choose: Callback<Settings>) -> Html {
    let piece = or_default::<Piece>(&settings.piece).unwrap_or_default();
    // With a single leap, every jump is of that leap.
    let leaps =
        piece.leaps().iter().filter(|_| piece.leaps().len() > 1).map(|&(short, long)| Measure::Leap(short, long));
    let measures = leaps.chain([Measure::Turns, Measure::Crossings, Measure::Acute, Measure::Right, Measure::Obtuse]);
    let mut goals: Vec<Goal> = measures.flat_map(|measure| [Goal::Fewest(measure), Goal::Most(measure)]).collect();
    goals.push(Goal::Most(Measure::Squares));
    let chosen = settings.goal().ok().flatten();
    goals.extend(chosen.filter(|chosen| !goals.contains(chosen)));

    let any = (String::new(), "Any tour".to_owned());
    let options = [any].into_iter().chain(goals.into_iter().map(|goal| (value_of(goal), in_plain_words(goal, &piece))));
    let settings = Settings { fewest: String::new(), most: String::new(), ..settings.clone() };
    let on_choose = on_choose.reform(move |value: String| {
        let mut settings = settings.clone();
        if let Some((key, measure)) = value.split_once('=') {
            settings.set(key, measure);
            // Only one method knows goals.
            settings.method.clear();
        }
        settings
    });
    select("Best for", options.collect(), chosen.map(value_of).unwrap_or_default(), on_choose)
}
