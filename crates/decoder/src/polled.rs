use crate::{Decoder, Pins, Verdict, Wake};

/// Calls a decoder only when what it waits for has happened.
///
/// Use it wherever the chip does not do that for you: in a main loop, in a timer,
/// or in one interrupt handler that fires for both pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Polled<D> {
    decoder: D,
    last: Pins,
    woken_us: u32,
}

impl<D: Decoder> Polled<D> {
    /// Starts at the levels `pins` and the time `now_us`, in microseconds. The clock may wrap.
    pub const fn new(decoder: D, pins: Pins, now_us: u32) -> Self {
        Self { decoder, last: pins, woken_us: now_us }
    }

    /// Takes one sample, and gives the decoder's verdict if it was woken.
    pub fn poll(&mut self, pins: Pins, now_us: u32) -> Option<Verdict> {
        let due = match self.decoder.wake() {
            Wake::After(wait_us) => now_us.wrapping_sub(self.woken_us) >= wait_us,
            edge => edge.fires(self.last, pins),
        };
        self.last = pins;
        due.then(|| {
            self.woken_us = now_us;
            self.decoder.update(pins)
        })
    }

    /// When the decoder's timer ends, if one is running.
    pub fn deadline_us(&self) -> Option<u32> {
        match self.decoder.wake() {
            Wake::After(wait_us) => Some(self.woken_us.wrapping_add(wait_us)),
            _ => None,
        }
    }

    /// The decoder inside.
    pub const fn decoder(&self) -> &D {
        &self.decoder
    }
}
