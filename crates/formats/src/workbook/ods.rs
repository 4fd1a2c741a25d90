//! OpenDocument spreadsheets. A few bytes of this format can repeat a cell or a row a million
//! times, so only filled cells take memory.

use super::{
    sheet::Sheet,
    xml::{Element, Piece, Xml},
};
use crate::{cell::shortest, context::Context, error::Result};
use std::collections::HashSet;

const HIDDEN: &[&str] = &["collapse", "filter"];

/// Every sheet; those that are not `wanted` have only their names.
pub(super) fn sheets(
    content: &str,
    wanted: &dyn Fn(usize) -> bool,
    mut room: usize,
    context: &Context,
) -> Result<Vec<Sheet>> {
    let (mut xml, mut sheets, mut hiding) = (Xml::new(content), Vec::new(), HashSet::new());
    while let Some(element) = xml.next()? {
        match element.name() {
            "style" => {
                while let Some(inner) = xml.next_in(&element)? {
                    if inner.name() == "table-properties" && inner.has("display", &["false"])? {
                        hiding.extend(element.attribute("name")?);
                    }
                }
            }
            "table" => {
                let style = element.attribute("style-name")?.unwrap_or_default();
                let name = element.attribute("name")?.unwrap_or_default();
                let mut sheet = Sheet::new(name, hiding.contains(&style), room);
                if wanted(sheets.len()) {
                    fill(&mut sheet, &mut xml, &element, context)?;
                }
                xml.skip(&element)?;
                room = sheet.room;
                sheets.push(sheet);
            }
            "dde-links" | "tracked-changes" => xml.skip(&element)?,
            _ => {}
        }
    }
    Ok(sheets)
}

fn fill(sheet: &mut Sheet, xml: &mut Xml, table: &Element, context: &Context) -> Result<()> {
    let (mut next_row, mut next_column) = (0, 0);
    while let Some(element) = xml.next_in(table)? {
        match element.name() {
            "table-column" => {
                let columns = repeats(&element, "number-columns-repeated", &mut next_column)?;
                if element.has("visibility", HIDDEN)? {
                    sheet.tab.hidden_columns.push(columns);
                }
            }
            "table-row" => {
                let rows = repeats(&element, "number-rows-repeated", &mut next_row)?;
                if element.has("visibility", HIDDEN)? {
                    sheet.tab.hidden_rows.push(rows.clone());
                }
                fill_rows(sheet, rows, &cells(xml, &element)?, context)?;
            }
            "shapes" => xml.skip(&element)?,
            _ => {}
        }
    }
    Ok(())
}

type Span = std::ops::Range<usize>;

/// The rows or columns that an element stands for, from `next` on.
fn repeats(element: &Element, attribute: &str, next: &mut usize) -> Result<Span> {
    let start = *next;
    *next = start.saturating_add(element.number(attribute)?.unwrap_or(1));
    Ok(start..*next)
}

/// Equal cells side by side.
struct Run {
    columns: Span,
    value: Option<String>,
    formula: Option<String>,
}

fn fill_rows(sheet: &mut Sheet, rows: Span, cells: &[Run], context: &Context) -> Result<()> {
    if cells.is_empty() {
        return Ok(());
    }
    let place = format!("the repeats of row {}", rows.start.saturating_add(1));
    context.check_rough_size(rows.len()).map_err(|error| error.at(place))?;
    for row in rows {
        for Run { columns, value, formula } in cells {
            for column in columns.clone() {
                sheet.put((row, column), value.as_deref(), formula.as_deref(), context)?;
            }
        }
    }
    Ok(())
}

/// The filled cells of a row. What a merged cell covers is not seen, and so not read.
fn cells(xml: &mut Xml, row: &Element) -> Result<Vec<Run>> {
    let (mut filled, mut next) = (Vec::new(), 0);
    while let Some(cell) = xml.next_in(row)? {
        if cell.name().ends_with("table-cell") {
            let columns = repeats(&cell, "number-columns-repeated", &mut next)?;
            let formula = cell.attribute("formula")?.map(|formula| as_in_excel(&formula));
            let value = value(&cell, shown(xml, &cell)?, formula.is_some())?;
            let is_filled =
                value.as_ref().map_or(formula.is_some(), |text| !text.trim().is_empty());
            if is_filled && cell.name() == "table-cell" {
                filled.push(Run { columns, value, formula });
            }
        }
        xml.skip(&cell)?;
    }
    Ok(filled)
}

/// `of:=1/[$Costs.C4]` as `1/Costs!C4`.
fn as_in_excel(formula: &str) -> String {
    let body = formula.split_once('=').map_or(formula, |(_, body)| body);
    let pieces = body.split(['[', ']']).enumerate().map(|(index, piece)| {
        match piece.rsplit_once('.').filter(|_| index % 2 == 1) {
            Some(("", cell)) => cell.to_owned(),
            Some((sheet, cell)) => format!("{}!{cell}", sheet.trim_start_matches('$')),
            None => piece.to_owned(),
        }
    });
    pieces.collect()
}

/// The text that a cell displays, without any comment or drawing that is attached to it.
fn shown(xml: &mut Xml, cell: &Element) -> Result<String> {
    let mut text = String::new();
    while let Some(piece) = xml.piece_in(cell)? {
        match piece {
            Piece::Text(part) => text += &part,
            Piece::Element(element) => match element.name() {
                "p" | "h" | "s" | "tab" | "line-break" => text.push(' '),
                "span" | "a" => {}
                _ => xml.skip(&element)?,
            },
        }
    }
    Ok(text.trim().to_owned())
}

fn value(cell: &Element, shown: String, has_formula: bool) -> Result<Option<String>> {
    // A failed formula keeps the value 0, which would pass for a missing judgment.
    if cell.has("value-type", &["error"])? || has_formula && shown.starts_with('#') {
        return Ok(Some(if shown.starts_with('#') { shown } else { "#VALUE!".to_owned() }));
    }
    if let Some(value) = cell.attribute("value")? {
        return Ok(Some(value.parse().map_or(value, |value: f64| shortest(value))));
    }
    Ok(match (cell.attribute("date-value")?, cell.attribute("time-value")?) {
        (Some(date), _) => Some(date),
        (_, Some(time)) => Some(time.trim_matches(['P', 'T', 'S']).replace(['H', 'M'], ":")),
        _ if !shown.is_empty() => Some(shown),
        _ if cell.attribute("value-type")?.is_none() => None,
        _ => Some(cell.attribute("string-value")?.unwrap_or_default()),
    })
}
