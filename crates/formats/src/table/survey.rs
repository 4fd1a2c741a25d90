//! Surveys: a respondent in each row, and a pair in each column under a heading such as `A_B`.

use super::{
    body::note_unused,
    calculations::{is_result_name, positive},
    cells::Table,
    slips, summaries,
};
use crate::{
    cell::{Kind, approximate, is_whole},
    context::Context,
    error::{ReadError, Result, refusal, refuse},
    grid::{Grid, Row, Source, Spot},
    message::Remedy,
    names::{key, loose, tidy},
    options::Favoured,
    wording::{counted, listed, quoted},
};
use maxtimes_core::sorting;
use std::collections::{BTreeMap, HashMap, HashSet};

/// What stands between the two names of a heading. A word leaves no doubt that it is a pair.
const WORDS: [&str; 11] = [
    " vs. ",
    " vs ",
    "_vs_",
    ".vs.",
    "-vs-",
    " versus ",
    " v. ",
    " v ",
    " over ",
    " against ",
    " compared to ",
];
const MARKS: [&str; 11] = ["__", "_", "/", "-", "–", ":", "|", ">", ".", "~", " x "];
const NAME_HEADINGS: [&str; 6] = ["id", "name", "respondent", "participant", "expert", "person"];

pub(crate) struct Survey<'a> {
    grid: &'a Grid<'a>,
    headings: usize,
    questions: Vec<Question>,
    /// How many sets of alternatives its headings compare.
    sets: usize,
    /// Whether a word such as `vs` joins the names, and not just a mark.
    is_worded: bool,
    /// Whether the headings could hardly be anything else.
    pub(crate) is_evident: bool,
}

/// A column, and the two names in its heading.
struct Question {
    column: usize,
    names: [String; 2],
}

impl<'a> Survey<'a> {
    pub(crate) fn find(grid: &'a Grid<'a>) -> Option<Self> {
        let mut filled = (0..grid.rows.len()).filter(|&row| grid.rows[row].extent() > 0).take(8);
        filled.find_map(|headings| Self::under(grid, headings))
    }

    fn under(grid: &'a Grid<'a>, headings: usize) -> Option<Self> {
        let (top, below) = (&grid.rows[headings], &grid.rows[headings + 1..]);
        if top.filled().any(|cell| Kind::of(cell) == Kind::Number)
            || below.iter().take(8).all(|row| row.extent() > top.extent() || row.extent() == 0)
        {
            return None;
        }
        let with_words = questions(top, &WORDS);
        let is_worded = !with_words.is_empty();
        let sets = match is_worded {
            true => sets(with_words),
            false => {
                let of_mark = |mark| {
                    sets(questions(top, &[mark])).into_iter().filter(|set| is_two_sided(set))
                };
                let found = MARKS.map(|mark| of_mark(mark).map(without_strays).collect::<Vec<_>>());
                found
                    .into_iter()
                    .rev()
                    .max_by_key(|sets| sets.iter().map(Vec::len).sum::<usize>())?
            }
        };
        let count = sets.len();
        let mut questions: Vec<Question> = sets.into_iter().flatten().collect();
        sorting::sort_by_key(&mut questions, |question| question.column);
        // The rows of a matrix repeat its headings, whatever those look like.
        let first = top.cell(questions.first()?.column);
        let is_matrix = below.iter().any(|row| row.filled().take(2).any(|cell| cell == first));
        let is_answer =
            |row: &Row| questions.iter().any(|at| approximate(row.cell(at.column)).is_some());
        // Names such as red_oak and oak_leaf may form a chain of pairs, but hardly a ring.
        let names: HashSet<String> =
            questions.iter().flat_map(|at| &at.names).map(|name| key(name)).collect();
        let is_evident = questions.len() >= if is_worded { 2 } else { names.len() };
        (!is_matrix && below.iter().take(8).any(is_answer)).then_some(Self {
            grid,
            headings,
            questions,
            sets: count,
            is_worded,
            is_evident,
        })
    }

    /// The grid's rows that hold a respondent.
    fn rows(&self) -> impl Iterator<Item = usize> {
        (self.headings + 1..self.grid.rows.len()).filter(|&row| self.grid.rows[row].extent() > 0)
    }

    /// The refusal for a caller who wants one matrix.
    pub(crate) fn refusal(&self, context: &Context) -> ReadError {
        let (people, pairs) =
            (counted(self.rows().count(), "respondent"), counted(self.questions.len(), "pair"));
        let error =
            refusal!(Several, "this is a survey of {people} on {pairs}, and not one matrix")
                .advising(
                    "rate every respondent with {}, or all together with {}",
                    &[Remedy::Each, Remedy::Group],
                );
        if self.lacks_sign(context) { ask_for_sign(error) } else { error }
    }

    /// Whether the scale is signed and nothing says which way. Among ratios below 1, a rarer
    /// negative answer is a slip in its row.
    fn lacks_sign(&self, context: &Context) -> bool {
        let rows_with = |holds: &dyn Fn(&str) -> bool| {
            let has = |&row: &usize| {
                self.questions.iter().any(|at| holds(self.grid.cell(row, at.column)))
            };
            self.rows().filter(has).count()
        };
        let is_negative =
            |cell: &str| cell.starts_with(['-', '−', '–']) && approximate(cell).is_some();
        let negative = if context.options.negative.is_none() { rows_with(&is_negative) } else { 0 };
        negative > 0
            && negative > rows_with(&|cell| positive(cell).is_some_and(|value| value < 1.0))
    }

    /// The respondents, once the columns that are no pairs have been noted.
    pub(crate) fn respondents(&self, context: &mut Context) -> Result<Respondents<'a>> {
        let (grid, top) = (self.grid, &self.grid.rows[self.headings]);
        if self.sets > 1 {
            let error = refusal!(
                Several,
                "the headings compare {} separate sets of alternatives",
                self.sets
            );
            return Err(error.advising(
                "choose the columns of one, headings included, with {}",
                &[Remedy::Range(None)],
            ));
        }
        if self.lacks_sign(context) {
            return Err(ask_for_sign(refusal!(Ambiguous, "the survey has negative answers")));
        }
        let (mut names, mut indices, mut cells) = (Vec::new(), HashMap::new(), BTreeMap::new());
        for Question { column, names: pair } in &self.questions {
            let place = pair.each_ref().map(|name| {
                *indices.entry(key(name)).or_insert_with(|| {
                    names.push(name.clone());
                    names.len() - 1
                })
            });
            if let Some(earlier) = cells.insert(place, *column) {
                let [earlier, later] = [earlier, *column].map(|at| grid.column_place(at));
                let [first, second] = pair.each_ref().map(|name| quoted(name));
                let error =
                    refusal!(Names, "{earlier} and {later} both compare {first} with {second}");
                return Err(error.advising(
                    "for one criterion of several, choose its columns, headings included, with {}",
                    &[Remedy::Range(None)],
                ));
            }
        }
        context.check_size(names.len())?;
        let are_compared = |i, j| cells.contains_key(&[i, j]) || cells.contains_key(&[j, i]);
        refuse_lookalikes(&names, are_compared)?;
        let asked: HashSet<usize> = cells.values().copied().collect();
        let mut rows: Vec<usize> = self.rows().collect();
        let is_used = |column: &usize| rows.iter().any(|&row| !grid.cell(row, *column).is_empty());
        let mut others: Vec<usize> =
            (0..top.len()).filter(|at| !asked.contains(at)).filter(is_used).collect();
        let is_name = |column: &usize| {
            loose(top.cell(*column)).split(' ').any(|word| NAME_HEADINGS.contains(&word))
        };
        let leading = others.first().filter(|&&column| column < self.questions[0].column);
        let name_column = others.iter().find(|at| is_name(at)).or(leading).copied();
        others.retain(|column| Some(*column) != name_column);
        if !others.is_empty() {
            let describe =
                |&at: &usize| format!("{} ({})", grid.column_place(at), quoted(top.cell(at)));
            context.left_out(format_args!("{}: not pairs", listed(others.iter().map(describe))));
        }
        if let Some(column) = name_column {
            summaries::leave_out(grid, column, &mut rows, context)?;
        }
        self.note_off_scale(&rows, context);
        if !self.is_worded {
            names.iter().try_for_each(|name| self.check_alternative(name, &rows, context))?;
        }
        note_unused(grid, |row| row == self.headings || rows.binary_search(&row).is_ok(), context);
        Ok(Respondents { grid, width: top.extent(), names, cells, name_column, rows })
    }

    /// Such an answer may be a code for none, as 99 often is, or a place on a slider.
    fn note_off_scale(&self, rows: &[usize], context: &mut Context) {
        let answers = |&row| self.questions.iter().map(move |it| Spot { row, column: it.column });
        let text = |spot: Spot| self.grid.cell(spot.row, spot.column);
        let is_off = |spot: &Spot| text(*spot).parse::<i64>().is_ok_and(|it| it.unsigned_abs() > 9);
        if let Some(spot) = rows.iter().flat_map(answers).find(is_off) {
            context.note(format_args!(
                "read answers such as {} at {} as ratios, though the usual scale ends at 9",
                text(spot),
                self.grid.place(spot)
            ));
        }
    }

    /// A name that keeps to one side of its headings, as in `cost_weight` and `size_weight`, may
    /// say what those columns hold. Weight may as well be a criterion, so the answers must tell.
    fn check_alternative(&self, name: &str, rows: &[usize], context: &mut Context) -> Result<()> {
        let [first, second] = [0, 1].map(|side| {
            let own = self.questions.iter().filter(|question| question.names[side] == name);
            own.map(|question| question.column).collect::<Vec<_>>()
        });
        let (([], columns @ [_, ..]) | (columns @ [_, ..], [])) = (&first[..], &second[..]) else {
            return Ok(());
        };
        let answers = |&row: &usize| -> Option<Vec<f64>> {
            columns.iter().map(|&column| approximate(self.grid.cell(row, column))).collect()
        };
        let are_results = |answers: &Vec<f64>| {
            let sum: f64 = answers.iter().sum();
            [1.0, 100.0].iter().any(|whole| (sum / whole - 1.0).abs() < 0.025)
                || (1..=answers.len()).all(|rank| answers.contains(&(rank as f64)))
        };
        let mut filled = rows.iter().filter_map(answers);
        let is_called = is_result_name(name);
        let is_telling = columns.len() > 1
            && filled.clone().nth(if is_called { 0 } else { 4 }).is_some()
            && (is_called || columns.len() > 2);
        let doubt = format!(
            "{} may be an alternative, or what columns such as {} hold",
            quoted(name),
            quoted(self.grid.cell(self.headings, columns[0]))
        );
        if is_telling && filled.all(|answers| are_results(&answers)) {
            return Err(refusal!(Ambiguous, "{doubt}")
                .advising("delete those columns, or head every pair as in A vs B", &[]));
        }
        if is_called && !name.contains(' ') {
            context.note(format_args!("{doubt}; took it to be an alternative"));
        }
        Ok(())
    }
}

/// Two names that no heading compares, of which one holds or nearly equals the other, are most
/// likely one alternative: `Look` and `Looks`, or `Size` and `Size (1-9)`.
fn refuse_lookalikes(names: &[String], are_compared: impl Fn(usize, usize) -> bool) -> Result<()> {
    let keys: Vec<String> = names.iter().map(|name| format!(" {} ", loose(name))).collect();
    let mut pairs =
        (0..keys.len().min(200)).flat_map(|i| (0..keys.len().min(200)).map(move |j| [i, j]));
    let holding = pairs
        .find(|&[i, j]| keys[i] != keys[j] && keys[j].contains(&keys[i]) && !are_compared(i, j));
    let Some(alike) = holding.or_else(|| slips::find(names, are_compared)) else { return Ok(()) };
    let [first, second] = alike.map(|index| quoted(&names[index]));
    refuse!(
        Names,
        "the headings name both {first} and {second} but never compare them; spell each \
         alternative one way, with nothing else in its heading"
    )
}

fn ask_for_sign(error: ReadError) -> ReadError {
    let choices = [Favoured::First, Favoured::Second].map(Remedy::Negative);
    error.advising("say which name of its pair a negative answer favours, with {} or {}", &choices)
}

pub(crate) struct Respondents<'a> {
    grid: &'a Grid<'a>,
    width: usize,
    names: Vec<String>,
    /// The column for each entry of the matrix that is asked for.
    cells: BTreeMap<[usize; 2], usize>,
    name_column: Option<usize>,
    pub(crate) rows: Vec<usize>,
}

impl<'a> Respondents<'a> {
    pub(crate) fn name(&self, row: usize) -> Option<String> {
        self.name_column
            .map(|column| tidy(self.grid.cell(row, column)))
            .filter(|name| !name.is_empty())
    }

    pub(crate) fn table(&self, row: usize) -> Table<'a> {
        let mut rows = vec![Vec::new(); self.names.len()];
        for (&[i, j], &column) in &self.cells {
            rows[i].push((j, Spot { row, column }));
        }
        Table::listed(self.grid, rows, Some(self.names.clone()))
    }

    /// In text, a row of another length may have its answers under the wrong headings.
    pub(crate) fn check_length(&self, row: usize) -> Result<()> {
        let row = &self.grid.rows[row];
        if self.grid.source != Source::Sheet && !(row.extent()..=row.len()).contains(&self.width) {
            let cells = counted(row.len(), "cell");
            refuse!(
                Shape,
                "row {} has {cells} under {}",
                row.number,
                counted(self.width, "heading")
            );
        }
        Ok(())
    }
}

/// The headings that one of these separators cuts in two. Where a name holds the separator too,
/// the cut is the one whose halves the other headings share most.
fn questions(top: &Row, separators: &[&str]) -> Vec<Question> {
    let cuts = |column: usize| -> Vec<[String; 2]> {
        let heading = tidy(top.cell(column));
        // Form builders put the question first, and the pair after it or in brackets.
        let inner = heading.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
        let inner = inner.or_else(|| heading.rsplit_once(": ").filter(|_| separators.len() > 1));
        let heading = inner.map_or(unnumbered(&heading), |(_, pair)| pair).trim_end_matches('?');
        let lower = heading.to_ascii_lowercase();
        let places = separators.iter().flat_map(|mark| lower.match_indices(mark)).take(16);
        let halves =
            places.map(|(at, mark)| [&heading[..at], &heading[at + mark.len()..]].map(tidy));
        halves.filter(|[a, b]| !a.is_empty() && !b.is_empty() && key(a) != key(b)).collect()
    };
    let all: Vec<_> = top.filled_columns().map(|column| (column, cuts(column))).collect();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for name in all.iter().flat_map(|(_, cuts)| cuts).flatten() {
        *uses.entry(key(name)).or_default() += 1;
    }
    let best = |(column, cuts): (usize, Vec<[String; 2]>)| {
        let shared = |cut: &[String; 2]| {
            let [a, b] = cut.each_ref().map(|name| uses[&key(name)]);
            (a.min(b), a + b)
        };
        Some(Question { column, names: cuts.into_iter().rev().max_by_key(shared)? })
    };
    all.into_iter().filter_map(best).collect()
}

/// The heading without a question's number, such as `Q1. ` or `2) `.
fn unnumbered(heading: &str) -> &str {
    let Some((number, rest)) = heading.split_once(' ') else { return heading };
    let digits = number.trim_start_matches(['Q', 'q']).strip_suffix(['.', ')']);
    if digits.is_some_and(is_whole) { rest } else { heading }
}

/// The questions in sets that share no name.
fn sets(questions: Vec<Question>) -> Vec<Vec<Question>> {
    let mut asking: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, question) in questions.iter().enumerate() {
        question.names.iter().for_each(|name| asking.entry(key(name)).or_default().push(index));
    }
    let mut left: Vec<Option<Question>> = questions.into_iter().map(Some).collect();
    let mut sets = Vec::new();
    for start in 0..left.len() {
        let (mut set, mut open) = (Vec::new(), vec![start]);
        while let Some(index) = open.pop() {
            if let Some(question) = left[index].take() {
                open.extend(
                    question.names.iter().filter_map(|name| asking.remove(&key(name))).flatten(),
                );
                set.push(question);
            }
        }
        sets.extend(Some(set).filter(|set| !set.is_empty()));
    }
    sets
}

/// Whether some name comes first in one heading and second in another, which sets pairs apart
/// from headings such as `age_min` and `age_max`.
fn is_two_sided(set: &[Question]) -> bool {
    let firsts: HashSet<String> = set.iter().map(|question| key(&question.names[0])).collect();
    set.iter().any(|question| firsts.contains(&key(&question.names[1])))
}

/// Drops headings such as `price_comment` from a set that compares every pair without them.
fn without_strays(mut set: Vec<Question>) -> Vec<Question> {
    let mut uses: HashMap<String, usize> = HashMap::new();
    for name in set.iter().flat_map(|question| &question.names) {
        *uses.entry(key(name)).or_default() += 1;
    }
    let is_sound = |question: &Question| question.names.iter().all(|name| uses[&key(name)] > 1);
    let order = uses.values().filter(|count| **count > 1).count();
    if order > 2
        && set.iter().filter(|question| is_sound(question)).count() == order * (order - 1) / 2
    {
        set.retain(is_sound);
    }
    set
}
