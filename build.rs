//! Packs the lesson files into the page, so that it needs neither a network nor a TOML parser.

#[path = "src/lessons/format.rs"]
mod format;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const FOLDER: &str = "static/lessons";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut files = fs::read_dir(FOLDER)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    let read = |file: &Path| -> Result<format::Lesson, Box<dyn Error>> {
        let stem = file.file_stem().and_then(|stem| stem.to_str()?.split_once('-'));
        let (number, name) = stem.ok_or("the name must be a number, a hyphen and a word")?;
        let lesson = toml::from_str(&fs::read_to_string(file)?)?;
        Ok(format::Lesson {
            number: number.trim_start_matches('0').into(),
            name: name.into(),
            ..lesson
        })
    };
    let lessons =
        files.iter().map(|file| read(file).map_err(|error| format!("{}: {error}", file.display())));
    let packed = postcard::to_allocvec(&lessons.collect::<Result<Vec<_>, _>>()?)?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("lessons"), packed)?)
}
