//! The three pins and their interrupts.
//!
//! esp-hal's `Input` reads one pin at a time, and forgets a pending edge when told to listen.
//! A decoder needs both pins at one instant and no edge lost, so this goes to the registers.
#![expect(unsafe_code, reason = "the register crate marks every field of several bits unsafe")]

use esp_hal::gpio::{Event, Input, InputConfig, Pull};
use esp_hal::peripherals::{GPIO, GPIO3, GPIO4, GPIO5};
use knoblab_decoder::{Pins, Wake};

const A: usize = 4;
const B: usize = 5;
const BUTTON: usize = 3;
const ALL: u32 = 1 << A | 1 << B | 1 << BUTTON;

/// Eleven time constants of the 45 kΩ pull-up with a 100 nF capacitor on the pin.
const SETTLE_US: u32 = 50_000;

pub struct Contacts {
    _inputs: [Input<'static>; 3],
    /// The pins that may interrupt, a bit each.
    armed: u32,
}

/// The levels of all three pins at one instant.
#[derive(Clone, Copy)]
pub struct Levels {
    pub pins: Pins,
    pub button: bool,
}

/// The pins that asked for an interrupt.
#[derive(Clone, Copy)]
pub struct Fired(u32);

impl Fired {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(ALL);

    pub fn includes_a_or_b(self) -> bool {
        self.0 & (1 << A | 1 << B) != 0
    }
}

impl Contacts {
    pub fn new(a: GPIO4<'static>, b: GPIO5<'static>, button: GPIO3<'static>) -> Self {
        let config = InputConfig::default().with_pull(Pull::Up);
        let inputs = [Input::new(a, config), Input::new(b, config), Input::new(button, config)];
        esp_hal::rom::ets_delay_us(SETTLE_US);
        note(B, Event::AnyEdge);
        note(BUTTON, Event::AnyEdge);
        enable(BUTTON, true);
        Self { _inputs: inputs, armed: 1 << BUTTON }
    }

    pub fn fired(&self) -> Fired {
        Fired(GPIO::regs().pcpu_int().read().bits())
    }

    /// Clears the edges that this reading answers, and then reads. An edge in between stays
    /// noted, and interrupts as soon as its pin is armed.
    pub fn read(&mut self, answered: Fired) -> Levels {
        let stale = answered.0 | ALL & !self.armed;
        GPIO::regs().status_w1tc().write(|w| unsafe { w.bits(stale) });
        let bits = GPIO::regs().in_().read().bits();
        let level = |pin: usize| bits & 1 << pin != 0;
        Levels { pins: Pins::new(level(A), level(B)), button: level(BUTTON) }
    }

    /// Chooses which edges of A are noted. No decoder changes that while it runs.
    pub fn prepare(&mut self, wake: Wake) {
        note(A, if wake == Wake::AFalling { Event::FallingEdge } else { Event::AnyEdge });
    }

    /// Lets the pins in `wake` interrupt, and the button.
    pub fn arm(&mut self, wake: Wake) {
        let (a, b) = match wake {
            Wake::A | Wake::AFalling => (true, false),
            Wake::B => (false, true),
            Wake::Both => (true, true),
            Wake::After(_) => (false, false),
        };
        let armed = u32::from(a) << A | u32::from(b) << B | 1 << BUTTON;
        if armed != self.armed {
            self.armed = armed;
            enable(A, a);
            enable(B, b);
        }
    }
}

fn note(pin: usize, edges: Event) {
    GPIO::regs().pin(pin).modify(|_, w| unsafe { w.int_type().bits(edges as u8) });
}

fn enable(pin: usize, on: bool) {
    GPIO::regs().pin(pin).modify(|_, w| unsafe { w.int_ena().bits(on.into()) });
}
