//! Raised footnote marks in the shared texts of an .xls workbook. rxls drops their fonts, and so
//! gives 104¹ as 1041. The records are those of Microsoft's specification, MS-XLS.

use std::collections::HashMap;
use std::io::{Cursor, Read};

const END_OF_GLOBALS: usize = 0x0a;
const FONT: usize = 0x31;
const CONTINUE: usize = 0x3c;
const SHARED_TEXTS: usize = 0xfc;

/// Each short text that has such marks, and what is left without them.
pub fn find(bytes: &[u8]) -> Option<HashMap<String, String>> {
    let (mut file, mut stream) = (cfb::CompoundFile::open(Cursor::new(bytes)).ok()?, Vec::new());
    file.open_stream("Workbook").ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    let (mut rest, mut raised, mut found) = (&stream[..], Vec::new(), HashMap::new());
    loop {
        let (head, tail) = rest.split_at_checked(4)?;
        let record;
        (record, rest) = tail.split_at_checked(number(&head[2..]))?;
        match number(&head[..2]) {
            END_OF_GLOBALS => return Some(found),
            FONT => raised.push(record.get(8) == Some(&1)),
            SHARED_TEXTS | CONTINUE => {
                found.extend((0..record.len()).filter_map(|at| entry(&record[at..], &raised)));
            }
            _ => {}
        }
    }
}

/// A length, flags, a count of runs, the characters, and then each run's start and font.
fn entry(bytes: &[u8], raised: &[bool]) -> Option<(String, String)> {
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
