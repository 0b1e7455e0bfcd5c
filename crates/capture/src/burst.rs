//! Groups edges into bursts, which is all that tells bounce from motion in a recording.
//!
//! The rule is the one by which [`Run::recorded`](knoblab_sim::Run::recorded) infers the shaft.

use knoblab_decoder::Pins;
use knoblab_signal::time::{MICROSECOND, MILLISECOND};
use knoblab_signal::{Line, Nanos};

/// No hand crosses one edge twice within this time.
pub(crate) const QUIET: Nanos = 20 * MILLISECOND;
/// Odd, so that a line that never rests does not count as still.
const MOST_EDGES: u32 = 1025;

/// Edges of one pin in quick succession with the other pin still, or one change of both.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Burst {
    /// The time of its first edge.
    pub time: Nanos,
    pub length: Nanos,
    pub edges: u32,
    /// 0 for A and 1 for B. None if both changed at once.
    pub pin: Option<usize>,
    pub from: Pins,
    /// The same as `from` for a glitch.
    pub to: Pins,
}

/// The bursts of A and B. A pin that is still for longer than `quiet` has ended its burst.
pub(crate) fn bursts(lines: [&Line; 2], quiet: Nanos) -> impl Iterator<Item = Burst> + '_ {
    let mut edges = lines.map(Line::edges);
    let mut pins = Pins::new(lines[0].initial(), lines[1].initial());
    std::iter::from_fn(move || {
        let next = edges.map(|edges| edges.first().copied().unwrap_or(Nanos::MAX));
        let time = Some(next[0].min(next[1])).filter(|&time| time < Nanos::MAX)?;
        let pin = (next[0] != next[1]).then_some(usize::from(next[1] < next[0]));
        let (mut taken, mut length) = ([1, 1], 0);
        if let Some(pin) = pin {
            let continues = |pair: &&[Nanos]| pair[1] - pair[0] <= quiet && pair[1] < next[1 - pin];
            let more =
                edges[pin].windows(2).take(MOST_EDGES as usize - 1).take_while(continues).count();
            (taken[pin], taken[1 - pin], length) = (1 + more, 0, edges[pin][more] - time);
        }
        edges = [0, 1].map(|wire| &edges[wire][taken[wire]..]);
        let from = pins;
        pins = Pins::new(pins.a != (taken[0] % 2 == 1), pins.b != (taken[1] % 2 == 1));
        Some(Burst { time, length, edges: taken[0].max(taken[1]) as u32, pin, from, to: pins })
    })
}

/// The quiet that ends a burst on a lone pin, where no edge of the other pin does so.
///
/// Bounce makes short gaps and turning long ones, with none between. So this is the middle of
/// the first wide stretch of lengths that no gap has, or else of the widest.
pub(crate) fn quiet_of(line: &Line) -> Nanos {
    const SHORTEST: Nanos = 500 * MICROSECOND;
    const LONGEST: Nanos = 50 * MILLISECOND;
    const ENOUGH_GAPS: usize = 20_000;
    let gaps = line.edges().windows(2).take(ENOUGH_GAPS).map(|pair| pair[1] - pair[0]);
    let mut gaps: Vec<_> = gaps.filter(|gap| (SHORTEST..LONGEST).contains(gap)).collect();
    gaps.extend([SHORTEST, LONGEST]);
    gaps.sort_unstable();
    let ratio = |pair: &&[Nanos]| (100 * pair[1] / pair[0]).min(400);
    gaps.windows(2).rev().max_by_key(ratio).map_or(QUIET, |pair| (pair[0] * pair[1]).isqrt())
}
