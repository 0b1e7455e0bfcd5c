//! Tells the type of knob from where it lingers: a detent holds the shaft, so its state lasts.

use knoblab_decoder::{Detent, Knob, Pins};
use knoblab_signal::time::MILLISECOND;
use knoblab_signal::{Nanos, Signal};

use super::{Known, STRIDE, median};

/// A state this long is a stop, whatever the speed.
const STOP: Nanos = 250 * MILLISECOND;
/// With fewer stops, all could have been at the same levels by chance.
const ENOUGH_STOPS: usize = 3;

/// What a knob's type was told from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// The user said so.
    Given,
    /// The user's count of clicks, which fits another type than the signal alone suggests.
    Clicks,
    /// It lingers in the same states in most cycles.
    Lingering,
    /// It turns evenly, but stops only in the same states.
    Stops,
    /// No state stands out.
    Even,
}

/// What is known about the visits to one state.
#[derive(Default)]
struct Visits {
    lengths: Vec<Nanos>,
    /// Those clearly longer than the states on either side.
    peaks: usize,
    stops: usize,
}

impl Visits {
    fn lingers(&self) -> bool {
        5 * self.peaks > 3 * self.lengths.len()
    }

    fn typical(&self) -> Nanos {
        median(self.lengths.iter().copied()).unwrap_or(0)
    }
}

pub(super) fn infer(
    signal: &Signal,
    transitions: &[(Nanos, Pins)],
    known: Known,
) -> (Knob, Evidence) {
    let visits = visits(signal, &transitions[..transitions.len().min(STRIDE)]);
    let of = |pins: Pins| &visits[usize::from(pins.bits())];
    let states = [Pins::LOW, Pins::new(false, true), Pins::new(true, false), Pins::HIGH];
    let weight = |&pins: &Pins| (of(pins).lingers(), of(pins).stops > 0, of(pins).typical());
    let by_stops = |&pins: &Pins| of(pins).stops;
    let lingers = states.iter().any(|&pins| of(pins).lingers());
    let stops: usize = states.iter().map(by_stops).sum();
    let rest = if lingers {
        states.into_iter().max_by_key(weight)
    } else {
        states.into_iter().max_by_key(by_stops)
    };
    let rest = rest.unwrap_or(Pins::HIGH);
    let opposite = Pins::from_bits(!rest.bits());

    let seen = if lingers {
        // A full knob may slow down halfway too, but never for nearly as long.
        let is_long = of(opposite).typical() > (of(rest).typical() / 5 * 2).min(STOP / 2);
        let ends_there = transitions.last().is_some_and(|&(_, pins)| pins == opposite);
        let rests_twice = if of(opposite).lengths.is_empty() {
            ends_there
        } else {
            of(opposite).lingers() && is_long
        };
        (if rests_twice { Detent::Half } else { Detent::Full }, Evidence::Lingering)
    } else if stops < ENOUGH_STOPS || of(rest).stops + of(opposite).stops < stops {
        (Detent::Quarter, Evidence::Even)
    } else {
        (if of(opposite).stops > 0 { Detent::Half } else { Detent::Full }, Evidence::Stops)
    };
    let counted = known.clicks.and_then(|clicks| by_clicks(transitions.len(), clicks));
    let (detent, evidence) = (known.detent.map(|given| (given, Evidence::Given)))
        .or(counted.filter(|&detent| detent != seen.0).map(|detent| (detent, Evidence::Clicks)))
        .unwrap_or(seen);

    // A recording mostly begins at rest, which is all there is to go by if nothing stands out.
    let first = signal.initial();
    let knob = Knob { detent, rest: if seen.1 == Evidence::Even { first } else { rest } };
    let rest = match detent {
        Detent::Quarter => Pins::LOW,
        Detent::Half if knob.rests_at(first) => first,
        Detent::Half | Detent::Full => knob.rest,
    };
    (Knob { detent, rest: known.rest.unwrap_or(rest) }, evidence)
}

fn visits(signal: &Signal, transitions: &[(Nanos, Pins)]) -> [Visits; 4] {
    let mut states = vec![(signal.start, signal.initial())];
    states.extend(transitions);
    let last = states.len() - 1;
    let length =
        |at: usize| Some(states.get(at + 1).map_or(signal.end, |next| next.0) - states.get(at)?.0);
    let mut visits = <[Visits; 4]>::default();
    for (at, (_, pins)) in states.iter().enumerate() {
        let own = length(at).unwrap_or(0);
        let beside = at.checked_sub(1).and_then(length).max(length(at + 1)).unwrap_or(0);
        // The recording cut the first and the last short, so they show nothing unless they are long.
        let is_cut = at == 0 || at == last;
        let is_peak = own > beside + if is_cut { 0 } else { beside / 4 };
        if is_peak || !is_cut {
            let visits = &mut visits[usize::from(pins.bits())];
            visits.lengths.push(own);
            visits.peaks += usize::from(is_peak);
            visits.stops += usize::from(own >= STOP && own / 3 > beside);
        }
    }
    visits
}

/// The type that makes `clicks` of this many transitions, give or take a quarter.
fn by_clicks(transitions: usize, clicks: u32) -> Option<Detent> {
    Detent::ALL.into_iter().find(|detent| {
        let expected = u64::from(clicks) * detent.edges() as u64;
        4 * expected.abs_diff(transitions as u64) <= expected
    })
}
