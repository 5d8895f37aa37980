//! What rxls needs help with in an .xls workbook: where a long one can be cut, and which letters
//! are raised, since it gives 104¹ as 1041. The records are those of Microsoft's MS-XLS.

use super::Source;
use super::workbook::{Hints, Rows, pieces, read_all};
use crate::import::errors::{Result, damaged};
use cfb::CompoundFile;
use std::io::{self, Cursor, Read, Write};

const END_OF_SHEET: usize = 0x0a;
const ENCRYPTED: usize = 0x2f;
const FONT: usize = 0x31;
const CONTINUE: usize = 0x3c;
const SHARED_TEXTS: usize = 0xfc;
const FORMULA_TEXT: usize = 0x207;
/// Each of these starts with the number of its row.
const CELLS: [usize; 10] = [0x06, 0xbd, 0xbe, 0xd6, 0xfd, 0x201, 0x203, 0x204, 0x205, 0x27e];
const PIECE_BYTES: usize = 1 << 19;

pub fn open<'a>(bytes: impl AsRef<[u8]>) -> Result<Source<'a>> {
    let Some((stream, rows, hints)) = scan(bytes.as_ref()) else {
        return read_all([Ok(bytes.as_ref().to_vec())], Hints::default());
    };
    drop(bytes);
    let pack = |piece: Vec<u8>| -> io::Result<_> {
        let mut file = CompoundFile::create(Cursor::new(Vec::new()))?;
        file.create_stream("Workbook")?.write_all(&piece)?;
        Ok(file.into_inner().into_inner())
    };
    read_all(pieces(&stream, &rows, PIECE_BYTES).map(|it| pack(it).or(Err(damaged()))), hints)
}

/// The records, and where each row's are. None for a workbook that is encrypted, flawed or Excel 5's.
fn scan(bytes: &[u8]) -> Option<(Vec<u8>, Rows, Hints)> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).ok()?;
    let (mut stream, mut hints) = (Vec::with_capacity(bytes.len()), Hints::default());
    file.open_stream("Workbook").ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    let (mut start, mut row, mut raised, mut rows) = (0, None, vec![], Rows::new());
    while let Some(head) = stream.get(start..start + 4) {
        let end = start + 4 + number(&head[2..]);
        let record = stream.get(start + 4..end)?;
        match number(&head[..2]) {
            ENCRYPTED => return None,
            FONT => raised.push(record.get(8) == Some(&1)),
            SHARED_TEXTS | CONTINUE if rows.is_empty() => {
                let texts = (0..record.len()).filter_map(|at| footnoted(&record[at..], &raised));
                hints.footnoted.extend(texts);
            }
            END_OF_SHEET => row = None,
            kind if CELLS.contains(&kind) && row != record.get(..2) => {
                row = record.get(..2);
                rows.push(start..end);
            }
            kind if CELLS.contains(&kind) || kind == FORMULA_TEXT => rows.last_mut()?.end = end,
            _ => {}
        }
        start = end;
    }
    Some((stream, rows, hints))
}

/// A short text with raised letters, and what is left without them. It is stored as a length, flags,
/// a count of runs, the characters, and then each run's start and font.
fn footnoted(bytes: &[u8], raised: &[bool]) -> Option<(String, String)> {
    let [length @ 2..=64, 0, flags @ (8 | 9 | 12 | 13), runs @ 1..=8, 0, ref rest @ ..] = *bytes
    else {
        return None;
    };
    let (width, phonetic) = (1 + usize::from(flags & 1), usize::from(flags & 4));
    let (text, rest) = rest.get(phonetic..)?.split_at_checked(width * usize::from(length))?;
    let runs = rest.get(..4 * usize::from(runs))?;
    let font_at =
        |at| runs.chunks(4).rfind(|run| number(&run[..2]) <= at).map(|run| number(&run[2..]));
    // No font has the number 4.
    let is_raised = |font: usize| raised.get(font - usize::from(font > 4)) == Some(&true);
    let letters = text.chunks(width).map(|unit| char::from_u32(number(unit) as u32));
    let text: String = letters.collect::<Option<_>>()?;
    let level = text.chars().enumerate().filter(|&(at, _)| !font_at(at).is_some_and(is_raised));
    let level: String = level.map(|(_, letter)| letter).collect();
    (level != text).then_some((text, level))
}

fn number(little_endian: &[u8]) -> usize {
    little_endian.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte))
}
