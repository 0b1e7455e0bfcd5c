//! The chart's settings and the board's, each in terms of the other.
//!
//! The Lab's counter is a volume from 0 to 30 and the board's has no limits. Each keeps its own
//! default until the other is changed from its.

use knoblab_signal::time::MICROSECOND;
use knoblab_sim::Settings;
use knoblab_wire::Settings as BoardSettings;

pub fn for_board(chart: &Settings, mut board: BoardSettings) -> BoardSettings {
    let micros = |duration| (duration / MICROSECOND) as u32;
    (board.decoder, board.start, board.samples) = (chart.decoder, chart.start, chart.samples);
    (board.delay_us, board.sample_us) = (micros(chart.delay), micros(chart.sample_period));
    (board.debounce_us, board.long_press_us) = (micros(chart.debounce), micros(chart.long_press));
    board.detent = chart.assume_detent.unwrap_or(chart.detent);
    board.rest = chart.assume_rest.or(chart.rest);
    let is_default = chart.counter() == Settings::default().counter();
    let counter = if is_default { BoardSettings::DEFAULT.counter_at(0) } else { chart.counter() };
    let config = counter.config();
    (board.min, board.max, board.position) = (config.min, config.max, counter.position());
    (board.step, board.wrap, board.invert) = (config.step, config.wrap, config.invert);
    board
}

pub fn for_chart(board: &BoardSettings, mut chart: Settings) -> Settings {
    let nanos = |micros| i64::from(micros) * MICROSECOND;
    (chart.decoder, chart.start, chart.samples) = (board.decoder, board.start, board.samples);
    (chart.delay, chart.sample_period) = (nanos(board.delay_us), nanos(board.sample_us));
    (chart.debounce, chart.long_press) = (nanos(board.debounce_us), nanos(board.long_press_us));
    (chart.detent, chart.rest) = (board.detent, board.rest);
    (chart.assume_detent, chart.assume_rest) = (None, None);
    let counter = board.counter_at(board.position);
    let is_default = counter == BoardSettings::DEFAULT.counter_at(0);
    let counter = if is_default { Settings::default().counter() } else { counter };
    let config = counter.config();
    (chart.min, chart.max, chart.position) = (config.min, config.max, counter.position());
    (chart.step, chart.wrap, chart.invert) = (config.step, config.wrap, config.invert);
    chart
}

#[test]
fn every_setting_that_both_know_crosses_both_ways() {
    let words = "decoder=delay start=zero delay=2ms samples=7 sample-period=250us detent=full \
        rest=00 min=-4 max=9 position=3 step=2 wrap=on invert=on debounce=3ms long-press=2s";
    let chart = knoblab_sim::Link::parse(&words.replace(' ', "&")).unwrap().settings;
    let board = for_board(&chart, BoardSettings::DEFAULT);
    assert_eq!(board.to_string(), format!("{words} interrupts=all"));
    assert_eq!(for_chart(&board, Settings::default()), chart);
    assert_eq!(for_board(&Settings::default(), board), BoardSettings::DEFAULT);
    assert_eq!(for_chart(&BoardSettings::DEFAULT, chart), Settings::default());
}
