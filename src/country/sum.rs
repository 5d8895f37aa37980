//! The amounts that a rule can look at, and sums of them such as `pay - 0.5 * ownContributions`.

use super::file::{CountryRules, Group, rules_of};
use crate::numeric::lanes::{Amount, Figure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Line(u8);

/// How many lines a file may add to a tax return.
pub(super) const OWN_LINES: usize = 8;
pub(super) const RETURN_LINES: usize = Line::FIRST_OWN.index() + OWN_LINES;
const MAX_TERMS: usize = 16;

impl Line {
    // A tax return's lines come first, as they index it.
    pub const INCOME: Self = Self(0);
    pub const TAX: Self = Self(1);
    pub const PAY: Self = Self(2);
    pub const OWN_CONTRIBUTIONS: Self = Self(3);
    pub const CREDITED_CONTRIBUTIONS: Self = Self(4);
    pub const WITHDRAWALS: Self = Self(5);
    pub const OTHER_PENSION: Self = Self(6);
    pub const OTHER_INCOME: Self = Self(7);
    pub const FIRST_PENSION: Self = Self(8);
    pub const SECOND_PENSION: Self = Self(9);
    pub const MEANS_TESTED: Self = Self(10);
    pub const INTEREST: Self = Self(11);
    pub const GAINS: Self = Self(12);
    pub const TAXABLE_SAVINGS: Self = Self(13);
    const FIRST_OWN: Self = Self(14);

    pub const OTHER_UNTAXED: Self = Self(22);
    pub const PENSION_ACCOUNTS: Self = Self(23);
    pub const TAX_FREE_SAVINGS: Self = Self(24);
    pub const ANNUITY_PRICE: Self = Self(25);
    pub const ANNUITY_PAYMENTS: Self = Self(26);
    pub const RENT: Self = Self(27);
    pub const COUNTED_INCOME: Self = Self(28);
    pub const COUNTED_ASSETS: Self = Self(29);

    pub const CONTRIBUTIONS: Self = Self(30);
    pub const EXTRA_PAYMENTS: Self = Self(31);
    pub const ALL_PAYMENTS: Self = Self(32);

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Whether it is a line of a tax return that only the rules themselves fill in.
    pub fn starts_empty(self) -> bool {
        self == Self::CREDITED_CONTRIBUTIONS
            || (Self::FIRST_OWN.index()..RETURN_LINES).contains(&self.index())
    }
}

/// The lines that a name stands for in each part of a file.
fn standard_lines(name: &str, group: Group) -> Option<&'static [Line]> {
    use Group::{Account, MeansTest, Tax};
    Some(match (name, group) {
        ("income", Tax) => &[Line::INCOME],
        ("tax", Tax) => &[Line::TAX],
        ("creditedContributions", Tax) => &[Line::CREDITED_CONTRIBUTIONS],
        ("meansTested", Tax) => &[Line::MEANS_TESTED],
        ("statePension", Tax) => &[Line::FIRST_PENSION, Line::SECOND_PENSION, Line::MEANS_TESTED],
        ("statePension", MeansTest) => &[Line::FIRST_PENSION, Line::SECOND_PENSION],
        ("pay", Tax | MeansTest) => &[Line::PAY],
        ("withdrawals", Tax | MeansTest) => &[Line::WITHDRAWALS],
        ("otherPension", Tax | MeansTest) => &[Line::OTHER_PENSION],
        ("otherIncome", Tax | MeansTest) => &[Line::OTHER_INCOME],
        ("interest", Tax | MeansTest) => &[Line::INTEREST],
        ("gains", Tax | MeansTest) => &[Line::GAINS],
        ("taxableSavings", Tax | MeansTest) => &[Line::TAXABLE_SAVINGS],
        ("otherTaxable", MeansTest) => &[Line::OTHER_PENSION, Line::OTHER_INCOME, Line::PAY],
        ("otherUntaxed", MeansTest) => &[Line::OTHER_UNTAXED],
        ("pensionAccounts", MeansTest) => &[Line::PENSION_ACCOUNTS],
        ("savings", MeansTest) => &[Line::TAX_FREE_SAVINGS, Line::TAXABLE_SAVINGS],
        ("accounts", MeansTest) => {
            &[Line::PENSION_ACCOUNTS, Line::TAX_FREE_SAVINGS, Line::TAXABLE_SAVINGS]
        }
        ("annuityPrice", MeansTest) => &[Line::ANNUITY_PRICE],
        ("annuityPayments", MeansTest) => &[Line::ANNUITY_PAYMENTS],
        ("rent", MeansTest) => &[Line::RENT],
        ("countedIncome", MeansTest) => &[Line::COUNTED_INCOME],
        ("countedAssets", MeansTest) => &[Line::COUNTED_ASSETS],
        ("ownContributions", Tax | MeansTest | Account) => &[Line::OWN_CONTRIBUTIONS],
        ("contributions", Account) => &[Line::CONTRIBUTIONS],
        ("extraPayments", Account) => &[Line::EXTRA_PAYMENTS],
        ("allPayments", Account) => &[Line::ALL_PAYMENTS],
        _ => return None,
    })
}

pub(super) fn is_standard(name: &str) -> bool {
    [Group::Tax, Group::MeansTest].iter().any(|group| standard_lines(name, *group).is_some())
}

/// The names that a file gives to its pensions and to its own lines, in one region.
pub(super) struct Names<'a> {
    file: &'a CountryRules,
    pensions: Vec<&'a str>,
    pub own: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(file: &'a CountryRules, region: Option<&str>) -> Self {
        let mut own = Vec::new();
        for id in rules_of(&file.tax).iter().filter_map(|rule| rule.id.as_deref()) {
            if !own.contains(&id) {
                own.push(id);
            }
        }
        Self { file, pensions: file.pensions_in(region).iter().map(|it| it.0).collect(), own }
    }

    pub fn own_line(&self, id: &str) -> Option<Line> {
        let position = self.own.iter().take(OWN_LINES).position(|own| *own == id)?;
        Some(Line(Line::FIRST_OWN.0 + position as u8))
    }

    pub fn is_pension(&self, name: &str) -> bool {
        ["earnedPension", "flatPension"].contains(&name)
            || self.file.all_pensions().any(|(id, _)| id == name)
    }

    /// A pension that this region lacks has no lines.
    fn lines(&self, name: &str, group: Group) -> Option<Vec<Line>> {
        if let Some(lines) = standard_lines(name, group) {
            return Some(lines.to_vec());
        }
        if group != Group::Account && self.is_pension(name) {
            let slots = self.pensions.iter().zip([Line::FIRST_PENSION, Line::SECOND_PENSION]);
            return Some(slots.filter(|(id, _)| **id == name).map(|slot| slot.1).collect());
        }
        self.own_line(name).filter(|_| group == Group::Tax).map(|line| vec![line])
    }

    /// None if the text is not a sum of amounts that this group knows.
    pub fn sum(&self, text: &str, group: Group) -> Option<Sum> {
        let (mut words, mut terms, mut sign) = (text.split_ascii_whitespace(), Vec::new(), 1.0);
        loop {
            let (mut name, mut weight) = (words.next()?, sign);
            if let Some(number) = decimal(name) {
                words.next().filter(|word| *word == "*")?;
                (name, weight) = (words.next()?, sign * number);
            }
            let shared = name.strip_prefix("household.");
            let (weight, of_household) = (Figure::new(weight), shared.is_some());
            let lines = self.lines(shared.unwrap_or(name), group)?;
            terms.extend(lines.into_iter().map(|line| Term { line, weight, of_household }));
            sign = match words.next() {
                _ if terms.len() > MAX_TERMS => return None,
                Some("+") => 1.0,
                Some("-") => -1.0,
                Some(_) => return None,
                None => break,
            };
        }
        Some(match terms[..] {
            [term] if term.weight() == 1.0 && !term.of_household => Sum::One(term.line),
            _ => Sum::Many(terms),
        })
    }
}

/// A weight under 10. The standard library's parser would add 12 kB to the first download.
fn decimal(text: &str) -> Option<f64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let scale = f64::from(10_u32.checked_pow(fraction.len() as u32)?);
    let [whole, fraction] = [whole, fraction].map(|digits| digits.parse::<u32>().ok());
    Some((f64::from(whole.filter(|it| *it < 10)?) * scale + f64::from(fraction?)) / scale)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Term {
    line: Line,
    weight: Figure,
    /// Both people's, and not only the person's own.
    of_household: bool,
}

impl Term {
    fn weight(&self) -> f64 {
        f64::from_figure(&self.weight)
    }
}

/// It is never below 0.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Sum {
    One(Line),
    Many(Vec<Term>),
}

/// For clearing an array on every scenario. The compiler would clear it of a known 0 with
/// `memory.fill`, for which browsers call out of WebAssembly.
#[inline(always)]
pub(super) fn opaque_zero<T: Amount>() -> T {
    std::hint::black_box(T::of(0.0))
}

/// Gives a line's amount: the person's own, or the household's.
pub(super) trait Amounts<T> {
    fn read(&self, line: Line, of_household: bool) -> T;
}

/// One amount that stands for every line.
impl Amounts<f64> for f64 {
    fn read(&self, _: Line, _: bool) -> f64 {
        *self
    }
}

impl Sum {
    #[inline(always)]
    pub fn total<T: Amount>(&self, amounts: &impl Amounts<T>) -> T {
        match self {
            Self::One(line) => amounts.read(*line, false),
            Self::Many(terms) => {
                let mut sum = T::of(0.0);
                for Term { line, weight, of_household } in terms {
                    sum = sum + T::from_figure(weight) * amounts.read(*line, *of_household);
                }
                sum.max(T::of(0.0))
            }
        }
    }

    pub fn reads_household(&self) -> bool {
        matches!(self, Self::Many(terms) if terms.iter().any(|term| term.of_household))
    }

    pub fn only_line(&self) -> Option<Line> {
        if let Self::One(line) = self { Some(*line) } else { None }
    }

    /// Each line, and its weight.
    pub fn terms(&self) -> impl Iterator<Item = (Line, f64)> {
        let many = if let Self::Many(terms) = self { &terms[..] } else { &[] };
        let one = self.only_line().map(|line| (line, 1.0));
        one.into_iter().chain(many.iter().map(|term| (term.line, term.weight())))
    }

    pub fn weight_of(&self, line: Line) -> f64 {
        self.terms().filter(|term| term.0 == line).map(|term| term.1).sum()
    }
}
