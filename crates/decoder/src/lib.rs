//! Rotary encoder decoders that say what they did and why.
#![no_std]
#![deny(missing_docs)]

mod about;
mod any;
mod button;
mod counter;
mod decoder;
pub mod decoders;
mod knob;
mod pins;
mod polled;

pub use about::{About, Group, Value};
pub use any::{AnyDecoder, Config, Kind};
pub use button::{Button, ButtonConfig, ButtonEvent};
pub use counter::{Counter, CounterConfig};
pub use decoder::{Decoder, Verdict, Wake};
pub use decoders::{Resync, Start};
pub use knob::{Detent, Knob};
pub use pins::{Direction, Pins};
pub use polled::Polled;
