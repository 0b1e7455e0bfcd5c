//! The decoder's real source, with the line that decided a wake-up.

use knoblab_decoder::{AnyDecoder, Kind, Value, Verdict};

use crate::trace::{WakeUp, memory, recall};

/// One decoder's rule as it stands in the decoder crate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    /// Whose rule it is. A decoder that wraps another may leave the decision to that one.
    pub kind: Kind,
    pub lines: Vec<&'static str>,
    /// The line that returned the verdict.
    pub deciding: Option<usize>,
    /// That line's test with the values filled in, such as `1 == 1`.
    pub test: Option<String>,
    /// Each variable's name, its value, and its new value if the call changed it.
    pub values: Vec<(&'static str, Value, Option<Value>)>,
}

impl Listing {
    /// The rule and memory of a decoder that has not been woken.
    pub fn at_rest(kind: Kind, decoder: &AnyDecoder) -> Self {
        let values = memory(decoder).into_iter().map(|(name, value)| (name, value, None)).collect();
        Self { kind, lines: rule(kind), deciding: None, test: None, values }
    }

    pub fn of(kind: Kind, wake_up: &WakeUp) -> Self {
        let returning = |kind| {
            rule(kind).iter().position(|line| returns(line, wake_up.verdict)).map(|at| (kind, at))
        };
        let found = returning(kind).or_else(|| returning(wrapped(kind)?));
        let kind = found.map_or(kind, |(kind, _)| kind);
        let (lines, deciding) = (rule(kind), found.map(|(_, at)| at));
        let test = deciding.and_then(|at| filled_in(&lines, at, wake_up));
        let pins = [("pins.a", wake_up.pins.a), ("pins.b", wake_up.pins.b)];
        let mut values: Vec<_> =
            pins.into_iter().map(|(name, level)| (name, Value::Level(level), None)).collect();
        for ((name, before), (_, after)) in
            memory(&wake_up.decoder).into_iter().zip(memory(&wake_up.after()))
        {
            values.push((name, before, (after != before).then_some(after)));
        }
        Self { kind, lines, deciding, test, values }
    }
}

fn rule(kind: Kind) -> Vec<&'static str> {
    let mut lines = kind.source().lines().skip_while(|line| line.trim() != "// rule");
    let indent = lines.next().map_or(0, |marker| marker.len() - marker.trim_start().len());
    let lines = lines.take_while(|line| line.trim() != "// end of rule");
    lines.map(|line| line.get(indent..).unwrap_or("")).collect()
}

/// The decoder that this one's rule calls, which it keeps in a field of the same name.
fn wrapped(kind: Kind) -> Option<Kind> {
    let lines = rule(kind);
    let calls = |inner: &&Kind| {
        let call = format!("self.{}.update(", inner.id().replace('-', "_"));
        lines.iter().any(|line| line.contains(&call))
    };
    Kind::ALL.iter().find(calls).copied()
}

fn returns(line: &str, verdict: Verdict) -> bool {
    let debug = format!("{verdict:?}");
    let name = debug.split('(').next().unwrap_or(&debug);
    let line = line.trim_start();
    !line.starts_with("let ")
        && !line.starts_with("//")
        && line.split(|c: char| !c.is_ascii_alphanumeric()).any(|word| word == name)
}

/// Only for a plain comparison whose variables no earlier line has assigned to.
fn filled_in(lines: &[&str], at: usize, wake_up: &WakeUp) -> Option<String> {
    let test = lines[at].trim_start().strip_prefix("if ")?.split(" {").next()?;
    let value = |term: &str| match term.trim_end_matches(".bits()") {
        "pins" => Some(Value::Pins(wake_up.pins)),
        "pins.a" => Some(Value::Level(wake_up.pins.a)),
        "pins.b" | "Some(pins.b)" => Some(Value::Level(wake_up.pins.b)),
        term => {
            let assignments =
                [" = ", " += ", " |= ", " %= "].map(|operator| format!("{term}{operator}"));
            let assigned =
                lines[..at].iter().any(|line| assignments.iter().any(|text| line.contains(text)));
            recall(&wake_up.decoder, term.strip_prefix("self.").filter(|_| !assigned)?)
        }
    };
    let [left, operator, right] = test.split(' ').collect::<Vec<_>>()[..] else { return None };
    Some(format!("{} {operator} {}", value(left)?, value(right)?))
}
