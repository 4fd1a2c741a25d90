//! What the certificate formats share: strict JSON, and numbers that stay as short as their text.

use crate::{Result, VerifyError};
use maxtimes_core::{Limit, LimitError, Limits, NumberError};
use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor, value::MapAccessDeserializer},
};
use std::{borrow::Cow, fmt, marker::PhantomData};

#[derive(Deserialize)]
pub(crate) struct Text<'a>(#[serde(borrow)] pub(crate) Cow<'a, str>);

fn unmarked(json: &[u8]) -> &[u8] {
    json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json)
}

/// For a file of another kind or version, its format says more than its first unknown key.
pub(crate) fn document<'a, T: Deserialize<'a>>(json: &'a [u8], format: &str) -> Result<T> {
    let unreadable = |error| {
        let other = format_of(json).and_then(|found| expect_format("format", &found, format).err());
        other.unwrap_or_else(|| malformed("not a certificate", error))
    };
    serde_json::from_slice(unmarked(json)).map(|Object(stored)| stored).map_err(unreadable)
}

/// The value of the key `format`, which is found without a pass over the file if it comes first.
pub(crate) fn format_of(json: &[u8]) -> Option<String> {
    #[derive(Deserialize)]
    struct Head {
        format: String,
    }
    match unmarked(json).strip_prefix(br#"{"format":"#) {
        Some(rest) => serde_json::Deserializer::from_slice(rest).into_iter().next()?.ok(),
        None => serde_json::from_slice(unmarked(json)).ok().map(|Object(Head { format })| format),
    }
}

pub(crate) fn expect_format(place: &str, found: &str, expected: &str) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(malformed(place, format_args!("{found:?} where {expected:?} is needed")))
}

/// A number written out in full takes under 8 bits a character. One such as `3^20000000` could keep
/// the verifier busy for hours, so only a small share of the limit on bits is allowed beyond that.
#[inline]
pub(crate) fn number<T>(
    place: fmt::Arguments<'_>,
    text: &str,
    limits: &Limits,
    parse: impl FnOnce(&Limits) -> Result<T, NumberError>,
) -> Result<T> {
    let most = limits.get(Limit::Bits);
    let bits = most.min(text.len().saturating_mul(8).saturating_add(most >> 14));
    parse(&limits.for_stored_text().with(Limit::Bits, bits)).map_err(refusal(place))
}

pub(crate) fn refusal(place: impl fmt::Display) -> impl FnOnce(NumberError) -> VerifyError {
    move |error| match error {
        NumberError::Limit(cause) => passed(place)(cause),
        other => malformed(place, other),
    }
}

pub(crate) fn passed(place: impl fmt::Display) -> impl FnOnce(LimitError) -> VerifyError {
    move |cause| VerifyError::Limit { place: place.to_string(), cause }
}

pub(crate) fn malformed(place: impl fmt::Display, cause: impl fmt::Display) -> VerifyError {
    VerifyError::Malformed { reason: format!("{place}: {cause}") }
}

pub(crate) fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    key: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(key).map(Some)
}

/// A struct that must be a JSON object; serde alone would also take a list of its fields.
pub(crate) struct Object<T>(pub(crate) T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        struct Keys<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Keys<T> {
            type Value = T;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<M: MapAccess<'de>>(self, keys: M) -> Result<T, M::Error> {
                T::deserialize(MapAccessDeserializer::new(keys))
            }
        }
        source.deserialize_map(Keys(PhantomData)).map(Self)
    }
}
