//! Numbers as people write them, and the choice between a decimal point and a decimal comma.

use crate::import::errors::{InputError, Result, ask, quote, refuse};
use crate::import::grid::{Cell, Origin, Stored, View};
use serde::Deserialize;
use tsify::Tsify;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
pub enum DecimalMark {
    #[serde(rename = ".")]
    Point,
    #[serde(rename = ",")]
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Blank,
    /// A mark that stands for a missing value.
    Missing,
    Number(Figure),
    Text,
}

/// A number's value under each decimal mark. At least one of them can read it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    with_point: Option<f64>,
    with_comma: Option<f64>,
    pub is_percent: bool,
}

/// In lower case, without their points, slashes, spaces and brackets.
#[rustfmt::skip]
const MISSING_WORDS: [&str; 32] = [
    "na", "nan", "nd", "nc", "np", "ns", "nv", "ka", "null", "none", "nil", "missing", "x",
    "f", "z", "c", "u", "notavailable", "nodata", "#na", "#nv", "#value!", "#div0!",
    "#ref!", "#num!", "#name", "#null!", "#nana", "<na>", "notapplicable", "holiday",
    "bankholiday",
];
const MINUS_SIGNS: [char; 6] = ['-', '−', '–', '‐', '‑', '－'];
const CURRENCY_SIGNS: [char; 5] = ['$', '€', '£', '¥', '₹'];
const LONGEST_NUMBER: usize = 64;

impl Reading {
    pub fn of(cell: Cell) -> Self {
        match Self::of_text(cell.text) {
            Self::Number(figure) if cell.stored != Stored::Text => {
                Self::Number(Figure { with_comma: figure.with_point, ..figure })
            }
            reading => reading,
        }
    }

    pub fn of_text(text: &str) -> Self {
        if text.is_empty() {
            Self::Blank
        } else if text.len() > LONGEST_NUMBER {
            Self::Text
        } else if text.bytes().any(|byte| byte.is_ascii_digit()) && !text.starts_with('#') {
            Figure::parse(text).map_or(Self::Text, Self::Number)
        } else if is_missing_mark(text) {
            Self::Missing
        } else {
            Self::Text
        }
    }

    pub fn figure(self) -> Option<Figure> {
        if let Self::Number(figure) = self { Some(figure) } else { None }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Number(_))
    }
}

fn is_missing_mark(text: &str) -> bool {
    let is_filler =
        |c: char| c.is_whitespace() || MINUS_SIGNS.contains(&c) || ".…/:*()[]—·?_".contains(c);
    // A colon may carry flags, as in ": c".
    if text.starts_with(':') && text.len() <= 6 {
        return true;
    }
    let word: String = text.chars().filter(|&c| !is_filler(c)).collect();
    let is_listed = |listed: &str| listed.eq_ignore_ascii_case(&word);
    word.is_empty() || MISSING_WORDS.iter().copied().any(is_listed)
}

impl Figure {
    pub fn value(self, mark: DecimalMark) -> Option<f64> {
        match mark {
            DecimalMark::Point => self.with_point,
            DecimalMark::Comma => self.with_comma,
        }
    }

    /// The value, if it is a whole number under either mark.
    pub fn whole(self) -> Option<f64> {
        self.with_point.or(self.with_comma).filter(|value| {
            value.fract() == 0.0 && self.with_comma.is_none_or(|other| other == *value)
        })
    }

    fn parse(text: &str) -> Option<Self> {
        let bare = text.strip_prefix('-').unwrap_or(text);
        let is_plain = bare.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','));
        let (digits, is_negative, is_percent) =
            if is_plain { (bare, bare.len() < text.len(), false) } else { strip_signs(text)? };
        // Subtracting from zero never gives −0.
        let signed = |value: f64| if is_negative { 0.0 - value } else { value };
        let with_point = magnitude(digits, '.', ',').map(signed);
        let has_marks = digits.bytes().any(|byte| byte == b'.' || byte == b',');
        let with_comma =
            if has_marks { magnitude(digits, ',', '.').map(signed) } else { with_point };
        with_point.or(with_comma).map(|_| Self { with_point, with_comma, is_percent })
    }
}

/// Takes off a number's sign, brackets, currency, percent sign and flags.
fn strip_signs(text: &str) -> Option<(&str, bool, bool)> {
    let mut rest = without_flags(text.strip_prefix('\'').unwrap_or(text));
    let (mut minuses, mut pluses, mut percents, mut currencies) = (0, 0, 0, 0);
    loop {
        let unwrapped = rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        // The second is a minus sign in UTF-8 that was taken for Windows-1252.
        let signless = rest.strip_prefix(MINUS_SIGNS).or(rest.strip_prefix("âˆ’"));
        let signless = signless.or(rest.strip_suffix('-'));
        let bare = rest.strip_prefix(CURRENCY_SIGNS).or_else(|| rest.strip_suffix(CURRENCY_SIGNS));
        let (inner, count) = if let Some(inner) = unwrapped.or(signless) {
            (inner, &mut minuses)
        } else if let Some(inner) = rest.strip_prefix('+') {
            (inner, &mut pluses)
        } else if let Some(inner) = rest.strip_suffix(['%', '％']) {
            (inner, &mut percents)
        } else if let Some(inner) = bare {
            (inner, &mut currencies)
        } else {
            let is_sound = minuses + pluses <= 1 && percents + currencies <= 1;
            return is_sound.then_some((rest, minuses == 1, percents == 1));
        };
        *count += 1;
        rest = inner.trim();
    }
}

/// Takes off a footnote's marks: stars, daggers, or raised digits and letters.
pub fn without_footnote(text: &str) -> &str {
    text.trim_end_matches(|c| matches!(c, '*' | '†' | '‡' | '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ᴬ'..='ᶿ' | ' '))
}

/// Publishers flag a value as provisional, revised or estimated. Letters that could be a
/// multiplier, such as the k of "12k", are no flags.
fn without_flags(text: &str) -> &str {
    let text = without_footnote(text);
    let bracketed = text.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
    let is_flag = |flag: &str, letters: &str| {
        (1..=3).contains(&flag.len()) && flag.chars().all(|c| letters.contains(c))
    };
    match (bracketed, text.rsplit_once(' ')) {
        (Some((number, flag)), _) if is_flag(flag, "abcdefprsuABCEFPRU") => number.trim_end(),
        (_, Some((number, flag))) if is_flag(flag, "bcdefiprsuEPR") => number.trim_end(),
        _ => text.strip_suffix(['p', 'r', 'P', 'R', 'e', 'E']).unwrap_or(text),
    }
}

/// Reads digits whose decimal mark is `decimal`. Thousands must stand in proper groups.
fn magnitude(text: &str, decimal: char, thousands: char) -> Option<f64> {
    let are_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let exponent_at = text.bytes().position(|byte| byte | 0x20 == b'e').unwrap_or(text.len());
    let (mantissa, exponent) = text.split_at(exponent_at);
    let (whole, fraction) = match mantissa.bytes().position(|byte| byte == decimal as u8) {
        Some(at) if at + 1 < mantissa.len() => (&mantissa[..at], &mantissa[at + 1..]),
        _ => (mantissa, ""),
    };
    if !are_digits(fraction) || mantissa.is_empty() {
        return None;
    }
    let value = if !are_digits(whole) {
        let is_separator = |c: char| c == thousands || " '’\u{a0}\u{2009}\u{202f}".contains(c);
        let mut groups = whole.split(is_separator);
        let (first, last) = (groups.next()?, groups.next_back()?);
        // India writes 12,34,567.
        let fits = |group: &str| group.len() == 3 || (group.len() == 2 && thousands == ',');
        let is_grouped = last.len() == 3
            && (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(fits)
            && whole.split(is_separator).all(are_digits)
            && exponent.is_empty();
        is_grouped.then(|| format!("{}.{fraction}", whole.replace(is_separator, "")))?.parse()
    } else if decimal == '.' {
        text.parse()
    } else {
        text.replace(decimal, ".").parse()
    };
    value.ok().filter(|value: &f64| value.is_finite())
}

/// Multiplies by 100 in the digits, so that 0.073 becomes 7.3 and not 7.300000000000001.
pub fn in_percent(fraction: f64) -> f64 {
    let written = format!("{fraction:e}");
    let (digits, exponent) = written.split_once('e').unwrap_or_default();
    format!("{digits}e{}", exponent.parse().unwrap_or(0) + 2).parse().unwrap_or(fraction)
}

/// What a file's numbers say of its decimal mark.
#[derive(Clone, Debug, Default)]
pub struct MarkEvidence {
    points: usize,
    commas: usize,
    /// The first cell that reads differently under the two, such as "1,234", and where it is.
    doubtful: Option<(String, String)>,
}

impl MarkEvidence {
    /// Reads a cell, and counts what it shows.
    pub fn weigh(&mut self, view: &View, row: usize, column: usize) -> Reading {
        let reading = Reading::of(view.cell(row, column));
        match reading.figure().map_or((None, None), |it| (it.with_point, it.with_comma)) {
            (Some(_), None) => self.points += 1,
            (None, Some(_)) => self.commas += 1,
            (point, comma) if point != comma && self.doubtful.is_none() => {
                let text = view.text(row, column);
                // Where commas part the columns, a point needs no other proof.
                if view.origin() != (Origin::Text { delimiter: b',' }) || text.contains(',') {
                    self.doubtful = Some((quote(text), view.place(row, column)));
                }
            }
            _ => {}
        }
        reading
    }

    pub fn add(&mut self, other: &Self) {
        self.points += other.points;
        self.commas += other.commas;
        self.doubtful = self.doubtful.take().or_else(|| other.doubtful.clone());
    }

    pub fn decide(&self, chosen: Option<DecimalMark>) -> Result<Numbers> {
        let mark = match (chosen, &self.doubtful) {
            (Some(mark), _) => mark,
            (None, Some((text, place))) if self.points + self.commas == 0 => {
                let cause = format!("{text} at {place} can hold a decimal mark or thousands");
                return Err(ask("decimal", cause, "\".\" or \",\" as the decimal mark"));
            }
            _ if self.commas > self.points => DecimalMark::Comma,
            _ => DecimalMark::Point,
        };
        Ok(Numbers { mark, was_chosen: chosen.is_some() })
    }
}

/// Reads the cells of a column that holds numbers.
#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    pub mark: DecimalMark,
    was_chosen: bool,
}

impl Numbers {
    /// A cell's value and whether it has a percent sign, or None where it is missing.
    pub fn read(self, view: &View, row: usize, column: usize) -> Result<Option<(f64, bool)>> {
        let cell = view.cell(row, column);
        let found = || format!("{} at {}", quote(cell.text), view.place(row, column));
        match Reading::of(cell) {
            Reading::Blank | Reading::Missing => Ok(None),
            Reading::Text => {
                let advice = "Correct it, or empty the cell if the value is missing";
                Err(refuse("value", format!("has {}, which is not a number. {advice}", found())))
            }
            Reading::Number(figure) => match figure.value(self.mark) {
                Some(value) => Ok(Some((value, figure.is_percent))),
                None if self.was_chosen => {
                    Err(InputError::new("decimal", format!("does not fit {}", found())))
                }
                None => {
                    let reason = format!("mixes decimal points and commas, as in {}", found());
                    Err(refuse("value", format!("{reason}. Write them all in one way")))
                }
            },
        }
    }
}
