//! A set of steps.

use std::ops::{BitAnd, BitOr, Not};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    pub const NONE: Self = Self([0; WORDS]);

    pub fn only(step: usize) -> Self {
        Self(std::array::from_fn(|at| u64::from(at == step / 64) << (step % 64)))
    }

    pub fn of(steps: impl Iterator<Item = usize>) -> Self {
        steps.fold(Self::NONE, |bits, step| bits | Self::only(step))
    }

    #[inline]
    pub fn has(&self, step: usize) -> bool {
        self.0[step / 64] >> (step % 64) & 1 == 1
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn is_single(&self) -> bool {
        self.0.iter().map(|&word| u32::from(word != 0) + u32::from(word & word.wrapping_sub(1) != 0)).sum::<u32>() == 1
    }

    pub fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    pub fn first(&self) -> Option<usize> {
        self.0.iter().position(|&word| word != 0).map(|at| 64 * at + self.0[at].trailing_zeros() as usize)
    }

    #[inline]
    pub fn steps(self) -> impl Iterator<Item = usize> {
        let mut at = 0;
        let mut word = self.0[0];
        std::iter::from_fn(move || {
            while word == 0 {
                at += 1;
                word = *self.0.get(at)?;
            }
            let step = 64 * at + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(step)
        })
    }

    /// Each step one later, and one earlier.
    #[inline]
    pub fn shifted(&self) -> [Self; 2] {
        let word = |at: usize| self.0.get(at).copied().unwrap_or(0);
        let later = std::array::from_fn(|at| word(at) << 1 | word(at.wrapping_sub(1)) >> 63);
        [Self(later), Self(std::array::from_fn(|at| word(at) >> 1 | word(at + 1) << 63))]
    }
}

impl<const WORDS: usize> BitAnd for Bits<WORDS> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }
}

impl<const WORDS: usize> BitOr for Bits<WORDS> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

impl<const WORDS: usize> Not for Bits<WORDS> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}
