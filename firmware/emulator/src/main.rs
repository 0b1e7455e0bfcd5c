//! Prints what the emulated firmware sends over USB while a script of steps is carried out.

use std::io::Write;
use std::process::ExitCode;

use knoblab_decoder::Pins;
use knoblab_emulator::{Board, Port, elf};
use knoblab_signal::time::{self, MILLISECOND};
use knoblab_sim::{Link, Run};

const USAGE: &str = "usage: knoblab-emulator STEP...

The board boots with the knob at 00. A form feed follows the bytes of the boot and of each step.
  turn:QUERY   turn the knob as a link would, such as turn:moves=RRL&bounce=2ms
  send:LINE    send a command
  wait:TIME    let time pass, such as wait:2s
  away, back   the host stops reading, and reads again
  reboot       power the board up again";

fn main() -> ExitCode {
    match run(std::env::args().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(problem) => {
            eprintln!("{problem}");
            ExitCode::from(2)
        }
    }
}

fn run(steps: Vec<String>) -> Result<(), Box<dyn std::error::Error>> {
    if steps.is_empty() {
        return Err(USAGE.into());
    }
    let (elf, mut pins) = (elf(), Pins::LOW);
    let mut board = Board::boot(&elf, pins);
    print(&mut board)?;
    for step in &steps {
        match step.split_once(':').unwrap_or((step, "")) {
            ("turn", query) => {
                let Link { settings, mut motion } = Link::parse(query)?;
                motion.start = Some(pins);
                let run = Run::new(&settings, &motion)?;
                board.play(run.trace().input());
                pins = run.final_reading().pins;
            }
            ("send", line) => board.send(Port::Usb, format!("{line}\n").as_bytes()),
            ("wait", text) => board.wait(time::parse(text).ok_or(USAGE)?),
            ("away", "") => board.set_usb_reading(false),
            ("back", "") => board.set_usb_reading(true),
            ("reboot", "") => board = Board::boot(&elf, pins),
            _ => return Err(USAGE.into()),
        }
        print(&mut board)?;
    }
    Ok(())
}

fn print(board: &mut Board) -> std::io::Result<()> {
    // Long enough for a full queue to drain.
    board.wait(200 * MILLISECOND);
    std::io::stdout().write_all(&[board.receive(Port::Usb), b"\x0c".into()].concat())
}
