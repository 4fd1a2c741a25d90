//! Everything that leaves the process: results, notes, progress and files.

mod files;
mod progress;

pub(crate) use files::{check_files, save};
pub(crate) use progress::Progress;

use crate::failure::Failure;
use anstyle::{AnsiColor, Style};
use maxtimes_core::Notation;
use progress::{above_progress, hide_progress};
use serde::Serialize;
use std::{
    fmt,
    io::{self, BufWriter, IsTerminal, Write},
};

pub(crate) const HEADING: Style = Style::new().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();

/// Users' text, with every character that could steer a terminal written as an escape.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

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

/// Writes one line of JSON, escaping also the steering characters that JSON would allow.
pub(crate) fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    struct Escaping;
    impl serde_json::ser::Formatter for Escaping {
        fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
        where
            W: ?Sized + Write,
        {
            if text.bytes().fold(0, u8::max) < 0x7f {
                return out.write_all(text.as_bytes());
            }
            text.chars().try_for_each(|c| {
                if steers(c) { write!(out, "\\u{:04x}", c as u32) } else { write!(out, "{c}") }
            })
        }
    }
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Escaping))?;
    out.write_all(b"\n")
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
