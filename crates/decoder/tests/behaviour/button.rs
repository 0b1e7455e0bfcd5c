//! The push button.

use knoblab_decoder::ButtonEvent::{LongPress, Press, Release};
use knoblab_decoder::{Button, ButtonConfig, ButtonEvent};

const END_MS: u32 = 2_000;

/// The events and their times for a pin that toggles at `edges_ms`. It also checks that
/// polling, calling only at edges and deadlines, the other wiring and a wrapping clock agree.
fn events(edges_ms: &[u32]) -> Vec<(u32, ButtonEvent)> {
    let run = |active_low: bool, polled: bool, start_us: u32| {
        let mut button = Button::new(ButtonConfig { active_low, ..ButtonConfig::DEFAULT });
        let event = |ms: u32| {
            let now_us = start_us.wrapping_add(ms * 1000);
            let woken = polled || edges_ms.contains(&ms) || button.deadline_us() == Some(now_us);
            let down = edges_ms.partition_point(|edge| *edge <= ms) % 2 == 1;
            Some((ms, woken.then(|| button.update(down != active_low, now_us))??))
        };
        (0..END_MS).filter_map(event).collect::<Vec<_>>()
    };
    let events = run(true, true, 0);
    assert_eq!(run(true, false, 0), events);
    assert_eq!(run(false, true, 0), events);
    assert_eq!(run(true, false, u32::MAX - 105_000), events);
    events
}

#[test]
fn press_and_release_each_come_once_the_level_has_held() {
    assert_eq!(events(&[100, 300]), [(110, Press), (310, Release { held_us: 200_000 })]);
}

#[test]
fn bounce_on_press_and_on_release_adds_no_event() {
    let events = events(&[100, 101, 102, 104, 105, 300, 302, 303, 304, 305]);
    assert_eq!(events, [(115, Press), (315, Release { held_us: 200_000 })]);
}

#[test]
fn a_spike_is_no_press() {
    assert_eq!(events(&[100, 109]), []);
}

#[test]
fn the_shortest_tap_does_not_stick() {
    assert_eq!(events(&[100, 110]), [(110, Press), (120, Release { held_us: 10_000 })]);
}

#[test]
fn a_long_press_comes_once_for_each_press() {
    let release = Release { held_us: 900_000 };
    assert_eq!(
        events(&[100, 1_000, 1_100]),
        [(110, Press), (810, LongPress), (1_010, release), (1_110, Press), (1_810, LongPress)]
    );
}

#[test]
fn a_brief_break_in_the_contact_does_not_restart_a_long_press() {
    assert_eq!(events(&[100, 500, 503]), [(110, Press), (810, LongPress)]);
}

#[test]
fn the_time_held_runs_from_the_press() {
    let mut button = Button::new(ButtonConfig::DEFAULT);
    button.update(false, 0);
    assert_eq!(button.held_us(5_000), None);
    button.update(false, 10_000);
    assert_eq!(button.held_us(60_000), Some(50_000));
}
