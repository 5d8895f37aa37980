//! Letters that a file's footer explains, such as grades of quality. Without a legend, the B of
//! "1.5B" could be billions, and "10A" a code.

use crate::import::cell::{Label, Reading};
use crate::import::grid::{Grid, View};

const FOOTER_ROWS: usize = 200;

/// Takes the letters that the legend lists off the numbers that end in them.
pub fn strip_flags(grid: &mut Grid) {
    let view = grid.upright();
    let footer = view.height().saturating_sub(FOOTER_ROWS)..view.height();
    let letters: Vec<_> = footer.filter_map(|row| explained_letter(&view, row)).collect();
    if !letters.is_empty() {
        grid.shorten_cells(|text| {
            let number = text.strip_suffix(&letters[..]).map(str::trim_end);
            number.filter(|number| Reading::of_text(number).is_number()).unwrap_or(text)
        });
    }
}

/// From "A" beside "data quality: excellent", or from "A = data quality: excellent".
fn explained_letter(view: &View, row: usize) -> Option<char> {
    let (key, meaning) = match view.first_texts(row)[..] {
        [key, meaning] => (key, meaning),
        [text] => text.split_once([':', '='])?,
        _ => return None,
    };
    let &[letter] = key.trim_end().as_bytes() else { return None };
    let is_flag = letter.is_ascii_alphabetic()
        && !b"kKmM".contains(&letter)
        && meaning.contains(char::is_lowercase)
        && Reading::of_text(meaning.trim()) == Reading::Text
        && !Label::new(meaning).mentions("thousand*, tausend*, mill*, billion*, trillion*");
    is_flag.then_some(letter.into())
}
