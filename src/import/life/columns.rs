//! Which columns beside the ages hold a life table, and what to call each.

use super::ages::{Ages, FEWEST_AGES};
use crate::import::cell::{Label, MarkEvidence, Reading, says_percent};
use crate::import::errors::{MAX_COLUMNS, Result, check_count};
use crate::import::grid::View;
use crate::import::table::{joined, tidy};
use std::collections::HashSet;

const CHANCES: &str = "qx, q x, q, 1000qx, nqx, probability of d*, death probabilit*, probdeath, \
    sterbewahrscheinlichkeit*, quotient*, sterftekans*";
const SURVIVORS: &str = "survivors, überlebende, survivants, number of lives, number surviving";
/// What a whole file can hold in a life table's shape.
const LOOKALIKES: &str =
    "mx, m x, μx, central, force, hazard, death rate*, deathrate, improvement*";
const OTHERS: &str = "px, p x, dx, d x, ex, e x, ax, tx, lx, l x, mu, expect*, survival, deaths";

/// From the most wanted to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    DeathChances,
    Survivors,
    Unnamed,
    Other,
}

pub struct LifeColumn<'a> {
    pub ages: &'a Ages,
    pub column: usize,
    pub content: Content,
    /// What its chances are out of, if a heading says.
    pub scale: Option<f64>,
}

/// The columns of death chances, or else those of survivors, or else those that do not say.
pub fn find_columns<'a>(
    view: &View,
    runs: &'a [Ages],
    evidence: &mut MarkEvidence,
) -> Result<Vec<LifeColumn<'a>>> {
    let (mut found, mut best) = (Vec::new(), Content::Unnamed);
    for ages in runs {
        let keys = ages.span.clone().filter_map(|column| ages.steady(view, column));
        let keys = joined(keys.take(30).chain(ages.labels.iter().map(String::as_str)));
        let titles = ages.titles(view).join(" ");
        let is_value = |column| Label::new(&ages.heading(view, column)).is_value();
        let only = ages.span.clone().find(|&column| is_value(column));
        for column in only.map_or(ages.span.clone(), |column| column..column + 1) {
            let (mut numbers, mut are_whole) = (0, true);
            for &(_, row) in ages.rows.iter().filter(|_| column != ages.column) {
                if let Reading::Number(figure) = evidence.weigh(view, row, column) {
                    numbers += 1;
                    are_whole &= figure.whole().is_some();
                }
            }
            if numbers < FEWEST_AGES || ages.steady(view, column).is_some() {
                continue;
            }
            let heading = ages.heading(view, column);
            let content = match (content_of(&heading), content_of(&keys), Label::new(&titles)) {
                (Content::Unnamed, ..) if are_whole && column < ages.column => Content::Other,
                (Content::Unnamed, Content::Unnamed, title)
                    if title.mentions(LOOKALIKES) && !title.mentions(CHANCES) =>
                {
                    Content::Other
                }
                (Content::Unnamed, content, _) | (content, ..) => content,
            };
            if content < best {
                (found, best) = (Vec::new(), content);
            }
            if content == best {
                let scale = [&heading, &keys, &titles].into_iter().find_map(|text| scale_in(text));
                found.push(LifeColumn { ages, column, content, scale });
            }
            check_count("life tables", found.len(), MAX_COLUMNS)?;
        }
    }
    Ok(found)
}

fn content_of(heading: &str) -> Content {
    let label = Label::new(heading);
    // Lx, with a capital, is the years lived.
    let is_survivors =
        heading.contains("lx") || heading.contains("l(x)") || label.mentions(SURVIVORS);
    match () {
        () if label.mentions("error, margin, interval, lower, upper, improvement*") => {
            Content::Other
        }
        () if label.mentions(CHANCES) => Content::DeathChances,
        () if is_survivors => Content::Survivors,
        () if label.mentions(LOOKALIKES) || label.mentions(OTHERS) => Content::Other,
        () => Content::Unnamed,
    }
}

fn scale_in(text: &str) -> Option<f64> {
    let label = Label::new(text);
    let scales = [
        (1e6, "per million"),
        (1e5, "100000*, 100 000*"),
        (1e4, "10000*, 10 000*"),
        (1e3, "1000*, 1 000*, mille, promille, thousand"),
    ];
    let named = scales.into_iter().find(|(_, phrases)| label.mentions(phrases));
    let signed = if text.contains('‰') { Some(1e3) } else { says_percent(text).then_some(100.0) };
    named.map(|(scale, _)| scale).or(signed)
}

/// Each column's heading, after whatever tells it from the others. No two are the same.
pub fn name_columns(view: &View, columns: &[LifeColumn]) -> Vec<String> {
    let name = |&LifeColumn { ages, column, .. }: &LifeColumn| {
        let differs = |key: usize, text: &str| {
            let mut others = columns.iter().filter(|other| other.ages.column == ages.column);
            others.any(|other| view.text(other.ages.rows[0].1, key) != text)
        };
        let keys = ages.span.clone().take(30);
        let keys = keys.filter_map(|key| ages.steady(view, key).filter(|text| differs(key, text)));
        let own = ages.heading(view, column);
        let own = if own.is_empty() { view.column_name(column) } else { own };
        let title = ages.titles(view).into_iter().take(1);
        let parts: Vec<_> =
            title.chain(ages.labels.clone()).chain(keys.map(tidy)).chain([own]).collect();
        joined(parts.iter().map(String::as_str))
    };
    let names: Vec<_> = columns.iter().map(name).collect();
    let are_distinct =
        |names: &Vec<String>| names.iter().collect::<HashSet<_>>().len() == names.len();
    if are_distinct(&names) {
        return names;
    }
    // A heading over several columns, such as "Males", stands above the first of them.
    let spanned = |up: usize| {
        let qualified = |(one, name): (&LifeColumn, &String)| {
            let row = one.ages.names.clone().nth_back(up)?;
            let left = (one.ages.column + 1..=one.column).rev().take(30);
            let text = left.map(|column| view.text(row, column)).find(|text| !text.is_empty())?;
            Some(format!("{} · {name}", tidy(text)))
        };
        columns.iter().zip(&names).map(qualified).collect::<Option<Vec<_>>>()
    };
    (0..columns[0].ages.names.len()).filter_map(spanned).find(are_distinct).unwrap_or_else(|| {
        let placed = |(one, name): (&LifeColumn, &String)| {
            format!("{name} (from {})", view.place(one.ages.rows[0].1, one.column))
        };
        columns.iter().zip(&names).map(placed).collect()
    })
}
