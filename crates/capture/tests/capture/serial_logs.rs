use knoblab_capture::Format;

use crate::support::*;

const LOG: &str = "ESP-ROM:esp32c3-api1\nK knoblab 1 0.1.0\nS 0 100 111 0 decoder=bounce-free\n\
    E 1 2000 011 0\nE 2 3000 001 0\nE 3 4000 000 0\nH 3 9000 000 0 decoder=bounce-free\n";

#[test]
fn a_log_is_read_however_it_was_saved() {
    let stamped: String = LOG.lines().map(|line| format!("12:00:01.250 -> {line}\r\n")).collect();
    let utf16: Vec<u8> =
        format!("\u{feff}{LOG}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in
        [LOG.into(), stamped.into_bytes(), utf16, [b"\0\x01\xfe\n", LOG.as_bytes()].concat()]
    {
        let capture = read(file);
        assert_eq!((capture.format, &capture.notes[..]), (Format::SerialLog, &[][..]));
        let signal = picked(&capture);
        assert_eq!((signal.start, signal.end), (100_000, 9_000_000));
        let edges = [&signal.a, &signal.b, &signal.button].map(|line| line.edges());
        assert_eq!(edges, [[2_000_000], [3_000_000], [4_000_000]]);
    }
}

#[test]
fn losses_are_reported_with_their_line() {
    let notes = read(LOG.replace("E 2 3000 001", "E 2 30")).notes;
    assert!(notes[0].contains("1 missing line, first at line 6"), "{notes:?}");
    assert!(notes[1].contains("1 damaged line, first at line 5"), "{notes:?}");
    assert!(read(LOG.repeat(2)).notes[0].contains("1 restart, first at line 9"));
}

#[test]
fn two_readings_in_one_microsecond_are_both_kept() {
    let capture = read("E 1 5 111 0\nE 2 9 011 0\nE 3 9 111 0\n");
    assert_eq!(capture.channels[0].line.edges(), [9000, 9001]);
}
