//! Zip archives, of which only the parts that are asked for are unpacked.

use crate::{
    error::{ReadError, Result, refusal, refuse},
    wording::brief,
};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};
use std::{collections::HashMap, fmt::Display};

pub(crate) const MAGIC: &[u8] = b"PK\x03\x04";

pub(crate) struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    parts: HashMap<String, (ZipArchiveEntryWayfinder, CompressionMethod)>,
    /// The bytes that may still be unpacked. The sizes that an archive declares may be false.
    room: usize,
}

/// The bytes that the contents of an archive of this size may take. Real ones unpack to some tens
/// of times their size.
pub(crate) fn room(bytes: &[u8]) -> usize {
    bytes.len().saturating_mul(200).saturating_add(64 << 20).min(u32::MAX as usize)
}

impl<'a> Archive<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let mut parts = HashMap::new();
        for entry in zip.entries() {
            let entry = entry.map_err(damaged)?;
            let name = key(&String::from_utf8_lossy(entry.file_path().as_ref()));
            parts.insert(name, (entry.wayfinder(), entry.compression_method()));
        }
        Ok(Self { zip, parts, room: room(bytes) })
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.parts.contains_key(&key(name))
    }

    pub(crate) fn part(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        let Some(&(way, method)) = self.parts.get(&key(name)) else { return Ok(None) };
        let entry = self.zip.get_entry(way).map_err(damaged)?;
        let bytes = match method {
            CompressionMethod::STORE => Ok(entry.data().to_vec()),
            CompressionMethod::DEFLATE => decompress_to_vec_with_limit(entry.data(), self.room),
            _ => refuse!(Format, "the archive's compression is not read; save the file again"),
        };
        let bytes = match bytes {
            Ok(bytes) if bytes.len() < self.room => bytes,
            Err(error) if error.status != TINFLStatus::HasMoreOutput => return Err(damaged(error)),
            _ => refuse!(Format, "the file unpacks to far more than its size; save it as text"),
        };
        if rawzip::crc32(&bytes) != entry.claim_verifier().crc {
            return Err(damaged("a checksum does not match"));
        }
        self.room -= bytes.len();
        Ok(Some(bytes))
    }
}

/// Programs differ in the case of a part's name, and in its slashes.
fn key(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}

pub(crate) fn damaged(cause: impl Display) -> ReadError {
    refusal!(Format, "the file is damaged: {}", brief(&cause.to_string()))
}
