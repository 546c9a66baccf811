//! A proof as JSON, version 1. It is written as it is walked, since it may be as large as the board.

use crate::proof::{Fact, Place, Proof, ProofStep, Term};
use crate::puzzle::Board;
use serde::ser::{Serialize, SerializeMap, Serializer};

pub struct ProofJson<'a>(pub Board, pub &'a Proof);

/// A part of a proof, with the board that names its squares.
struct Named<'a, Part>(Board, &'a Part);

/// A list of such parts.
struct All<'a, Part>(Board, &'a [Part]);

impl<Part> Serialize for All<'_, Part>
where
    for<'a> Named<'a, Part>: Serialize,
{
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.1.iter().map(|part| Named(self.0, part)))
    }
}

impl Serialize for ProofJson<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("version", &1)?;
        object.serialize_entry("steps", &All::<ProofStep<Place>>(self.0, &self.1.steps))?;
        object.end()
    }
}

impl Serialize for Named<'_, Place> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(&self.1.map_or("end".to_owned(), |square| self.0.name(square)))
    }
}

impl Serialize for Named<'_, [Place; 2]> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        All::<Place>(self.0, self.1).serialize(out)
    }
}

impl Serialize for Named<'_, ProofStep<Place>> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        let &Self(board, step) = self;
        match step {
            ProofStep::Assume(ends, taken) => {
                object.serialize_entry("assume", &Named(board, ends))?;
                object.serialize_entry("use", taken)?;
            }
            ProofStep::Inequality(terms) => object.serialize_entry("count", &All::<Term<Place>>(board, terms))?,
        }
        object.end()
    }
}

impl Serialize for Named<'_, Term<Place>> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        let &Self(board, Term { set, weight, tour, fact }) = self;
        object.serialize_entry("squares", &All::<Place>(board, set))?;
        object.serialize_entry("weight", weight)?;
        if *tour != 1 {
            object.serialize_entry("tour", tour)?;
        }
        match fact {
            Fact::Plain => {}
            Fact::Cut => object.serialize_entry("cut", &true)?,
            Fact::Odd(listed) => object.serialize_entry("odd", &All::<[Place; 2]>(board, listed))?,
        }
        object.end()
    }
}
