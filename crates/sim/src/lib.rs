//! The simulator: motion → signal → wake-ups → decisions → findings.
//!
//! ```
//! use knoblab_sim::{Cause, Link, Run};
//!
//! let link = Link::parse("moves=RRRRLL&bounce=2ms").unwrap();
//! let run = Run::new(&link.settings, &link.motion).unwrap();
//! let causes: Vec<_> = run.findings().iter().map(|finding| finding.cause).collect();
//! assert_eq!(causes, [Cause::FirstClick, Cause::DirectionChange]);
//! ```

mod budget;
pub mod compare;
mod finding;
pub mod hand;
mod infer;
mod judge;
mod link;
pub mod listing;
mod motion;
pub mod prove;
mod random;
mod reading;
mod rig;
mod run;
pub mod settings;
mod shaft;
pub mod story;
pub mod trace;

pub use finding::{Cause, Click, Finding, Outcome, Tally};
pub use link::Link;
pub use motion::{Disturbance, Gesture, Injection, Motion, Pin};
pub use reading::Reading;
pub use run::Run;
pub use settings::Settings;

/// Why an input was refused, in one line for the person who gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(pub String);

impl std::fmt::Display for Problem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Problem {}

/// Someone's text as a message may show it: on one line and short.
fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(30).collect();
    format!("“{shown}{}”", if characters.next().is_some() { "…" } else { "" })
}
