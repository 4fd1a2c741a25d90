//! Everything that enters the process: files, standard input and lists typed as arguments.

mod graphs;

pub(crate) use graphs::MatrixOrGraph;

use crate::{failure::Failure, output};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use maxtimes_core::{Algebra, ComparisonMatrix, Limits, Matrix, Semifield, Vector};
use maxtimes_formats::{
    self as formats, DecimalMark, Favoured, Found, Layout, Message, Names, Options, Problem,
    ReadError, Reading, Remedy,
};
use maxtimes_report::refusal::Refusal;
use std::{
    fs,
    io::{self, IsTerminal, Read},
    path::Path,
    sync::atomic::{AtomicBool, Ordering},
};

const HEADING: &str = "Reading input (detected unless given)";

#[derive(clap::Args, Clone, Debug, Default)]
pub(crate) struct InputFlags {
    /// Accept judgments that are not reciprocal, and rate A ⊕ A⁻ (in `check`: judge A itself; `solve`
    /// always reads as typed)
    #[arg(long, help_heading = HEADING)]
    pub(crate) as_typed: bool,
    /// The sheet of a workbook, by name or number
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    sheet: Option<String>,
    /// The cells that hold the numbers, such as B3:E6 or Costs!B3:E6
    #[arg(long, value_name = "CELLS", help_heading = HEADING)]
    range: Option<String>,
    /// On a signed scale, which name of a pair -k favours
    #[arg(long, value_name = "WHICH", help_heading = HEADING)]
    #[arg(value_parser = one_of(SIGNS, Favoured::name))]
    negative: Option<Favoured>,
    /// The text's encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
    /// What separates cells: one character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = HEADING)]
    delimiter: Option<char>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", help_heading = HEADING)]
    #[arg(value_parser = one_of(MARKS, DecimalMark::name))]
    decimal: Option<DecimalMark>,
    /// Where the table has its names
    #[arg(long, value_name = "WHERE", help_heading = HEADING)]
    #[arg(value_parser = one_of(NAMES, Names::name))]
    names: Option<Names>,
    /// How comparisons are laid out; upper and lower are triangles without the diagonal
    #[arg(long, value_name = "KIND", help_heading = HEADING)]
    #[arg(value_parser = one_of(LAYOUTS, Layout::name))]
    layout: Option<Layout>,
    #[arg(skip)]
    algebra: Option<Algebra>,
    #[arg(skip)]
    uses_times: bool,
}

const MARKS: &[DecimalMark] = &[DecimalMark::Point, DecimalMark::Comma];
const SIGNS: &[Favoured] = &[Favoured::First, Favoured::Second];
const NAMES: &[Names] = &[Names::None, Names::Top, Names::Left, Names::Both];
const LAYOUTS: &[Layout] =
    &[Layout::Matrix, Layout::Pairs, Layout::Upper, Layout::Lower, Layout::Arcs];

pub(crate) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().copied().map(name)).try_map(move |typed| {
        choices.iter().copied().find(|choice| name(*choice) == typed).ok_or("not a choice")
    })
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, tab or space"),
    }
}

/// Each reader prints its notes, and names the file in them and in any failure.
impl InputFlags {
    /// The same flags, for matrices and vectors of this algebra.
    pub(crate) fn in_algebra(&self, algebra: Algebra) -> Self {
        Self { algebra: Some(algebra), ..self.clone() }
    }

    /// The same flags, for a problem that does or does not count the times of arcs.
    pub(crate) fn using_times(self, uses_times: bool) -> Self {
        Self { uses_times, ..self }
    }

    /// The chosen sheet and range, to follow a file's name.
    pub(crate) fn part(&self) -> String {
        self.sheet.iter().chain(&self.range).map(|part| format!(", {part}")).collect()
    }

    pub(crate) fn options(&self, limits: &Limits) -> Options {
        fn set<T>(options: Options, value: Option<T>, with: fn(Options, T) -> Options) -> Options {
            value.into_iter().fold(options, with)
        }
        let options = Options::default().with_limits(*limits).with_as_typed(self.as_typed);
        let options =
            set(options.ignoring_times(!self.uses_times), self.algebra, Options::with_algebra);
        let options = set(options, self.sheet.clone(), Options::with_sheet);
        let options = set(options, self.range.clone(), Options::with_range);
        let options = set(options, self.negative, Options::with_negative);
        let options = set(options, self.encoding.clone(), Options::with_encoding);
        let options = set(options, self.delimiter, Options::with_delimiter);
        let options = set(options, self.decimal, Options::with_decimal);
        let options = set(options, self.names, Options::with_names);
        set(options, self.layout, Options::with_layout)
    }

    pub(crate) fn comparisons(
        &self,
        path: &Path,
        limits: &Limits,
    ) -> Result<ComparisonMatrix, Failure> {
        self.file(path, limits, formats::read_comparisons).map(Reading::into_value)
    }

    /// Every comparison matrix of the file, whose own notes and faults are left to the caller.
    pub(crate) fn each(&self, path: &Path, limits: &Limits) -> Result<Vec<Found>, Failure> {
        self.file(path, limits, formats::read_each).map(Reading::into_value)
    }

    pub(crate) fn problem(&self, path: &Path, limits: &Limits) -> Result<Problem, Failure> {
        let folder = path.parent().unwrap_or(Path::new(""));
        self.file(path, limits, |bytes, options| formats::read_problem(bytes, folder, options))
            .map(Reading::into_value)
    }

    /// From a file, or from rows such as `1,2;3,4`.
    pub(crate) fn matrix<S: Semifield>(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<Reading<Matrix<S>>, Failure> {
        self.file_or_list(source, limits, formats::read_matrix)
    }

    /// From a file, or from a list such as `1,1/2,3`.
    pub(crate) fn vector<S: Semifield>(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<Reading<Vector<S>>, Failure> {
        Self { range: None, ..self.clone() }.file_or_list(source, limits, formats::read_vector)
    }

    /// The rows of a matrix of doubles, from a file or a list.
    pub(crate) fn floats(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<Reading<Vec<Vec<f64>>>, Failure> {
        self.file_or_list(source, limits, formats::read_floats)
    }

    /// A row or a column of doubles, from a file or a list.
    pub(crate) fn float_vector(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<Reading<Vec<f64>>, Failure> {
        self.file_or_list(source, limits, formats::read_float_vector)
    }

    fn file<T>(
        &self,
        path: &Path,
        limits: &Limits,
        read: impl FnOnce(&[u8], &Options) -> Result<Reading<T>, ReadError>,
    ) -> Result<Reading<T>, Failure> {
        report(&name(path), read(&read_bytes(path)?, &self.options(limits)))
    }

    pub(crate) fn file_or_list<T>(
        &self,
        source: &Path,
        limits: &Limits,
        read: impl FnOnce(&[u8], &Options) -> Result<Reading<T>, ReadError>,
    ) -> Result<Reading<T>, Failure> {
        let Some(rows) = typed_rows(source) else {
            return self.file(source, limits, read);
        };
        // The flags describe files. In brackets a comma always separates, and `;` ends a row.
        let flags = Self { algebra: self.algebra, names: Some(Names::None), ..Self::default() };
        report("the list", read(rows.as_bytes(), &flags.options(limits)))
    }
}

/// What messages call a file, or rows such as `1,3;1/3,1`, and its contents.
pub(crate) fn file_or_rows(source: &Path) -> Result<(String, Vec<u8>), Failure> {
    match typed_rows(source).filter(|rows| rows.contains(';')) {
        Some(rows) => Ok(("the list".to_owned(), rows.into())),
        None => Ok((name(source), read_bytes(source)?)),
    }
}

/// The numbers, in brackets, if the argument is a list of them and names no file.
fn typed_rows(source: &Path) -> Option<String> {
    let list = source.to_str().filter(|text| is_list(text) && !source.exists())?;
    Some(if list.starts_with('[') { list.to_owned() } else { format!("[{list}]") })
}

/// Whether an argument that names no file was meant as numbers rather than as a path.
pub(crate) fn is_list(text: &str) -> bool {
    let numeric = |c: char| c.is_numeric() || "+-./:^*()eEε ".contains(c);
    text.contains([',', ';', '['])
        || ["-inf", "inf", "nan"].contains(&text.to_lowercase().as_str())
        || (text.chars().all(numeric) && text.chars().any(char::is_numeric))
}

/// Prints the notes, and puts the file's name before them and before any failure.
pub(crate) fn report<T>(
    name: &str,
    reading: Result<Reading<T>, ReadError>,
) -> Result<Reading<T>, Failure> {
    let reading = reading.map_err(|error| failure(&error).at(name))?;
    for note in reading.messages() {
        output::note(format_args!("{name}: {}", worded(note)));
    }
    Ok(reading)
}

pub(crate) fn failure(error: &ReadError) -> Failure {
    Refusal::from(error).into()
}

/// The message, with each remedy as its flag.
pub(crate) fn worded(message: &Message) -> String {
    message.worded(&flag)
}

pub(crate) fn flag(remedy: &Remedy) -> String {
    let flag = format!("--{}", remedy.setting().replace('_', "-"));
    match remedy.value() {
        // An interactive shell would take the ! of a range for its history.
        Some(value) if value.contains('!') => format!("{flag} '{}'", value.replace('\'', r"'\''")),
        Some(value) => format!("{flag} {}", shell_words::quote(value)),
        None => flag,
    }
}

/// What messages call this file.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The whole of a file; `-` is standard input.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = if path == Path::new("-") { read_standard_input() } else { fs::read(path) };
    bytes.map_err(|error| Failure::Input(format!("cannot read {}: {error}", name(path))))
}

pub(crate) fn read_text(path: &Path) -> Result<String, Failure> {
    String::from_utf8(read_bytes(path)?).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = valid.split(|byte| *byte == b'\n').count();
        Failure::Input(format!("{}:{line}: this is not UTF-8; save the file as UTF-8", name(path)))
    })
}

fn read_standard_input() -> io::Result<Vec<u8>> {
    static TAKEN: AtomicBool = AtomicBool::new(false);
    if TAKEN.swap(true, Ordering::Relaxed) {
        return Err(io::Error::other("`-` can stand for only one of the files"));
    }
    if io::stdin().is_terminal() {
        output::note("reading standard input; end it with Ctrl-D (Ctrl-Z on Windows)");
    }
    let mut bytes = Vec::new();
    io::stdin().lock().read_to_end(&mut bytes)?;
    Ok(bytes)
}
