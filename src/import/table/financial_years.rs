//! Financial years, which are used as calendar years only if the user says so.

use crate::import::cell::{Label, Part, RawDate};
use crate::import::errors::{InputError, ask, quote, refuse};

pub const OPTION: &str = "financialYears";

/// The year in which "2019-20", "2019/2020" or "FY2020" ends.
pub fn financial_year(text: &str) -> Option<RawDate> {
    let year = |digits: &str| {
        let year = digits.parse::<u16>().ok().filter(|_| matches!(digits.len(), 2 | 4))?;
        Some(RawDate { year: year.into(), is_short: digits.len() == 2, part: Part::Whole })
    };
    let marked = text.strip_prefix("FY").or(text.strip_suffix("年度"));
    let Some((from, to)) = marked.unwrap_or(text).split_once(['-', '–', '/']) else {
        return year(marked?.trim());
    };
    let (from, to) = (year(from.trim())?, year(to.trim())?);
    let next = if from.is_short { (from.year + 1) % 100 } else { from.year + 1 };
    (next % 100 == to.year % 100).then_some(RawDate { year: next, ..from })
}

pub fn is_financial_year(text: &str) -> bool {
    financial_year(text).is_some()
}

/// "Fiscal year" or "Year ended 30 June". A long text is a note, which may be about anything.
pub fn heads_financial_years(heading: &str) -> bool {
    let label = Label::new(heading);
    let ends_early = label.mentions("year end*, years end*, year to, years to")
        && label.has("march mar june jun september sep");
    let is_named = label.mentions("financial year*, fiscal year*, fy, geschäftsjahr*");
    heading.len() <= 100 && (is_named || ends_early)
}

/// `sign` is the date or the heading that shows them.
pub fn ask_financial_years(sign: &str) -> InputError {
    let cause = format!("{} marks financial years, not calendar years", quote(sign));
    ask(OPTION, cause, "\"asCalendar\" to use them all the same, or download months or quarters")
}

/// Nothing says in which calendar year each part of a financial year lies.
pub fn parts_of_financial_years(sign: &str) -> InputError {
    let fault = format!("has months or quarters of financial years, as {} shows", quote(sign));
    refuse("date", format!("{fault}. Give each its calendar year, as in 2024-07"))
}

/// Whether a year's months or quarters run on past December, as from July to June.
pub fn runs_past_december(parts: &[Part]) -> bool {
    let falls = parts.windows(2).filter(|pair| pair[0] > pair[1]).count();
    falls == 1 && parts.first() > parts.last()
}
