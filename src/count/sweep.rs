//! Counts by sweeping: a table from the state of the frontier to the number of ways in which the swept nodes lead to it.
//!
//! A slot of the state says whether its node has no link yet, has both, or ends a path, and then which slot holds the
//! other end. The top bit says whether the odd links so far are odd in number.

use super::budget::Budget;
use super::layer::{Memory, OutOfMemory, Shard, Table, Writer, add, shards_for};
use super::plan::{Exit, Plan, SweepStep};
use crate::limits::{Halt, HaltResult, Limits};
use crate::words::{counted, grouped};
use num_bigint::BigUint;
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;

const UNTOUCHED: usize = 0;
const FULL: usize = 1;
/// The code of a path's end is this plus the slot of its other end.
const ENDS: usize = 2;
const ODD: u64 = 1 << 63;
/// Fewer records than this are not worth a second thread.
const RECORDS_A_THREAD: u64 = 30_000;
/// The program itself and the allocator's slack need a part of the limit.
const OVERHEAD_BYTES: u64 = 6_000_000;

/// Where each slot's code lies: its word and its shift.
struct Layout {
    places: [(u8, u8); 64],
    mask: u64,
}

#[derive(Clone, Copy)]
struct State<const WORDS: usize> {
    words: [u64; WORDS],
    /// The slots whose nodes have a link, and those that have both.
    touched: u64,
    full: u64,
}

impl<const WORDS: usize> State<WORDS> {
    #[inline(always)]
    fn get(&self, layout: &Layout, slot: usize) -> usize {
        let (word, shift) = layout.places[slot % 64];
        (self.words[usize::from(word) % WORDS] >> shift & layout.mask) as usize
    }

    #[inline(always)]
    fn set(&mut self, layout: &Layout, slot: usize, code: usize) {
        let (word, shift) = layout.places[slot % 64];
        let word = &mut self.words[usize::from(word) % WORDS];
        *word = *word & !(layout.mask << shift) | (code as u64) << shift;
    }

    /// The state with one more link, and whether that closes a cycle; `None` if its far node has no room.
    #[inline(always)]
    fn linked(mut self, layout: &Layout, from: usize, Exit { slot: to, is_odd }: Exit) -> Option<(Self, bool)> {
        if self.full >> to & 1 == 1 {
            return None;
        }
        let fars = [from, to].map(|slot| self.get(layout, slot).checked_sub(ENDS).unwrap_or(slot));
        let both = 1 << from | 1 << to;
        self.full |= self.touched & both;
        self.touched |= both;
        self.words[0] ^= if is_odd { ODD } else { 0 };
        for (slot, code) in [(from, FULL), (to, FULL), (fars[0], ENDS + fars[1]), (fars[1], ENDS + fars[0])] {
            self.set(layout, slot, code);
        }
        Some((self, fars[0] == to))
    }

    /// Whether every node of the frontier can still get its two links.
    #[inline(always)]
    fn is_viable(&self, step: &SweepStep) -> bool {
        self.full & step.reserved == 0
            && step.watches.iter().all(|watch| {
                let open = watch.around & !self.full;
                let has =
                    u32::from(open != 0) + u32::from(open & open.wrapping_sub(1) != 0) + u32::from(watch.has_other);
                has + u32::from(self.touched & watch.slot != 0) + u32::from(self.full & watch.slot != 0) >= 2
            })
    }
}

/// What one thread makes of its shards in one turn.
struct Output<'a> {
    writer: Writer<'a>,
    /// The tours that have closed.
    tours: Vec<u64>,
    /// The highest words of the counts written, each plus one, added up.
    tops: u128,
}

struct Sweep<'a> {
    plan: &'a Plan,
    layout: Layout,
    memory: Memory,
}

pub fn sweep(plan: &Plan, budget: &mut Budget) -> HaltResult<BigUint> {
    let bits = (plan.slots + ENDS).next_power_of_two().trailing_zeros() as usize;
    let a_word = 63 / bits;
    let places = std::array::from_fn(|slot| ((slot / a_word) as u8, (slot % a_word * bits) as u8));
    let memory = Memory::new(
        (budget.megabytes.saturating_mul(850_000))
            .saturating_sub(OVERHEAD_BYTES)
            .max(budget.megabytes.min(4) * 200_000),
    );
    let sweep = Sweep { plan, layout: Layout { places, mask: (1 << bits) - 1 }, memory };
    let tours = match plan.slots.div_ceil(a_word) {
        ..=1 => sweep.run::<1>(budget),
        2 => sweep.run::<2>(budget),
        3 => sweep.run::<3>(budget),
        _ => sweep.run::<6>(budget),
    };
    budget.peak = budget.peak.max(sweep.memory.peak.load(Relaxed));
    tours
}

impl Sweep<'_> {
    fn run<const WORDS: usize>(&self, budget: &mut Budget) -> HaltResult<BigUint> {
        let mut first = Writer::new(&self.memory, 1);
        first.push([0; WORDS], &[1]).map_err(|_| Halt::OutOfMemory)?;
        let (mut shards, mut records, mut limbs): (Vec<Shard>, _, _) = (first.into_shards().collect(), 1, [1, 1]);
        let mut tours = BigUint::ZERO;
        let threads = budget.threads();
        for (done, step) in self.plan.steps.iter().enumerate() {
            budget.stage = format!(
                "square {} of {} · {}",
                grouped(done + 1),
                grouped(self.plan.steps.len()),
                counted(records, "state")
            );
            let waiting = Mutex::new(shards);
            let next_shards = shards_for(2 * records);
            let work = |tick: &mut dyn FnMut() -> HaltResult<()>| {
                let worked = self.work::<WORDS>(step, &waiting, next_shards, limbs, tick);
                // An empty queue ends the other threads too.
                worked.inspect_err(|_| {
                    if let Ok(mut waiting) = waiting.lock() {
                        waiting.clear();
                    }
                })
            };
            let helpers = (threads as u64 - 1).min(records / RECORDS_A_THREAD);
            let outputs = if cfg!(target_family = "wasm") || helpers == 0 {
                vec![work(&mut || budget.tick())]
            } else {
                std::thread::scope(|scope| {
                    let helpers: Vec<_> = (0..helpers)
                        .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, || work(&mut || Ok(()))).ok())
                        .collect();
                    let own = work(&mut || budget.tick());
                    let failed = |_| Err(Halt::Failed("a thread ended early.".to_owned()));
                    [own]
                        .into_iter()
                        .chain(helpers.into_iter().map(|helper| helper.join().unwrap_or_else(failed)))
                        .collect()
                })
            };
            let mut tops = 0;
            shards = vec![Vec::new(); next_shards];
            records = 0;
            for output in outputs {
                let output = output?;
                tours += BigUint::from_bytes_le(
                    &output.tours.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
                );
                tops += output.tops;
                records += output.writer.records;
                for (shard, chunks) in shards.iter_mut().zip(output.writer.into_shards()) {
                    shard.extend(chunks);
                }
            }
            // No count of the next layer can pass the sum of them all.
            limbs = [limbs[1], limbs[1] + usize::from(tops >> 64 > 0)];
        }
        Ok(tours)
    }

    fn work<const WORDS: usize>(
        &self,
        step: &SweepStep,
        waiting: &Mutex<Vec<Shard>>,
        shards: usize,
        limbs: [usize; 2],
        tick: &mut dyn FnMut() -> HaltResult<()>,
    ) -> HaltResult<Output<'_>> {
        let mut output = Output { writer: Writer::new(&self.memory, shards), tours: vec![0; limbs[1] + 1], tops: 0 };
        let mut table = Table::new(&self.memory);
        while let Some(shard) = waiting.lock().ok().and_then(|mut waiting| waiting.pop()) {
            tick()?;
            let gathered = table.gather::<WORDS>(shard, limbs);
            let mut records =
                table.records.chunks_exact(WORDS + limbs[1]).filter_map(<[u64]>::split_first_chunk::<WORDS>);
            let expanded = gathered
                .and_then(|()| records.try_for_each(|(&words, count)| self.expand(step, words, count, &mut output)));
            expanded.map_err(|_| Halt::OutOfMemory)?;
        }
        Ok(output)
    }

    /// Gives the turn's node the links that it lacks, in every way.
    #[inline(always)]
    fn expand<const WORDS: usize>(
        &self,
        step: &SweepStep,
        words: [u64; WORDS],
        count: &[u64],
        output: &mut Output,
    ) -> Result<(), OutOfMemory> {
        let layout = &self.layout;
        let mut state = State { words, touched: 0, full: 0 };
        for slot in 0..self.plan.slots {
            let code = state.get(layout, slot);
            state.touched |= u64::from(code != UNTOUCHED) << slot;
            state.full |= u64::from(code == FULL) << slot;
        }
        let mut emit = |(mut state, has_closed): (State<WORDS>, bool)| {
            if has_closed
                && step.may_close
                && step.frontier & !state.full == 0
                && (state.words[0] & ODD != 0) == self.plan.wants_odd
            {
                add(&mut output.tours, count);
            }
            if has_closed || !state.is_viable(step) {
                return Ok(());
            }
            state.set(layout, step.slot, UNTOUCHED);
            output.tops += u128::from(count[count.len() - 1]) + 1;
            output.writer.push(state.words, count)
        };
        let lacking = 2 - (state.touched >> step.slot & 1) as usize - (state.full >> step.slot & 1) as usize;
        if lacking < step.forced {
            return Ok(());
        } else if lacking == 0 {
            return emit((state, false));
        }
        for (place, &exit) in step.exits.iter().enumerate().take(if step.forced > 0 { 1 } else { usize::MAX }) {
            let Some((linked, has_closed)) = state.linked(layout, step.slot, exit) else { continue };
            if lacking == 1 {
                emit((linked, has_closed))?;
                continue;
            }
            for &exit in step.exits[place + 1..].iter().take(if step.forced > 1 { 1 } else { usize::MAX }) {
                linked.linked(layout, step.slot, exit).map_or(Ok(()), &mut emit)?;
            }
        }
        Ok(())
    }
}
