//! Seeded properties of numbers and tables.

use crate::{named, outcome};
use maxtimes_core::{BigRational, Matrix, MaxPlus, Radical, Semifield};
use maxtimes_formats::{self as formats, Layout, Names, Options};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};

fn ratio(top: u64, bottom: u64) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

/// Digits and places, as in 0.33 = (33, 2).
type Decimal = (u64, u32);

/// The rule for opposite cells, stated on rationals: the value above the diagonal, if any.
fn literal_rule(above: Decimal, below: Decimal) -> Option<BigRational> {
    let unit = |(_, places): Decimal| ratio(1, 10u64.pow(places));
    let value = |cell: Decimal| ratio(cell.0, 1) * unit(cell);
    let half = |cell| unit(cell) * ratio(1, 2);
    let explains = |a, b| {
        let units = value(a).recip() / unit(b);
        let typed = ratio(b.0, 1);
        let rounds = [(&units + ratio(1, 2)).floor(), (&units - ratio(1, 2)).ceil(), units.floor()];
        !value(b).is_integer() && rounds.contains(&typed)
    };
    let share_a_pair = ![above, below].iter().any(|cell| value(*cell).is_integer())
        && value(above) - half(above) <= (value(below) - half(below)).recip()
        && value(above) + half(above) >= (value(below) + half(below)).recip();
    let rank = |cell: Decimal| (cell.0.to_string().trim_end_matches('0').len(), -value(cell));
    let keeps_above = match (explains(above, below), explains(below, above)) {
        _ if value(above) == value(below).recip() => true,
        (false, false) if !share_a_pair => return None,
        (first, second) if first != second => first,
        _ => rank(above) <= rank(below),
    };
    Some(if keeps_above { value(above) } else { value(below).recip() })
}

const PIECES: [&str; 48] = [
    "1",
    "1",
    "2",
    "1/2",
    "0,5",
    "0.33",
    "-",
    "A",
    "B",
    "Sum",
    "é",
    ",",
    ",",
    ",",
    ";",
    "\t",
    " ",
    " ",
    "\n",
    "\n",
    "\n",
    "\r",
    "\"",
    "|",
    "---",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "c(",
    "matrix(",
    "=",
    ">=",
    "#",
    "&",
    "\\\\",
    "\\frac",
    "\\begin{array}",
    "\\end{array}",
    "[,1]",
    "[1,]",
    "*",
    "^",
    "e",
    ":",
    "½",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 800, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn rounding_follows_the_literal_rule(above in (1u64..400, 0u32..3), places in 1u32..4, slip in 0u64..5) {
        let near = 10u64.pow(above.1 + places) / above.0;
        let below = ((near + slip).saturating_sub(2).max(1), places);
        let text = format!("1,{}e-{}\n{}e-{},1", above.0, above.1, below.0, below.1);
        let read = formats::read_comparisons(text.as_bytes(), &Options::default()).ok();
        let found = read.and_then(|reading| reading.value().matrix()[(0, 1)].to_rational());
        prop_assert_eq!(found, literal_rule(above, below), "{}", text);
    }

    #[test]
    fn every_spelling_of_a_fraction_has_its_value(top in 1u64..5000, bottom in 10u64..99) {
        let (whole, rest) = (top / bottom, top % bottom);
        let text = format!("{top}/{bottom};={top} / {bottom};{top},0:{bottom};{whole} {rest}/{bottom}");
        let read = formats::read_vector::<Radical>(text.as_bytes(), &Options::default()).unwrap();
        let values: Vec<_> = read.value().iter().map(Semifield::to_rational).collect();
        prop_assert_eq!(values, vec![Some(ratio(top, bottom)); 4]);
    }

    #[test]
    fn a_printed_double_reads_back(value in any::<f64>()) {
        let text = format!("{value:?},{value:.17e}");
        let read = formats::read_float_vector(text.as_bytes(), &Options::default()).unwrap();
        prop_assert_eq!(read.value(), &[value; 2]);
    }

    #[test]
    fn a_written_table_reads_back(
        order in 2usize..6,
        judgments in prop::collection::vec((1u64..10, 1u64..10), 36),
        separator in select(&[",", ";", "\t", " ", " | ", ", "][..]),
        ending in select(&["\n", "\r\n", "\r", "\n\n"][..]),
        missing in select(&[None, Some("NA"), Some("?"), Some("0")][..]),
        (top, left, title, quotes) in any::<(bool, bool, bool, bool)>(),
        turn in 0usize..5,
    ) {
        let entry = |i: usize, j: usize| {
            let (a, b) = judgments[6 * i.min(j) + i.max(j)];
            let value = if i == j { ratio(1, 1) } else if i < j { ratio(a, b) } else { ratio(b, a) };
            Radical::from_rational(&value).unwrap()
        };
        let names = ["Oak", "Elm", "Föhre", "Ash", "Дуб"].map(str::to_owned);
        let columns = || (0..order).map(|j| if top && left { (j + turn) % order } else { j });
        let line = |name: &str, cells: Vec<String>| {
            let cells = left.then(|| name.to_owned()).into_iter().chain(cells);
            let cells: Vec<_> = cells.map(|cell| if quotes { format!("\"{cell}\"") } else { cell }).collect();
            cells.join(separator) + ending
        };
        let mut text = if title { format!("Timber{ending}") } else { String::new() };
        if top {
            text += &line("", columns().map(|j| names[j].clone()).collect());
        }
        for (i, name) in names.iter().enumerate().take(order) {
            let cell = |j| missing.filter(|_| j < i).map_or_else(|| entry(i, j).to_string(), str::to_owned);
            text += &line(name, columns().map(cell).collect());
        }
        let expected = named((top || left).then_some(&names[..order]), Matrix::from_fn(order, order, entry));
        prop_assert_eq!(outcome(&text, &Options::default()), expected, "{}", text);
    }

    #[test]
    fn any_text_is_read_or_refused_in_one_line(
        pieces in prop::collection::vec(select(&PIECES[..]), 0..24),
        setting in 0..8,
    ) {
        let (text, options) = (pieces.concat(), Options::default());
        let options = match setting {
            0 => options.with_names(Names::Both),
            1 => options.with_layout(Layout::Upper),
            2 => options.with_layout(Layout::Pairs),
            _ => options,
        };
        let errors = [
            formats::read_comparisons(text.as_bytes(), &options).err(),
            formats::read_matrix::<MaxPlus>(text.as_bytes(), &options).err(),
            formats::read_float_vector(text.as_bytes(), &options).err(),
            formats::read_bounds(text.as_bytes(), &["A".to_owned(), "B".to_owned()], &options).err(),
        ];
        prop_assert!(errors.iter().flatten().all(|error| !error.to_string().contains('\n')));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// One quote in a row has it scanned cell by cell.
    #[test]
    fn rows_split_alike_with_and_without_quotes(
        rows in proptest::collection::vec(proptest::collection::vec("[1-9]{0,4}", 45), 1..4),
        padding in proptest::collection::vec(select(&["", "", "", " ", "\u{a0}"]), 1..4),
        separator in select(&[",", ";", "\t", "|"]),
        ending in select(&["\n", "\r\n", " # remark\n"]),
    ) {
        let read = |first: &str| {
            let line = |row: &Vec<String>| {
                let cells = row.iter().zip(padding.iter().cycle());
                let cells = cells.map(|(cell, pad)| format!("{separator}{pad}{cell}{pad}"));
                format!("{first}{}{separator}8{ending}", cells.collect::<String>())
            };
            let options = Options::default().with_delimiter(separator.parse().unwrap());
            let text: String = rows.iter().map(line).collect();
            formats::read_matrix::<Radical>(text.as_bytes(), &options.with_names(Names::None))
        };
        let (quick, scanned) = (read("7").unwrap(), read("\"7\"").unwrap());
        prop_assert_eq!(quick.value().shape(), (rows.len(), 47));
        prop_assert_eq!(quick, scanned);
    }
}
