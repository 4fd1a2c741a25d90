//! What xlsx and ods share: the archive, and the choice of a sheet.

use super::{ods, sheet::Sheet, xlsx};
use crate::{
    ReadError,
    context::{Context, Purpose},
    error::{Result, refuse},
    grid::Grid,
    names::Directory,
    wording::{brief, listed, quoted},
};
use std::{
    fmt::Display,
    io::{self, Cursor, Read},
};
use zip::ZipArchive;

pub(super) fn read(bytes: &[u8], context: &mut Context) -> Result<Grid<'static>> {
    // Real workbooks unpack to some tens of times their size.
    let room = bytes.len().saturating_mul(200).saturating_add(64 << 20).min(u32::MAX as usize);
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive, room as u64)?;
    let sheets = if archive.index_for_name("content.xml").is_some() {
        let content = io::read_to_string(archive.by_name("content.xml").map_err(damaged)?);
        ods::sheets(&content.map_err(damaged)?, room, context)?
    } else if archive.index_for_name("[Content_Types].xml").is_some()
        && archive.index_for_name("xl/workbook.bin").is_none()
    {
        xlsx::sheets(bytes, room, context)?
    } else {
        refuse!("this archive is not an xlsx or ods workbook; unpack it, or save it as one");
    };
    let sheet = choose(sheets, context)?;
    context.sheet = Some(sheet.name.clone());
    Ok(sheet.into_grid())
}

/// The sizes that an archive declares may be false, so its parts are unpacked and counted.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>, mut room: u64) -> Result<()> {
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        room -= io::copy(&mut part.take(room), &mut io::sink()).map_err(damaged)?;
        if room == 0 {
            refuse!("the workbook unpacks to far more than its size; save the sheet as CSV");
        }
    }
    Ok(())
}

pub(super) fn damaged(cause: impl Display) -> ReadError {
    ReadError::new(brief(&cause.to_string())).at("the workbook is damaged")
}

/// The sheet that `--sheet` names, or all of them.
pub(super) struct Choice(Option<usize>);

impl Choice {
    pub(super) fn among<'n>(
        names: impl Iterator<Item = &'n str>,
        context: &Context,
    ) -> Result<Self> {
        let Some(wanted) = &context.options.sheet else { return Ok(Self(None)) };
        let names: Vec<String> = names.map(str::to_owned).collect();
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|index| *index < names.len());
        match Directory::new(&names).find(wanted).or_else(by_number) {
            None => refuse!(
                "no sheet is called {}; the workbook has {}",
                quoted(wanted),
                listed(names.iter().map(|name| quoted(name)))
            ),
            index => Ok(Self(index)),
        }
    }

    pub(super) fn includes(&self, index: usize) -> bool {
        self.0.is_none_or(|chosen| chosen == index)
    }
}

/// The sheet named like what is being read, or else the only one that shows a table of numbers.
fn choose(mut sheets: Vec<Sheet>, context: &mut Context) -> Result<Sheet> {
    let all: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    if sheets.len() > 1
        && let Some(index) = context.namesake.and_then(|name| Directory::new(&all).find(name))
    {
        if sheets[index].is_empty() {
            refuse!("the sheet {} is empty", quoted(&all[index]));
        }
        context.note(format_args!("read the sheet {}, as its name matches", quoted(&all[index])));
        return Ok(sheets.swap_remove(index));
    }
    let (one, another) = match context.purpose {
        _ if context.in_problem => (
            "choose one with {file = \"…\", sheet = \"…\"}",
            "{file = \"…\", sheet = \"…\"} chooses another",
        ),
        Purpose::Bounds(_) => {
            ("call the right one \"Bounds\"", "one called \"Bounds\" would come first")
        }
        _ => ("choose one with --sheet", "--sheet chooses another"),
    };
    sheets.retain(|sheet| !sheet.is_empty());
    let rank = |sheet: &Sheet| (sheet.numbers(), !sheet.is_hidden);
    let Some(best) = sheets.iter().map(rank).max() else { refuse!("the sheet is empty") };
    let (mut tables, others): (Vec<_>, Vec<_>) =
        sheets.into_iter().partition(|sheet| rank(sheet) == best);
    let names = |sheets: &[Sheet]| listed(sheets.iter().map(|sheet| quoted(&sheet.name)));
    if tables.len() > 1 {
        refuse!("the sheets {} could each be meant; {one}", names(&tables));
    }
    if !others.is_empty() {
        context.note(format_args!(
            "read the sheet {} and left out {}; {another}",
            names(&tables),
            names(&others)
        ));
    }
    Ok(tables.remove(0))
}
