//! Lists with a row for each arc.

use super::{
    heading::{self, Columns},
    marks::Marks,
    nodes::Nodes,
    numerals::Numerals,
};
use crate::{
    cell::{Habit, Kind, is_missing},
    context::Context,
    error::{Result, refusal, refuse},
    grid::Row,
    lines::{first_line, is_comment, lines},
    options::Options,
    split::{delimited, separator},
    wording::{counted, listed, quoted},
};
use maxtimes_core::{ArcList, Graph, Semifield, check_graph_size, interrupt};
use std::sync::atomic::Ordering::Relaxed;

/// A heading may stand below this many rows of titles and comments.
const TITLE_ROWS: usize = 40;
/// Text is split into cells about this much at a time.
const PIECE_BYTES: usize = 1 << 20;

/// The place of the heading among the first rows, and the columns of its two ends. No row with
/// numbers alone may come before it.
pub(super) fn find_heading(rows: &[Row]) -> Option<(usize, (usize, usize))> {
    let is_data =
        |row: &Row| row.extent() > 1 && row.filled().take(4).all(|it| Kind::of(it).is_value());
    let mut first = rows.iter().enumerate().take(TITLE_ROWS).take_while(|(_, row)| !is_data(row));
    first.find_map(|(place, row)| Some((place, heading::ends(row, rows.get(place + 1))?)))
}

/// The separator of a text with a heading, and where that starts. It may stand in a comment, as
/// `numpy.savetxt` writes it.
pub(super) fn find_heading_line(head: &str, options: &Options) -> Option<(char, usize)> {
    let given = options.delimiter.map(|mark| vec![mark]);
    let marks = given.unwrap_or_else(|| vec!['\t', ';', '|', ',', delimited::SPACE]);
    let mut rest = head;
    for _ in 0..TITLE_ROWS {
        let (line, after) = first_line(rest);
        let title = line.trim_start_matches(['#', '%']);
        let title = if title.len() < line.len() { title.trim_start() } else { title };
        if line.len() > 2048
            || !line.contains(char::is_alphabetic) && line.contains(char::is_numeric)
        {
            return None;
        }
        let mut later = lines(after).take(TITLE_ROWS).map(|(_, line)| line);
        let next = later.find(|line| !line.trim().is_empty() && !is_comment(line)).unwrap_or("");
        let is_heading = |&&mark: &&char| {
            let [own, next] = [title, next].map(|line| delimited::rows(line, mark).0.pop());
            let may_be_prose = mark == delimited::SPACE || title.len() < line.len();
            let ends = own.as_ref().and_then(|row| Some((row, heading::ends(row, next.as_ref())?)));
            ends.is_some_and(|(row, ends)| {
                !may_be_prose || next.is_some_and(|next| heading::is_no_prose(row, ends, &next))
            })
        };
        if let Some(&mark) = marks.iter().find(is_heading) {
            return Some((mark, head.len() - rest.len() + line.len() - title.len()));
        }
        rest = after;
    }
    None
}

pub(super) fn read_text<S: Semifield>(
    text: &str,
    numerals: &Numerals,
    context: &mut Context,
) -> Result<Graph<S>> {
    let (mark, start) = find_heading_line(text, context.options).unwrap_or_else(|| {
        (context.options.delimiter.unwrap_or_else(|| separator::detect(text, context)), 0)
    });
    let before = &text[..text[..start].rfind(['\n', '\r']).map_or(0, |end| end + 1)];
    let is_title = |line: &str| line.contains(char::is_alphanumeric) && !line.contains("sep=");
    let titles = lines(before).filter(|(_, line)| is_title(line)).count();
    context.left_out_some(titles, "line", " above the heading");

    let (mut list, mut comments) = (ArcRows::new(numerals, context.options, "line"), 0);
    let (mut rest, mut lines_before) = (&text[start..], lines(before).count());
    while !rest.is_empty() {
        interrupt::checkpoint();
        let (piece, after) = rest.split_at(piece_length(rest));
        let (rows, remarks) = delimited::rows(piece, mark);
        list.add(&rows, lines_before)?;
        (rest, lines_before, comments) =
            (after, lines_before + lines(piece).count(), comments + remarks);
    }
    context.left_out_some(comments, "comment", "");
    list.finish(context)
}

/// Up to a line feed outside quotes.
fn piece_length(text: &str) -> usize {
    let (bytes, mut counted, mut quotes) = (text.as_bytes(), 0, 0);
    let ends = memchr::memchr_iter(b'\n', bytes.get(PIECE_BYTES..).unwrap_or_default());
    let is_outside = |&end: &usize| {
        quotes +=
            memchr::memchr_iter(b'"', &bytes[std::mem::replace(&mut counted, end)..end]).count();
        quotes % 2 == 0
    };
    ends.map(|length| PIECE_BYTES + length + 1).find(is_outside).unwrap_or(text.len())
}

pub(super) fn read_rows<S: Semifield>(
    rows: &[Row],
    numerals: &Numerals,
    context: &mut Context,
) -> Result<Graph<S>> {
    let start = find_heading(rows).map_or(0, |(place, _)| place);
    let titles = rows[..start].iter().filter(|row| row.extent() > 0).count();
    context.left_out_some(titles, "row", " above the heading");
    let mut list = ArcRows::new(numerals, context.options, "row");
    list.add(&rows[start..], 0)?;
    list.finish(context)
}

struct ArcRows<'a, S> {
    numerals: &'a Numerals,
    /// What messages call a row.
    noun: &'static str,
    /// Known from the first row on.
    columns: Option<Columns>,
    /// The number and the first three cells of a first row that was taken for unknown titles.
    titles: Option<(usize, [String; 3])>,
    marks: Marks,
    nodes: Nodes,
    arcs: ArcList<S>,
    /// How many of them have no time.
    untimed: usize,
}

impl<'a, S: Semifield> ArcRows<'a, S> {
    fn new(numerals: &'a Numerals, options: &Options, noun: &'static str) -> Self {
        let (nodes, arcs) = (Nodes::default(), ArcList::with_capacity(0));
        let marks = Marks::new(options.decimal);
        Self { numerals, noun, columns: None, titles: None, marks, nodes, arcs, untimed: 0 }
    }

    fn add(&mut self, rows: &[Row], rows_before: usize) -> Result<()> {
        // Markdown has a rule under its heading.
        let is_rule =
            |cell: &str| cell.len() > 2 && cell.trim_matches(':').bytes().all(|it| it == b'-');
        for row in rows.iter().filter(|row| !row.filled().all(is_rule)) {
            let number = rows_before + row.number;
            self.add_row(row, number)
                .map_err(|error| error.at(format_args!("{} {number}", self.noun)))?;
        }
        Ok(())
    }

    fn add_row(&mut self, row: &Row, number: usize) -> Result<()> {
        let Some(columns) = &self.columns else {
            if let Some(ends) = heading::ends(row, None) {
                return Columns::titled(row, ends).map(|columns| self.columns = Some(columns));
            }
            let columns = self.columns.insert(Columns::untitled(row));
            if let Some(weight) = columns.weight.filter(|&at| Kind::of(row.cell(at)) == Kind::Text)
            {
                let cells = [columns.from, columns.to, weight].map(|at| row.cell(at).to_owned());
                self.titles = Some((number, cells));
                return Ok(());
            }
            return self.add_row(row, number);
        };
        if let Some(at) = row.filled_columns().find(|at| !columns.span.contains(at)) {
            refuse!(Shape, "{} stands outside the columns of an arc", quoted(row.cell(at)));
        }
        let is_remark = |at: &usize| ![columns.from, columns.to].contains(at);
        let is_edge = |at: usize| row.cell(at).eq_ignore_ascii_case("undirected");
        if !columns.unused.is_empty() && row.filled_columns().filter(is_remark).any(is_edge) {
            refuse!(Ambiguous, "an arc has a direction; list an undirected edge once each way");
        }
        let (from, to) = (row.cell(columns.from), row.cell(columns.to));
        let weight = columns.weight.map_or("1", |at| row.cell(at));
        if from.is_empty() || to.is_empty() || weight.is_empty() {
            refuse!(
                Shape,
                "an arc needs two nodes{}",
                columns.weight.map_or("", |_| " and a weight")
            );
        }
        let (numerals, limits) = (self.numerals, &self.numerals.limits);
        let weight = numerals.weight(weight, Some(self.marks.of(weight)))?;
        let time = columns.time.map(|at| row.cell(at)).filter(|time| !is_missing(time));
        if time.is_none() && columns.has_tokens {
            refuse!(Ambiguous, "the number of tokens is missing; write 0 for none");
        }
        self.untimed += usize::from(time.is_none());
        let time = time.map(|time| numerals.time(time, Some(self.marks.of(time)))).transpose()?;
        self.arcs.push(
            self.nodes.index(from, limits)?,
            self.nodes.index(to, limits)?,
            weight,
            time,
        );
        Ok(check_graph_size(self.arcs.len(), limits)?)
    }

    fn finish(mut self, context: &mut Context) -> Result<Graph<S>> {
        self.marks.check()?;
        if let Some((number, [from, to, weight])) = &self.titles {
            // A first arc with a mistyped weight must not pass for titles.
            if self.nodes.find(from).or(self.nodes.find(to)).is_some()
                || Kind::of(from) == Kind::Number
            {
                let error = refusal!(Number, "the weight {} is not a number", quoted(weight));
                return Err(error.at(format_args!("{} {number}", self.noun)));
            }
            let titles = [from, to, weight].map(|title| quoted(title));
            context.note(format_args!(
                "took {} to be the titles of from, to and weight",
                listed(titles)
            ));
        }
        let (order, labels, places) = self.nodes.finish(context);
        let Some(columns) = self.columns.filter(|_| order > 0) else {
            refuse!(Shape, "the list has no arcs");
        };
        if columns.weight.is_none() {
            context.note("gave every arc the weight 1, as the list has no weights");
        }
        if let Some(roles) = &columns.presumed {
            context.note(format_args!("took the column {roles}"));
        }
        if !columns.unused.is_empty() {
            context.left_out(format_args!(
                "{}: not called weight, time or tokens",
                listed(&columns.unused)
            ));
        }
        let lacks_column = columns.time.is_none() && !columns.unused.is_empty();
        if !context.options.ignores_times
            && (lacks_column || (1..self.arcs.len()).contains(&self.untimed))
        {
            context.note(format_args!(
                "gave {} without a time the time 1",
                counted(self.untimed, "arc")
            ));
        }
        let habits = self.numerals.habits.load(Relaxed);
        for (_, note) in Habit::NOTES.iter().enumerate().filter(|(bit, _)| habits >> bit & 1 == 1) {
            context.note(note);
        }
        places.inspect(|places| self.arcs.renumber(places));
        Ok(self.arcs.into_graph(order).labelled(labels))
    }
}
