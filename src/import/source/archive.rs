//! The files inside a zip, within the limit on size.

use super::text::decode;
use crate::import::errors::{MAX_BYTES, Result, damaged, too_large};
use std::io::{Cursor, Read, Write};
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

pub struct Archive<Bytes> {
    zip: ZipArchive<Cursor<Bytes>>,
    pub names: Vec<String>,
    /// The bytes that may still be unpacked. Only what is read counts, but every sheet may be tried.
    allowance: usize,
}

impl<Bytes: AsRef<[u8]>> Archive<Bytes> {
    pub fn open(bytes: Bytes) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
        let indices = 0..zip.len();
        // Names may be in any code page, which shows better in all of them than in one.
        let name = |index| Ok(zip.by_index_raw(index).map_err(|_| damaged())?.name_raw().to_vec());
        let names = indices.map(name).collect::<Result<Vec<_>>>()?.join(&0);
        let names = decode(&names).split('\0').map(|name| name.replace('\\', "/")).collect();
        Ok(Self { zip, names, allowance: 3 * MAX_BYTES })
    }

    /// At most `limit` bytes of a file, whatever size it declares.
    pub fn start(&mut self, index: usize, limit: usize) -> Result<Vec<u8>> {
        let file = self.zip.by_index(index).map_err(|_| damaged())?;
        let mut bytes = Vec::with_capacity(file.size().min(limit as u64) as usize);
        file.take(limit as u64).read_to_end(&mut bytes).map_err(|_| damaged())?;
        Ok(bytes)
    }

    pub fn read(&mut self, index: usize) -> Result<Vec<u8>> {
        let bytes = self.start(index, MAX_BYTES.min(self.allowance) + 1)?;
        self.spend(bytes.len()).map(|()| bytes)
    }

    pub fn spend(&mut self, size: usize) -> Result<()> {
        let fits = size <= MAX_BYTES.min(self.allowance);
        self.allowance = self.allowance.saturating_sub(size);
        if fits { Ok(()) } else { Err(too_large(" once unzipped")) }
    }
}

/// A zip of these names and contents, not compressed.
pub fn pack<'a>(files: impl Iterator<Item = (&'a str, &'a [u8])>) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, content) in files {
        zip.start_file(name, stored).map_err(|_| damaged())?;
        zip.write_all(content).map_err(|_| damaged())?;
    }
    Ok(zip.finish().map_err(|_| damaged())?.into_inner())
}
