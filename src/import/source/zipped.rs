//! What a zip file holds: an .xlsx or .ods workbook, or text files.
//!
//! rxls reads a whole workbook at once, takes some hundred bytes for each cell, and passes over
//! damage in silence. So it is given only the parts that it needs, checked, and a long sheet in pieces.

use super::archive::{Archive, pack};
use super::workbook::{self, Hints};
use super::{Source, text};
use crate::import::errors::{Result, SAVE_AS, damaged, refuse};
use crate::import::grid::Grid;
use quick_xml::{Reader, events::Event};

/// The root elements of the parts that all sheets need.
const SHARED: [&str; 6] =
    ["workbook", "Relationships", "sst", "styleSheet", "document-content", "document-styles"];
const PIECE_BYTES: usize = 2 << 20;

/// A part's name in the zip, and its XML.
type Part = (String, String);

pub fn open<'a>(bytes: impl AsRef<[u8]> + 'a) -> Result<Source<'a>> {
    let mut archive = Archive::open(bytes)?;
    let (mut shared, mut sheets, mut files, mut roots) = (vec![], vec![], vec![], vec![]);
    for (index, name) in archive.names.clone().into_iter().enumerate() {
        let ends = |endings: &[&str]| endings.iter().any(|end| name.to_lowercase().ends_with(end));
        if ends(&[".csv", ".tsv", ".txt"]) && !name.starts_with("__MACOSX/") {
            files.push((index, name));
        } else if ends(&[".xml", ".rels"]) {
            let root = root_of(&text::decode(&archive.start(index, 1 << 13)?));
            if root == "worksheet" {
                sheets.push((name, format!("<row><c t=\"str\"><v>{index}</v></c></row>")));
            } else if SHARED.contains(&&*root) {
                shared.push((name, read_xml(&mut archive, index)?.0));
                roots.push(root);
            }
        }
    }
    let source = if roots.iter().any(|root| root == "workbook") {
        open_xlsx(archive, shared, sheets)?
    } else if roots.iter().any(|root| root == "document-content") {
        open_ods(shared)?
    } else {
        let (indices, names): (Vec<_>, _) = files.into_iter().unzip();
        Source::new(names, move |index| text::grid(archive.read(indices[index])?))
    };
    let reason = format!("is neither an .xlsx or .ods workbook nor a zip of CSV files. {SAVE_AS}");
    if source.sheet_names.is_empty() { Err(refuse("format", reason)) } else { Ok(source) }
}

fn open_ods<'a>(mut parts: Vec<Part>) -> Result<Source<'a>> {
    // An error, such as a division by zero, may be stored as a value of 0.
    for (_, xml) in &mut parts {
        for error in [" calcext:value-type=\"error\"", "><text:p>#"] {
            *xml = xml.replace(&format!(" office:value=\"0\"{error}"), error);
        }
    }
    let kind = ("mimetype", "application/vnd.oasis.opendocument.spreadsheet");
    let hints = Hints { is_from_1899: true, ..Hints::default() };
    workbook::read_whole(&pack(borrowed(&parts).chain([kind]))?, hints)
}

/// Each of `markers` stands in for a sheet, and has that sheet's index in the zip as its one cell.
fn open_xlsx<'a>(
    mut archive: Archive<impl AsRef<[u8]> + 'a>,
    shared: Vec<Part>,
    markers: Vec<Part>,
) -> Result<Source<'a>> {
    let says = |words: &str| shared.iter().any(|(_, xml)| xml.contains(words));
    let is_stale = says("fullCalcOnLoad=\"1\"") || says("fullCalcOnLoad=\"true\"");
    let hints = Hints { is_from_1899: says("appName=\"Calc\""), is_stale, ..Hints::default() };
    let outline = workbook::open(&pack(borrowed(&shared).chain(borrowed(&markers)))?)?;
    let (places, names) = workbook::visible_sheets(&outline);
    Ok(Source::new(names, move |index| {
        let Some(rxls::Cell::Text(marker)) = outline.sheets[places[index]].cell(0, 0) else {
            return Err(damaged());
        };
        let part: usize = marker.parse().map_err(|_| damaged())?;
        archive.spend(shared.iter().map(|(_, xml)| xml.len()).sum())?;
        let (xml, cuts) = read_xml(&mut archive, part)?;
        let mut grid = Grid::default();
        for cut in cuts.windows(2) {
            let piece = (archive.names[part].as_str(), &xml[cut[0]..cut[1]]);
            let book = workbook::open(&pack(borrowed(&shared).chain([piece]))?)?;
            workbook::append(&mut grid, &book, places[index], &hints)?;
        }
        Ok(grid)
    }))
}

fn borrowed(parts: &[Part]) -> impl Iterator<Item = (&str, &str)> {
    parts.iter().map(|(name, xml)| (name.as_str(), xml.as_str()))
}

fn root_of(xml: &str) -> String {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                return String::from_utf8_lossy(tag.local_name().as_ref()).into();
            }
            Ok(Event::Eof) | Err(_) => return String::new(),
            Ok(_) => {}
        }
    }
}

/// A part if it is well formed, and where to cut it into pieces of whole rows.
fn read_xml(archive: &mut Archive<impl AsRef<[u8]>>, index: usize) -> Result<(String, Vec<usize>)> {
    let xml = text::decode(&archive.read(index)?).trim_start_matches('\u{feff}').to_owned();
    let (mut reader, mut cuts, mut depth) = (Reader::from_str(&xml), vec![0], 0);
    loop {
        match reader.read_event().map_err(|_| damaged())? {
            Event::Start(_) => depth += 1,
            Event::End(tag) => {
                depth -= 1;
                let at = reader.buffer_position() as usize;
                let is_due = at > cuts[cuts.len() - 1] + PIECE_BYTES;
                cuts.extend((is_due && tag.local_name().as_ref() == b"row").then_some(at));
            }
            Event::Eof => break cuts.push(xml.len()),
            _ => {}
        }
    }
    if depth == 0 { Ok((xml, cuts)) } else { Err(damaged()) }
}
