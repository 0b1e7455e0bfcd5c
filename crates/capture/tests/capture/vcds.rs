use knoblab_capture::ErrorKind;

use crate::support::*;

const HEAD: &str = "$timescale 10us $end\n$scope module top $end\n$var wire 1 # A $end\n\
    $var wire 1 $ B $end\n$upscope $end\n$enddefinitions $end\n";
const BODY: &str = "#0\n1#\n1$\n#5\n0#\n#7\n0$\n#9\n";

#[test]
fn dumps_as_programs_write_them() {
    let clean = format!("{HEAD}{BODY}");
    for file in [
        clean.clone(),
        format!("\u{feff}{clean}"),
        format!("META samplerate: 100000\n{clean}"),
        clean.trim_end().into(),
        clean.replace('\n', " "),
        clean.replace('\n', "\r\n"),
        clean.replace("10us", "\n\t10 us\n"),
        format!("{HEAD}#0\n0#\n#0\n1#\n#0\n1$\n#5\n0#\n#7\n0$\n"),
        format!("{HEAD}$dumpvars 1# 1$ $end #5 b0 # $comment 1# $end #7 0$"),
        format!("{HEAD}#0 x# z$ #1 1# 1$ #3 x# #4 1# #5 0# #7 0$"),
    ] {
        let expected = [("A", true, &[50_000][..]), ("B", true, &[70_000][..])];
        assert_eq!(contents(&read(&file)), expected, "{file}");
    }
}

#[test]
fn names_with_spaces_scopes_and_vectors() {
    let capture = read(
        "$timescale 1ns $end $var wire 1 ! enc A $end $scope module inner $end \
         $var wire 1 ! again $end $var wire 1 % enc A $end $var reg 2 & pins [1:0] $end \
         $var real 64 ' volts $end $upscope $end $enddefinitions $end \
         #0 0! 0% b0 & r1.5 ' #1 b1 & #2 b11 & #3 b10 &",
    );
    let expected = [
        ("enc A", false, &[][..]),
        ("inner.enc A", false, &[]),
        ("pins[1]", false, &[2]),
        ("pins[0]", false, &[1, 3]),
    ];
    assert_eq!(contents(&capture), expected);
}

#[test]
fn pulses_too_short_to_keep_are_reported() {
    let capture = read(format!("{HEAD}#0 1# 1$ #5000 0# #5100 1#").replace("10us", "1ps"));
    assert_eq!(capture.notes, ["Left out: 1 pulse shorter than 1 ns."]);
}

#[test]
fn damage_is_refused_with_its_line() {
    for (sound, damaged, line, words) in [
        ("#7", "#4", 12, "backwards"),
        ("#7", "#7.5", 12, "not a time"),
        ("0$", "0?", 13, "declared variable"),
        ("0$", "2$", 13, "not a level"),
        ("#9\n", "1", 14, "middle of a change"),
        ("#9\n", "$comment cut", 14, "no $end"),
        ("10us", "10 ticks", 1, "cannot be read"),
    ] {
        let error = refusal(format!("{HEAD}{}", BODY).replace(sound, damaged));
        assert_eq!(error.line(), Some(line), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_missing_timescale_is_asked_for() {
    let file = format!("{HEAD}{BODY}").replace("$timescale 10us $end", "");
    assert_eq!(refusal(&file).kind(), ErrorKind::NeedsTimeUnit);
    assert_eq!(read_with(file, &[("time-unit", "ms")]).channels[0].line.edges(), [5_000_000]);
}
