//! Records as lines of JSON.

use crate::terminal::steers;
use serde::Serialize;
use std::io::{self, Write};

/// Writes one line of JSON, escaping also the steering characters that JSON would allow.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    struct Escaping;
    impl serde_json::ser::Formatter for Escaping {
        fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
        where
            W: ?Sized + Write,
        {
            if text.bytes().fold(0, u8::max) < 0x7f {
                return out.write_all(text.as_bytes());
            }
            text.chars().try_for_each(|c| {
                if steers(c) { write!(out, "\\u{:04x}", c as u32) } else { write!(out, "{c}") }
            })
        }
    }
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Escaping))?;
    out.write_all(b"\n")
}
