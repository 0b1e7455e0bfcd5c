use embedded_hal::digital::InputPin;
use knoblab_decoder::{Counter, CounterConfig, Encoder, Knob};

fn volume_knob<P: InputPin>(a: P, b: P, mut set_volume: impl FnMut(i32)) -> Result<(), P::Error> {
    let mut encoder = Encoder::new(a, b, Knob::FULL)?;
    let mut volume = Counter::new(CounterConfig { min: 0, max: 30, ..CounterConfig::UNLIMITED }, 10);
    loop {
        if let Some(direction) = encoder.poll()? { set_volume(volume.step(direction)); }
    }
}
