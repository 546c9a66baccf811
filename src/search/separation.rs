//! Separation: the subtour cuts and blossom cuts that an LP's answer violates.

use super::columns::Support;
use super::inequality::subtour_cut;
use crate::proof::{Fact, Term};
use crate::puzzle::Node;
use crate::subtours::blossoms::violated_blossoms;
use crate::subtours::separate::{smaller_side, violated_cuts};

pub fn separate(nodes: usize, supports: &[Support]) -> Vec<Term<Node>> {
    let mut cuts = Vec::new();
    for (layer, support) in supports.iter().enumerate() {
        for set in violated_cuts(nodes, support) {
            cuts.push(subtour_cut(smaller_side(set, nodes), layer));
        }
        for (handle, teeth) in violated_blossoms(nodes, support) {
            cuts.push(Term { fact: Fact::Odd(teeth), ..subtour_cut(smaller_side(handle, nodes), layer) });
        }
    }
    cuts
}
