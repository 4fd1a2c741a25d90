//! Files that say what they are, when that is not what is being read.

use crate::{
    cell::approximate,
    context::Context,
    error::{ReadError, Result, refusal},
    lines::{is_comment, lines},
    message::Remedy,
};
use maxtimes_core::Algebra;

/// For a text that could not be read, the refusal that names its format, if that is a known one.
pub(crate) fn name_format(text: &str) -> Option<ReadError> {
    let head = text[..text.floor_char_boundary(1 << 16)].trim_start();
    let advice = "write its judgments as a matrix, or as lines such as Oak,Elm,3";
    if triples(head) > 0 || head.to_lowercase().replace([';', '\t'], ",").contains("l,m,u,l,m,u") {
        Some(fuzzy())
    } else if head.starts_with("%PDF") {
        Some(refusal!(Format, "a PDF file is not read; paste its table into a text file"))
    } else if head.starts_with('<') && head.contains("</") {
        Some(refusal!(Format, "HTML and XML are not read; paste the table into a text file"))
    } else if is_yaml(head) {
        Some(refusal!(Format, "a YAML model is not read").advising(advice, &[]))
    } else {
        None
    }
}

fn fuzzy() -> ReadError {
    refusal!(Format, "fuzzy judgments, with three numbers each, are not read")
        .advising("keep the middle number of each", &[])
}

/// Refuses a text table of triples, which might otherwise be split inside them.
pub(crate) fn refuse_fuzzy(text: &str) -> Result<()> {
    if triples(&text[..text.floor_char_boundary(1 << 12)]) > 2 { Err(fuzzy()) } else { Ok(()) }
}

/// How many brackets hold three rising numbers; 0 if some fall, or they may be a matrix's rows.
fn triples(text: &str) -> usize {
    let insides = text.split(['(', '[']).skip(1).filter_map(|rest| rest.split_once([')', ']']));
    let triples = insides.filter_map(|(inside, _)| {
        let marks: &[char] = if inside.contains(';') { &[';'] } else { &[',', ' '] };
        let parts = inside.split(marks).map(str::trim).filter(|part| !part.is_empty());
        <[f64; 3]>::try_from(parts.take(4).map(approximate).collect::<Option<Vec<_>>>()?).ok()
    });
    let triples: Vec<[f64; 3]> = triples.collect();
    let bare = text.replace(char::is_whitespace, "");
    let may_be_rows = triples.len() < 4
        && ["[[", "[(", "((", "c(", "=[", "]["].iter().any(|start| bare.contains(start));
    let is_alone = triples.len() == 1 && bare.starts_with(['(', '[']);
    let all_rise = triples.iter().all(|three| three.is_sorted() && three[0] > 0.0);
    if all_rise && !may_be_rows && !is_alone { triples.len() } else { 0 }
}

/// Whether a line `key:` has an item or another key under it.
fn is_yaml(text: &str) -> bool {
    let code = || {
        lines(text)
            .map(|(_, line)| line)
            .filter(|line| !line.trim().is_empty() && !is_comment(line))
    };
    code().zip(code().skip(1)).any(|(line, next)| {
        let opens = line.trim_end().ends_with(':') || line.contains(": &");
        let is_nested_key = next.starts_with(' ') && next.contains(':');
        let item = next.trim_start().strip_prefix("- ");
        opens
            && (is_nested_key
                || item.is_some_and(|item| {
                    !item.starts_with(|c: char| c == ' ' || c.is_ascii_digit())
                }))
    })
}

/// Refuses a printout whose caption, such as `(min,+) dense matrix:`, names another algebra.
pub(crate) fn check_caption(text: &str, context: &Context) -> Result<()> {
    let Some(wanted) = context.algebra else { return Ok(()) };
    for (number, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()).take(3) {
        let bare =
            line[..line.floor_char_boundary(200)].to_lowercase().replace([' ', '-', '_'], "");
        let is_caption = !is_comment(line) && bare.contains("matrix");
        let is_named = |algebra: &&Algebra| {
            let name = algebra.name().replace('-', "");
            let signs =
                format!("({},{})", &name[..3], if name.ends_with("plus") { "+" } else { "×" });
            bare.contains(&signs) || is_caption && bare.contains(&name)
        };
        if let [&named] = Algebra::ALL.iter().filter(is_named).collect::<Vec<_>>()[..]
            && named != wanted
        {
            let error = refusal!(
                Ambiguous,
                "the caption says {named}, but the numbers are read as {wanted}"
            );
            return Err(error
                .at(format_args!("line {number}"))
                .advising("give {}, or delete the caption", &[Remedy::Algebra(named)]));
        }
    }
    Ok(())
}
