//! Commands, on both ports.

use knoblab_decoder::Pins;
use knoblab_emulator::{Board, Port};
use knoblab_signal::time::{MICROSECOND, MILLISECOND};

use crate::support::{Log, boot, spin};

const PORTS: [(Port, Port); 2] = [(Port::Usb, Port::Uart), (Port::Uart, Port::Usb)];

fn greeted() -> Board {
    let mut board = boot(Pins::LOW);
    board.receive(Port::Usb);
    board.receive(Port::Uart);
    board
}

#[test]
fn a_change_from_either_port_is_announced_on_both() {
    for (port, other) in PORTS {
        let mut board = greeted();
        let log = Log::after(&mut board, port, "set decoder=resync position=7");
        assert!(log.0.starts_with("S 0 ") && log.0.contains(" 001 7 decoder=resync "), "{}", log.0);
        assert_eq!(Log::of(&mut board, other).0, log.0);

        board.play(&spin(4, 5 * MILLISECOND));
        let status = Log::after(&mut board, port, "status");
        assert!(status.0.ends_with(" 001 9 decoder=resync position=7\r\n"), "{}", status.0);
        assert!(Log::after(&mut board, port, "restart").0.contains(" 001 7 decoder=resync "));
        assert!(Log::after(&mut board, port, "defaults").0.contains(" 001 0 decoder=bounce-free "));
    }
}

#[test]
fn garbage_gets_one_error_line_and_changes_nothing() {
    let over_long = format!("set decoder=naive{}", " step=1".repeat(80));
    for (port, other) in PORTS {
        let mut board = greeted();
        for (line, error) in [
            (&b"\xff\x00\xc0\x1b"[..], "! the line is not text"),
            (b"hello", "! no such command"),
            (b"set decoder=naive samples=0", "! samples must be from 1 to 32"),
            (over_long.as_bytes(), "! the line is longer than 400 bytes"),
        ] {
            board.send(port, line);
            let log = Log::after(&mut board, port, "\r");
            assert!(log.0.starts_with(error) && log.0.lines().count() == 1, "{}", log.0);
        }
        assert_eq!(Log::of(&mut board, other).0, "");
        assert!(Log::after(&mut board, port, "status").0.ends_with(" 0 decoder=bounce-free\r\n"));
    }
}

#[test]
fn a_command_that_lost_bytes_in_a_storm_is_refused() {
    let mut board = greeted();
    board.send(Port::Uart, format!("set{}", " step=2".repeat(30)).as_bytes());
    board.play(&spin(20_000, MICROSECOND));
    board.send(Port::Uart, b"\n");
    board.wait(4_000 * MILLISECOND);
    let log = Log::of(&mut board, Port::Uart);
    assert_eq!((log.lines('!').len(), log.lines('S').len()), (1, 0));
}

#[test]
fn the_twin_keeps_up_while_settings_change_in_mid_turn() {
    let mut board = boot(Pins::LOW);
    for settings in [
        "decoder=delay delay=3ms",
        "decoder=stable-samples samples=2",
        "decoder=ping-pong interrupts=decoder",
        "decoder=naive",
        "decoder=resync interrupts=all",
    ] {
        // Over the UART it arrives some edges into the turn.
        board.send(Port::Uart, format!("set{:200}{settings}\n", "").as_bytes());
        board.play(&spin(24, 4 * MILLISECOND));
    }
    let log = Log::of(&mut board, Port::Usb);
    assert_eq!(log.lines('S').len(), 6);
    assert_eq!((log.counts().board, log.counts().missed), (10, 0));
}
