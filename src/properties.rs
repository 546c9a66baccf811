//! Round trips through every format, and a mutation fuzzer for the readers. `PROPTEST_CASES` makes it run longer.

use crate::draw::svg;
use crate::link::settings::Settings;
use crate::link::{Link, png};
use crate::puzzle::{Board, Puzzle, Square, Tour, TourKind};
use crate::read::{Stated, read, verify, with_picture};
use crate::solve::{Method, Options, solve};
use crate::write::{json, text};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const PIECES: [&str; 8] = ["knight", "fiveleaper", "king", "wazir", "gnu", "zebra", "0,1+2,2", "0,1+0,2+1,1+1,2"];
const SPLICES: [&str; 48] = [
    "\\\\",
    "\\begin{",
    "{|",
    "|-",
    "|}",
    "<td>",
    "%% ",
    "-1",
    "end",
    "stuck",
    "x_a1_b3 1",
    "tour_section",
    "array2d(1..3, 1..3, [",
    "5.0",
    "from a1 ",
    "_",
    "\n",
    "\n\n",
    " ",
    "\t",
    ",",
    ";",
    "|",
    ".",
    "-",
    "---",
    "[",
    "]",
    "(",
    ")",
    "{",
    "\"",
    "#",
    "&",
    "=",
    "%",
    ":",
    "é",
    "0",
    "1",
    "4294967295",
    "99999999999",
    "a1",
    "zz9",
    "x",
    "null",
    "moves=",
    "\u{feff}",
];

fn tours() -> impl Strategy<Value = Tour> {
    let holes = prop::collection::vec((0..99u32, 0..99u32), 0..4);
    let parts = (select(&PIECES[..]), select(TourKind::ALL), 1..=10u32, 1..=10u32, holes, any::<u64>());
    parts.prop_filter_map("no tour", |(piece, kind, rows, cols, holes, seed)| {
        let puzzle = Puzzle::new(Board::new(rows, cols).ok()?, piece.parse().ok()?, kind);
        let puzzle =
            puzzle.with_holes(holes.iter().map(|(row, col)| Square { row: row % rows, col: col % cols })).ok()?;
        let options = Options { method: Method::Flow, seed, ..Options::default() };
        solve(&puzzle, &options).ok()?.outcome.tour().cloned()
    })
}

/// The tour in each of our formats. From the fourth on, they state the whole puzzle.
fn written(tour: &Tour) -> Vec<Vec<u8>> {
    let files = [text::grid, text::csv, text::moves, json::tour, svg::tour].map(|write| {
        let mut bytes = Vec::new();
        write(tour, None, &mut bytes).unwrap();
        bytes
    });
    let link = Link::for_file(tour).to_string();
    let blank_png = [&b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"[..], &[0; 17]].concat();
    files.into_iter().chain([png::with_link(&blank_png, &link), link.into_bytes()]).collect()
}

/// Whatever the readers make of these bytes can also be drawn and written.
fn survives(bytes: &[u8]) {
    match read(bytes, &Stated::default()) {
        Ok(findings) if findings.chief().puzzle().board().area() < 10_000 => {
            svg::verdict(findings.chief(), &mut std::io::sink()).unwrap();
            findings.json(&mut std::io::sink()).unwrap();
        }
        Ok(findings) => assert!(!findings.chief().summary().is_empty()),
        Err(error) => assert!(error.0.ends_with(['.', '?']), "{error}"),
    }
    _ = (with_picture(Settings::default(), bytes), verify(bytes));
    let link = Link::parse(&String::from_utf8_lossy(bytes));
    assert_eq!(Link::parse(&link.to_string()).settings, link.settings);
    _ = (link.tour(), link.settings.options());
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2003),
        failure_persistence: None,
        max_local_rejects: u32::MAX,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_format_reads_back_as_the_same_tour(tour in tours()) {
        for (format, bytes) in written(&tour).iter().enumerate() {
            let back = read(bytes, &Stated::default()).map(|findings| findings.chief().judged.clone());
            let Ok(Ok(back)) = back else { panic!("{back:?}\n{}", String::from_utf8_lossy(bytes)) };
            prop_assert_eq!((back.routes(), back.puzzle().board()), (tour.routes(), tour.puzzle().board()));
            prop_assert!(format < 3 || back == tour);
        }
    }

    #[test]
    fn a_knights_tour_with_two_numbers_swapped_is_a_knights(side in 6..=9u32, seed: u64, swapped: [Index; 2]) {
        let puzzle = Puzzle::new(Board::new(side, side)?, "knight".parse()?, TourKind::Open);
        let outcome = solve(&puzzle, &Options { seed, ..Default::default() })?.outcome;
        let grid = String::from_utf8(written(outcome.tour().unwrap()).swap_remove(0))?;
        let mut cells: Vec<&str> = grid.split_whitespace().collect();
        cells.swap(swapped[0].index(puzzle.size()), swapped[1].index(puzzle.size()));
        let grid = cells.chunks(side as usize).map(|row| row.join(" ")).collect::<Vec<_>>().join("\n");
        let verdict = read(grid.as_bytes(), &Stated::default())?.each.swap_remove(0);
        prop_assert_eq!((verdict.puzzle().piece(), verdict.puzzle().board()), (puzzle.piece(), puzzle.board()));
    }

    #[test]
    fn no_bytes_make_a_reader_panic(bytes: Vec<u8>, pieces in prop::collection::vec(select(&SPLICES[..]), 0..40)) {
        survives(&bytes);
        survives(pieces.concat().as_bytes());
    }

    #[test]
    fn no_damage_makes_a_reader_panic(
        tour in tours(),
        edits in prop::collection::vec((any::<Index>(), 0..6usize, select(&SPLICES[..])), 1..6),
    ) {
        for mut bytes in written(&tour) {
            for (place, length, splice) in &edits {
                let from = place.index(bytes.len());
                bytes.splice(from..bytes.len().min(from + length), splice.bytes());
                survives(&bytes);
                survives(&bytes[..from]);
            }
        }
    }
}
