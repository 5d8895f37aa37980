//! A date as one cell gives it. What it leaves open, such as the century, its column settles.

use super::label::is_in;
use super::number::without_footnote;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RawDate {
    pub year: i32,
    /// Whether `year` is only its last two digits.
    pub is_short: bool,
    pub part: Part,
}

/// A part of a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Whole,
    Half(u8),
    Quarter(u8),
    Month(u8),
    /// The month, then the day.
    Day(u8, u8),
    /// A month, a quarter or a half, as in "2024:2".
    Numbered(u8),
    /// One digit after a point. "1871.1" is October where January is "1871.01".
    Tenth(u8),
    /// A day and a month in either order, as in "01/02/2024".
    Either(u8, u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    /// A value, and its count of digits.
    Digits(u32, usize),
    MonthName(u8),
    /// A Roman numeral.
    Rank(u8),
    MonthMark,
    QuarterMark,
    HalfMark,
    YearMark,
}
use Token::{Digits, HalfMark, MonthMark, MonthName, QuarterMark, Rank, YearMark};

/// English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages.
const MONTH_NAMES: [&str; 12] = [
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février fevrier febrero febbraio fevereiro februari",
    "march märz maerz mrz mär mars marzo março maart mrt marts",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre decembre diciembre dicembre dezembro desember",
];
const RANKS: [&str; 12] =
    ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
/// Ordinal endings, weekdays, and flags such as the p of "2024p".
const FILLERS: &str = "st nd rd th er e ème of de p r cy yr 年 月 日 mon tue wed thu fri sat sun \
    monday tuesday wednesday thursday friday saturday sunday";
/// Japan's eras, each with its letter and the year before its first.
const ERAS: [(&str, char, u32); 3] =
    [("昭和", 'S', 1925), ("平成", 'H', 1988), ("令和", 'R', 2018)];
/// Outside these, four digits that stand alone are taken for a value.
const LIKELY_YEARS: std::ops::Range<u32> = 1000..3000;
const LONGEST_DATE: usize = 48;
const MOST_TOKENS: usize = 4;

impl RawDate {
    pub fn parse(text: &str) -> Option<Self> {
        // A long file is nearly always one of days in this form.
        if let [a, b, c, d, b'-', e, f, b'-', g, h] = *text.as_bytes()
            && [a, b, c, d, e, f, g, h].iter().all(u8::is_ascii_digit)
        {
            let pair = |tens: u8, ones: u8| u32::from(10 * (tens - b'0') + ones - b'0');
            let year = (100 * pair(a, b) + pair(c, d)) as i32;
            return Some(Self { year, is_short: false, part: day(pair(e, f), pair(g, h))? });
        }
        let western = without_era(text);
        let text = without_time(without_note(western.as_deref().unwrap_or(text))?);
        let (tokens, count) = tokenise(text)?;
        let separator = text.chars().find(|c| !c.is_alphanumeric()).unwrap_or(' ');
        let long = |year: u32, part| Self { year: year as i32, is_short: false, part };
        let short = |year: u32, part| Self { year: year as i32, is_short: true, part };
        let likely = |year: u32, part| LIKELY_YEARS.contains(&year).then(|| long(year, part));
        match tokens[..count] {
            [Digits(year, 4)] => likely(year, Part::Whole),
            [Digits(both, 6)] => likely(both / 100, month(both % 100)?),
            [Digits(all, 8)] => likely(all / 10_000, day(all / 100 % 100, all % 100)?),
            [Digits(year, 4), Digits(number, digits @ 1..=2)] => match (separator, digits) {
                ('.' | ',', _) if number == 0 => likely(year, Part::Whole),
                ('.' | ',', 1) => likely(year, Part::Tenth(number as u8)),
                ('.' | ',', _) => likely(year, month(number)?),
                ('-' | '/', 2) => Some(long(year, month(number)?)),
                _ if text.ends_with('月') => likely(year, month(number)?),
                _ => likely(year, numbered(number)?),
            },
            [Digits(number, 2), Digits(year, 4)] if separator != ',' => {
                likely(year, month(number)?)
            }
            [Digits(number, 1), Digits(year, 4)] if !".,".contains(separator) => {
                likely(year, numbered(number)?)
            }
            [Digits(number, 1..=2), Digits(year, 2)] if separator == '/' => {
                Some(short(year, month(number)?))
            }
            [Digits(year, 4), Digits(m, 1..=2), Digits(d, 1..=2)] if separator != ',' => {
                Some(long(year, day(m, d)?))
            }
            [Digits(a, 1..=2), Digits(b, 1..=2), Digits(year, digits @ (2 | 4))] => {
                day(a, b).or(day(b, a)).filter(|_| separator != ',')?;
                let part = Part::Either(a as u8, b as u8);
                Some(if digits == 2 { short(year, part) } else { long(year, part) })
            }
            [Digits(year, 4), ref rest @ ..] | [ref rest @ .., Digits(year, 4)] => {
                Some(long(year, named_part(rest)?))
            }
            [first, ref middle @ .., last] if !matches!(first, Rank(_)) => {
                let ending = |year: Token, rest: &[Token]| match (year, named_part(rest)?) {
                    (_, Part::Whole | Part::Numbered(_)) => None,
                    (Digits(year, 2), part) => Some(short(year, part)),
                    _ => None,
                };
                ending(last, &tokens[..=middle.len()]).or(ending(first, &tokens[1..count]))
            }
            _ => None,
        }
    }
}

impl Part {
    /// A part of a year that a cell names without the year: "March", "Q2", "M07", "31 Jan".
    pub fn parse(text: &str) -> Option<Self> {
        let (tokens, count) = tokenise(without_note(text)?)?;
        named_part(&tokens[..count])
    }

    pub fn is_like(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }
}

fn named_part(tokens: &[Token]) -> Option<Part> {
    let number = |token| match token {
        Digits(value, 1..=2) => Some(value as u8),
        Rank(value) => Some(value),
        _ => None,
    };
    let up_to = |most: u8, token| number(token).filter(|value| (1..=most).contains(value));
    match *tokens {
        [MonthName(m)] => Some(Part::Month(m)),
        [Rank(rank)] => Some(Part::Numbered(rank)),
        // Labour statistics give a year's average as its thirteenth month.
        [YearMark] | [YearMark, Digits(0 | 1, _)] | [MonthMark, Digits(13, _)] => Some(Part::Whole),
        [MonthName(m), QuarterMark] => Some(Part::Quarter(m.div_ceil(3))),
        [MonthName(from), MonthName(to)] if from % 3 == 1 && to == from + 2 => {
            Some(Part::Quarter(to / 3))
        }
        [MonthName(m), Digits(d, 1..=2)] | [Digits(d, 1..=2), MonthName(m)] => day(m.into(), d),
        [MonthMark, token] => up_to(12, token).map(Part::Month),
        [QuarterMark, token] | [token, QuarterMark] => up_to(4, token).map(Part::Quarter),
        [HalfMark, token] | [token, HalfMark] => up_to(2, token).map(Part::Half),
        _ => None,
    }
}

fn month(number: u32) -> Option<Part> {
    (1..=12).contains(&number).then_some(Part::Month(number as u8))
}

fn numbered(number: u32) -> Option<Part> {
    month(number).map(|_| Part::Numbered(number as u8))
}

fn day(month_number: u32, day: u32) -> Option<Part> {
    month(month_number)?;
    (1..=31).contains(&day).then_some(Part::Day(month_number as u8, day as u8))
}

/// "H31.4.26" or "令和元年5月" with its Western year. "H1 2020" and "S2.20" are halves, "R2" a code.
fn without_era(text: &str) -> Option<String> {
    let (rest, before, is_spelled) = ERAS.iter().find_map(|&(name, letter, before)| {
        let spelled = text.strip_prefix(name).map(|rest| (rest, before, true));
        spelled.or_else(|| Some((text.strip_prefix(letter)?, before, false)))
    })?;
    let rest = rest.trim_start().replacen('元', "1", 1);
    let (year, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
    let year = year.parse::<u32>().ok().filter(|year| (1..=64).contains(year))?;
    let parts = rest.matches(['.', '/', '-']).count();
    let is_dated = parts == 2 || (parts == 1 && (year > 2 || text.starts_with('R')));
    // "H31.1" is January, which "2019.1" need not be.
    let rest = match rest.strip_prefix(['.', '/', '-']) {
        Some(month) if parts == 1 => format!("-{month:0>2}"),
        _ => rest.to_owned(),
    };
    (is_spelled || is_dated || rest.starts_with('年')).then(|| format!("{}{rest}", before + year))
}

/// Takes off a footnote's mark or a flag. None where the text cannot be a date.
fn without_note(text: &str) -> Option<&str> {
    let text = text.strip_prefix('\'').unwrap_or(text);
    if text.len() > LONGEST_DATE || !text.starts_with(char::is_alphanumeric) {
        return None;
    }
    let text = without_footnote(text);
    // "2020 1)" has a footnote with no opening bracket.
    let open = text.strip_suffix([')', ']']);
    let Some((date, note)) = open.and_then(|t| t.split_once(['(', '[']).or(t.rsplit_once(' ')))
    else {
        return Some(text);
    };
    let note = note.to_lowercase();
    let is_aside = ["yr", "note", "pro", "pre", "est", "rev"].iter().any(|s| note.starts_with(s));
    let is_mark = note.len() <= 2 && !note.starts_with(['q', 'h', 'm']);
    Some(if is_aside || is_mark { date.trim_end() } else { text })
}

fn without_time(text: &str) -> &str {
    let Some(colon) = text.bytes().position(|byte| byte == b':').filter(|&at| at >= 8) else {
        return text;
    };
    let before_hour = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let has_hour = (1..=2).contains(&(colon - before_hour.len()));
    before_hour.strip_suffix([' ', 'T']).filter(|_| has_hour).unwrap_or(text)
}

/// Runs of digits and of letters. None if any is not part of a date.
fn tokenise(text: &str) -> Option<([Token; MOST_TOKENS], usize)> {
    let (mut tokens, mut count) = ([YearMark; MOST_TOKENS], 0);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let run = |fits: fn(char) -> bool| rest.find(|c| !fits(c)).unwrap_or(rest.len());
        let (length, token) = if first.is_ascii_digit() {
            let length = run(|c| c.is_ascii_digit());
            (length, Some(Digits(rest[..length].parse().ok()?, length)))
        } else if first.is_alphabetic() {
            let length = run(char::is_alphabetic);
            let word = &rest[..length];
            // Most files use the short English names, and a long file has many of them.
            let month = (1..).zip(MONTH_NAMES).find(|(_, it)| it[..3].eq_ignore_ascii_case(word));
            match month {
                Some((number, _)) => (length, Some(MonthName(number))),
                // A flag follows its date. "R2000" is a code.
                None if count == 0 && is_in("p P r R e E", word) => return None,
                None if is_in(FILLERS, &word.to_lowercase()) => (length, None),
                None => (length, Some(word_token(&word.to_lowercase())?)),
            }
        } else if first.is_whitespace() || "-–−‑/.,:_'’()º°".contains(first) {
            (first.len_utf8(), None)
        } else {
            return None;
        };
        if let Some(token) = token {
            *tokens.get_mut(count)? = token;
            count += 1;
        }
        rest = &rest[length..];
    }
    Some((tokens, count))
}

fn word_token(word: &str) -> Option<Token> {
    let marks = [
        ("q qtr quarter quartal t trim trimestre k kv kw kvartal kwartaal", QuarterMark),
        ("m mm month", MonthMark),
        ("h s hj half halbjahr semester semestre", HalfMark),
        ("jj annual", YearMark),
    ];
    if let Some(&(_, mark)) = marks.iter().find(|(words, _)| is_in(words, word)) {
        return Some(mark);
    }
    if let Some(index) = ["first", "second", "third", "fourth"].iter().position(|w| *w == word) {
        return Some(Digits(index as u32 + 1, 1));
    }
    if let Some(index) = RANKS.iter().position(|numeral| *numeral == word) {
        return Some(Rank(index as u8 + 1));
    }
    let begins = |names: &str| names.split(' ').any(|name| name.starts_with(word));
    let mut months = (1..).zip(MONTH_NAMES).filter(|(_, names)| word.len() >= 3 && begins(names));
    let (found, _) = months.next()?;
    months.next().is_none().then_some(MonthName(found))
}
