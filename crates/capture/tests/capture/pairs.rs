use knoblab_capture::{Basis, Capture};

use crate::support::*;

/// A table in which each channel is `A` or `B` of a turning knob, a `Clock`, or `Still`.
fn table(channels: &[(&str, &str)]) -> Capture {
    let mut text =
        channels.iter().fold("Time [ms]".to_owned(), |text, (name, _)| text + "," + name);
    for time in 0..400 {
        text += &format!("\n{time}");
        for &(_, signal) in channels {
            let level = match signal {
                "A" => (time + 15) / 20 % 2,
                "B" => (time + 5) / 20 % 2,
                "Clock" => time % 2,
                _ => 1,
            };
            text += &format!(",{level}");
        }
    }
    read(text)
}

#[test]
fn names_say_which_is_which() {
    for [a, b] in
        [["A", "B"], ["CLK", "DT"], ["enc_a", "enc_b"], ["S1", "S2"], ["Channel A", "Channel B"]]
    {
        let capture = table(&[("SCL", "Clock"), (b, "B"), (a, "A")]);
        assert_eq!(picked_names(&capture), [a, b]);
        assert_eq!(capture.pair(None, None).unwrap().basis, Basis::Names);
    }
}

#[test]
fn quadrature_finds_the_pair_among_others() {
    let capture =
        table(&[("D0", "Still"), ("D1", "Clock"), ("D2", "A"), ("D3", "Still"), ("D4", "B")]);
    assert_eq!(picked_names(&capture), ["D2", "D4"]);
    let misnamed = table(&[("CLK", "Clock"), ("DT", "Still"), ("D2", "A"), ("D3", "B")]);
    assert_eq!(picked_names(&misnamed), ["D2", "D3"]);
}

#[test]
fn half_a_choice_is_completed() {
    let capture = table(&[("D0", "Clock"), ("D1", "A"), ("D2", "B")]);
    let pair = |a, b| capture.pair(a, b).map(|pair| (pair.a, pair.b));
    assert_eq!(pair(Some(2), None), Ok((2, Some(1))));
    assert_eq!(pair(None, Some(2)), Ok((1, Some(2))));
    assert!(pair(Some(1), Some(1)).is_err());
}

#[test]
fn a_lone_live_channel_is_a() {
    assert_eq!(picked_names(&table(&[("D0", "Still"), ("D1", "A"), ("D2", "Still")])), ["D1"]);
    assert_eq!(picked_names(&table(&[("D0", "Still"), ("D1", "A")])), ["D1", "D0"]);
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    let capture = table(&[("CLK", "A"), ("DT", "B")]);
    assert_eq!(capture.channel_named("dt"), Ok(1));
    let error = capture.channel_named("SW").unwrap_err();
    assert_eq!(error.to_string(), "there is no channel “SW”; the file has CLK, DT");
}
