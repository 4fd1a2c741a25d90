//! Matrices in brackets, as MATLAB, NumPy, Julia and Mathematica write them.

use crate::{
    cell::{Kind, is_whole},
    context::{Context, Purpose},
    document::check_nesting,
    error::{Result, refuse},
    grid::{Grid, Row, Source},
    lines::{count_lines, is_comment, lines},
    wording::quoted,
};

/// Where the matrix opens: at the start of a line, or after `=` or a call, and before any data.
pub(super) fn detect(head: &str) -> Option<usize> {
    let line = first_code_line(head, |line| line.contains('[') || line.contains("{{"))?;
    let (before, matrix) = line.split_at(line.find(['[', '{'])?);
    let is_r_index = matrix[1..].split_once(']').is_some_and(|(index, after)| {
        is_whole(index.trim_matches(','))
            && (index.contains(',') || !after.trim_matches([' ', ';', ')']).is_empty())
    });
    let first = matrix
        .trim_start_matches(['[', '{', ' '])
        .split([',', ';', ' ', ']', '}'])
        .next()
        .unwrap_or("");
    let before = before.trim_end();
    let is_assigned = before.ends_with(['=', '(', '*', '/', '-']) || before.ends_with("]:");
    let is_alone = before.is_empty()
        && (Kind::of(first) != Kind::Text
            || !matrix.contains(']')
            || matrix.trim_end().ends_with(']')
                && matrix.matches('[').count() == 1
                && count_lines(head) == 1
            || matrix.starts_with("[["));
    (!is_r_index && (is_assigned || is_alone)).then(|| offset(head, matrix))
}

/// The first line that `opens` a matrix, unless a line of data comes before it.
pub(super) fn first_code_line(head: &str, opens: impl Fn(&str) -> bool) -> Option<&str> {
    let is_data = |line: &str| {
        let numbers =
            line.split([' ', '\t', ',', ';']).filter(|word| Kind::of(word) == Kind::Number);
        line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == ',')
            || !line.contains(['=', '(']) && numbers.take(2).count() == 2
    };
    let mut code = lines(head).map(|(_, line)| line).filter(|line| !is_comment(line));
    code.find(|line| opens(line) || is_data(line)).filter(|line| opens(line))
}

/// Where `part`, a slice of `text`, starts in it.
pub(super) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// Whether the text is one line of rows such as `1, 2; 3, 4`, which lacks only its brackets.
pub(super) fn is_implied(text: &str, context: &Context) -> bool {
    context.purpose != Purpose::Vector
        && context.options.decimal.is_none()
        && lines(text).nth(1).is_none()
        && text.contains(';')
        && text.split_terminator(';').all(|row| row.trim().contains([',', ' ']))
}

/// Whether each of several lines is a row in brackets of its own, as SageMath prints them.
pub(super) fn is_row_by_row(text: &str) -> bool {
    let is_row = |line: &str| {
        let inside = line
            .trim()
            .trim_end_matches(',')
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        inside.is_some_and(|inside| !inside.contains(['[', ']', ';']))
    };
    lines(text).nth(1).is_some() && lines(text).all(|(_, line)| is_row(line))
}

pub(super) fn split(text: &str, start: usize, context: &mut Context) -> Result<Grid<'static>> {
    let code = without_comments(&text[start..], &['%', '#']).replace('{', "[").replace('}', "]");
    check_nesting(&code, context.limits())?;
    let mut depth = 0;
    let Some(end) = code.bytes().position(|byte| {
        depth += i64::from(byte == b'[') - i64::from(byte == b']');
        depth == 0
    }) else {
        refuse!(Format, "the bracket that opens the matrix is never closed");
    };
    check_surroundings(&text[..start], &code[end + 1..], context)?;
    let inside = &code[1..end];
    let mut rows =
        if inside.contains('[') { nested_rows(inside)? } else { flat_rows(inside, context) };
    rows.iter_mut().zip(1..).for_each(|(row, number)| row.number = number);
    Ok(Grid::new(rows, Source::Array))
}

pub(super) fn without_comments(code: &str, markers: &[char]) -> String {
    // A percent sign right after a digit is not taken for a comment, so that 50% is never 50.
    let code_of = |line: &'_ str| -> usize {
        let mut marks = line.match_indices(markers);
        marks
            .find(|(at, mark)| *mark != "%" || !line[..*at].ends_with(|c: char| c.is_ascii_digit()))
            .map_or(line.len(), |(at, _)| at)
    };
    lines(code).flat_map(|(_, line)| [&line[..code_of(line)], "\n"]).collect()
}

/// Refuses code around the matrix that would change it, such as a factor or a transpose.
pub(super) fn check_surroundings(before: &str, after: &str, context: &mut Context) -> Result<()> {
    const HARMLESS: [&str; 9] =
        ["", "array", "asarray", "matrix", "mat", "Matrix", "tensor", "sym", "DataFrame"];
    let (above, opening) = before.rsplit_once(['\n', '\r']).unwrap_or(("", before));
    let calls = opening.rsplit(['=', ':']).next().unwrap_or("");
    let calls = calls.rsplit("<-").next().unwrap_or("").trim_start_matches(['>', ' ']);
    if !calls
        .split('(')
        .all(|call| HARMLESS.contains(&call.trim().rsplit('.').next().unwrap_or("")))
    {
        refuse!(
            Format,
            "{} before the matrix may change its entries; write them out",
            quoted(calls.trim())
        );
    }
    let (closing, below) =
        after.trim_start_matches([')', ' ', '\n']).split_once('\n').unwrap_or(("", ""));
    let is_same_line = !after.trim_start_matches([')', ' ']).starts_with('\n');
    let rest = closing.trim_matches([')', ';', ',', ' ', '\t']);
    let is_type = rest.starts_with("dtype") && !rest.contains([')', ',']);
    if is_same_line && !(rest.is_empty() || rest == "." || is_type) {
        refuse!(
            Format,
            "{} after the matrix may change it; write the entries out",
            quoted(closing.trim())
        );
    }
    let below = if is_same_line { below } else { after.trim_start_matches([')', ' ', '\n']) };
    if below.contains('[') || below.contains("c(") {
        refuse!(
            Several,
            "the text holds more than one matrix, or changes this one; keep only the matrix"
        );
    }
    context.left_out_some(count_lines(above) + count_lines(below), "line", " around the matrix");
    Ok(())
}

fn nested_rows(inside: &str) -> Result<Vec<Row<'static>>> {
    let mut rows = Vec::new();
    for piece in inside.split_inclusive(']') {
        let (between, row) = piece.split_once('[').unwrap_or((piece, ""));
        let between = between.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        match row.strip_suffix(']') {
            _ if between == "..." => {
                refuse!(Format, "the printout leaves rows out; save the whole matrix to a file")
            }
            _ if !between.is_empty() => {
                refuse!(Format, "{} stands between the rows", quoted(between))
            }
            Some(row) if row.contains(['[', ';']) => {
                refuse!(Format, "row {}: a row holds further rows", rows.len() + 1)
            }
            Some(row) => rows.push(cells(row)),
            None => {}
        }
    }
    Ok(rows)
}

fn flat_rows(inside: &str, context: &Context) -> Vec<Row<'static>> {
    let joined: String = lines(inside)
        .flat_map(|(_, line)| {
            line.trim_end().strip_suffix("...").map_or([line, "\n"], |start| [start, " "])
        })
        .collect();
    let rows: Vec<Row> =
        joined.split([';', '\n']).filter(|row| !row.trim().is_empty()).map(cells).collect();
    let is_wrapped =
        || joined.contains(",\n") || rows.first().map(Row::len) > rows.last().map(Row::len);
    if context.purpose == Purpose::Vector && !joined.contains(';') && is_wrapped() {
        return vec![cells(&joined)];
    }
    rows
}

/// Commas and white space both separate, except in parentheses or quotes and around an operator.
pub(super) fn cells(row: &str) -> Row<'static> {
    let mut cells = Row::new(0, "", 0);
    let (mut cell, mut depth, mut quote, mut has_gap) = (String::new(), 0, None, false);
    for c in row.trim().chars() {
        let is_free = depth == 0 && quote.is_none();
        if is_free && c.is_whitespace() {
            has_gap = !cell.is_empty();
            continue;
        }
        let is_operator = |c| matches!(c, '/' | '^') || c == '*' && cell.len() > 1;
        let continues = matches!(c, '/' | '^') || cell.ends_with(is_operator);
        if is_free && (c == ',' || has_gap && !continues) {
            cells.push(&value(&cell));
            cell.clear();
        }
        has_gap = false;
        match c {
            ',' if is_free => continue,
            '"' | '\'' if quote == Some(c) => quote = None,
            '"' | '\'' if cell.is_empty() || cell.ends_with('(') => quote = Some(c),
            _ => {
                depth += i64::from(c == '(') - i64::from(c == ')');
                cell.push(c);
            }
        }
    }
    if !cell.is_empty() {
        cells.push(&value(&cell));
    }
    cells
}

/// The number in Python's `np.nan`, `np.float64(0.5)` or `Fraction(1, 3)`.
fn value(cell: &str) -> String {
    if !cell.contains(|c: char| c.is_ascii_lowercase() && c != 'e') {
        return cell.to_owned();
    }
    let cell = ["numpy.", "np.", "math."]
        .iter()
        .fold(cell.to_owned(), |cell, module| cell.replace(module, ""));
    let call = cell.strip_suffix(')').and_then(|call| call.split_once('('));
    match call {
        Some(("Fraction" | "Rational", inside)) => inside.replace(',', "/"),
        Some(("float" | "float64" | "float32" | "int64" | "Decimal", inside)) => inside.to_owned(),
        _ => cell,
    }
}
