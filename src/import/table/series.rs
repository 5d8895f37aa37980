//! A section's series by frequency, each with its dates and its name.

use super::dates::{add_centuries, date_of, distinct, first_day, frequency_of};
use super::financial_years::{parts_of_financial_years, runs_past_december};
use super::{DataRow, Grouping, Heading, Notes, Panel, Preamble, Section, Topics, joined, tidy};
use crate::import::calendar::{Date, Frequency};
use crate::import::cell::{Label, Part, is_percent_unit};
use crate::import::errors::{MAX_COLUMNS, Result, check_count};
use crate::import::grid::View;
use std::collections::{BTreeMap, BTreeSet};

/// Of the texts beside a series, only so many of at most this length say what it is.
const TOPICS: (usize, usize) = (24, 120);
const DATE_OF_CHANGE: &str = "change*, effective, decision*, since, gültig*, änderung*";

/// Series that share their rows.
pub struct SeriesSet<'a> {
    pub view: View<'a>,
    pub frequency: Frequency,
    /// The date or the heading which shows that its years are not calendar years.
    pub financial_sign: Option<&'a str>,
    pub rows: Vec<(usize, Date)>,
    pub columns: Vec<(usize, Heading)>,
}

pub struct Builder<'s, 'a> {
    pub panel: &'s Panel<'a>,
    pub preamble: &'s Preamble,
    pub section: Section,
    pub grouping: Grouping,
    pub texts: Vec<(usize, Label)>,
    pub columns: Vec<(usize, Heading)>,
}

impl<'a> Builder<'_, 'a> {
    pub fn sets(
        &self,
        mut rows: Vec<DataRow>,
        financial_sign: Option<&'a str>,
        notes: &mut Notes,
    ) -> Result<Vec<SeriesSet<'a>>> {
        let days_are_months = days_are_months(&rows);
        let kind = |data: &DataRow| match data.date.part {
            Part::Half(_) => Part::Half(1),
            Part::Quarter(_) => Part::Quarter(1),
            Part::Day(..) if !days_are_months => Part::Day(1, 1),
            Part::Whole => Part::Whole,
            _ => Part::Month(1),
        };
        rows.sort_unstable_by_key(|data| (data.block, kind(data), data.group, data.row));
        let Panel { view, axis } = self.panel;
        let mut above = self.section.head.clone().rev().take(3);
        let lists_changes =
            above.any(|row| Label::new(view.text(row, axis.column)).mentions(DATE_OF_CHANGE));
        let mut sets = Vec::new();
        // A block's rows with one kind of date share a frequency, whichever series they are of.
        for run in rows.chunk_by_mut(|a, b| (a.block, kind(a)) == (b.block, kind(b))) {
            let (kind, mut dated) = (kind(&run[0]), Vec::new());
            for rows in run.chunk_by_mut(|a, b| a.group == b.group) {
                add_centuries(self.panel, rows, notes)?;
                let mut dates = Vec::with_capacity(rows.len());
                for data in &*rows {
                    dates.push((data.row, date_of(self.panel, data)?));
                }
                dated.push((rows[0], dates));
            }
            let all = distinct(dated.iter().map(|(_, rows)| &rows[..]));
            let frequency = frequency_of(kind, &all, lists_changes);
            let ends_midyear = frequency == Frequency::Yearly && !matches!(all[0].month, 1 | 12);
            for (first, mut rows) in dated {
                rows.iter_mut().for_each(|(_, date)| *date = date.period(frequency));
                let name = |(at, heading): &(usize, Heading)| (*at, self.name(*at, heading, first));
                let columns = self.columns.iter().map(name).collect();
                let own_sign = ends_midyear.then(|| view.text(first.row, axis.column));
                let financial_sign = financial_sign.or(own_sign);
                let set =
                    SeriesSet { view: view.clone(), frequency, financial_sign, rows, columns };
                sets.extend(self.unfold(set, first)?);
            }
            let count = sets.iter().map(|set| set.columns.len()).sum();
            check_count("series", count, 12 * MAX_COLUMNS)?;
        }
        Ok(sets)
    }

    /// The heading of a column, for the group of rows that `first` is in.
    fn name(&self, column: usize, heading: &Heading, first: DataRow) -> Heading {
        let view = &self.panel.view;
        let Grouping { names, codes, by_block, .. } = &self.grouping;
        let text = |column: usize| tidy(self.grouping.text(view, first.row, column));
        let is_generic = Label::new(&heading.name).is_value();
        let descriptions = |test: fn(&Label) -> bool| {
            let found = self.texts.iter().filter(move |(column, label)| {
                is_generic && test(label) && self.grouping.steady_texts.contains(column)
            });
            found.map(|&(column, _)| text(column))
        };
        let described = |test| descriptions(test).next();
        let mut parts: Vec<_> = names.iter().map(|&column| text(column)).collect();
        if parts.is_empty() {
            parts.push(described(|label| label.has("title")).unwrap_or(heading.name.clone()));
        } else if self.columns.len() > 1 || parts.iter().all(String::is_empty) {
            parts.push(heading.name.clone());
        }
        if parts.iter().all(String::is_empty) {
            let place = view.column_name(column);
            parts.push(place[..1].to_uppercase() + &place[1..]);
        }
        if *by_block {
            let title = Some(tidy(&self.section.titles[first.block])).filter(|it| !it.is_empty());
            parts.push(title.unwrap_or(format!("block {}", first.block + 1)));
        }
        let gives_unit = |label: &Label| label.is_unit() || label.has("measure");
        let id = || described(|label| label.is_code() && label.has("series key vector"));
        let keys = || codes.iter().map(|&column| text(column)).reduce(|a, b| a + "." + &b);
        Heading {
            name: joined(parts.iter().map(String::as_str)),
            code: heading.code.clone().or_else(keys).or_else(id).filter(|code| !code.is_empty()),
            is_percent: heading.is_percent
                || (self.preamble.is_percent && self.section.head.start == 0 && !by_block)
                || descriptions(gives_unit).any(|unit| is_percent_unit(&unit)),
            topics: self.topics(column, first, is_generic),
        }
    }

    /// The file's title, and the words that stand beside a series' values.
    fn topics(&self, column: usize, first: DataRow, is_generic: bool) -> Topics {
        let view = &self.panel.view;
        let short = |text: &str| (2..=TOPICS.1).contains(&text.len()).then(|| text.to_owned());
        let above = self.section.head.clone().filter(|_| view.is_turned).take(TOPICS.0);
        let titles = self.preamble.subjects.iter().chain([&self.section.titles[first.block]]);
        let titles = titles.map(String::as_str).chain(above.map(|row| view.text(row, column)));
        let steady = self.grouping.steady_texts.iter().filter(|_| is_generic && !view.is_turned);
        let in_rows = steady.take(TOPICS.0).filter_map(|&it| short(view.text(first.row, it)));
        Topics { titles: titles.filter_map(short).collect(), in_rows: in_rows.collect() }
    }

    /// The heading of a series whose columns are headed by its months.
    fn grid_heading(&self) -> Heading {
        let Preamble { title, code, .. } = self.preamble;
        let is_alone = !self.grouping.by_block;
        let nearest = Some(tidy(&self.section.titles[0])).filter(|title| !title.is_empty());
        let name = title.clone().or(nearest).filter(|_| is_alone);
        let code = code.clone().filter(|_| is_alone && self.grouping.count == 1);
        Heading { name: name.unwrap_or_else(|| "Value".into()), code, ..Heading::default() }
    }

    /// A table with a row for each year and a column for each month or quarter is one series.
    fn unfold(&self, mut set: SeriesSet<'a>, first: DataRow) -> Result<Vec<SeriesSet<'a>>> {
        let part_of = |column: usize| {
            let (_, heading) = self.columns.iter().find(|(own, _)| *own == column)?;
            Part::parse(&heading.name)
        };
        if set.frequency != Frequency::Yearly || self.columns.len() > 40 {
            return Ok(vec![set]);
        }
        let mut sets = Vec::new();
        for (kind, frequency) in
            [(Part::Month(1), Frequency::Monthly), (Part::Quarter(1), Frequency::Quarterly)]
        {
            // Quarters may be headed by their last months.
            let is_of_kind = |column: usize| match (part_of(column)?, kind) {
                (Part::Month(month), Part::Quarter(_)) => Some(Part::Quarter(month.div_ceil(3))),
                (part, _) => part.is_like(kind).then_some(part),
            };
            let parts: Vec<_> =
                set.columns.iter().filter_map(|(column, _)| is_of_kind(*column)).collect();
            let needed = frequency.per_year() as usize;
            if parts.len() != needed || BTreeSet::from_iter(&parts).len() != needed {
                continue;
            }
            if runs_past_december(&parts) {
                let names = self.columns.iter().filter(|(column, _)| is_of_kind(*column).is_some());
                let names: Vec<_> = names.map(|(_, heading)| heading.name.as_str()).collect();
                return Err(parts_of_financial_years(&names.join(", ")));
            }
            let whole = self.grid_heading();
            let taken = set.columns.extract_if(.., |(column, _)| is_of_kind(*column).is_some());
            for ((column, _), part) in taken.zip(parts) {
                let dated = |&(row, it): &(usize, Date)| Some((row, first_day(it.year, part)?));
                let columns = vec![(column, self.name(column, &whole, first))];
                let (view, rows) = (set.view.clone(), set.rows.iter().filter_map(dated).collect());
                sets.push(SeriesSet { view, frequency, financial_sign: None, rows, columns });
            }
        }
        sets.push(set);
        Ok(sets)
    }
}

/// A spreadsheet may have turned some of a column's months into their first days.
fn days_are_months(rows: &[DataRow]) -> bool {
    if !rows.iter().any(|data| matches!(data.date.part, Part::Month(_))) {
        return false;
    }
    let mut months: BTreeMap<(i32, u8), Part> = BTreeMap::new();
    rows.iter().all(|data| match data.date.part {
        part @ (Part::Month(month) | Part::Day(month, _)) => {
            *months.entry((data.date.year, month)).or_insert(part) == part
        }
        _ => true,
    })
}
