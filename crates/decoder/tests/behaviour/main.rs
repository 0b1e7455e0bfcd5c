//! What the decoders do, grouped by what the knob does to them.

mod bounce;
mod button;
mod cases;
mod catalogue;
mod clean;
mod counter;
#[cfg(feature = "embedded-hal")]
mod driver;
mod first_click;
mod knob;
mod missed_state;
mod noise;
mod properties;
mod recorded;
#[path = "../support/recording.rs"]
mod recording;
mod reversal;
mod timers;
