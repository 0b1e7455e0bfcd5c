//! What the decoders do, grouped by what the knob does to them.

mod cases;
mod knob;
