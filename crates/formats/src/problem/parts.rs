//! The matrices of a problem, whether they stand in it or in files of their own.

use super::roster::Roster;
use crate::{
    bounds::{self, Inequalities},
    comparisons,
    context::{Context, Purpose},
    document::Node,
    error::{Result, refusal, refuse},
    message::{Message, MessageKind, Remedy},
    names::are_alike,
    options::Options,
    readers,
    reading::Reading,
    split::Contents,
    wording::{brief, counted, listed, quoted},
};
use maxtimes_core::{ComparisonMatrix, Matrix, Radical, Semifield, Vector};
use std::{
    fs,
    path::{Path, PathBuf},
};

/// Comparisons, with what messages call them and the names that they came with.
pub(super) struct Part {
    pub(super) place: String,
    pub(super) names: Option<Vec<String>>,
    pub(super) judgments: ComparisonMatrix,
}

impl Part {
    pub(super) fn order(&self) -> usize {
        self.judgments.labels().len()
    }

    /// Gives the judgments the roster's names and order.
    pub(super) fn arrange(&mut self, roster: &Roster, notes: &mut Vec<Message>) -> Result<()> {
        let order = roster.order(&self.place, self.names.as_deref(), self.order())?;
        if !order.is_sorted() {
            let text = "matched by name, as its order differs".to_owned();
            notes.push_mut(Message::new(MessageKind::Reinterpreted, text)).locate(&self.place);
        }
        let typed = self.judgments.matrix();
        let matrix =
            Matrix::from_fn(order.len(), order.len(), |i, j| typed[(order[i], order[j])].clone());
        // The matrix is A ⊕ A⁻ already, which this leaves as it is.
        let arranged = ComparisonMatrix::as_typed(matrix)
            .and_then(|judgments| judgments.with_labels(&roster.names));
        self.judgments = arranged.map_err(|error| refusal!(Judgments, "{error}"))?;
        Ok(())
    }
}

pub(super) fn refuse_other_keys(node: &Node, known: &[&str]) -> Result<()> {
    match node.other_keys(known) {
        others if others.is_empty() => Ok(()),
        others => refuse!(
            Format,
            "unknown key {others}; the keys are {}",
            listed(known.iter().map(|key| quoted(key)))
        ),
    }
}

pub(super) struct Loader<'a> {
    pub(super) folder: &'a Path,
    pub(super) options: &'a Options,
    pub(super) files: Vec<PathBuf>,
    pub(super) notes: Vec<Message>,
    pub(super) sheets: Vec<SheetUse>,
    /// The file and title of each matrix that was read without a range, and whether the title is
    /// that of its own criterion.
    pub(super) titles: Vec<(PathBuf, String, bool)>,
}

/// A sheet that a part has read.
pub(super) struct SheetUse {
    key: String,
    file: PathBuf,
    sheet: String,
    is_by_flag: bool,
}

/// A part before it is read.
struct Unread<'n> {
    place: String,
    /// Its place in the problem, even if it stands in a file of its own.
    key: String,
    /// The name that its sheet is likely to have.
    namesake: Option<&'n str>,
    file: Option<PathBuf>,
    is_sheet_by_flag: bool,
    labels: Option<Vec<String>>,
    options: Options,
    /// The bytes of a file or a string; `None` where the part is `node` itself.
    bytes: Option<Vec<u8>>,
    node: &'n Node<'n>,
}

impl Loader<'_> {
    pub(super) fn comparisons(
        &mut self,
        node: &Node,
        place: String,
        criterion: Option<&str>,
    ) -> Result<Part> {
        let source = self.open(node, place, criterion, |_| false)?;
        let reading = self.read(&source, Purpose::Comparisons, comparisons::only);
        source.into_part(reading?)
    }

    /// A matrix, or weights w as the matrix w_i/w_j.
    pub(super) fn criteria(&mut self, node: &Node) -> Result<Part> {
        let source = self.open(node, "\"criteria\"".to_owned(), Some("criteria"), |_| false)?;
        let is_flat = match source.node {
            Node::List(items) => items.iter().all(|item| item.scalar().is_some()),
            Node::Object(_) => true,
            _ => false,
        };
        let as_matrix =
            (!is_flat).then(|| self.read(&source, Purpose::Comparisons, comparisons::only));
        let weights = match as_matrix {
            Some(Ok(reading)) => return source.into_part(reading),
            fault => self
                .read(&source, Purpose::Vector, |contents, context| {
                    contents.split(context, readers::vector)
                })
                .map_err(|error| fault.and_then(Result::err).unwrap_or(error))?,
        };
        let judgments = ratios(&weights.value).map_err(|error| error.at(&source.place))?;
        source.into_part(weights.map(|_| judgments))
    }

    pub(super) fn bounds(&mut self, node: &Node, labels: &[String]) -> Result<Matrix> {
        if let Node::List(items) = node
            && items.iter().all(|item| matches!(item, Node::Text(_)))
        {
            let lines = items.iter().filter_map(Node::scalar).zip(1..);
            let lines = lines.map(|(line, number)| (format!("item {number} of \"bounds\""), line));
            return Inequalities::new(labels, self.options).read(lines);
        }
        let is_inequality = |text: &str| text.contains(['<', '>', '=', '≥', '≤']);
        let source = self.open(node, "\"bounds\"".to_owned(), Some("bounds"), is_inequality)?;
        let own = source.labels.as_deref();
        let typed = self.read(
            &source,
            Purpose::Bounds(own.unwrap_or(labels).len()),
            |contents, context| {
                let typed = bounds::from_contents(contents, own.unwrap_or(labels), context)?;
                let bounds = own
                    .map_or(Ok(typed.clone()), |own| bounds::spread(&typed, [own, own], labels))?;
                Ok(Reading::unnamed(bounds, Vec::new()))
            },
        );
        Ok(typed?.value)
    }

    /// A string is a path unless it has several lines, opens with a bracket or `is_inline`.
    fn open<'n>(
        &mut self,
        outer: &'n Node,
        mut place: String,
        namesake: Option<&'n str>,
        is_inline: fn(&str) -> bool,
    ) -> Result<Unread<'n>> {
        let (mut node, mut labels, mut options) = (outer, None, self.options.clone());
        let (key, mut file) = (place.clone(), None);
        let is_sheet_by_flag = options.sheet.is_some()
            && ["sheet", "range"].iter().all(|key| outer.get(key).is_none());
        let is_weights = place == "\"criteria\"" && outer.get("labels").is_none();
        let inner: Vec<&Node> =
            ["matrix", "file", "weights"].iter().filter_map(|key| outer.get(key)).collect();
        match (outer, &inner[..]) {
            (Node::Object(_), [inner]) => {
                refuse_other_keys(
                    outer,
                    &["matrix", "file", "weights", "labels", "sheet", "range", "name"],
                )
                .map_err(|error| error.at(&place))?;
                labels = outer.names("labels").map_err(|error| error.at(&place))?;
                options.sheet =
                    outer.get("sheet").and_then(Node::scalar).map(str::to_owned).or(options.sheet);
                options.range = outer.get("range").and_then(Node::scalar).map(str::to_owned);
                node = inner;
            }
            (Node::Object(_), []) if is_weights => {}
            (Node::Object(_), _) => refuse!(Format, "{place} needs either \"matrix\" or \"file\""),
            _ => {}
        }
        let bytes = match node {
            Node::Text(text)
                if text.contains('\n') || text.trim_start().starts_with('[') || is_inline(text) =>
            {
                Some(text.as_bytes().to_vec())
            }
            Node::Text(name) => {
                let path = self.folder.join(name.as_ref());
                let bytes = read_file(&path).map_err(|error| {
                    refusal!(Format, "cannot read {}: {error}", path.display()).at(&place)
                })?;
                file = Some(fs::canonicalize(&path).unwrap_or_else(|_| path.clone()));
                self.files.push(path);
                place = match &options.sheet {
                    Some(sheet) if bytes.starts_with(b"PK") => {
                        format!("{name}, sheet {}", quoted(sheet))
                    }
                    _ => name.to_string(),
                };
                Some(bytes)
            }
            Node::Bare(text) => {
                refuse!(Format, "{place} is {}, not a matrix or a path", brief(text))
            }
            _ => None,
        };
        Ok(Unread { place, key, namesake, file, is_sheet_by_flag, labels, options, bytes, node })
    }

    fn read<T>(
        &mut self,
        source: &Unread,
        purpose: Purpose,
        read: impl FnOnce(&Contents, &mut Context) -> Result<Reading<T>>,
    ) -> Result<Reading<T>> {
        let mut context = Context::new(&source.options, purpose);
        (context.in_problem, context.namesake) = (true, source.namesake);
        let contents = match &source.bytes {
            Some(bytes) => Contents::open(bytes, &mut context),
            None => source.node.grid(&mut context).map(|grid| Contents::Cells(grid.into())),
        };
        let reading = contents.and_then(|contents| read(&contents, &mut context));
        let mut place = source.place.clone();
        if let Some((file, sheet)) = source.file.clone().zip(context.sheet.take()) {
            if source.options.sheet.is_none() {
                place = format!("{place}, sheet {}", quoted(&sheet));
            }
            let (key, is_by_flag) = (source.key.clone(), source.is_sheet_by_flag);
            self.claim(SheetUse { key, file, sheet, is_by_flag })?;
        }

        let reading = reading.map_err(|error| error.at(&place))?;
        if let Some((file, title)) =
            source.file.clone().zip(context.title.take()).filter(|_| source.options.range.is_none())
        {
            let is_own = source.namesake.is_some_and(|name| are_alike(name, &title));
            if self.titles.contains(&(file.clone(), title.clone(), !is_own)) {
                let error = refusal!(
                    Ambiguous,
                    "its only matrix is titled {}, but another criterion reads it too",
                    quoted(&title)
                );
                return Err(error
                    .at(&place)
                    .advising("if that is meant, give its range = \"…\"", &[]));
            }
            self.titles.push((file, title, is_own));
        }
        for note in reading.messages.iter().chain(&context.notes) {
            self.notes.push_mut(note.clone()).locate(&place);
        }
        Ok(reading)
    }

    /// Parts may share a sheet only if the problem itself says so.
    fn claim(&mut self, new: SheetUse) -> Result<()> {
        let clashes = |old: &&SheetUse| {
            (old.is_by_flag || new.is_by_flag)
                && old.key != new.key
                && (&old.file, &old.sheet) == (&new.file, &new.sheet)
        };
        if let Some(old) = self.sheets.iter().find(clashes) {
            let (first, second, sheet) = (&old.key, &new.key, quoted(&new.sheet));
            return Err(refusal!(Ambiguous, "{first} and {second} both read the sheet {sheet}")
                .advising(
                    "leave out {}, and name each sheet like its criterion or write \
                 {file = \"…\", sheet = \"…\"}",
                    &[Remedy::Sheet],
                ));
        }
        self.sheets.push(new);
        Ok(())
    }
}

impl Unread<'_> {
    fn into_part(self, reading: Reading<ComparisonMatrix>) -> Result<Part> {
        let mut part = Part { place: self.place, names: reading.labels, judgments: reading.value };
        if let Some(labels) = self.labels {
            if labels.len() != part.order() {
                refuse!(
                    Format,
                    "{} has {} for {}",
                    part.place,
                    counted(labels.len(), "label"),
                    counted(part.order(), "row")
                );
            }
            let mut roster = Roster::new("rows");
            roster.consult(&format!("the \"labels\" of {}", part.place), Some(labels.clone()))?;
            part.arrange(&roster, &mut Vec::new())?;
            part.names = Some(labels);
        }
        Ok(part)
    }
}

/// A problem may come from someone else, and a device or a pipe could be read without end.
fn read_file(path: &Path) -> std::io::Result<Vec<u8>> {
    if !fs::metadata(path)?.is_file() {
        return Err(std::io::Error::other("not a regular file"));
    }
    fs::read(path)
}

fn ratios(weights: &Vector<Radical>) -> Result<ComparisonMatrix> {
    if let Some(index) = weights.iter().position(Semifield::is_zero) {
        refuse!(Number, "weight {} is 0 or missing; a weight must be positive", index + 1);
    }
    let matrix = Matrix::from_fn(weights.len(), weights.len(), |i, j| weights[i].over(&weights[j]));
    ComparisonMatrix::new(matrix).map_err(|error| refusal!(Judgments, "{error}"))
}
