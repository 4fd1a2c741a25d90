//! The XML of a workbook as a stream of elements, known by their names without any prefix.

use crate::{
    archive::{Archive, damaged},
    error::Result,
};
use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

/// The text of one part of the archive, which is empty if there is no such part.
pub(super) fn part(archive: &mut Archive, name: &str) -> Result<String> {
    let bytes = archive.part(name)?.unwrap_or_default();
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    /// The number of open elements.
    depth: usize,
}

pub(super) struct Element<'a> {
    start: BytesStart<'a>,
    depth: usize,
}

pub(super) enum Piece<'a> {
    Element(Element<'a>),
    Text(String),
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0 }
    }

    /// The next element of the document, at any depth.
    pub(super) fn next(&mut self) -> Result<Option<Element<'a>>> {
        self.element(0)
    }

    /// The next element inside `parent`, at any depth.
    pub(super) fn next_in(&mut self, parent: &Element) -> Result<Option<Element<'a>>> {
        self.element(parent.depth)
    }

    /// The next element or text inside `parent`, at any depth.
    pub(super) fn piece_in(&mut self, parent: &Element) -> Result<Option<Piece<'a>>> {
        self.piece(parent.depth)
    }

    pub(super) fn skip(&mut self, element: &Element) -> Result<()> {
        while self.piece_in(element)?.is_some() {}
        Ok(())
    }

    /// All the text inside an element.
    pub(super) fn text(&mut self, element: &Element) -> Result<String> {
        let mut text = String::new();
        while let Some(piece) = self.piece_in(element)? {
            if let Piece::Text(part) = piece {
                text += &part;
            }
        }
        Ok(text)
    }

    fn element(&mut self, depth: usize) -> Result<Option<Element<'a>>> {
        while let Some(piece) = self.piece(depth)? {
            if let Piece::Element(element) = piece {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    fn piece(&mut self, depth: usize) -> Result<Option<Piece<'a>>> {
        while self.depth >= depth {
            let text = match self.reader.read_event().map_err(damaged)? {
                Event::Start(start) => {
                    self.depth += 1;
                    return Ok(Some(Piece::Element(Element { start, depth: self.depth })));
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    continue;
                }
                Event::Text(text) => text.xml10_content().into_owned(),
                Event::CData(text) => text.xml10_content().into_owned(),
                Event::GeneralRef(entity) => {
                    let entity = format!("&{};", entity.xml10_content());
                    unescape(&entity).map_err(damaged)?.into_owned()
                }
                Event::Eof if self.depth > 0 => return Err(damaged("an element is never closed")),
                Event::Eof => break,
                _ => continue,
            };
            return Ok(Some(Piece::Text(text)));
        }
        Ok(None)
    }
}

impl Element<'_> {
    pub(super) fn name(&self) -> &str {
        local(self.start.name().0)
    }

    /// The last attribute of this name, so that an extension overrides the standard one.
    pub(super) fn attribute(&self, name: &str) -> Result<Option<String>> {
        let mut found = None;
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            if local(attribute.key.0) == name && !attribute.key.0.starts_with("xmlns") {
                found = Some(unescape(&attribute.value).map_err(damaged)?.into_owned());
            }
        }
        Ok(found)
    }

    pub(super) fn number(&self, name: &str) -> Result<Option<usize>> {
        self.attribute(name)?.map(|text| text.trim().parse().map_err(damaged)).transpose()
    }

    /// Whether the attribute is there, with one of these values.
    pub(super) fn has(&self, name: &str, values: &[&str]) -> Result<bool> {
        Ok(self.attribute(name)?.is_some_and(|value| values.contains(&value.as_str())))
    }
}

fn local(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}
