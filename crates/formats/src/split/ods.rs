//! OpenDocument spreadsheets.
//!
//! A few bytes of this format can repeat a cell or a row a million times, and `calamine` expands
//! every repeat on opening. So the XML is streamed here, and only filled cells take memory.

use super::{
    npy::Shortest,
    sheet::{Sheet, typed_fraction},
    workbook::{Choice, damaged},
};
use crate::{context::Context, error::Result};
use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

pub(super) fn sheets(content: &str, room: usize, context: &Context) -> Result<Vec<Sheet>> {
    let mut reader = Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let mut tables = Vec::new();
    while let Some(table) = next_element(&mut reader, &["table:table"], "")? {
        let span = reader.read_to_end(table.name()).map_err(damaged)?;
        tables.push((
            attribute(&table, "table:name")?.unwrap_or_default(),
            span.start as usize..span.end as usize,
        ));
    }
    let choice = Choice::among(tables.iter().map(|(name, _)| name.as_str()), context)?;
    let mut sheets: Vec<Sheet> = Vec::new();
    for (_, (name, span)) in
        tables.into_iter().enumerate().filter(|(index, _)| choice.includes(*index))
    {
        let mut sheet = Sheet::new(name, false, sheets.last().map_or(room, Sheet::room));
        fill(&mut sheet, content.get(span).unwrap_or(""), context)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn fill(sheet: &mut Sheet, table: &str, context: &Context) -> Result<()> {
    const CELLS: [&str; 2] = ["table:table-cell", "table:covered-table-cell"];
    let mut reader = Reader::from_str(table);
    reader.config_mut().expand_empty_elements = true;
    let mut row = 0usize;
    while let Some(element) = next_element(&mut reader, &["table:table-row"], "")? {
        let (mut filled, mut column) = (Vec::new(), 0usize);
        while let Some(cell) = next_element(&mut reader, &CELLS, "table:table-row")? {
            let end = column.saturating_add(repeats(&cell, "table:number-columns-repeated")?);
            let text = text(&cell, shown(&mut reader, &cell)?)?;
            if !text.trim().is_empty() {
                filled.push((column..end, text));
            }
            column = end;
        }
        let end = row.saturating_add(repeats(&element, "table:number-rows-repeated")?);
        if !filled.is_empty() {
            context.check_rough_size(end - row).map_err(|error| {
                error.at(format_args!("the repeats of row {}", row.saturating_add(1)))
            })?;
            for row in row..end {
                for (columns, text) in &filled {
                    columns.clone().try_for_each(|column| sheet.put(row, column, text, context))?;
                }
            }
        }
        row = end;
    }
    Ok(())
}

/// The next element with one of these names, before the end of `parent`.
fn next_element<'a>(
    reader: &mut Reader<&'a [u8]>,
    names: &[&str],
    parent: &str,
) -> Result<Option<BytesStart<'a>>> {
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) if names.contains(&element.name().0) => return Ok(Some(element)),
            Event::End(element) if element.name().0 == parent => return Ok(None),
            Event::Eof => return Ok(None),
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Result<Option<String>> {
    let Some(found) = element.try_get_attribute(name).map_err(damaged)? else { return Ok(None) };
    Ok(Some(unescape(&found.value).map_err(damaged)?.into_owned()))
}

fn repeats(element: &BytesStart, name: &str) -> Result<usize> {
    attribute(element, name)?.map_or(Ok(1), |count| count.parse().map_err(damaged))
}

/// The text that a cell displays, without any comment attached to it.
fn shown(reader: &mut Reader<&[u8]>, cell: &BytesStart) -> Result<String> {
    let mut text = String::new();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) if element.name().0 == "office:annotation" => {
                reader.read_to_end(element.name()).map_err(damaged)?;
            }
            Event::Start(element) if element.name().0 != "text:span" => text.push(' '),
            Event::Text(part) => text.push_str(&part.xml10_content()),
            Event::GeneralRef(entity) => {
                text.push_str(&unescape(&format!("&{};", entity.xml10_content())).map_err(damaged)?)
            }
            Event::End(element) if element.name() == cell.name() => return Ok(text),
            Event::Eof => return Err(damaged("a cell is never closed")),
            _ => {}
        }
    }
}

fn text(cell: &BytesStart, shown: String) -> Result<String> {
    let formula = attribute(cell, "table:formula")?;
    let formula =
        formula.as_deref().map(|formula| formula.split_once('=').map_or(formula, |(_, body)| body));
    if let Some(fraction) = formula.and_then(typed_fraction) {
        return Ok(fraction.to_owned());
    }
    // A failed formula keeps the value 0, which would pass for a missing judgment.
    if attribute(cell, "calcext:value-type")?.as_deref() == Some("error")
        || shown.trim().starts_with('#') && formula.is_some()
    {
        return Ok(if shown.trim().starts_with('#') { shown } else { "#VALUE!".to_owned() });
    }
    if let Some(value) = attribute(cell, "office:value")? {
        return Ok(value.parse().map_or(value, |value: f64| Shortest(value).to_string()));
    }
    Ok(
        match (
            attribute(cell, "office:date-value")?,
            attribute(cell, "office:time-value")?,
            formula,
        ) {
            (Some(date), ..) => date,
            (_, Some(time), _) => time.trim_matches(['P', 'T', 'S']).replace(['H', 'M'], ":"),
            (.., Some(formula))
                if shown.is_empty() && attribute(cell, "office:value-type")?.is_none() =>
            {
                format!("={formula}")
            }
            _ if shown.is_empty() => attribute(cell, "office:string-value")?.unwrap_or_default(),
            _ => shown,
        },
    )
}
