use std::io::{Result, Write};

use knoblab_sim::story::{Story, number, several, signed};
use knoblab_sim::{Click, Outcome, Run};

use crate::output::{instant, paragraph, table};

const MOST_CLICKS: usize = 200;
const MOST_FINDINGS: usize = 10;

pub fn print(out: &mut dyn Write, run: &Run, notes: &[String]) -> Result<()> {
    let (decoder, knob) = (run.settings().decoder.id(), run.trace().knob);
    writeln!(out, "{decoder} on a {} knob resting at {}", knob.detent.id(), knob.rest)?;
    notes.iter().try_for_each(|note| paragraph(out, note))?;

    let clicks = run.clicks().count();
    if clicks > 0 {
        let rows: Vec<_> = run.clicks().take(MOST_CLICKS).enumerate().map(row).collect();
        writeln!(out)?;
        table(out, &[">click", ">time", ">turned", ">counted", "result", "cause"], &rows)?;
        left_out(out, clicks - rows.len())?;
    }
    for finding in run.findings().iter().take(MOST_FINDINGS) {
        let story = Story::of_finding(run, finding);
        writeln!(out, "\n{} (at {})", story.title, instant(finding.time))?;
        paragraph(out, &story.text)?;
    }
    left_out(out, run.findings().len().saturating_sub(MOST_FINDINGS))?;
    writeln!(out, "\n{}", summary(run, clicks))
}

fn row((index, click): (usize, Click)) -> Vec<String> {
    let right = if click.late { "late" } else { "right" };
    vec![
        (index + 1).to_string(),
        instant(click.time),
        signed(click.turned.into()),
        signed(click.counted),
        click.finding.map_or(right, |finding| finding.outcome.id()).into(),
        click.finding.map_or("", |finding| finding.cause.id()).into(),
    ]
}

fn left_out(out: &mut dyn Write, count: usize) -> Result<()> {
    if count == 0 { Ok(()) } else { writeln!(out, "  … and {count} more, which --json lists") }
}

fn summary(run: &Run, clicks: usize) -> String {
    let end = run.final_reading();
    let occurred = Outcome::ALL.into_iter().filter(|&outcome| end.wrong.of(outcome) > 0);
    let wrong: Vec<_> = occurred.map(|it| format!("{} {}", end.wrong.of(it), it.id())).collect();
    format!(
        "{}: turned {}, counted {}; {}. The counter shows {}.",
        several(clicks, "click"),
        signed(end.turned),
        signed(end.counted),
        if wrong.is_empty() { "nothing went wrong".into() } else { wrong.join(", ") },
        number(end.position)
    )
}
