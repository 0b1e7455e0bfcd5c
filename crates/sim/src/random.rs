use knoblab_signal::Nanos;

/// SplitMix64. Written out here because saved links depend on the exact sequence.
#[derive(Clone, Debug)]
pub(crate) struct Random(u64);

/// Each fault draws from its own stream, so switching one off leaves the others as they were.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Bounce,
    Button,
    Noise,
    Chatter,
    Injection,
    Threshold,
}

impl Random {
    pub fn new(seed: i64, stream: Stream, index: u64) -> Self {
        let mut random = Self(seed as u64);
        Self(Self(random.next() ^ stream as u64).next() ^ index)
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// From `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.next() % (high - low + 1) as u64) as i64
    }

    /// Above 0 and up to 1.
    pub fn fraction(&mut self) -> f64 {
        ((self.next() >> 11) + 1) as f64 / (1u64 << 53) as f64
    }

    /// The edges of `pulses` uneven pulses after `start`, the last at `start + length` exactly.
    pub fn burst(&mut self, start: Nanos, length: Nanos, pulses: i64) -> Vec<Nanos> {
        let mut total = 0;
        let sums: Vec<i64> = (0..2 * pulses)
            .map(|_| {
                total += self.between(2, 9);
                total
            })
            .collect();
        sums.into_iter().map(|sum| start + (length * sum / total).max(1)).collect()
    }
}
