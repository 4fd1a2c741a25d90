//! JSON keys that are given twice, of which most readers silently keep the last.

use crate::{
    error::{Result, refusal},
    wording::quoted,
};
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use std::{collections::HashSet, fmt};

/// Refuses JSON in which an object, at any depth, has a key twice. Text that is not JSON passes,
/// so that the caller's own parser words that fault.
///
/// # Errors
/// The first repeated key, with its line and column.
pub fn refuse_repeated_keys(json: &str) -> Result<()> {
    match serde_json::from_str::<Distinct>(&without_values(json)) {
        Err(error) if error.is_data() => Err(refusal!(Ambiguous, "{error}")),
        _ => Ok(()),
    }
}

/// The text with each bare value as a 0 of the same length, so that `1e999` or `NaN` cannot end
/// the search early.
fn without_values(json: &str) -> String {
    let (mut in_string, mut is_escaped, mut in_value) = (false, false, false);
    let blank = |c: char| {
        let is_bare = !in_string && !c.is_ascii_whitespace() && !"\"[]{},:".contains(c);
        in_string ^= c == '"' && !is_escaped;
        is_escaped = in_string && c == '\\' && !is_escaped;
        match (is_bare, std::mem::replace(&mut in_value, is_bare)) {
            (false, _) => c,
            (true, false) => '0',
            (true, true) => ' ',
        }
    };
    json.trim_start_matches('\u{feff}').chars().map(blank).collect()
}

/// A value whose objects have distinct keys.
struct Distinct;

impl<'de> Deserialize<'de> for Distinct {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_any(Self)
    }
}

impl<'de> Visitor<'de> for Distinct {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_u64<E>(self, _: u64) -> Result<Self, E> {
        Ok(self)
    }

    fn visit_str<E>(self, _: &str) -> Result<Self, E> {
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some(key) = members.next_key::<String>()? {
            if let Some(key) = seen.replace(key) {
                return Err(Error::custom(format_args!("the key {} is given twice", quoted(&key))));
            }
            members.next_value::<Self>()?;
        }
        Ok(self)
    }
}
