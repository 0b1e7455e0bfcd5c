//! Every snippet that can be advised is compiled against the decoder crate, and run.

use std::path::Path;
use std::process::Command;

use knoblab_capture::diagnosis::Advice;
use knoblab_decoder::{Detent, Direction, Kind, Knob, Pins};

fn run(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// A module with the snippet, and a function that turns a knob three clicks and gives the count.
fn module(name: &str, decoder: Kind, knob: Knob) -> String {
    let snippet = Advice::snippet(decoder, knob);
    let now =
        |time: usize| if snippet.contains("now_us") { format!(", {time}") } else { String::new() };
    let mut body =
        format!("let mut it = Encoder::new({}, {}{}); 0", knob.rest.a, knob.rest.b, now(0));
    let mut pins = knob.rest;
    for edge in 0..3 * knob.edges() as usize {
        pins = pins.next(Direction::Cw);
        body += &format!(" + it.update({}, {}{})", pins.a, pins.b, now(edge));
    }
    format!("mod {name} {{ {snippet} pub fn turn() -> i8 {{ {body} }} }}\n")
}

#[test]
fn snippets_compile_and_count() {
    let inverted = Knob { detent: Detent::Full, rest: Pins::LOW };
    let (mut source, mut checks) = (String::from("#![deny(warnings)]\n"), String::new());
    for (index, &decoder) in Kind::ALL.iter().enumerate() {
        for (variant, knob) in
            [Knob::HALF, Knob::FULL, Knob::QUARTER, inverted].into_iter().enumerate()
        {
            let name = format!("snippet_{index}_{variant}");
            source += &module(&name, decoder, knob);
            let is_exact = matches!(decoder, Kind::Resync | Kind::Table | Kind::Strict);
            checks += &format!("assert!({name}::turn() == 3 || !{is_exact}, \"{name}\");\n");
        }
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("snippets");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("snippets.rs"), format!("{source}fn main() {{ {checks} }}"))
        .unwrap();

    let rustc = |source: &Path| {
        let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        command.args(["--edition=2024", "--out-dir"]).arg(&folder).arg(source);
        command
    };
    let decoder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../decoder/src/lib.rs");
    run(rustc(&decoder).args(["--crate-type=rlib", "--crate-name=knoblab_decoder"]));
    run(rustc(&folder.join("snippets.rs")).args(["--extern=knoblab_decoder", "-L"]).arg(&folder));
    run(&mut Command::new(folder.join("snippets")));
}
