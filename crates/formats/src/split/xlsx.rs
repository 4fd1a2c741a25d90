//! Excel's workbooks.

use super::{
    npy::Shortest,
    sheet::{Sheet, typed_fraction},
    workbook::{Choice, damaged},
};
use crate::{context::Context, error::Result};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxFormulaMetadata};
use std::{borrow::Cow, io::Cursor};

/// The sheets that `--sheet` leaves in question. Their cells are streamed, since the library's
/// whole ranges take the memory of every empty cell too.
pub(super) fn sheets(bytes: &[u8], mut room: usize, context: &Context) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let choice = Choice::among(listed.iter().map(|sheet| sheet.name.as_str()), context)?;
    let mut sheets = Vec::new();
    for (_, entry) in listed.into_iter().enumerate().filter(|(index, _)| choice.includes(*index)) {
        let mut cells = workbook.worksheet_cells_reader(&entry.name).map_err(damaged)?;
        let mut sheet = Sheet::new(entry.name, entry.visible != SheetVisible::Visible, room);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let formula = match &cell.formula {
                Some(XlsxFormulaMetadata::Normal { formula, .. }) => Some(formula.as_str()),
                Some(_) => Some("…"),
                None => None,
            };
            sheet.put(
                cell.pos.0 as usize,
                cell.pos.1 as usize,
                &text(&cell.value, formula),
                context,
            )?;
        }
        room = sheet.room();
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn text<'a>(value: &'a DataRef, formula: Option<&'a str>) -> Cow<'a, str> {
    if let Some(fraction) = formula.and_then(typed_fraction) {
        return fraction.into();
    }
    match value {
        DataRef::Empty => formula.map_or("".into(), |formula| format!("={formula}").into()),
        DataRef::Int(value) => value.to_string().into(),
        DataRef::Float(value) => Shortest(value).to_string().into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::SharedString(text) => (*text).into(),
        DataRef::Bool(value) => value.to_string().into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTime(moment) if !(0.0..3e6).contains(&moment.as_f64()) => "####".into(),
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            if moment.is_duration() || moment.as_f64() < 1.0 {
                format!("{hour:02}:{minute:02}:{second:02}").into()
            } else {
                format!("{year}-{month:02}-{day:02}").into()
            }
        }
    }
}
