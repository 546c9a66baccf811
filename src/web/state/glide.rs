//! The squares on their way between the board and their rings.

use crate::draw::Placement;

const MILLISECONDS: f64 = 750.0;

#[derive(Default)]
pub struct Glide {
    /// Where the squares are now; `None` on the board.
    pub placement: Option<Placement>,
    flight: Option<Flight>,
}

struct Flight {
    from: Placement,
    to: Placement,
    began: Option<f64>,
}

impl Glide {
    pub fn is_moving(&self) -> bool {
        self.flight.is_some()
    }

    /// `home` is the board's own placement.
    pub fn head_for(&mut self, to: Placement, home: Placement) {
        self.flight = Some(Flight { from: self.placement.get_or_insert(home).clone(), to, began: None });
    }

    pub fn jump_to(&mut self, placement: Option<Placement>) {
        *self = Self { placement, flight: None };
    }

    pub fn advance(&mut self, now: f64) {
        let Some(flight) = &mut self.flight else { return };
        let part = (now - *flight.began.get_or_insert(now)) / MILLISECONDS;
        if part < 1.0 {
            // Slow at both ends.
            self.placement = Some(flight.from.towards(&flight.to, part * part * (3.0 - 2.0 * part)));
        } else {
            self.placement = self.flight.take().map(|flight| flight.to).filter(|to| to.untangled > 0.0);
        }
    }
}
