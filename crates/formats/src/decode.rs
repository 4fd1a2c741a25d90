//! Stage 1: bytes to text.

use crate::{
    context::Context,
    error::{Result, refusal, refuse},
    message::Remedy,
    wording::quoted,
};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

pub(crate) fn decode<'a>(bytes: &'a [u8], context: &mut Context) -> Result<Cow<'a, str>> {
    if u32::try_from(bytes.len().saturating_mul(3) / 2).is_err() {
        refuse!(Format, "the file is too large to read as text");
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        refuse!(Format, "the text is in UTF-32; save it as UTF-8");
    }
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let named = match &context.options.encoding {
        Some(label) => match Encoding::for_label_no_replacement(label.as_bytes()) {
            None => {
                let error = refusal!(Format, "the encoding {} is not known", quoted(label));
                return Err(error.advising("try windows-1252 for {}", &[Remedy::Encoding]));
            }
            known => known,
        },
        None => None,
    };
    let text = match marked.or(named).or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) if encoding != UTF_8 || marked.is_none() => {
            match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
                Some(text) => text,
                None => refuse!(Format, "the file is not valid {} text", encoding.name()),
            }
        }
        _ => str::from_utf8(bytes).map_or_else(|_| guess(bytes, context).into(), Cow::Borrowed),
    };
    let head = &text.as_bytes()[..text.len().min(1024)];
    if head.iter().filter(|byte| **byte < b'\t').count() > 4 + head.len() / 16 {
        refuse!(Format, "this is not text, an xlsx or ods workbook, or an npy array");
    }
    Ok(text)
}

/// Digits and separators in UTF-16 put a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(512);
    let mostly_zero =
        |half: usize| 2 * units.clone().filter(|unit| unit[half] == 0).count() > units.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// Code pages agree on digits and separators, so a wrong guess can only misspell names.
fn guess(bytes: &[u8], context: &mut Context) -> String {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if sound >= stray {
        context.note("read bytes that are not UTF-8 as windows-1252; check the names");
        let pieces = bytes.utf8_chunks().flat_map(|chunk| {
            [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
        });
        return pieces.collect();
    }
    let mut detector = chardetng::EncodingDetector::new();
    let words = bytes.split_inclusive(|byte| b",;\t\n".contains(byte));
    for word in words.filter(|word| !word.is_ascii()).take(1000) {
        detector.feed(word, false);
    }
    let encoding = detector.guess(None, false);
    context
        .note(format_args!("read the text as {}, since it is not UTF-8", encoding.name()))
        .advise("if names look wrong, give {}", &[Remedy::Encoding]);
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}
