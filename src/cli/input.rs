//! What the commands are given: a puzzle, or a file.

use super::arguments::PuzzleFlags;
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Puzzle};
use crate::read::{self, MAX_INPUT_BYTES};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

pub fn puzzle_of(flags: &PuzzleFlags) -> Result<Puzzle, Error> {
    let settings = match &flags.picture {
        Some(path) => {
            let (settings, note) = read::with_picture(flags.settings(), &input_of(Path::new(path))?)?;
            if let Some(note) = note {
                _ = writeln!(io::stderr(), "{note}");
            }
            settings
        }
        None => flags.settings(),
    };
    // On the page no size means 8×8; here it is a script's unset variable.
    settings.board.parse::<Board>()?;
    settings.puzzle()
}

pub fn input_of(path: &Path) -> Result<Vec<u8>, Error> {
    let name = path.to_string_lossy();
    let unreadable = |error: io::Error| Error(format!("Cannot read “{name}”: {error}."));
    let source: Box<dyn Read> = if name == "-" {
        Box::new(io::stdin().lock())
    } else if path.exists() || !(name.contains('=') || name.contains("://")) {
        let file = File::open(path).map_err(unreadable)?;
        read::admit_size(file.metadata().map_err(unreadable)?.len())?;
        Box::new(file)
    } else if name.contains('=') {
        return Ok(name.as_bytes().to_vec());
    } else {
        refuse!("This address holds no tour: a link has its puzzle and moves after a #. Put it in quotes.");
    };
    let mut bytes = Vec::new();
    source.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}
