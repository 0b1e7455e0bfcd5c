//! Flags that the commands share. Those for settings come from the list that links use.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches, value_parser};
use knoblab_sim::settings::{Form, KEYS, Key};
use knoblab_sim::{Link, Settings};

/// A flag that takes a value, which may be negative.
pub fn value(name: &'static str, shape: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(shape).help(help).allow_hyphen_values(true)
}

pub fn path(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name("FILE").help(help).value_parser(value_parser!(PathBuf))
}

pub fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

pub fn json() -> Arg {
    switch("json", "Print JSON instead of text")
}

pub fn settings() -> impl Iterator<Item = Arg> {
    KEYS.iter().map(setting)
}

fn setting(key: &Key) -> Arg {
    let (shape, words) = match key.form {
        Form::Choice(words) => ("WORD", words()),
        Form::Duration(..) => ("TIME", Vec::new()),
        Form::Integer(..) | Form::Decimal(..) => ("N", Vec::new()),
    };
    let listed = if words.is_empty() { String::new() } else { format!(": {}", words.join(", ")) };
    let help = format!("{}{listed} [default: {}]", key.help, Settings::default().get(key));
    let flag = value(key.name, shape, "").help(help).help_heading("Settings");
    if words == ["off", "on"] {
        flag.num_args(0..=1).default_missing_value("on").allow_hyphen_values(false)
    } else {
        flag
    }
}

pub fn text<'a>(flags: &'a ArgMatches, name: &str) -> Option<&'a str> {
    flags.get_one::<String>(name).map(String::as_str)
}

/// Gives `link` the settings among `flags`. [`KEYS`] has a preset before what adjusts it.
pub fn apply_settings(flags: &ArgMatches, link: &mut Link) -> Result<()> {
    for key in KEYS {
        text(flags, key.name).map(|text| link.set(key.name, text)).transpose()?;
    }
    Ok(link.settings.check()?)
}
