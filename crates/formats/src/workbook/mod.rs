//! The sheets of an xlsx or ods workbook, as cells.

mod dates;
mod formulas;
mod ods;
mod sheet;
mod xlsx;
mod xml;

use crate::{
    archive::{self, Archive},
    context::Context,
    error::{Result, refuse},
    grid::Grid,
    names::Directory,
    wording::{listed, quoted},
};
use sheet::Sheet;

/// The sheet that the options name, or else all of them.
pub(crate) fn read(bytes: &[u8], context: &Context) -> Result<Vec<Grid<'static>>> {
    let mut archive = Archive::open(bytes)?;
    let mut book = if archive.has("content.xml") {
        Workbook::Ods(xml::part(&mut archive, "content.xml")?)
    } else if archive.has("xl/workbook.bin") {
        refuse!(Format, "an xlsb workbook is not read; save it as xlsx, ods or CSV");
    } else if archive.has("word/document.xml") {
        refuse!(Format, "a Word document is not read; paste its table into a text file");
    } else if archive.has("Index/Document.iwa") {
        refuse!(Format, "a Numbers document is not read; export it as xlsx or CSV");
    } else if archive.has("[Content_Types].xml") {
        Workbook::Xlsx(xlsx::Book::open(&mut archive)?, archive)
    } else {
        refuse!(
            Format,
            "this archive is not an xlsx or ods workbook; unpack it, or save it as one"
        );
    };
    let room = archive::room(bytes);
    let chosen = match context.wanted_sheet()? {
        Some(wanted) => Some(find(&wanted, &book.names(context)?)?),
        None => None,
    };
    let mut sheets = book.sheets(chosen, room, context)?;
    if chosen.is_some() && sheets.iter().any(needs_other_sheets) {
        sheets = book.sheets(None, room, context)?;
    }
    let is_uncalculated = matches!(&book, Workbook::Xlsx(book, _) if book.is_uncalculated);
    formulas::work_out(&mut sheets, is_uncalculated);
    if let Some(index) = chosen {
        sheets = vec![sheets.swap_remove(index)];
    }
    let grid = |Sheet { tab, grid, .. }| Grid { tab: Some(tab), ..grid };
    Ok(sheets.into_iter().map(grid).collect())
}

enum Workbook<'a> {
    Ods(String),
    Xlsx(xlsx::Book, Archive<'a>),
}

impl Workbook<'_> {
    fn names(&self, context: &Context) -> Result<Vec<String>> {
        Ok(match self {
            Self::Ods(content) => {
                let empty = ods::sheets(content, &|_| false, 0, context)?;
                empty.into_iter().map(|sheet| sheet.tab.name).collect()
            }
            Self::Xlsx(book, _) => book.names(),
        })
    }

    /// All the sheets, of which only the `chosen` one, if any, has its cells.
    fn sheets(
        &mut self,
        chosen: Option<usize>,
        room: usize,
        context: &Context,
    ) -> Result<Vec<Sheet>> {
        let wanted = |index| chosen.is_none_or(|chosen| chosen == index);
        let (book, archive) = match self {
            Self::Ods(content) => return ods::sheets(content, &wanted, room, context),
            Self::Xlsx(book, archive) => (book, archive),
        };
        let mut sheets: Vec<Sheet> = Vec::new();
        for (index, name) in book.names().into_iter().enumerate() {
            let room = sheets.last().map_or(room, |sheet| sheet.room);
            sheets.push(if wanted(index) {
                book.sheet(index, archive, room, context)?
            } else {
                Sheet::new(name, false, room)
            });
        }
        Ok(sheets)
    }
}

/// The sheet with this name or, failing that, this number.
fn find(wanted: &str, names: &[String]) -> Result<usize> {
    let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|at| *at < names.len());
    match Directory::new(names).find(wanted).or_else(by_number) {
        Some(index) => Ok(index),
        None => refuse!(
            Names,
            "no sheet is called {}; the workbook has {}",
            quoted(wanted),
            listed(names.iter().map(|name| quoted(name)))
        ),
    }
}

/// Whether a formula may have to be worked out from another sheet, or a saved 0 be vouched for.
fn needs_other_sheets(sheet: &Sheet) -> bool {
    sheet.formulas.iter().any(|formula| {
        !formula.is_saved && formula.text.contains('!')
            || sheet.cell(formula.row, formula.column) == "0"
    })
}
