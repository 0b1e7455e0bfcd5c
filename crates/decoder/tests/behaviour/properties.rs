//! What holds for any turning at all.

use std::collections::HashSet;

use knoblab_decoder::{AnyDecoder, Config, Decoder, Detent, Kind, Knob, Pins};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::knob::Wired;

pub fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The direction of each edge, and how often it bounces.
fn walks() -> impl Strategy<Value = Vec<(bool, usize)>> {
    vec((any::<bool>(), 0..3usize), 0..200)
}

/// The count less the shaft's position, each time that the shaft is at a detent.
fn errors(mut knob: Wired, edges_per_click: i32, walk: &[(bool, usize)]) -> Vec<i32> {
    let mut edges = 0;
    let error = |&(clockwise, bounces): &(bool, usize)| {
        knob.edge(clockwise, bounces);
        edges += if clockwise { 1 } else { -1 };
        (edges % edges_per_click == 0).then(|| knob.count() - edges / edges_per_click)
    };
    walk.iter().filter_map(error).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn ping_pong_table_and_resync_are_right_at_every_detent(
        (detent, edges) in select(&[("half", 2), ("full", 4)]),
        rest in select(&["00", "01", "10", "11"]),
        walk in walks(),
    ) {
        for decoder in ["ping-pong", "table", "resync"] {
            let errors = errors(Wired::new(decoder, detent, rest), edges, &walk);
            prop_assert!(errors.iter().all(|error| *error == 0), "{decoder}: {errors:?}");
        }
    }

    #[test]
    fn bounce_free_is_never_more_than_one_click_out(
        rest in select(&["00", "11"]),
        walk in walks(),
    ) {
        let errors = errors(Wired::new("bounce-free", "half", rest), 2, &walk);
        prop_assert!(errors.iter().all(|error| error.abs() <= 1), "{errors:?}");
    }
}

/// A search of every state also shows that no input makes a decoder overflow.
#[test]
fn every_decoder_has_few_states_whatever_it_reads() {
    let levels = [0, 1, 2, 3].map(Pins::from_bits);
    for (&kind, detent) in Kind::ALL.iter().flat_map(|kind| Detent::ALL.map(|it| (kind, it))) {
        let config = Config::new(Knob::new(detent));
        let mut unexplored = levels.map(|pins| AnyDecoder::new(kind, &config, pins)).to_vec();
        let mut seen = HashSet::new();
        while let Some(decoder) = unexplored.pop() {
            if seen.insert(decoder) {
                assert!(seen.len() < 500, "{kind:?} on a {detent:?} knob");
                for pins in levels {
                    let mut next = decoder;
                    next.update(pins);
                    unexplored.push(next);
                }
            }
        }
    }
}
