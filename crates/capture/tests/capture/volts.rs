use knoblab_capture::Volts;
use knoblab_signal::time::MILLISECOND as MS;

use crate::support::*;

/// A row each millisecond, for a second.
fn scope(heading: &str, row: impl Fn(i64) -> [f64; 2]) -> String {
    let rows = (0..1000).map(|at| format!("{at},{:.3},{:.3}\n", row(at)[0], row(at)[1]));
    format!("Time (ms),{heading}\n{}", rows.collect::<String>())
}

fn noise(at: i64) -> f64 {
    (at * 7919 % 13 - 6) as f64 / 100.0
}

fn pulse(at: i64, low: f64, high: f64) -> f64 {
    noise(at) + if (300..600).contains(&at) { high } else { low }
}

#[test]
fn the_threshold_follows_the_levels() {
    for (low, high) in [(0.0, 1.8), (0.0, 5.0), (-12.0, 12.0), (0.7, 3.3), (12.0, 1023.0)] {
        let capture = read(scope("A,B", |at| [pulse(at, low, high), pulse(at, high, low)]));
        let edges = &[300 * MS, 600 * MS][..];
        assert_eq!(contents(&capture), [("A", false, edges), ("B", true, edges)], "{low} {high}");
    }
}

#[test]
fn a_flat_noisy_channel_has_no_edges() {
    let capture = read(scope("A,B", |at| [noise(at), 3.3 + noise(at)]));
    assert_eq!(contents(&capture), [("A", false, &[][..]), ("B", true, &[][..])]);
    assert!(capture.notes[1].starts_with("B stays near 3."), "{:?}", capture.notes);
}

#[test]
fn a_slow_noisy_crossing_is_one_edge_unless_hysteresis_is_off() {
    let ramp = |at: i64| ((at - 400) as f64 / 60.0).clamp(0.0, 3.3) + noise(at);
    let file = scope("A,B", |at| [ramp(at), 0.0]);
    assert_eq!(read(&file).channels[0].line.edges().len(), 1);
    assert!(read_with(file, &[("hysteresis", "0")]).channels[0].line.edges().len() > 1);
}

#[test]
fn a_spike_does_not_move_the_threshold() {
    let capture =
        read(scope("A,B", |at| [if at == 450 { 20.0 } else { pulse(at, 0.0, 3.3) }, 0.0]));
    assert_eq!(capture.channels[0].line.edges(), [300 * MS, 600 * MS]);
}

#[test]
fn the_user_can_set_the_threshold_and_millivolts_are_scaled() {
    let stairs = |at: i64| [(at / 250 * 1100) as f64, 0.0];
    let capture = read_with(scope("A (mV),B (mV)", stairs), &[("threshold", "2.75V")]);
    assert_eq!(contents(&capture)[0], ("A", false, &[750 * MS][..]));
    assert_eq!(capture.channels[0].cut.unwrap().threshold, Volts::parse("2750 mV").unwrap());
}
