//! What a zip file holds: an .xlsx or .ods workbook, or text files.
//!
//! rxls passes over damage in silence, so it is given only the parts that it needs, checked.

use super::archive::{Archive, pack};
use super::workbook::{self, Hints, Rows, SoFar, pieces};
use super::{Source, text};
use crate::import::errors::{Result, SAVE_AS, damaged, refuse};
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
    let part = |wanted| roots.iter().position(|root| root == wanted);
    let source = if part("workbook").is_some() {
        open_xlsx(archive, shared, sheets)?
    } else if let Some(content) = part("document-content") {
        open_ods(shared.remove(content), &shared)?
    } else {
        let (indices, names): (Vec<_>, _) = files.into_iter().unzip();
        Source::new(names, move |index| text::grid(archive.read(indices[index])?))
    };
    let reason = format!("is neither an .xlsx or .ods workbook nor a zip of CSV files. {SAVE_AS}");
    if source.sheet_names.is_empty() { Err(refuse("format", reason)) } else { Ok(source) }
}

fn open_ods<'a>((name, mut xml): Part, styles: &[Part]) -> Result<Source<'a>> {
    // An error, such as a division by zero, may be stored as a value of 0.
    for error in [" calcext:value-type=\"error\"", "><text:p>#"] {
        xml = xml.replace(&format!(" office:value=\"0\"{error}"), error);
    }
    let kind = ("mimetype", &b"application/vnd.oasis.opendocument.spreadsheet"[..]);
    let book = |piece: Vec<u8>| pack(borrowed(styles).chain([kind, (&name, &piece)]));
    let (rows, hints) = (rows_of(&xml)?, Hints { is_from_1899: true, ..Hints::default() });
    workbook::read_all(pieces(xml.as_bytes(), &rows, PIECE_BYTES).map(book), hints)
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
        let (xml, rows) = read_xml(&mut archive, part)?;
        let read_on = |read, piece: Vec<u8>| {
            let book = pack(borrowed(&shared).chain([(&*archive.names[part], &*piece)]))?;
            workbook::append(read, &workbook::open(&book)?, places[index], &hints)
        };
        Ok(pieces(xml.as_bytes(), &rows, PIECE_BYTES).try_fold(SoFar::default(), read_on)?.0)
    }))
}

fn borrowed(parts: &[Part]) -> impl Iterator<Item = (&str, &[u8])> {
    parts.iter().map(|(name, xml)| (name.as_str(), xml.as_bytes()))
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

/// A part if it is well formed, and where its rows are.
fn read_xml(archive: &mut Archive<impl AsRef<[u8]>>, index: usize) -> Result<(String, Rows)> {
    let xml = text::decode(&archive.read(index)?).trim_start_matches('\u{feff}').to_owned();
    rows_of(&xml).map(|rows| (xml, rows))
}

/// Each row's cells, without its own tags. Those stay in every piece, so that no row moves.
fn rows_of(xml: &str) -> Result<Rows> {
    let (mut reader, mut rows, mut depth) = (Reader::from_str(xml), Vec::new(), 0);
    loop {
        match reader.read_event().map_err(|_| damaged())? {
            Event::Start(tag) if matches!(tag.local_name().as_ref(), b"row" | b"table-row") => {
                let cells = reader.read_to_end(tag.name()).map_err(|_| damaged())?;
                rows.push(cells.start as usize..cells.end as usize);
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof => return if depth == 0 { Ok(rows) } else { Err(damaged()) },
            _ => {}
        }
    }
}
