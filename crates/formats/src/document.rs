//! JSON and TOML, with every number kept as the text that was typed.

use crate::{
    cell::Kind,
    context::{Context, Purpose},
    error::{Result, refusal, refuse},
    grid::{Grid, Row, Source},
    names::tidy,
    wording::{counted, listed, quoted},
};
use maxtimes_core::{Limit, Limits};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::{borrow::Cow, collections::HashSet, fmt};
use toml::de::{DeTable, DeValue};

pub(crate) enum Node<'a> {
    /// A number, `null` or a truth value.
    Bare(Cow<'a, str>),
    Text(Cow<'a, str>),
    List(Vec<Node<'a>>),
    Object(Vec<(String, Node<'a>)>),
}

/// Refuses brackets nested beyond the limit, leaving out those in JSON strings.
pub(crate) fn check_nesting(text: &str, limits: &Limits) -> Result<()> {
    if memchr::memchr2_iter(b'[', b'{', text.as_bytes()).nth(limits.get(Limit::Nesting)).is_none() {
        return Ok(());
    }
    let (mut depth, mut in_string, mut bytes) = (0usize, false, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => drop(bytes.next()),
            b'[' | b'{' if !in_string => {
                depth += 1;
                limits.check(Limit::Nesting, depth)?;
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// The text with quotes around the `NaN` and `Infinity` that Python writes into JSON.
pub(crate) fn quote_constants(json: &str) -> Cow<'_, str> {
    if !json.contains("NaN") && !json.contains("Infinity") {
        return json.into();
    }
    let (mut quoted, mut rest, mut in_string) = (String::new(), json, false);
    while !rest.is_empty() {
        let constant = ["NaN", "Infinity", "-Infinity"]
            .into_iter()
            .find(|word| !in_string && rest.starts_with(word));
        let length = constant.map_or(if rest.starts_with('\\') { 2 } else { 1 }, str::len);
        let piece;
        (piece, rest) = rest.split_at(rest.ceil_char_boundary(length));
        let quote = if constant.is_some() { "\"" } else { "" };
        in_string ^= piece == "\"";
        quoted.extend([quote, piece, quote]);
    }
    quoted.into()
}

impl<'a> Node<'a> {
    pub(crate) fn from_json(text: &'a str, limits: &Limits) -> Result<Self> {
        check_nesting(text, limits)?;
        Self::parse_json(text).map_err(|error| refusal!(Format, "not valid JSON: {error}"))
    }

    /// `None` for text that is not JSON, and may be another notation with brackets.
    pub(crate) fn if_json(text: &'a str, limits: &Limits) -> Result<Option<Self>> {
        check_nesting(text, limits)?;
        Ok(Self::parse_json(text).ok())
    }

    fn parse_json(text: &'a str) -> serde_json::Result<Self> {
        // Rows of entries are nearly every input, and are read in one pass.
        if let Ok(rows) = serde_json::from_str::<Vec<Vec<&RawValue>>>(text) {
            let rows = rows.into_iter().map(|row| Self::list(row, 2));
            return rows.collect::<Result<_, _>>().map(Self::List);
        }
        Self::from_raw(serde_json::from_str(text)?, 0)
    }

    fn list(items: Vec<&'a RawValue>, depth: usize) -> serde_json::Result<Self> {
        let mut nodes = Vec::with_capacity(items.len());
        for item in items {
            nodes.push(Self::from_raw(item, depth)?);
        }
        Ok(Self::List(nodes))
    }

    fn from_raw(raw: &'a RawValue, depth: usize) -> serde_json::Result<Self> {
        /// No format of ours goes deeper, so what does is kept as text and refused as no number.
        const DEEPEST: usize = 8;
        let text = raw.get();
        Ok(match text.as_bytes()[0] {
            b'[' if depth < DEEPEST => Self::list(serde_json::from_str(text)?, depth + 1)?,
            b'{' if depth < DEEPEST => {
                let Members(members) = serde_json::from_str(text)?;
                let members = members
                    .into_iter()
                    .map(|(key, value)| Ok((key, Self::from_raw(value, depth + 1)?)));
                Self::Object(members.collect::<serde_json::Result<_>>()?)
            }
            b'"' if text.contains('\\') => Self::Text(serde_json::from_str::<String>(text)?.into()),
            b'"' => Self::Text(text[1..text.len() - 1].into()),
            _ => Self::Bare(text.into()),
        })
    }

    pub(crate) fn from_toml(text: &'a str, limits: &Limits) -> Result<Self> {
        check_nesting(text, limits)?;
        let table = DeTable::parse(text).map_err(|error| {
            let start = error.span().map_or(0, |span| span.start.min(text.len()));
            let line = 1 + text.as_bytes()[..start].iter().filter(|byte| **byte == b'\n').count();
            let rest = text.get(start..).and_then(|rest| rest.lines().next()).unwrap_or("");
            let hint =
                if rest.contains('/') { "; a fraction needs quotes, as in \"1/3\"" } else { "" };
            refusal!(Format, "not valid TOML: {}{hint}", error.message())
                .at(format_args!("line {line}"))
        })?;
        Ok(Self::from_toml_value(DeValue::Table(table.into_inner())))
    }

    fn from_toml_value(value: DeValue<'a>) -> Self {
        let convert = |value: toml::Spanned<DeValue<'a>>| Self::from_toml_value(value.into_inner());
        match value {
            DeValue::String(text) => Self::Text(text),
            DeValue::Integer(number) => Self::Bare(number.to_string().into()),
            DeValue::Float(number) => Self::Bare(number.to_string().into()),
            DeValue::Boolean(truth) => Self::Bare(truth.to_string().into()),
            DeValue::Datetime(moment) => Self::Bare(moment.to_string().into()),
            DeValue::Array(items) => Self::List(items.into_iter().map(convert).collect()),
            DeValue::Table(table) => Self::Object(
                table
                    .into_iter()
                    .map(|(key, value)| (key.into_inner().into_owned(), convert(value)))
                    .collect(),
            ),
        }
    }

    pub(crate) fn scalar(&self) -> Option<&str> {
        match self {
            Self::Bare(text) | Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The member with this key, unless it is `null`.
    pub(crate) fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(members) = self else { return None };
        let (_, value) = members.iter().find(|(name, _)| name == key)?;
        Some(value).filter(|value| !matches!(value, Self::Bare(text) if text == "null"))
    }

    /// The keys that are not among `known`, for a message; empty if there are none.
    pub(crate) fn other_keys(&self, known: &[&str]) -> String {
        let Self::Object(members) = self else { return String::new() };
        listed(
            members
                .iter()
                .filter(|(key, _)| !known.contains(&key.as_str()))
                .map(|(key, _)| quoted(key)),
        )
    }

    /// The list of names under this key, if there is one.
    pub(crate) fn names(&self, key: &str) -> Result<Option<Vec<String>>> {
        let Some(node) = self.get(key) else { return Ok(None) };
        let names = match node {
            Self::List(items) => items.iter().map(|item| item.scalar().map(tidy)).collect(),
            _ => None,
        };
        if names.is_none() {
            refuse!(Shape, "\"{key}\" must be a list of names");
        }
        Ok(names)
    }

    /// The cells of a list of rows, of one flat list, or of an object that holds either.
    pub(crate) fn grid(&self, context: &mut Context) -> Result<Grid<'static>> {
        match self {
            Self::List(items) => list_grid(items),
            Self::Object(members) => self.object_grid(members, context),
            Self::Bare(text) | Self::Text(text) => {
                refuse!(Shape, "{} is not a list of rows", quoted(text))
            }
        }
    }

    fn object_grid(
        &self,
        members: &[(String, Self)],
        context: &mut Context,
    ) -> Result<Grid<'static>> {
        let is_vector = context.purpose == Purpose::Vector;
        // The second set of keys is that of pandas, with `orient="split"`.
        let keys = match (self.get("matrix"), self.get("data"), self.get("scores")) {
            (_, _, Some(Self::List(_))) if is_vector => ["scores", "labels", "labels"],
            (Some(Self::List(_)), ..) => ["matrix", "labels", "labels"],
            (_, Some(Self::List(_)), _) if self.get("labels").is_none() => {
                ["data", "index", "columns"]
            }
            _ if is_vector && members.iter().all(|(_, value)| value.scalar().is_some()) => {
                let row = Row::of(1, members.iter().filter_map(|(_, value)| value.scalar()));
                let names = members.iter().map(|(key, _)| tidy(key)).collect();
                return Ok(Grid {
                    names: [None, Some(names)],
                    ..Grid::new(vec![row], Source::Array)
                });
            }
            _ => refuse!(
                Format,
                "this JSON is not a matrix, and another tool's model is not read; the object needs \
                 \"matrix\", a list of rows, and may have \"labels\""
            ),
        };
        let others = self.other_keys(&[keys[0], keys[1], keys[2], "format", "id"]);
        if !others.is_empty() {
            context.left_out(format_args!("{others}: only \"{}\" and its names are read", keys[0]));
        }
        let mut grid = self.get(keys[0]).unwrap_or(self).grid(context)?;
        let (height, width) = (grid.rows.len(), grid.rows.iter().map(Row::len).max().unwrap_or(0));
        let sides = [(keys[1], height, "row"), (keys[2], width, "column")];
        for (side, (key, count, noun)) in sides.into_iter().enumerate() {
            match self.names(key)? {
                Some(names) if names.len() == count => grid.names[side] = Some(names),
                Some(_)
                    if is_vector && count == 1 || side == 1 && keys[1] == keys[2] && height > 1 => {
                }
                Some(names) => refuse!(
                    Shape,
                    "\"{key}\" has {} for {}",
                    counted(names.len(), "name"),
                    counted(count, noun)
                ),
                None => {}
            }
        }
        if grid.names != [None, None] {
            grid.source = Source::Array;
        }
        Ok(grid)
    }
}

fn list_grid(items: &[Node]) -> Result<Grid<'static>> {
    let row =
        |number: usize, cells: &[Node]| match cells.iter().position(|cell| cell.scalar().is_none())
        {
            Some(at) => Err(refusal!(Number, "a list or an object is not a number")
                .at(format_args!("row {number}, column {}", at + 1))),
            None => Ok(Row::of(number, cells.iter().map(|cell| cell.scalar().unwrap_or("")))),
        };
    if !matches!(items.first(), Some(Node::List(_))) {
        return Ok(Grid::new(vec![row(1, items)?], Source::Array));
    }
    let mut rows = Vec::with_capacity(items.len());
    for (item, number) in items.iter().zip(1..) {
        let Node::List(cells) = item else { refuse!(Shape, "row {number} is not a list") };
        rows.push(row(number, cells)?);
    }
    // Rows copied from a spreadsheet bring their names with them.
    let has_names = rows[0].filled().next().is_some_and(|first| Kind::of(first) == Kind::Text);
    Ok(Grid::new(rows, if has_names { Source::Delimited } else { Source::Array }))
}

/// An object's members in order. A repeated key is an error, since one value would be lost.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some((key, value)) = map.next_entry::<String, _>()? {
            if !seen.insert(key.clone()) {
                return Err(serde::de::Error::custom(format_args!(
                    "the key {} is repeated",
                    quoted(&key)
                )));
            }
            self.0.push((key, value));
        }
        Ok(self)
    }
}
