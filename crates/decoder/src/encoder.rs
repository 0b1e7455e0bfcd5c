use embedded_hal::digital::InputPin;

use crate::{Decoder, Direction, Knob, Pins, Polled, Resync, Verdict};

/// A knob on two `embedded-hal` input pins.
///
/// Poll it at least every 3 ms, or from an interrupt on any edge of either pin.
/// Where the pins are read some other way, use a [`Decoder`] directly.
#[derive(Debug)]
pub struct Encoder<A, B, D = Resync> {
    a: A,
    b: B,
    polled: Polled<D>,
}

impl<A: InputPin, B: InputPin<Error = A::Error>> Encoder<A, B> {
    /// Decodes with [`Resync`]. It reads the pins, so let their pull-ups settle first.
    pub fn new(a: A, b: B, knob: Knob) -> Result<Self, A::Error> {
        Self::with_decoder(a, b, 0, |pins| Resync::new(knob, pins))
    }

    /// Reads the pins, and gives the direction if a click has just ended.
    pub fn poll(&mut self) -> Result<Option<Direction>, A::Error> {
        self.poll_at(0)
    }
}

impl<A: InputPin, B: InputPin<Error = A::Error>, D: Decoder> Encoder<A, B, D> {
    /// Decodes with what `start` makes of the levels at `now_us`.
    ///
    /// Times are microseconds on a clock that may wrap. For a decoder with no timer, 0 will do.
    pub fn with_decoder(
        mut a: A,
        mut b: B,
        now_us: u32,
        start: impl FnOnce(Pins) -> D,
    ) -> Result<Self, A::Error> {
        let pins = Pins::new(a.is_high()?, b.is_high()?);
        Ok(Self { a, b, polled: Polled::new(start(pins), pins, now_us) })
    }

    /// Reads the pins at `now_us`, and gives the direction if the decoder steps.
    pub fn poll_at(&mut self, now_us: u32) -> Result<Option<Direction>, A::Error> {
        let pins = Pins::new(self.a.is_high()?, self.b.is_high()?);
        Ok(self.polled.poll(pins, now_us).and_then(Verdict::step))
    }

    /// The pins, for clearing their interrupt flags.
    pub const fn pins_mut(&mut self) -> (&mut A, &mut B) {
        (&mut self.a, &mut self.b)
    }

    /// Gives the pins back.
    pub fn release(self) -> (A, B) {
        (self.a, self.b)
    }
}
