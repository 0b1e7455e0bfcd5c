//! Hosts that do not keep up, and more edges than any knob makes.

use knoblab_decoder::Pins;
use knoblab_emulator::Port;
use knoblab_signal::time::{MICROSECOND, MILLISECOND, SECOND};
use knoblab_wire::Report;

use crate::support::{Log, boot, spin};

fn dropped(log: &Log) -> usize {
    let each =
        |report| if let Report::Overflow { dropped } = report { dropped as usize } else { 0 };
    log.reports().map(each).sum()
}

#[test]
fn a_host_that_stops_reading_costs_lines_but_no_count() {
    let mut board = boot(Pins::LOW);
    let mut usb = Log::after(&mut board, Port::Usb, "set decoder=resync");
    board.set_usb_reading(false);
    board.play(&spin(1_500, 3 * MILLISECOND));
    board.wait(10 * MILLISECOND);
    let uart = Log::of(&mut board, Port::Uart);
    assert_eq!((uart.lines('E').len(), uart.counts().board), (1_500, 750));
    assert_eq!(board.receive(Port::Usb), []);

    board.set_usb_reading(true);
    board.wait(SECOND);
    usb.0 += &Log::of(&mut board, Port::Usb).0;
    assert_eq!(usb.lines('O').len(), 1);
    assert_eq!(usb.lines('E').len() + dropped(&usb), 1_500);
    let counts = usb.counts();
    assert_eq!((counts.board, counts.missed as usize), (750, dropped(&usb)));

    board.play(&spin(4, 3 * MILLISECOND));
    assert_eq!(Log::of(&mut board, Port::Usb).lines('E').len(), 4);
}

#[test]
fn a_host_that_finds_the_queue_full_is_still_answered() {
    let mut board = boot(Pins::LOW);
    board.set_usb_reading(false);
    board.play(&spin(1_200, 100 * MICROSECOND));
    board.send(Port::Usb, b"set decoder=table\n");
    board.wait(MILLISECOND);
    board.set_usb_reading(true);
    board.wait(500 * MILLISECOND);
    let log = Log::of(&mut board, Port::Usb);
    let tags: String = log.0.lines().filter_map(|line| line.chars().next()).collect();
    assert!(tags.ends_with("EOSH"), "{tags}");
    assert_eq!((log.counts().board, log.counts().missed), (0, 0));
}

#[test]
fn a_flood_of_commands_from_a_host_that_never_reads_is_obeyed() {
    let mut board = boot(Pins::LOW);
    board.set_usb_reading(false);
    board.send(Port::Usb, "?\n".repeat(1_200).as_bytes());
    board.send(Port::Usb, b"set decoder=table position=4\n");
    board.wait(200 * MILLISECOND);
    board.set_usb_reading(true);
    board.wait(SECOND);
    assert!(Log::of(&mut board, Port::Usb).0.ends_with(" 001 4 decoder=table position=4\r\n"));
}

#[test]
fn every_click_is_counted_at_150_000_edges_a_second() {
    let mut board = boot(Pins::LOW);
    let mut log = Log::after(&mut board, Port::Usb, "set decoder=resync");
    board.play(&spin(4_000, SECOND / 150_000));
    board.wait(SECOND / 2);
    log.0 += &Log::of(&mut board, Port::Usb).0;
    assert_eq!(log.counts().board, 2_000);
    assert_eq!(log.lines('E').len() + dropped(&log), 4_000);
}

#[test]
fn it_carries_on_after_a_storm_faster_than_its_handler() {
    for settings in ["decoder=resync", "decoder=stable-samples sample-period=10us"] {
        let mut board = boot(Pins::LOW);
        board.send(Port::Usb, format!("set {settings}\n").as_bytes());
        board.wait(2 * MILLISECOND);
        board.play(&spin(40_000, 300));
        let mut log = Log::after(&mut board, Port::Usb, "set sample-period=1ms");
        board.wait(SECOND / 2);
        board.play(&spin(8, 10 * MILLISECOND));
        board.wait(10 * MILLISECOND);
        log.0 += &Log::of(&mut board, Port::Usb).0;
        assert!(dropped(&log) > 0, "{settings}");
        assert_eq!(log.deltas(), [1; 4], "{settings}");
    }
}
