use knoblab_signal::Nanos;
use knoblab_sim::{Run, Settings};
use serde::Serialize;

#[derive(Serialize)]
pub struct Report<'a> {
    count: i32,
    turned: i32,
    position: i32,
    steps: Vec<Step>,
    clicks: Vec<Click>,
    findings: Vec<Finding>,
    settings: &'a Settings,
    notes: &'a [String],
}

#[derive(Serialize)]
struct Step {
    time_ns: Nanos,
    delta: i8,
}

#[derive(Serialize)]
struct Click {
    time_ns: Nanos,
    turned: i8,
    counted: i32,
    outcome: Option<&'static str>,
    cause: Option<&'static str>,
    late: bool,
}

#[derive(Serialize)]
struct Finding {
    time_ns: Nanos,
    outcome: &'static str,
    cause: &'static str,
}

impl<'a> Report<'a> {
    pub fn of(run: &'a Run, notes: &'a [String]) -> Self {
        let end = run.final_reading();
        let clicks = run.clicks().map(|click| Click {
            time_ns: click.time,
            turned: click.turned,
            counted: click.counted,
            outcome: click.finding.map(|finding| finding.outcome.id()),
            cause: click.finding.map(|finding| finding.cause.id()),
            late: click.late,
        });
        let findings = run.findings().iter().map(|finding| Finding {
            time_ns: finding.time,
            outcome: finding.outcome.id(),
            cause: finding.cause.id(),
        });
        Self {
            count: end.counted,
            turned: end.turned,
            position: end.position,
            steps: run.steps().map(|(time_ns, delta)| Step { time_ns, delta }).collect(),
            clicks: clicks.collect(),
            findings: findings.collect(),
            settings: run.settings(),
            notes,
        }
    }
}
