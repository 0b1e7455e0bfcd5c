use knoblab_decoder::Direction::{Ccw, Cw};
use knoblab_decoder::{Detent, Kind, Pins};

use super::*;

fn player(query: &str) -> Player {
    let link = Link::parse(query).unwrap();
    Player::new(Run::new(&link.settings, &link.motion).unwrap())
}

fn settle(player: &mut Player) -> usize {
    (0..10_000)
        .take_while(|_| player.is_moving().then(|| player.apply(Action::Frame(16.0))).is_some())
        .count()
}

#[test]
fn the_first_touch_clears_the_demonstration() {
    let mut player = player("moves=RRRRLL");
    player.demo = true;
    player.apply(Action::Perform(Gesture::Click(Ccw)));
    settle(&mut player);
    assert_eq!(player.query().unwrap(), "v=1&moves=L");
    assert_eq!(player.reading().turned, -1);
}

#[test]
fn a_change_of_speed_keeps_the_playhead_on_its_edge() {
    let mut player = player("moves=RRRR");
    player.apply(Action::Seek(player.run.trace().edges[4].time));
    player.apply(Action::Replay(Link::parse("speed=1").unwrap().settings.into()));
    assert_eq!(player.playhead, player.run.trace().edges[4].time);
}

#[test]
fn a_rush_needs_a_hand_on_the_knob_and_ends_when_it_rests() {
    let tick = || Action::Drag(vec![Gesture::Tick { direction: Cw, after: 50 }]);
    let mut player = Player::default();
    player.apply(tick());
    assert!(!player.rush.is_on());
    for end in [Action::Frame(150.0), Action::Hold(false), Action::Abandon] {
        player.apply(Action::Hold(true));
        player.apply(tick());
        player.apply(Action::Frame(100.0));
        assert!(player.rush.is_on());
        player.apply(end);
        assert!(!player.rush.is_on());
    }
}

#[test]
fn the_wheel_does_not_silence_the_rest_of_a_play() {
    let mut player = player(&format!("moves={}", "R".repeat(40)));
    player.apply(Action::TogglePlay);
    player.apply(Action::Pan(900.0));
    (0..10).for_each(|_| player.apply(Action::Frame(16.0)));
    assert!(player.camera.is_gliding() && !player.rush.is_on());
}

#[test]
fn a_refused_setting_leaves_the_run() {
    let mut player = player(&format!("moves={}", "R".repeat(200)));
    player.apply(Action::Replay(Link::parse("noise=1000&speed=0.1").unwrap().settings.into()));
    assert!(player.problem.unwrap().contains("too long"));
    assert_eq!(player.run.settings().noise, 0.0);
}

#[test]
fn one_edge_is_one_edge_on_every_knob() {
    for detent in Detent::ALL {
        let mut player = player(&format!("detent={}", detent.id()));
        for (edges, direction) in [Cw, Cw, Cw, Ccw, Cw, Cw].into_iter().enumerate() {
            player.apply(Action::OneEdge(direction));
            assert_eq!(player.run.trace().edges.len(), edges + 1);
        }
        assert_eq!(player.reading().tick, 4 / i32::from(detent.edges()) * hand::TICKS);
    }
}

#[test]
fn playing_comes_to_rest_with_the_end_in_view() {
    let mut player = player(&format!("moves={}", "R".repeat(20)));
    player.apply(Action::TogglePlay);
    assert!(settle(&mut player) < 10_000 && player.is_at_end());
    let Camera { viewport, width, .. } = player.camera;
    let right = viewport.left + width * viewport.per_pixel;
    assert!((right - Axis::Steps.length(player.run.trace())).abs() < 0.01);
}

#[test]
fn a_long_recording_comes_in_over_several_frames_and_whole() {
    let mut signal = Signal::new(0, Pins::LOW);
    let mut pins = Pins::LOW;
    for edge in 1..=10_000 {
        pins = pins.next(Cw);
        signal.push(Change { time: edge * 1_000_000, pins, button: true });
    }
    let mut settings = Settings::default();
    settings.decoder = Kind::Resync;
    let mut player = Player::default();
    player.apply(Action::OpenRecording(settings.into(), signal.into()));
    assert_eq!(player.loading(), Some(40));
    settle(&mut player);
    assert_eq!((player.loading(), player.reading().counted), (None, 5_000));
}
