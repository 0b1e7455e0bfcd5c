//! The value that steps move.

use knoblab_decoder::Direction::{Ccw, Cw};
use knoblab_decoder::{Counter, CounterConfig};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::properties::seeded;

const DIGIT: CounterConfig = CounterConfig { min: 0, max: 9, ..CounterConfig::UNLIMITED };

fn positions(config: CounterConfig, start: i32, moves: &str) -> Vec<i32> {
    let mut counter = Counter::new(config, start);
    moves.chars().map(|way| counter.step(if way == 'R' { Cw } else { Ccw })).collect()
}

#[test]
fn it_stops_at_its_limits_and_leaves_them_at_once() {
    assert_eq!(positions(DIGIT, 8, "RRRL"), [9, 9, 9, 8]);
    assert_eq!(positions(CounterConfig { step: 4, ..DIGIT }, 5, "LLR"), [1, 0, 4]);
}

#[test]
fn wrapping_carries_the_rest_of_a_step_round() {
    let wrapping = CounterConfig { wrap: true, ..DIGIT };
    assert_eq!(positions(wrapping, 9, "RLL"), [0, 9, 8]);
    assert_eq!(positions(CounterConfig { step: 23, ..wrapping }, 8, "RLL"), [1, 8, 5]);
    let unlimited = CounterConfig { wrap: true, ..CounterConfig::UNLIMITED };
    assert_eq!(positions(unlimited, i32::MAX, "RL"), [i32::MIN, i32::MAX]);
}

#[test]
fn inverted_it_counts_down_for_clockwise() {
    let mut counter = Counter::new(CounterConfig { invert: true, ..DIGIT }, 5);
    assert_eq!(counter.last_direction(), None);
    assert_eq!((counter.step(Cw), counter.last_direction()), (4, Some(Ccw)));
}

#[test]
fn a_position_outside_the_limits_is_brought_inside() {
    let mut counter = Counter::new(DIGIT, 50);
    assert_eq!(counter.position(), 9);
    counter.set_position(-50);
    assert_eq!(counter.position(), 0);
}

#[test]
fn limits_in_the_wrong_order_are_swapped() {
    assert_eq!(Counter::new(CounterConfig { min: 9, max: 0, ..DIGIT }, 5).config(), DIGIT);
}

fn numbers() -> impl Strategy<Value = i32> {
    prop_oneof![Just(i32::MIN), Just(i32::MAX), -3..3, any::<i32>()]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn it_never_overflows_or_leaves_its_limits(
        (min, max, start) in (numbers(), numbers(), numbers()),
        step in prop_oneof![Just(u32::MAX), 0..3u32, any::<u32>()],
        (wrap, invert) in any::<(bool, bool)>(),
        moves in vec(any::<bool>(), 1..30),
    ) {
        let mut counter = Counter::new(CounterConfig { min, max, wrap, step, invert }, start);
        let (low, high) = (i128::from(min.min(max)), i128::from(min.max(max)));
        for clockwise in moves {
            let sign = if clockwise == invert { -1 } else { 1 };
            let target = i128::from(counter.position()) + sign * i128::from(step);
            let position = i128::from(counter.step(if clockwise { Cw } else { Ccw }));
            prop_assert!((low..=high).contains(&position));
            if wrap {
                prop_assert_eq!((target - position) % (high - low + 1), 0);
            } else {
                prop_assert_eq!(position, target.clamp(low, high));
            }
        }
    }
}
