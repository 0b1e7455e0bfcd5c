//! What the decoders say about themselves.

use knoblab_decoder::{AnyDecoder, Config, Decoder, Kind, Knob, Pins};

fn rule(kind: Kind) -> Vec<&'static str> {
    let lines = kind.source().lines().map(str::trim).skip_while(|line| *line != "// rule");
    lines.skip(1).take_while(|line| *line != "// end of rule").collect()
}

#[test]
fn the_names_in_links_stay_as_they_are() {
    let ids = "naive a-edge bounce-free two-click-marker two-click strict table quarter-sum \
               delay stable-samples ping-pong resync";
    let kinds: Vec<Kind> = ids.split(' ').filter_map(Kind::from_id).collect();
    assert_eq!(kinds, Kind::ALL);
    assert_eq!(Kind::from_id("Resync"), None);
}

#[test]
fn every_rule_fits_the_code_panel() {
    for &kind in Kind::ALL {
        let rule = rule(kind);
        assert!((1..=10).contains(&rule.len()), "{kind:?}");
        for line in rule {
            assert!(line.len() <= 64, "{kind:?}: {line}");
        }
    }
}

#[test]
fn memory_is_reported_under_names_that_the_rule_uses() {
    for &kind in Kind::ALL {
        let inner = match kind {
            Kind::TwoClick => Kind::BounceFree,
            Kind::StableSamples => Kind::Table,
            _ => kind,
        };
        let text = [rule(kind), rule(inner)].concat().concat();
        AnyDecoder::new(kind, &Config::new(Knob::HALF), Pins::LOW).memory(&mut |name, _| {
            assert!(text.contains(&format!("self.{name}")), "{kind:?}: {name}");
        });
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_uses_the_same_names_as_links() {
    use serde_json::{from_value, json};

    for &kind in Kind::ALL {
        assert_eq!(json!(kind), kind.id());
    }
    let mut config = Config::new(Knob::FULL);
    config.start = knoblab_decoder::Start::ExpectCw;
    let stored = json!({
        "knob": {"detent": "full", "rest": {"a": true, "b": true}},
        "start": "expect-cw", "delay_us": 5000, "samples": 3, "sample_us": 1000,
    });
    assert_eq!(json!(config), stored);
    assert_eq!(from_value::<Config>(stored).unwrap(), config);
}
