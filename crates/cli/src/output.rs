//! Everything that leaves the process: results, notes, progress and files.

mod files;
mod progress;

pub(crate) use files::{check_files, save};
pub(crate) use maxtimes_report::{
    json::write_json,
    terminal::{BAD, WARNING, visible},
};
pub(crate) use progress::Progress;

use crate::failure::Failure;
use anstyle::Style;
use maxtimes_core::Notation;
use progress::{above_progress, hide_progress};
use serde::Serialize;
use std::{
    fmt,
    io::{self, BufWriter, IsTerminal, Write},
    path::Path,
};

/// Writes a report to standard output. Styles are dropped unless it is a terminal that wants them.
pub(crate) fn print(text: &str) -> Result<(), Failure> {
    Ok(above_progress(|| anstream::stdout().lock().write_all(text.as_bytes()))?)
}

/// Writes one line of JSON to standard output.
pub(crate) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    stream(|out| Ok(write_json(out, value)?))
}

/// Lets `write` write to standard output through a buffer, which is flushed at the end.
pub(crate) fn stream(
    write: impl FnOnce(&mut BufWriter<Stdout>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, Stdout);
    write(&mut out)?;
    Ok(out.flush()?)
}

/// Standard output. Results are often computed as they are written, so progress stays on show
/// until the first bytes reach the terminal.
pub(crate) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut out = io::stdout();
        if out.is_terminal() {
            hide_progress();
        }
        out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

/// How JSON writes numbers, given `--float`.
pub(crate) fn notation(float: bool) -> Notation {
    if float { Notation::Float } else { Notation::Exact }
}

/// Such as `Rating of drinks.csv`, without the folders, which are private once a page is passed on.
pub(crate) fn page_title(subject: &str, link: &str, input: &Path) -> String {
    match input.file_name().filter(|name| *name != "-") {
        Some(name) => format!("{subject} {link} {}", name.display()),
        None => subject.to_owned(),
    }
}

/// Names the keys of an answer that were passed over.
pub(crate) fn note_ignored<'a>(keys: impl IntoIterator<Item = &'a String>) {
    maxtimes_report::check::ignored(keys).into_iter().for_each(note);
}

/// Tells the user, on standard error, something that is not the result.
pub(crate) fn note(message: impl fmt::Display) {
    to_stderr(WARNING, "note", &message.to_string());
}

pub(crate) fn error(message: impl fmt::Display) {
    to_stderr(BAD, "error", &message.to_string());
}

fn to_stderr(style: Style, kind: &str, message: &str) {
    let lines: Vec<String> = message.split('\n').map(visible).collect();
    // With standard error closed there is nobody left to tell.
    let _ = above_progress(|| {
        writeln!(anstream::stderr(), "{style}{kind}:{style:#} {}", lines.join("\n"))
    });
}
