//! Excel's workbooks.

use super::{
    dates,
    sheet::Sheet,
    xml::{Element, Xml, part},
};
use crate::{
    address::{Area, parse_cell},
    archive::{Archive, damaged},
    cell::shortest,
    context::Context,
    error::Result,
};
use std::collections::HashMap;

const YES: &[&str] = &["1", "true"];

/// What the sheets share.
#[derive(Default)]
pub(super) struct Book {
    entries: Vec<SheetEntry>,
    strings: Vec<String>,
    /// For each style, whether it shows a number as a date or a time.
    is_date: Vec<bool>,
    starts_in_1904: bool,
    /// Whether the program that wrote it says that it calculated no formula.
    pub(super) is_uncalculated: bool,
}

struct SheetEntry {
    name: String,
    is_hidden: bool,
    path: String,
}

/// A link from one part of the archive to another.
struct Link {
    id: String,
    /// The last word of its type, such as `worksheet`.
    kind: String,
    path: String,
}

impl Book {
    pub(super) fn open(archive: &mut Archive) -> Result<Self> {
        let find = |links: &[Link], kind: &str, usual: &str| {
            let link = links.iter().find(|link| link.kind == kind);
            link.map_or(usual, |link| &link.path).to_owned()
        };
        let path = find(&links(archive, "")?, "officeDocument", "xl/workbook.xml");
        let links = links(archive, &path)?;
        let mut book = Self::default();
        book.list_sheets(&part(archive, &path)?, &links)?;
        let strings = part(archive, &find(&links, "sharedStrings", "xl/sharedStrings.xml"))?;
        let mut xml = Xml::new(&strings);
        while let Some(element) = xml.next()? {
            if element.name() == "si" {
                book.strings.push(rich_text(&mut xml, &element)?);
            }
        }
        book.is_date = date_styles(&part(archive, &find(&links, "styles", "xl/styles.xml"))?)?;
        Ok(book)
    }

    fn list_sheets(&mut self, text: &str, links: &[Link]) -> Result<()> {
        let links: HashMap<&str, &Link> = links.iter().map(|link| (&*link.id, link)).collect();
        let mut xml = Xml::new(text);
        while let Some(element) = xml.next()? {
            match element.name() {
                "workbookPr" => self.starts_in_1904 |= element.has("date1904", YES)?,
                "calcPr" => self.is_uncalculated = element.has("fullCalcOnLoad", YES)?,
                "sheet" => {
                    let link = links.get(element.attribute("id")?.unwrap_or_default().as_str());
                    if let Some(link) = link.filter(|link| link.kind == "worksheet") {
                        self.entries.push(SheetEntry {
                            name: element.attribute("name")?.unwrap_or_default(),
                            is_hidden: element.has("state", &["hidden", "veryHidden"])?,
                            path: link.path.clone(),
                        });
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.entries.iter().map(|entry| entry.name.clone()).collect()
    }

    pub(super) fn sheet(
        &self,
        index: usize,
        archive: &mut Archive,
        room: usize,
        context: &Context,
    ) -> Result<Sheet> {
        let SheetEntry { name, is_hidden, path } = &self.entries[index];
        if !archive.has(path) {
            return Err(damaged("a sheet is missing"));
        }
        let mut sheet = Sheet::new(name.clone(), *is_hidden, room);
        let text = part(archive, path)?;
        let mut xml = Xml::new(&text);
        // A row or a cell that gives no place follows the one before.
        let (mut number, mut next_column) = (0usize, 0usize);
        while let Some(element) = xml.next()? {
            match element.name() {
                "col" if element.has("hidden", YES)? => {
                    let first = element.number("min")?.unwrap_or(1).saturating_sub(1);
                    sheet.tab.hidden_columns.push(first..element.number("max")?.unwrap_or(0));
                }
                "row" => {
                    number = element.number("r")?.unwrap_or(number.saturating_add(1));
                    next_column = 0;
                    if element.has("hidden", YES)? {
                        sheet.tab.hidden_rows.push(number.saturating_sub(1)..number);
                    }
                }
                "c" => {
                    let place = match element.attribute("r")? {
                        Some(text) => parse_cell(&text).ok_or_else(|| damaged("a cell's place"))?,
                        None => (number.saturating_sub(1), next_column),
                    };
                    next_column = place.1 + 1;
                    let (value, formula) = self.cell(&mut xml, &element)?;
                    sheet.put(place, value.as_deref(), formula.as_deref(), context)?;
                }
                "mergeCell" => {
                    let area = element.attribute("ref")?.and_then(|text| Area::parse(&text));
                    area.iter().try_for_each(|area| sheet.merge(area))?;
                }
                "sheetData" | "cols" | "mergeCells" | "worksheet" => {}
                // Drawings have rows and columns of their own.
                _ => xml.skip(&element)?,
            }
        }
        Ok(sheet)
    }

    /// The saved value, as text, and the formula.
    fn cell(&self, xml: &mut Xml, cell: &Element) -> Result<(Option<String>, Option<String>)> {
        let (mut value, mut formula) = (None, None);
        while let Some(element) = xml.next_in(cell)? {
            match element.name() {
                "v" => value = value.or(Some(xml.text(&element)?)),
                "is" => value = Some(rich_text(xml, &element)?),
                "f" => formula = Some(xml.text(&element)?),
                _ => xml.skip(&element)?,
            }
        }
        // Of the cells that share a formula, only the first spells it out.
        let formula = formula.map(|text| if text.is_empty() { "…".to_owned() } else { text });
        let kind = cell.attribute("t")?.unwrap_or_default();
        let Some(value) = value.filter(|value| !value.is_empty() || kind == "str") else {
            return Ok((None, formula));
        };
        let value = match (kind.as_str(), value.trim().parse::<f64>()) {
            ("s", _) => {
                let shared = value.trim().parse().ok().and_then(|at: usize| self.strings.get(at));
                shared.ok_or_else(|| damaged("a cell's text is missing"))?.clone()
            }
            ("b", _) => (value.trim() != "0").to_string(),
            ("" | "n", Ok(number)) => match self.is_date.get(cell.number("s")?.unwrap_or(0)) {
                Some(true) => dates::text(number, self.starts_in_1904),
                _ => shortest(number),
            },
            _ => value,
        };
        Ok((Some(value), formula))
    }
}

/// The links of the part with this path, or of the archive itself if that is empty.
fn links(archive: &mut Archive, path: &str) -> Result<Vec<Link>> {
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let text = part(archive, &format!("{folder}_rels/{name}.rels"))?;
    let (mut xml, mut links) = (Xml::new(&text), Vec::new());
    while let Some(element) = xml.next()? {
        let Some(target) = element.attribute("Target")? else { continue };
        let whole = if target.starts_with('/') { target } else { format!("{folder}{target}") };
        let mut steps = Vec::new();
        for step in whole.split('/').filter(|step| !["", "."].contains(step)) {
            match step {
                ".." => steps.truncate(steps.len().saturating_sub(1)),
                _ => steps.push(step),
            }
        }
        let kind = element.attribute("Type")?.unwrap_or_default();
        links.push(Link {
            id: element.attribute("Id")?.unwrap_or_default(),
            kind: kind.rsplit('/').next().unwrap_or("").to_owned(),
            path: steps.join("/"),
        });
    }
    Ok(links)
}

/// The runs of a string, without any guide to their pronunciation.
fn rich_text(xml: &mut Xml, string: &Element) -> Result<String> {
    let mut text = String::new();
    while let Some(element) = xml.next_in(string)? {
        match element.name() {
            "t" => text += &xml.text(&element)?,
            "r" => {}
            _ => xml.skip(&element)?,
        }
    }
    let escapes = [("_x000D_", " "), ("_x000A_", " "), ("_x0009_", " "), ("_x005F_", "_")];
    Ok(escapes.iter().fold(text, |text, (escape, plain)| text.replace(escape, plain)))
}

fn date_styles(text: &str) -> Result<Vec<bool>> {
    let (mut xml, mut custom, mut styles) = (Xml::new(text), HashMap::new(), Vec::new());
    while let Some(list) = xml.next()? {
        if list.name() == "styleSheet" {
            continue;
        }
        while let Some(element) = xml.next_in(&list)? {
            let format = || element.number("numFmtId").map(Option::unwrap_or_default);
            match (list.name(), element.name()) {
                ("numFmts", "numFmt") => {
                    let code = element.attribute("formatCode")?.unwrap_or_default();
                    custom.insert(format()?, dates::is_shown_by(&code));
                }
                ("cellXfs", "xf") => styles.push(format()?),
                _ => {}
            }
        }
    }
    let is_date = |format| custom.get(&format).copied().unwrap_or(dates::is_built_in(format));
    Ok(styles.into_iter().map(is_date).collect())
}
