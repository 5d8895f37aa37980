//! What the words of a heading say of its row or column. A list holds whole words in lower case.

use super::Part;

/// Makes a month, a quarter or a half of its number.
pub type Numbering = fn(u8) -> Part;

/// A heading's words, in lower case. Long text is a note, and is cut short.
#[derive(Clone, Debug, Default)]
pub struct Label(Vec<String>);

const YEAR: &str = "year years yr yyyy yy jahr année annee año ano anno jaar år 年";
const MONTH: &str = "month months mon mm mth monat mois mes mês mese maand månad måned";
const QUARTER: &str = "quarter quarters qtr quartal trimestre kwartaal kvartal";
const HALF: &str = "half halbjahr semester semestre";
const DAY: &str = "day dd tag jour día dia giorno dag";
const DATE: &str = "date dates time period periods timestamp datetime yyyymm yyyymmdd yearmonth \
    datum zeit zeitraum période periode perioden periodo período fecha tid 年月 年月日 日付 基準日";
const BESIDE_DATE: &str = "observation obs ref reference calendar of the end ending ended as at \
    and effective trade trading value serial decimal fraction";

impl Label {
    pub fn new(text: &str) -> Self {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Self(words.take(40).map(str::to_lowercase).collect())
    }

    pub fn and(mut self, texts: &[String]) -> Self {
        self.0.extend(texts.iter().flat_map(|text| Self::new(text).0));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether any of the words is in `list`.
    pub fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_in(list, word))
    }

    /// Whether the label holds one of these phrases, which commas part. A `*` ends a stem.
    pub fn mentions(&self, phrases: &str) -> bool {
        let text = format!(" {} ", self.0.join(" "));
        phrases.split(',').map(str::trim).any(|phrase| match phrase.strip_suffix('*') {
            Some(stem) => text.contains(&format!(" {stem}")),
            None => text.contains(&format!(" {phrase} ")),
        })
    }

    /// Whether it has a word of `core`, and no words but those and `others`.
    fn is_only(&self, core: &[&str], others: &str) -> bool {
        let is_core = |word: &String| core.iter().any(|list| is_in(list, word));
        self.0.iter().any(is_core) && self.0.iter().all(|word| is_core(word) || is_in(others, word))
    }

    /// "Date", "observation_date" or "Year", but not "Release date" or "10 year".
    pub fn is_date(&self) -> bool {
        self.is_only(&[DATE, YEAR, MONTH, QUARTER, HALF, DAY], BESIDE_DATE)
    }

    pub fn is_year(&self) -> bool {
        self.is_only(&[YEAR], BESIDE_DATE)
    }

    /// The part of a year that it names.
    pub fn numbering(&self) -> Option<Numbering> {
        let parts: [(&[&str], Numbering); 3] =
            [(&[MONTH], Part::Month), (&[QUARTER, "q"], Part::Quarter), (&[HALF], Part::Half)];
        parts.into_iter().find(|(words, _)| self.is_only(words, "of year number no")).map(|it| it.1)
    }

    pub fn is_day(&self) -> bool {
        self.is_only(&[DAY], "of month")
    }

    /// A date that says when figures came out, not what they are of.
    pub fn is_release(&self) -> bool {
        self.has("release released publication published update updated revised realtime vintage")
    }

    /// The one column of figures in a file that has a row for each observation.
    pub fn is_value(&self) -> bool {
        let words = "value values wert valeur valor valore waarde värde";
        self.is_only(&[words], "obs observation data")
    }

    /// A column that says which series a row belongs to.
    pub fn is_key(&self) -> bool {
        let keys = "country entity geo area region location series indicator variable ticker \
            symbol subject measure key sex land pays";
        self.is_only(&[keys], "ref reference name id code")
    }

    /// A column of remarks on single values, which never tells one series from another.
    pub fn is_flag(&self) -> bool {
        self.has("status flag flags footnote footnotes comment conf")
    }

    pub fn is_title(&self) -> bool {
        let titles = "title name description descriptor label titel libellé titre bezeichnung \
            descripción descrição descrizione título titolo omschrijving";
        let others = "data item long short full of time de la da della serie série";
        self.is_only(&[titles, "series indicator country"], others)
    }

    pub fn is_code(&self) -> bool {
        let codes =
            "id code cdid key mnemonic ticker symbol idbank vector identifier código codice";
        self.has(codes) && !self.has("dataset source format unit uom scalar status")
    }

    pub fn is_unit(&self) -> bool {
        self.has("unit units uom einheit unité unidad unidades unidade unità eenheid enhet")
            && !self.has("multiplier mult id")
    }

    /// A row above the data that says something of each series, but is not its name.
    pub fn is_about_series(&self) -> bool {
        let topics = "source sources frequency freq type note notes comment decimals multiplier \
            preunit start obs collection adjustment status quelle stand dimension copyright \
            frequenz fréquence frecuencia frequenza fuente fonte notas alias";
        !self.is_date()
            && (self.has(topics) || self.is_unit() || self.is_code() || self.is_release())
    }

    /// A row of figures that sums up the others.
    pub fn is_summary(&self) -> bool {
        let words = "total subtotal sum average avg mean median min max minimum maximum count std \
            stdev annual ytd summe gesamt durchschnitt jahresdurchschnitt moyenne";
        self.has(words)
    }
}

pub fn is_in(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|listed| listed == word.as_bytes())
}

/// Whether a unit or a name says that its figures are in percent. "Top 10%" does not.
pub fn says_percent(text: &str) -> bool {
    let is_unit =
        |(at, _): (usize, &str)| !text[..at].trim_end().ends_with(|c: char| c.is_ascii_digit());
    let words = "percent, per cent, percentage, pct, prozent, pour cent, pourcent*, procent, \
        prosent, porcentaje, por ciento, percentual*";
    text.match_indices('%').any(is_unit) || Label::new(text).mentions(words)
}

/// Whether a column of units says percent, in words or in one of SDMX's codes.
pub fn is_percent_unit(text: &str) -> bool {
    says_percent(text) || is_in("PC PCT PCPA PC_PA PCCH PT RCH_A RCH_M RCH_A_AVG", text)
}

/// Whether text gives an index's base: "2015 = 100".
pub fn gives_base(text: &str) -> bool {
    text.replace(' ', "").contains("=100")
}

/// Whether a heading gives no more than a unit: "in (%)", "2015=100", "$m".
pub fn is_unit_text(text: &str) -> bool {
    let label = Label::new(text);
    let units = "percent per cent pct prozent pa p a annum year in en index base points";
    let is_plain = |word: &String| is_in(units, word) || word.starts_with(|c: char| c.is_numeric());
    let is_marked = says_percent(text) || gives_base(text);
    (is_marked && label.0.iter().all(is_plain)) || (text.starts_with('$') && text.len() <= 5)
}

/// Whether text looks like a publisher's series id: "D7BT", "FP.CPI.TOTL.ZG", "v41690973", "A@B.c{D}".
pub fn is_code_text(text: &str) -> bool {
    let fits = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || "._-".contains(c);
    let is_capitals = text.chars().all(fits) && text.chars().any(|c| c.is_ascii_uppercase());
    let is_marked = text.contains(['@', '{']) || text.matches(char::is_numeric).count() > 4;
    let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic()) && !text.contains(' ');
    text.len() >= 3 && (is_capitals || (is_marked && is_word))
}
