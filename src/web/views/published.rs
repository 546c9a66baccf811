//! The table of Chlond, Daniel and Heipcke (2003), for comparison only: no solve reads it.

pub struct Published {
    pub side: u32,
    pub moves: u64,
    /// Seconds for the initial formulation: closed, open and dual. Empty where the paper gives none.
    pub initial: [&'static str; 3],
    /// Seconds, rounds and subtours of the cut loop.
    pub looped: (&'static str, u64, u64),
}

const UNSOLVED: [&str; 3] = [">1500", ">1500", ""];

pub const PUBLISHED: [Published; 7] = [
    Published { side: 8, moves: 256, initial: ["8.33", "15.55", "41.74"], looped: ("2.65", 58, 278) },
    Published { side: 10, moves: 536, initial: ["736.88", ">1500", ""], looped: ("3.67", 69, 427) },
    Published { side: 12, moves: 912, initial: UNSOLVED, looped: ("3.41", 47, 393) },
    Published { side: 14, moves: 1384, initial: UNSOLVED, looped: ("81.79", 173, 1167) },
    Published { side: 16, moves: 1952, initial: UNSOLVED, looped: ("121.05", 200, 1642) },
    Published { side: 18, moves: 2616, initial: UNSOLVED, looped: ("518.67", 272, 2511) },
    Published { side: 20, moves: 3376, initial: UNSOLVED, looped: ("1046.14", 313, 3201) },
];
