//! The colours of the board, light and dark. Step numbers are legible on every colour of a route.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// Colour runs along the route.
    Whole,
    /// Cool colours run along a dual's first tour, and warm ones along its second.
    Dual(usize),
    /// One flat colour.
    Subtour(usize),
}

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

const fn rgb(hex: u32) -> Colour {
    Colour((hex << 8 | 0xff).to_be_bytes())
}

impl Colour {
    pub fn faded(self, opacity: f64) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (f64::from(alpha) * opacity) as u8])
    }

    pub fn mixed(self, other: Self, part: f64) -> Self {
        Self([0, 1, 2, 3].map(|at| (f64::from(self.0[at]) * (1.0 - part) + f64::from(other.0[at]) * part + 0.5) as u8))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channels = if self.0[3] == u8::MAX { &self.0[..3] } else { &self.0 };
        out.write_str("#")?;
        channels.iter().try_for_each(|channel| write!(out, "{channel:02x}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Palette {
    pub paper: Colour,
    pub squares: [Colour; 2],
    pub hole: Colour,
    pub ink: Colour,
    pub label: Colour,
    pub alarm: Colour,
    pub accent: Colour,
    /// Of squares that a proof counts for, and of given steps; those counted against take `accent`.
    pub warm: Colour,
    whole: [Colour; 5],
    dual: [[Colour; 2]; 2],
    subtours: [Colour; 10],
}

impl Palette {
    /// A route changes colour in this many steps, so that its jumps can be drawn in batches.
    pub const SHADES: usize = 64;

    #[rustfmt::skip]
    pub const LIGHT: Self = Self {
        paper: rgb(0xffffff),
        squares: [rgb(0xfbfaf6), rgb(0xeeebe2)],
        hole: rgb(0x8d919b),
        ink: rgb(0x1e2430),
        label: rgb(0x666c78),
        alarm: rgb(0xcc2936),
        accent: rgb(0x1f5fbf),
        warm: rgb(0xf08c00),
        whole: [rgb(0x3b3fb6), rgb(0x0a7ea4), rgb(0x23884a), rgb(0xb86e00), rgb(0xc2255c)],
        dual: [[rgb(0x3b3fb6), rgb(0x08849a)], [rgb(0xc26a00), rgb(0xc2255c)]],
        subtours: [
            rgb(0x1f5fbf), rgb(0xd9600b), rgb(0x23884a), rgb(0xc2255c), rgb(0x7845c8),
            rgb(0x0a8f9c), rgb(0xa08000), rgb(0x8a5030), rgb(0xd44fb8), rgb(0x55657a),
        ],
    };

    #[rustfmt::skip]
    pub const DARK: Self = Self {
        paper: rgb(0x14171d),
        squares: [rgb(0x242933), rgb(0x1b1f27)],
        hole: rgb(0x5d6575),
        ink: rgb(0xeef0f4),
        label: rgb(0x9aa2b1),
        alarm: rgb(0xff6b74),
        accent: rgb(0x7db3ff),
        warm: rgb(0xffa057),
        whole: [rgb(0x9a9dff), rgb(0x4cc4ec), rgb(0x62d68c), rgb(0xf4bd4f), rgb(0xff7aa5)],
        dual: [[rgb(0x9a9dff), rgb(0x4cd0e4)], [rgb(0xf4bd4f), rgb(0xff7aa5)]],
        subtours: [
            rgb(0x7db3ff), rgb(0xffa057), rgb(0x62d68c), rgb(0xff7aa5), rgb(0xbb98ff),
            rgb(0x4cd6dc), rgb(0xe6d157), rgb(0xd4a184), rgb(0xf79be6), rgb(0xaab6c8),
        ],
    };

    pub fn colour(&self, ink: Ink, shade: usize) -> Colour {
        let stops: &[Colour] = match ink {
            Ink::Whole => &self.whole,
            Ink::Dual(layer) => &self.dual[layer],
            // Once the pure colours are used up, they come round again in mixtures.
            Ink::Subtour(number) => {
                let count = self.subtours.len();
                return self.subtours[number % count].mixed(self.subtours[(number + number / count * 3) % count], 0.4);
            }
        };
        let place = shade as f64 / Self::SHADES as f64 * (stops.len() - 1) as f64;
        stops[place as usize].mixed(stops[place as usize + 1], place.fract())
    }
}
