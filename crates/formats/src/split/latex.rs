//! LaTeX matrices and tables.

use crate::{
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Source},
    lines::{count_lines, lines},
    wording::quoted,
};
use maxtimes_core::{Limit, Limits};

pub(super) fn detect(head: &str) -> bool {
    environments(head).next().is_some()
        || head.contains('&') && lines(head).any(|(_, line)| line.trim_end().ends_with("\\\\"))
}

/// Where each matrix or table begins, and its environment's name.
fn environments(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices("\\begin{").filter_map(|(at, begin)| {
        let rest = &text[at + begin.len()..];
        let name = &rest[..rest.bytes().take(24).position(|byte| byte == b'}')?];
        ["matrix", "Matrix", "array", "tabular", "longtable"]
            .iter()
            .any(|kind| name.contains(kind))
            .then_some((at, name))
    })
}

pub(super) fn split(text: &str, context: &mut Context) -> Result<Grid<'static>> {
    let text: String = lines(text)
        .flat_map(|(_, line)| [split_unescaped(line, b'%').next().unwrap_or(""), "\n"])
        .collect();
    let mut rows = Vec::new();
    for (index, line) in
        body(&text, context)?.replace("\\tabularnewline", "\\\\").split("\\\\").enumerate()
    {
        let line = if index > 0 { without_spacing(line) } else { line };
        let mut row = Row::new(rows.len() + 1, "", 0);
        for cell in split_unescaped(line, b'&') {
            row.push(&plain(cell, context.limits())?);
            let span = cell
                .split_once("\\multicolumn")
                .and_then(|(_, rest)| argument(rest).0.parse().ok());
            // A span only pads the row, so a huge one is cut short without harm.
            (1..span.unwrap_or(1).min(64)).for_each(|_| row.push(""));
        }
        if row.len() > 1 || row.extent() > 0 {
            rows.push(row);
        }
    }
    Ok(Grid::new(rows, Source::Delimited))
}

/// The rows of the text's one environment.
fn body<'a>(text: &'a str, context: &mut Context) -> Result<&'a str> {
    let mut found = environments(text);
    let Some((start, name)) = found.next() else { return Ok(text) };
    if found.next().is_some() {
        refuse!(Several, "the text holds more than one matrix or table; keep one in the file");
    }
    let (before, rest) = (&text[..start], &text[start + "\\begin{}".len() + name.len()..]);
    let Some((mut body, after)) = rest.split_once(&format!("\\end{{{name}}}")) else {
        refuse!(Format, "\\begin{{{name}}} has no \\end{{{name}}}");
    };
    let is_matrix = !name.contains("tab");
    if is_matrix {
        refuse_operations(before, after)?;
    }
    if !name.to_lowercase().contains("matrix") || name.ends_with('*') {
        let widths = usize::from(["tabular*", "tabularx", "tabulary"].contains(&name));
        body = optional(body).map_or(body, |(_, rest)| rest);
        for _ in 0..widths + usize::from(!name.contains("matrix")) {
            body = argument(body).1;
        }
    }
    let around = count_lines(before) + count_lines(after);
    context.left_out_some(if around > 2 { around } else { 0 }, "line", " around the table");
    Ok(body)
}

/// A factor before the matrix or a power after it would change every entry.
fn refuse_operations(before: &str, after: &str) -> Result<()> {
    let bare = |text: &str| {
        text.replace("\\left", "")
            .replace("\\right", "")
            .replace(['(', ')', '[', ']', '\\', '$'], " ")
    };
    let formula = before.rsplit(['=', '$']).next().unwrap_or("");
    let factor = bare(formula.rsplit("\\[").next().unwrap_or(""));
    let factor = if before.contains('=') {
        factor.trim()
    } else {
        factor.rsplit('\n').next().unwrap_or("").trim()
    };
    let power = bare(after);
    let power = power.trim_start().lines().next().unwrap_or("");
    let is_factor = factor.contains("frac")
        || factor.contains("cdot")
        || factor.ends_with(|c: char| c.is_ascii_digit() || c == '-')
        || factor.ends_with("lambda")
        || factor.ends_with("^{-1}");
    match (is_factor, power.starts_with(['^', '\'', '/'])) {
        (true, _) => {
            refuse!(
                Format,
                "{} before the matrix would change its entries; write them out",
                quoted(factor)
            )
        }
        (_, true) => {
            refuse!(
                Format,
                "{} after the matrix would change its entries; write them out",
                quoted(power)
            )
        }
        _ => Ok(()),
    }
}

fn split_unescaped(text: &str, mark: u8) -> impl Iterator<Item = &str> {
    let mut is_escaped = false;
    text.split(move |c: char| {
        let splits = c == char::from(mark) && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        splits
    })
}

/// The row without the `[2pt]` that may follow `\\`.
fn without_spacing(line: &str) -> &str {
    let is_length =
        |text: &str| ["pt", "ex", "em", "mm", "cm", "in"].iter().any(|unit| text.ends_with(unit));
    optional(line).filter(|(length, _)| is_length(length)).map_or(line, |(_, rest)| rest)
}

fn optional(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix('[')?;
    let end = inside.bytes().take(64).position(|byte| byte == b']')?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// A group in braces or a single character, and what follows it.
fn argument(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let Some(inside) = text.strip_prefix('{') else {
        return text.split_at(text.ceil_char_boundary(1));
    };
    let mut depth = 1;
    let end = inside.bytes().position(|byte| {
        depth += i64::from(byte == b'{') - i64::from(byte == b'}');
        depth == 0
    });
    end.map_or((inside, ""), |end| (&inside[..end], &inside[end + 1..]))
}

/// What a cell shows, as plain text. An unknown command stays, so that the cell is no number.
pub(super) fn plain(cell: &str, limits: &Limits) -> Result<String> {
    expand(cell, limits, 1)
}

fn expand(mut rest: &str, limits: &Limits, depth: usize) -> Result<String> {
    // Each level takes stack, so even a raised limit has a ceiling.
    limits
        .with(Limit::Nesting, limits.get(Limit::Nesting).min(500))
        .check(Limit::Nesting, depth)?;
    let mut text = String::new();
    let take = |rest: &mut &str| {
        let (inside, after) = argument(rest);
        *rest = after;
        expand(inside, limits, depth + 1)
    };
    let operand = |text: String| {
        if text.contains(['/', '*', ' ', '+', '-']) { format!("({text})") } else { text }
    };
    while let Some(at) = rest.find(['\\', '{', '}', '$', '^', '~']) {
        text.push_str(&rest[..at]);
        let letters = rest[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = if rest[at..].starts_with('\\') { 1 + letters.max(1) } else { 1 };
        let token;
        (token, rest) = rest[at..].split_at(rest[at..].ceil_char_boundary(length));
        let follows_number = text.trim_end().ends_with(|c: char| c.is_ascii_digit() || c == ')');
        match token.strip_prefix('\\').unwrap_or(token) {
            "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" | "cfrac" => {
                let (top, bottom) = (take(&mut rest)?, take(&mut rest)?);
                let space = if follows_number { " " } else { "" };
                text += &format!("{space}{}/{}", operand(top), operand(bottom));
            }
            "sqrt" => {
                let degree;
                (degree, rest) = optional(rest).unwrap_or(("2", rest));
                let times = if follows_number { "*" } else { "" };
                text += &format!("{times}{}^(1/{degree})", operand(take(&mut rest)?));
            }
            "^" => text += &format!("^{}", operand(take(&mut rest)?)),
            "multicolumn" | "multirow" => rest = argument(argument(rest).1).1,
            "cline" | "cmidrule" | "cellcolor" | "rowcolor" | "color" | "textcolor" | "phantom"
            | "hspace" => {
                let trimmed = rest
                    .strip_prefix('(')
                    .and_then(|rest| rest.get(..3)?.find(')').map(|end| &rest[end + 1..]));
                rest = argument(optional(rest).map(|(_, rest)| rest).or(trimmed).unwrap_or(rest)).1;
            }
            "cdot" | "times" => text.push('*'),
            "infty" => text.push('∞'),
            "varepsilon" | "epsilon" => text.push('ε'),
            "dots" | "ldots" | "cdots" | "vdots" | "ddots" => text.push('…'),
            "~" | " " | "," | ";" | "quad" => text.push(' '),
            "&" | "%" | "_" | "#" => text.push_str(&token[1..]),
            "{" | "}" | "$" if token.len() == 2 => text.push_str(&token[1..]),
            "{" | "}" | "$" | "(" | ")" | "!" | "hline" | "toprule" | "midrule" | "bottomrule"
            | "left" | "right" | "displaystyle" | "text" | "textbf" | "textit" | "textrm"
            | "emph" | "mathbf" | "mathrm" | "mathit" | "bm" | "boldsymbol" | "bf" | "bfseries"
            | "mbox" | "num" => {}
            _ => text.push_str(token),
        }
    }
    Ok((text + rest).trim().to_owned())
}
