//! Decisions with several criteria.

mod parts;
mod roster;

use crate::{
    Options, Reading,
    context::{Context, Purpose},
    decode::decode,
    document::{Node, quote_constants},
    error::{Result, refusal, refuse},
    foreign,
    lines::unfenced,
    message::Remedy,
    wording::{counted, quoted},
};
use maxtimes_core::{ComparisonMatrix, Matrix};
use parts::{Loader, Part};
use roster::Roster;
use std::path::{Path, PathBuf};

const FORMAT: &str = "maxtimes/problem/1";
const KEYS: [&str; 6] =
    ["format", "criteria", "criteria_labels", "alternatives", "labels", "bounds"];

/// A decision with several criteria.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    criteria_labels: Vec<String>,
    criteria: Option<ComparisonMatrix>,
    alternatives: Vec<ComparisonMatrix>,
    bounds: Option<Matrix>,
    files: Vec<PathBuf>,
}

impl Problem {
    /// The names of the criteria, of which there is at least one.
    pub fn criteria_labels(&self) -> &[String] {
        &self.criteria_labels
    }

    /// The comparisons of the criteria, if given. Weights w become the matrix w_i/w_j.
    pub fn criteria(&self) -> Option<&ComparisonMatrix> {
        self.criteria.as_ref()
    }

    /// The comparisons under each criterion, all with the same labels in the same order.
    pub fn alternatives(&self) -> &[ComparisonMatrix] {
        &self.alternatives
    }

    /// The matrix C that demands x_i ≥ c_ij·x_j, if given.
    pub fn bounds(&self) -> Option<&Matrix> {
        self.bounds.as_ref()
    }

    /// The other files that were read.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

/// Reads a problem in JSON or TOML, whose paths are relative to `folder`.
///
/// | key | value |
/// |---|---|
/// | `alternatives` | a list with a *matrix* for each criterion, or an object from each criterion's name to its *matrix* |
/// | `criteria` | optional: a *matrix*, a list of weights, an object from names to weights, or the path of a file of weights |
/// | `labels` | optional: the names of the alternatives |
/// | `criteria_labels` | optional: the names of the criteria |
/// | `bounds` | optional: a *matrix* C that demands x_i ≥ c_ij·x_j, a list of inequalities such as `"A >= 2*B"`, one string of them, or the path of a file for [`read_bounds`](crate::read_bounds) |
/// | `format` | optional: `"maxtimes/problem/1"` |
///
/// A *matrix* is one of:
///
/// - a list of rows, whose entries are numbers or strings such as `"1/3"`;
/// - the path of any file that [`read_comparisons`](crate::read_comparisons) reads;
/// - a table in a string, in brackets (`"[1 3; 1/3 1]"`) or on several lines;
/// - an object with `matrix` (any of the above) or `file`, and optionally `labels`, the `sheet` of
///   a workbook, the `range` of its numbers and, in the list of `alternatives`, the criterion's `name`.
///
/// Where no sheet is given, a workbook's sheet that is named like the criterion is read, and of
/// several matrices the one that is titled like it.
///
/// Parts with names are matched by name, in any order; parts without are taken in order. The
/// alternatives keep the order of `labels`, or else of the first matrix with names. The criteria
/// keep the order of `criteria_labels`, or else of the names in `alternatives`, or else of `criteria`.
///
/// ```
/// use maxtimes_formats::{Options, read_problem};
///
/// let toml = br#"
///     labels = ["Oak", "Elm"]
///     criteria = { price = 2, looks = 1 }
///     bounds = ["Oak >= Elm"]
///
///     [alternatives]
///     price = [[1, 3], ["1/3", 1]]
///     looks = "[1 1/2; 2 1]"
/// "#;
/// let problem = read_problem(toml, ".".as_ref(), &Options::default())?.into_value();
/// assert_eq!(problem.criteria_labels(), ["price", "looks"]);
/// assert_eq!(problem.alternatives()[1].matrix().to_string(), "[1, 1/2; 2, 1]");
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// An unknown key, a part that cannot be read, and parts whose sizes or names disagree. The
/// message names the part by its file, or by its key if it stands in the problem itself.
pub fn read_problem(bytes: &[u8], folder: &Path, options: &Options) -> Result<Reading<Problem>> {
    if let [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] = bytes {
        refuse!(
            Format,
            "this is a workbook, but decide takes a small problem file that names its sheets: in \
             TOML, criteria = {{file = \"book.xlsx\", sheet = \"Criteria\"}}, then [alternatives] \
             and a line for each criterion, such as Price = {{file = \"book.xlsx\", sheet = \"Price\"}}"
        );
    }
    if options.range.is_some() {
        let error = refusal!(Ambiguous, "each part of a problem gives its own range = \"…\"");
        return Err(error.advising("leave out {}", &[Remedy::Range(None)]));
    }
    let mut context = Context::new(options, Purpose::Comparisons);
    let text = decode(bytes, &mut context)?;
    let text = unfenced(&text);
    let text = if text.starts_with('{') { quote_constants(text) } else { text.into() };
    let root =
        parse(&text, options).map_err(|error| foreign::name_format(&text).unwrap_or(error))?;
    let mut loader = Loader {
        folder,
        options,
        files: Vec::new(),
        notes: context.notes,
        sheets: Vec::new(),
        titles: Vec::new(),
    };

    let (own_names, mut parts) = alternatives(&root, &mut loader)?;
    let mut roster = Roster::new("alternatives");
    roster.consult("\"labels\"", root.names("labels")?)?;
    for part in &parts {
        roster.consult(&part.place, part.names.clone())?;
    }
    let labels = roster.settle(&parts[0].place, parts[0].order());
    for part in &mut parts {
        part.arrange(&roster, &mut loader.notes)?;
    }

    let mut criteria = root.get("criteria").map(|node| loader.criteria(node)).transpose()?;
    let mut roster = Roster::new("criteria");
    roster.consult("\"criteria_labels\"", root.names("criteria_labels")?)?;
    roster.consult("\"alternatives\"", own_names.clone())?;
    if let Some(criteria) = &criteria {
        roster.consult(&criteria.place, criteria.names.clone())?;
    }
    let criteria_labels = roster.settle("\"alternatives\"", parts.len());
    let order = roster.order("\"alternatives\"", own_names.as_deref(), parts.len())?;
    if let Some(criteria) = &mut criteria {
        criteria.arrange(&roster, &mut loader.notes)?;
    }

    let bounds = root.get("bounds").map(|node| loader.bounds(node, &labels)).transpose()?;
    let problem = Problem {
        criteria_labels,
        criteria: criteria.map(|part| part.judgments),
        alternatives: order.iter().map(|&index| parts[index].judgments.clone()).collect(),
        bounds,
        files: loader.files,
    };
    Ok(Reading::named(problem, &labels, loader.notes))
}

fn parse<'a>(text: &'a str, options: &Options) -> Result<Node<'a>> {
    let root = match text.chars().next() {
        Some('{') => Node::from_json(text, &options.limits)?,
        None => refuse!(Format, "the file is empty"),
        _ if !text.contains('=') => {
            refuse!(Format, "a problem is a JSON object or a TOML file with \"alternatives\"")
        }
        _ => Node::from_toml(text, &options.limits)?,
    };
    parts::refuse_other_keys(&root, &KEYS)?;
    refuse_misplaced_keys(&root)?;
    match root.get("format").map(|format| format.scalar().unwrap_or("")) {
        Some(format) if format != FORMAT => {
            refuse!(Format, "the format is {}, not \"{FORMAT}\"", quoted(format))
        }
        _ => Ok(root),
    }
}

/// In TOML, a key that follows a table's heading belongs to that table.
fn refuse_misplaced_keys(root: &Node) -> Result<()> {
    for table in ["alternatives", "criteria"] {
        let (node, heading) = match root.get(table) {
            Some(Node::List(items)) => (items.last(), format!("[[{table}]]")),
            node => (node, format!("[{table}]")),
        };
        // A criterion may well be called "format" or "labels".
        let is_misplaced = |key: &&str| match (*key, node.and_then(|node| node.get(key))) {
            (_, None | Some(Node::Bare(_))) => false,
            ("format", Some(value)) => value.scalar() == Some(FORMAT),
            ("labels", Some(value)) => {
                heading == "[alternatives]"
                    && matches!(value, Node::List(items) if matches!(items.first(), Some(Node::Text(_))))
            }
            _ => root.get(key).is_none(),
        };
        if let Some(key) = KEYS.into_iter().find(is_misplaced) {
            refuse!(
                Format,
                "\"{key}\" stands inside \"{table}\", but is a key of the whole problem; move it \
                 above {heading} (in JSON, to the top level)"
            );
        }
    }
    Ok(())
}

/// The names of the criteria, if the matrices carry them, and at least one matrix.
fn alternatives(root: &Node, loader: &mut Loader) -> Result<(Option<Vec<String>>, Vec<Part>)> {
    let items: Vec<(Option<&str>, &Node)> = match root.get("alternatives") {
        Some(Node::Object(members)) => {
            members.iter().map(|(name, node)| (Some(name.as_str()), node)).collect()
        }
        Some(Node::List(items)) => {
            items.iter().map(|node| (node.get("name").and_then(Node::scalar), node)).collect()
        }
        _ => Vec::new(),
    };
    if items.is_empty() {
        refuse!(Format, "\"alternatives\" must list a matrix or a path for each criterion");
    }
    let names: Vec<String> =
        items.iter().filter_map(|(name, _)| name.map(crate::names::tidy)).collect();
    if !names.is_empty() && names.len() < items.len() {
        refuse!(
            Format,
            "\"alternatives\" has {} for {}",
            counted(names.len(), "name"),
            counted(items.len(), "item")
        );
    }
    let labels = root.names("criteria_labels")?.unwrap_or_default();
    let parts = items.iter().zip(1..).map(|((name, node), number)| {
        let item = name.map_or_else(|| format!("item {number}"), quoted);
        let criterion = name.or(labels.get(number - 1).map(String::as_str));
        loader.comparisons(node, format!("{item} of \"alternatives\""), criterion)
    });
    Ok(((!names.is_empty()).then_some(names), parts.collect::<Result<_>>()?))
}
