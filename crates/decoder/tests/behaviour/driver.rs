//! The driver for embedded-hal pins.

use std::str::Chars;

use embedded_hal::digital::{ErrorKind, ErrorType, InputPin};
use knoblab_decoder::Direction::{Ccw, Cw};
use knoblab_decoder::decoders::Delay;
use knoblab_decoder::{Encoder, Knob};

/// Reads its next character each time, and fails on anything but `0` and `1`.
struct Script(Chars<'static>);

impl ErrorType for Script {
    type Error = ErrorKind;
}

impl InputPin for Script {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        match self.0.next() {
            Some('0') => Ok(false),
            Some('1') => Ok(true),
            _ => Err(ErrorKind::Other),
        }
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|high| !high)
    }
}

fn pin(levels: &'static str) -> Script {
    Script(levels.chars())
}

#[test]
fn it_starts_from_the_pins_and_reports_each_click() {
    let mut encoder = Encoder::new(pin("100001"), pin("111011"), Knob::HALF).unwrap();
    let steps = [(); 5].map(|()| encoder.poll().unwrap());
    assert_eq!(steps, [None, None, Some(Cw), None, Some(Ccw)]);
}

#[test]
fn a_failed_read_is_reported_and_the_click_goes_on() {
    assert!(Encoder::new(pin("x"), pin("1"), Knob::HALF).is_err());
    let mut encoder = Encoder::new(pin("0111"), pin("00x1"), Knob::HALF).unwrap();
    let results = [(); 3].map(|()| encoder.poll());
    assert_eq!(results, [Ok(None), Err(ErrorKind::Other), Ok(Some(Cw))]);
}

#[test]
fn a_timed_decoder_gets_the_time() {
    let start = |pins| Delay::new(5_000, pins);
    let mut encoder = Encoder::with_decoder(pin("0111"), pin("0000"), 0, start).unwrap();
    let steps = [1_000, 5_000, 6_000].map(|now_us| encoder.poll_at(now_us).unwrap());
    assert_eq!(steps, [None, None, Some(Cw)]);
}

mod readme {
    include!("../support/readme_example.rs");

    #[test]
    fn the_first_example_follows_a_knob() {
        let example = include_str!("../support/readme_example.rs");
        assert!(include_str!("../../README.md").contains(example));

        let mut volumes = Vec::new();
        let (a, b) = (super::pin("1001100111001"), super::pin("1100110010011"));
        volume_knob(a, b, |volume| volumes.push(volume)).unwrap_err();
        assert_eq!(volumes, [11, 12, 11]);
    }
}
