mod cases;
mod causes;
mod links;
mod proofs;
mod properties;
mod stories;

use std::io::Write;

use knoblab_sim::{Link, Run};

fn run(query: &str) -> Run {
    let link = Link::parse(query).unwrap();
    Run::new(&link.settings, &link.motion).unwrap()
}

fn counts(query: &str) -> Vec<i32> {
    run(query).clicks().map(|click| click.counted).collect()
}

/// Each finding as "outcome cause".
fn findings(query: &str) -> Vec<String> {
    let name =
        |finding: &knoblab_sim::Finding| format!("{} {}", finding.outcome.id(), finding.cause.id());
    run(query).findings().iter().map(name).collect()
}

/// The text of a file that lies outside the project, or None with a word that the test is skipped.
fn outside(variable: &str, file: &str) -> Option<String> {
    let Ok(place) = std::env::var(variable) else {
        // Written directly, as the test runner hides what `eprintln!` prints.
        let notice = format!("skipped: {variable} is not set\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
        return None;
    };
    Some(std::fs::read_to_string(place + file).unwrap())
}
