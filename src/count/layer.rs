//! The states of a sweep between two turns, with their counts.
//!
//! States are written down as they come, into shards by their hash. Equal ones are added up a shard at a time, in a
//! table small enough for the processor's cache. So memory is only ever gone through in order, and threads share nothing.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const RECORDS_A_CHUNK: usize = 512;
const RECORDS_A_SHARD: u64 = 1 << 14;
const MAX_SHARDS: u64 = 1 << 10;

/// The bytes that all threads hold.
pub struct Memory {
    held: AtomicU64,
    pub peak: AtomicU64,
    limit: u64,
}

pub struct OutOfMemory;

impl Memory {
    pub fn new(limit: u64) -> Self {
        Self { held: 0.into(), peak: 0.into(), limit }
    }

    fn claim(&self, words: usize) -> Result<Vec<u64>, OutOfMemory> {
        let held = self.held.fetch_add(8 * words as u64, Relaxed) + 8 * words as u64;
        let mut room = Vec::new();
        if held > self.limit || room.try_reserve_exact(words).is_err() {
            return Err(OutOfMemory);
        }
        self.peak.fetch_max(held, Relaxed);
        Ok(room)
    }

    fn release(&self, room: Vec<u64>) {
        self.held.fetch_sub(8 * room.capacity() as u64, Relaxed);
    }
}

/// Chunks of records. A record is a state's words and then its count's, lowest first.
pub type Shard = Vec<Vec<u64>>;

#[inline]
fn hash(state: &[u64]) -> u64 {
    let mixed = state.iter().fold(0u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

pub fn shards_for(records: u64) -> usize {
    (records / RECORDS_A_SHARD).next_power_of_two().min(MAX_SHARDS) as usize
}

/// One thread's share of the next layer.
pub struct Writer<'a> {
    memory: &'a Memory,
    full: Vec<Shard>,
    filling: Vec<Vec<u64>>,
    pub records: u64,
}

impl<'a> Writer<'a> {
    pub fn new(memory: &'a Memory, shards: usize) -> Self {
        Self { memory, full: vec![Vec::new(); shards], filling: vec![Vec::new(); shards], records: 0 }
    }

    #[inline]
    pub fn push<const WORDS: usize>(&mut self, state: [u64; WORDS], count: &[u64]) -> Result<(), OutOfMemory> {
        let shard = (hash(&state) >> 54) as usize & (self.filling.len() - 1);
        let chunk = &mut self.filling[shard];
        let stride = WORDS + count.len();
        if chunk.capacity() - chunk.len() < stride {
            self.full[shard].push(std::mem::replace(chunk, self.memory.claim(RECORDS_A_CHUNK * stride)?));
        }
        chunk.extend_from_slice(&state);
        match count {
            [count] => chunk.push(*count),
            _ => chunk.extend_from_slice(count),
        }
        self.records += 1;
        Ok(())
    }

    pub fn into_shards(self) -> impl Iterator<Item = Shard> {
        self.full.into_iter().zip(self.filling).map(|(mut shard, last)| {
            shard.push(last);
            shard
        })
    }
}

/// The different states of one shard.
pub struct Table<'a> {
    memory: &'a Memory,
    pub records: Vec<u64>,
    /// Open addressing: a part of each record's hash above its number from 1, or 0.
    index: Vec<u64>,
}

impl<'a> Table<'a> {
    pub fn new(memory: &'a Memory) -> Self {
        Self { memory, records: Vec::new(), index: Vec::new() }
    }

    /// Adds up a shard whose counts have `limbs` words, into counts of `wider` words, which must be enough.
    pub fn gather<const WORDS: usize>(&mut self, shard: Shard, [limbs, wider]: [usize; 2]) -> Result<(), OutOfMemory> {
        let all = shard.iter().map(Vec::len).sum::<usize>() / (WORDS + limbs);
        let stride = WORDS + wider;
        let places = (all + all / 2 + 1).next_power_of_two();
        for (room, words) in [(&mut self.records, all * stride), (&mut self.index, places)] {
            room.clear();
            if room.capacity() < words {
                self.memory.release(std::mem::take(room));
                *room = self.memory.claim(words + words / 8)?;
            }
        }
        self.index.resize(places, 0);
        let mut different = 0;
        for chunk in shard {
            for record in chunk.chunks_exact(WORDS + limbs) {
                let hash = hash(&record[..WORDS]);
                let mut place = (hash >> 24) as usize & (places - 1);
                let mark = hash << 32;
                loop {
                    let entry = self.index[place];
                    if entry == 0 {
                        different += 1;
                        self.index[place] = mark | different;
                        for &word in record {
                            self.records.push(word);
                        }
                        self.records.resize(different as usize * stride, 0);
                        break;
                    }
                    if entry >> 32 == mark >> 32
                        && let known = &mut self.records[(entry as u32 as usize - 1) * stride..][..stride]
                        && known[..WORDS] == record[..WORDS]
                    {
                        add(&mut known[WORDS..], &record[WORDS..]);
                        break;
                    }
                    place = (place + 1) & (places - 1);
                }
            }
            self.memory.release(chunk);
        }
        Ok(())
    }
}

impl Drop for Table<'_> {
    fn drop(&mut self) {
        for room in [&mut self.records, &mut self.index] {
            self.memory.release(std::mem::take(room));
        }
    }
}

/// `sum` must have room for the result.
#[inline]
pub fn add(sum: &mut [u64], count: &[u64]) {
    let mut carry = false;
    for (place, limb) in sum.iter_mut().enumerate() {
        (*limb, carry) = limb.carrying_add(count.get(place).copied().unwrap_or(0), carry);
    }
    assert!(!carry, "a count has outgrown its words");
}
