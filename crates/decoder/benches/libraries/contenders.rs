//! Each crate's own decoder for a knob with four edges a click, started at 11.

use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin};
use knoblab_decoder::{Decoder, Knob, Pins, Resync};
use quadrature_decoder::{FullStep, IncrementalDecoder};
use rotary_encoder_embedded::quadrature::QuadratureTableMode;
use rotary_encoder_embedded::standard::StandardMode;

/// Takes A and B, and gives +1 for clockwise, −1 or 0.
pub type Update = Box<dyn FnMut(bool, bool) -> i8>;
pub type Contender = (&'static str, fn() -> Update);

pub const CONTENDERS: [Contender; 5] = [
    ("resync", resync),
    ("quadrature-decoder", quadrature_decoder),
    ("rotary-encoder-embedded, table", embedded_table),
    ("rotary-encoder-embedded, standard", embedded_standard),
    ("rotary-encoder-hal, table", hal_table),
];

/// Costs only the loop and the call.
pub const EMPTY: Contender = ("empty", || Box::new(|_, _| 0));

fn resync() -> Update {
    let mut decoder = Resync::new(Knob::FULL, Pins::HIGH);
    Box::new(move |a, b| decoder.update(Pins::new(a, b)).delta())
}

fn quadrature_decoder() -> Update {
    let mut decoder = IncrementalDecoder::<FullStep>::default();
    at_rest(move |a, b| decoder.update(a, b).ok().flatten().map_or(0, |change| change as i8))
}

fn embedded_table() -> Update {
    let mut decoder = QuadratureTableMode::new(4);
    at_rest(move |a, b| embedded_delta(decoder.update(a, b)))
}

fn embedded_standard() -> Update {
    let mut decoder = StandardMode::new();
    at_rest(move |a, b| embedded_delta(decoder.update(a, b)))
}

fn embedded_delta(direction: rotary_encoder_embedded::Direction) -> i8 {
    match direction {
        rotary_encoder_embedded::Direction::Clockwise => 1,
        rotary_encoder_embedded::Direction::Anticlockwise => -1,
        rotary_encoder_embedded::Direction::None => 0,
    }
}

/// This one reads pins itself, so setting them costs it two stores. Its A is our B.
fn hal_table() -> Update {
    let mut decoder = rotary_encoder_hal::Rotary::new(Level(true), Level(true));
    at_rest(move |a, b| {
        (*decoder.pin_a(), *decoder.pin_b()) = (Level(b), Level(a));
        match decoder.update() {
            Ok(rotary_encoder_hal::Direction::Clockwise) => 1,
            Ok(rotary_encoder_hal::Direction::CounterClockwise) => -1,
            _ => 0,
        }
    })
}

fn at_rest(mut update: impl FnMut(bool, bool) -> i8 + 'static) -> Update {
    update(true, true);
    Box::new(update)
}

struct Level(bool);

impl ErrorType for Level {
    type Error = Infallible;
}

impl InputPin for Level {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.0)
    }
}
