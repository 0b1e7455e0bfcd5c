//! The exact text of every line, in both directions.

use knoblab_decoder::{ButtonEvent, Detent, Kind, Pins};
use knoblab_sim::settings::{Form, Key};
use knoblab_wire::{Command, LONGEST_LINE, Lines, Reading, Refusal, Report, Settings, TooLong};

const READING: Reading = Reading {
    sequence: 17,
    time_us: 1_520_344,
    pins: Pins::new(true, false),
    button: true,
    count: -3,
};
const DEFAULTS: &str = "decoder=bounce-free start=pins delay=5ms samples=3 sample-period=1ms \
    detent=half rest=auto min=-2147483648 max=2147483647 position=0 step=1 wrap=off invert=off \
    debounce=10ms long-press=700ms interrupts=all";

fn resync_full() -> Settings {
    let mut settings = Settings::DEFAULT;
    (settings.decoder, settings.detent) = (Kind::Resync, Detent::Full);
    settings
}

fn command(line: &str) -> Result<Command, Refusal> {
    Command::parse(line.as_bytes(), &Settings::DEFAULT)
}

#[test]
fn every_report_is_written_and_read_back() {
    let button = |event| Report::Button { time_us: 9, event };
    for (report, line) in [
        (Report::Edge(READING), "E 17 1520344 101 -3"),
        (Report::Wake(READING), "W 17 1520344 101 -3"),
        (Report::Start(READING, Settings::DEFAULT), &format!("S 17 1520344 101 -3 {DEFAULTS}")),
        (Report::Heartbeat(READING, Settings::DEFAULT), "H 17 1520344 101 -3 decoder=bounce-free"),
        (
            Report::Heartbeat(READING, resync_full()),
            "H 17 1520344 101 -3 decoder=resync detent=full",
        ),
        (button(ButtonEvent::Press), "B 9 press"),
        (button(ButtonEvent::LongPress), "B 9 long-press"),
        (button(ButtonEvent::Release { held_us: 80_000 }), "B 9 release 80000"),
        (Report::Overflow { dropped: 412 }, "O 412"),
        (Report::Greeting { format: 1, firmware: "0.1.0" }, "K knoblab 1 0.1.0"),
        (Report::Error("min must not be above max"), "! min must not be above max"),
    ] {
        assert_eq!(report.to_string(), line);
        assert_eq!(Report::parse(line.as_bytes()), Some(report));
    }
}

#[test]
fn anything_else_is_not_a_report() {
    for line in [
        "ESP-ROM:esp32c3-api1-20210207",
        "E (31) boot: no bootable app",
        "20344 101 -3",
        "E 17 1520344 101",
        "E 17 1520344 10 -3",
        "E 17 1520344 102 -3",
        "E 17 1520344 101 -3 4",
        "E 17 1520344 101 -3ESP-ROM:esp32c3",
        "E 17 18446744073709551615 101 -3",
        "H 17 1520344 101 -3 decoder=res",
        "K other 1 0.1.0",
    ] {
        assert_eq!(Report::parse(line.as_bytes()), None, "{line}");
    }
}

#[test]
fn logs_from_other_programs_and_later_versions_are_read() {
    for line in ["12:00:01.123 -> E 17 1520344 101 -3", "\u{feff}E  17\t1520344 101 -3 "] {
        assert_eq!(Report::parse(line.as_bytes()), Some(Report::Edge(READING)), "{line}");
    }
    assert_eq!(
        Report::parse(b"H 17 1520344 101 -3 decoder=resync colour=red detent=full"),
        Some(Report::Heartbeat(READING, resync_full()))
    );
}

#[test]
fn commands_change_only_what_they_name() {
    let start = Ok(Command::Start(resync_full()));
    assert_eq!(command("set decoder=resync detent=full"), start);
    assert_eq!(command(" set  decoder=resync&detent=full "), start);
    assert_eq!(Command::parse(b"restart", &resync_full()), start);
    assert_eq!(Command::parse(b"set step=1", &resync_full()), start);
    assert_eq!(Command::parse(b"defaults", &resync_full()), Ok(Command::Start(Settings::DEFAULT)));
    assert_eq!(command("status"), Ok(Command::Status));
    assert_eq!(Command::Status.to_string(), "status");
    assert_eq!(Command::Start(Settings::DEFAULT).to_string(), format!("set {DEFAULTS}"));
}

#[test]
fn a_refusal_names_the_cause() {
    for (line, start) in [
        ("help", "no such command"),
        ("set", "set takes name=value"),
        ("set decoder resync", "set takes name=value"),
        ("set bounce=2ms", "no such setting; there are decoder start delay"),
        ("set delay=5", "delay must be from 1us to 1s"),
        ("set delay=4295s", "delay must be"),
        ("set delay=1.x5ms", "delay must be"),
        ("set min=5 max=4", "min must not be above max"),
        ("restart now", "only set takes more words"),
    ] {
        assert!(command(line).unwrap_err().0.starts_with(start), "{line}");
    }
    assert_eq!(Command::parse(b"\xff", &Settings::DEFAULT), Err(Refusal("the line is not text")));
    assert!(Refusal::from(TooLong).0.contains(&LONGEST_LINE.to_string()));
}

#[test]
fn durations_take_decimals() {
    for (text, micros, written) in
        [("1.5ms", 1_500, "1500us"), ("0.25s", 250_000, "250ms"), ("1s", 1_000_000, "1s")]
    {
        let mut settings = Settings::DEFAULT;
        settings.set("delay", text).unwrap();
        assert_eq!(settings.delay_us, micros);
        assert!(settings.to_string().contains(&format!(" delay={written} ")));
    }
}

#[test]
fn settings_take_the_words_and_limits_of_links() {
    for name in Settings::NAMES.iter().filter(|&&name| name != "interrupts") {
        let around = |low: i64, high: i64| [low - 1, low, high, high + 1];
        let texts: Vec<String> = match Key::named(name).expect(name).form {
            Form::Choice(words) => words().into_iter().chain(["other"]).map(Into::into).collect(),
            Form::Integer(low, high) => around(low, high).map(|n| n.to_string()).into(),
            Form::Duration(low, high) => {
                around(low / 1000, high / 1000).map(|us| format!("{us}us")).into()
            }
            other => panic!("{other:?}"),
        };
        for text in texts {
            let in_links = knoblab_sim::Settings::default().set(name, &text).is_ok();
            assert_eq!(Settings::default().set(name, &text).is_ok(), in_links, "{name}={text}");
        }
    }
}

#[test]
fn the_longest_report_fits_a_line() {
    let Ok(Command::Start(settings)) = command(
        "set decoder=two-click-marker start=expect-cw delay=999999us samples=32 detent=quarter \
         sample-period=999999us max=-2147483648 position=-2147483648 step=4294967295 \
         debounce=999999us long-press=9999999us interrupts=decoder",
    ) else {
        panic!("refused");
    };
    let reading = Reading { sequence: u32::MAX, time_us: 1 << 53, count: i32::MIN, ..READING };
    assert!(Report::Start(reading, settings).to_string().len() <= LONGEST_LINE);
}

#[test]
fn an_over_long_line_costs_only_itself() {
    let longest = "x".repeat(LONGEST_LINE);
    let mut lines = Lines::new();
    let lengths: Vec<_> = format!("{longest}\r\n{longest}x\n\n\nstatus\r")
        .bytes()
        .filter_map(|byte| lines.push(byte).map(|line| line.map(<[u8]>::len)))
        .collect();
    assert_eq!(lengths, [Ok(LONGEST_LINE), Err(TooLong), Ok(6)]);
}
