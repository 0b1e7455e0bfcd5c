//! `knoblab prove`: a decoder against every possible turn and bounce.

use std::io::Write;

use anyhow::Result;
use clap::{ArgMatches, Command};
use knoblab_sim::Link;
use knoblab_sim::prove::{Assumptions, Counterexample, Proof, prove};
use serde_json::json;

use crate::{flags, output};

/// The settings that the search depends on. The others are taken too, as a link's would be.
const RELEVANT: [&str; 6] = ["decoder", "start", "detent", "rest", "assume-detent", "assume-rest"];

pub fn command() -> Command {
    let settings = flags::settings().map(|flag| {
        let is_relevant = RELEVANT.contains(&flag.get_id().as_str());
        flag.hide(!is_relevant)
    });
    Command::new("prove")
        .about("Show that a decoder is always right, or find the shortest input that breaks it")
        .arg(flags::switch("missed-state", "Assume that the chip may miss one state"))
        .arg(flags::switch("glitches", "Assume that a resting pin may glitch"))
        .arg(flags::json())
        .args(settings)
}

pub fn execute(flags: &ArgMatches, out: &mut dyn Write) -> Result<()> {
    let mut link = Link::default();
    flags::apply_settings(flags, &mut link)?;
    let mut assumptions = Assumptions::default();
    assumptions.missed_state = flags.get_flag("missed-state");
    assumptions.glitches = flags.get_flag("glitches");
    let proof = prove(&link.settings, assumptions)?;
    if flags.get_flag("json") {
        return Ok(output::json(out, &as_json(&proof))?);
    }

    let result = if proof.counterexample.is_none() { "holds" } else { "fails" };
    writeln!(out, "{} {result}", link.settings.decoder.id())?;
    output::paragraph(out, &format!("{} {}", proof.verdict(), proof.bound()))?;
    if let Some(found) = &proof.counterexample {
        writeln!(out, "\nShortest input that goes wrong\n  {}", levels(found).join(" "))?;
        writeln!(out, "  knoblab run --link '{}'", query(found))?;
    }
    writeln!(out, "\nAssumptions")?;
    Ok(proof.assumptions.iter().try_for_each(|sentence| output::paragraph(out, sentence))?)
}

fn as_json(proof: &Proof) -> serde_json::Value {
    let found = proof.counterexample.as_ref();
    json!({
        "holds": found.is_none(),
        "counterexample": found.map(levels),
        "link": found.map(query),
        "states": proof.states,
        "bounded": proof.worst_error.is_some(),
        "worst_error": proof.worst_error,
        "assumptions": proof.assumptions,
    })
}

fn levels(found: &Counterexample) -> Vec<String> {
    found.levels.iter().map(ToString::to_string).collect()
}

fn query(found: &Counterexample) -> String {
    Link::write(&found.link.settings, &found.link.motion)
}
