//! Everything that leaves the process: results, notes, progress and files.

use crate::failure::Failure;
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use std::{
    fmt, fs,
    io::{self, BufWriter, Write},
    path::Path,
    sync::Mutex,
    time::Duration,
};

pub(crate) const HEADING: Style = Style::new().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();

/// The progress display, if there is one; any other output must not be drawn over.
static PROGRESS: Mutex<Option<ProgressBar>> = Mutex::new(None);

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
    Ok(above_progress(|| {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        write_json(&mut out, value)?;
        out.flush()
    })?)
}

/// Writes one line of JSON, escaping also the steering characters that JSON would allow.
pub(crate) fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    struct Escaping;
    impl serde_json::ser::Formatter for Escaping {
        fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
        where
            W: ?Sized + Write,
        {
            if text.bytes().all(|byte| byte < 0x7f) {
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

fn above_progress<T>(write: impl FnOnce() -> T) -> T {
    match PROGRESS.lock().ok().and_then(|bar| bar.clone()) {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

/// A progress display on standard error, drawn only on a terminal and removed when dropped.
pub(crate) struct Progress(ProgressBar);

impl Progress {
    /// For work whose length is not known.
    pub(crate) fn spinner(message: &str) -> Self {
        Self::start(ProgressBar::new_spinner(), "{spinner} {msg} ({elapsed})", message)
    }

    /// For work that is counted, up to `total` if that is known.
    pub(crate) fn counter(message: &str, total: Option<u64>) -> Self {
        match total {
            Some(total) => Self::start(ProgressBar::new(total), "{msg} {bar} {pos}/{len}", message),
            None => Self::start(ProgressBar::new_spinner(), "{spinner} {msg} {pos}", message),
        }
    }

    fn start(bar: ProgressBar, template: &str, message: &str) -> Self {
        if !bar.is_hidden() {
            if let Ok(style) = ProgressStyle::with_template(template) {
                bar.set_style(style);
            }
            bar.set_message(visible(message));
            bar.enable_steady_tick(Duration::from_millis(120));
            if let Ok(mut current) = PROGRESS.lock() {
                *current = Some(bar.clone());
            }
        }
        Self(bar)
    }

    pub(crate) fn advance(&self, steps: u64) {
        self.0.inc(steps);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
        if let Ok(mut current) = PROGRESS.lock() {
            *current = None;
        }
    }
}

/// Writes a file whole or not at all; `-` is standard output.
pub(crate) fn save(path: &Path, contents: &[u8]) -> Result<(), Failure> {
    if path == Path::new("-") {
        return Ok(above_progress(|| io::stdout().lock().write_all(contents))?);
    }
    replace(path, contents)
        .map_err(|error| Failure::Input(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // Renaming over a device or a pipe would destroy it.
        return fs::write(path, contents);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().filter(|parent| *parent != Path::new(""));
    // Opening the draft ourselves gives it the permissions of any other new file.
    let mut draft = tempfile::Builder::new()
        .make_in(folder.unwrap_or(Path::new(".")), |path| fs::File::create_new(path))?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(target).map(drop).map_err(|failed| failed.error)
}

/// Refuses to write `output` if it is one of the files that the command reads.
pub(crate) fn refuse_overwrite(output: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let Ok(target) = fs::canonicalize(output) else { return Ok(()) };
    if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
        let name = output.display();
        return Err(Failure::Input(format!("{name} is an input; choose another output file")));
    }
    Ok(())
}
