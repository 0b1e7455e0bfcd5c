//! Everything that the page has to say about a board, with what to do about it.

use std::fmt;

use knoblab_signal::Nanos;

use super::session::MOST_EDGES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    NoWebSerial,
    Insecure,
    NoPortChosen,
    Forbidden,
    PortBusy,
    Unplugged,
    Rebooted,
    Silent,
    InBootloader,
    /// With a line that it sent.
    OtherFirmware(String),
    NewerFirmware,
    Refused(String),
    Gap {
        missed: u32,
        after: Nanos,
    },
    Full,
    Cleared,
    NoImage,
    NoBootloader,
    WrongChip(String),
    WriteFailed(String),
    Flashed,
    FlashedAndGone,
}

impl Notice {
    pub fn is_good(&self) -> bool {
        matches!(self, Self::Cleared | Self::Flashed | Self::FlashedAndGone)
    }

    /// Whether flashing the firmware would put it right.
    pub fn calls_for_flashing(&self) -> bool {
        matches!(
            self,
            Self::Silent | Self::InBootloader | Self::OtherFirmware(_) | Self::NewerFirmware
        )
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoWebSerial => "This browser has no Web Serial, so it cannot reach a board. Use Chrome or Edge on a computer, or save the board's lines with a serial monitor and open that file here.",
            Self::Insecure => "Browsers allow Web Serial only over HTTPS or from localhost. Open the page that way, in Chrome or Edge on a computer.",
            Self::NoPortChosen => "No port was chosen, so the page has no permission to use one. If your board was not in the list, try another USB cable: some carry only power.",
            Self::Forbidden => "The browser refused permission to use serial ports. Allow them in the settings for this site, then try again.",
            Self::PortBusy => "The port is busy or cannot be opened. Close any serial monitor or other tab that uses it, then try again. On Linux, your user must be in the port's group, often dialout.",
            Self::Unplugged => "The board was unplugged. The recording is kept: plug it in and connect to go on.",
            Self::Rebooted => "The board rebooted, so its count began again. The recording is kept and goes on. If you did not reset it, look for a loose wire or a short circuit.",
            Self::Silent => "The board has sent nothing. If it runs your own sketch, turn the knob; otherwise it needs the Knob Lab firmware.",
            Self::InBootloader => "The board is waiting in its bootloader. Press its RESET button without BOOT, or flash the firmware.",
            Self::OtherFirmware(line) => return write!(f, "The board runs other firmware, which says “{line}”. Flashing replaces it with Knob Lab's."),
            Self::NewerFirmware => "The board's firmware is newer than this page, which may not understand all of it.",
            Self::Refused(why) => return write!(f, "The board refused the command: {why}."),
            Self::Gap { missed, .. } => return write!(f, "There is a gap in the data: {} never arrived. The chip kept counting, but the chart lacks what happened there, and may mark a wrong click that never was.", edges(*missed as usize)),
            Self::Full => return write!(f, "The recording is full at {} and has stopped; the two counts go on. Save it, then start a new one.", edges(MOST_EDGES)),
            Self::Cleared => "A new recording has begun. The one before was not saved.",
            Self::NoImage => "The firmware image could not be fetched from beside this page. Build it with “cargo xtask firmware” and serve the page again, or flash with “cargo xtask flash”.",
            Self::NoBootloader => "The board's bootloader did not answer, so nothing was written. Hold BOOT while you plug the board in, let go, and flash again.",
            Self::WrongChip(chip) => return write!(f, "This is an {chip}, and the firmware is for the ESP32-C3. Nothing was written."),
            Self::WriteFailed(why) => return write!(f, "Flashing failed part way ({why}). That does no harm, but the board runs nothing until it is flashed again. Try another cable, with no hub."),
            Self::Flashed => "The firmware is written and checked. Turn the knob.",
            Self::FlashedAndGone => "The firmware is written and checked. Press the board's RESET button, then connect.",
        })
    }
}

/// Such as "1 edge" or "100,000 edges".
pub fn edges(count: usize) -> String {
    format!("{} edge{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub fn grouped(count: usize) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}
