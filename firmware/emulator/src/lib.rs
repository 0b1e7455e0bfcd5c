//! Runs the firmware's unmodified ELF on Unicorn, with a model of the parts of the ESP32-C3
//! that it uses. The model follows esp-hal and the register descriptions, not measured silicon.

mod board;
mod chip;
mod cpu;
mod rom;

pub use board::{Board, Port};
pub use chip::Source;
pub use cpu::Handlers;

/// Time in clock cycles at 160 MHz. Every instruction is taken to need one.
type Cycles = u64;

const MICROSECOND: Cycles = 160;
const NEVER: Cycles = Cycles::MAX;

/// The firmware to run: `KNOBLAB_ELF`, or the release build in `firmware/target`.
pub fn elf() -> Vec<u8> {
    let built = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../target/riscv32imc-unknown-none-elf/release/knoblab-firmware"
    );
    let path = std::env::var("KNOBLAB_ELF").unwrap_or(built.into());
    std::fs::read(&path)
        .unwrap_or_else(|error| panic!("{path}: {error}; `cargo xtask firmware` builds it"))
}
