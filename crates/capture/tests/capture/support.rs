use knoblab_capture::diagnosis::{Diagnosis, Known};
use knoblab_capture::{Capture, Error, NoPause, Options, finish, read_bytes};
use knoblab_signal::{Nanos, Signal};
use knoblab_sim::{Link, Run};

pub fn options(pairs: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    pairs.iter().for_each(|(name, text)| options.set(name, text).unwrap());
    options
}

#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> Capture {
    read_with(file, &[])
}

#[track_caller]
pub fn read_with(file: impl AsRef<[u8]>, pairs: &[(&str, &str)]) -> Capture {
    let file = file.as_ref();
    read_bytes(file, &options(pairs))
        .unwrap_or_else(|error| panic!("{error}\n{:.600}", String::from_utf8_lossy(file)))
}

#[track_caller]
pub fn refusal(file: impl AsRef<[u8]>) -> Error {
    read_bytes(file.as_ref(), &Options::default()).expect_err("the file should be refused")
}

/// The signal of the pair that is picked without help.
pub fn picked(capture: &Capture) -> Signal {
    capture.signal(capture.pair(None, None).unwrap())
}

pub fn picked_names(capture: &Capture) -> Vec<&str> {
    let pair = capture.pair(None, None).unwrap();
    [Some(pair.a), pair.b].into_iter().flatten().map(|at| &*capture.channels[at].name).collect()
}

/// Each channel's name, first level and edges.
pub fn contents(capture: &Capture) -> Vec<(&str, bool, &[Nanos])> {
    capture.channels.iter().map(|it| (&*it.name, it.line.initial(), it.line.edges())).collect()
}

pub fn diagnose(signal: &Signal) -> Diagnosis {
    diagnose_knowing(signal, Known::default())
}

pub fn diagnose_knowing(signal: &Signal, known: Known) -> Diagnosis {
    finish(Diagnosis::of(signal, known, &mut NoPause))
}

pub fn runs(diagnosis: &Diagnosis) -> Vec<i32> {
    diagnosis.encoder.as_ref().unwrap().turns.iter().map(|turn| turn.clicks).collect()
}

pub fn simulate(query: &str) -> Signal {
    let link = Link::parse(query).unwrap();
    Run::new(&link.settings, &link.motion).unwrap().trace().contacts.clone()
}
