//! Matrices among other cells: each is found whole, and a damaged one is never rated in part.

use crate::{every, expect, outcome};
use maxtimes_formats::{Options, read_comparisons, read_each};
use proptest::{prelude::*, test_runner::RngSeed};

const NAMED: &str = "A|B|C [1, 1/4, 2; 4, 1, 6; 1/2, 1/6, 1]";

fn read(text: &str) -> String {
    outcome(text, &Options::default())
}

#[test]
fn totals_and_weights_are_no_alternative() {
    let with = |heading: &str, last: &str| {
        format!(",A,B,C,{heading}\nA,1,1/4,2,0.194\nB,4,1,6,0.700\nC,1/2,1/6,1,0.107\n{last}")
    };
    for (heading, last) in [
        ("Weight", "Total,,,,1"),
        ("Paino", "Yht,,,,1"),
        ("Paino", "Yht,,,,"),
        ("Paino", "Yht,5.5,1.417,9,1"),
        ("", ",,,,1"),
        ("Total", "Total,5.5,1.417,9,1.001"),
        ("Paino", "n,3\nCI,0.005\nCR,0.008"),
    ] {
        assert_eq!(read(&with(heading, last)), NAMED, "{heading} {last}");
    }
    expect(
        [
            // For consistent judgments the sums are the reciprocals of the weights.
            (
                ",A,B,C,w\nA,1,1,2,0.4\nB,1,1,2,0.4\nC,1/2,1/2,1,0.2\nSum,2.5,2.5,5,1",
                "A|B|C [1, 1, 2; 1, 1, 2; 1/2, 1/2, 1]",
            ),
            (",x,y,z\nA,1,1,1/2\nB,1,1,1/2\nC,2,2,1", "A|B|C [1, 1, 1/2; 1, 1, 1/2; 2, 2, 1]"),
            ("1,1/4,2,0.194\n4,1,6,0.700\n1/2,1/6,1,0.107\n,,,1", "!`range=A1:C3`"),
            (",A,B,C\nA,1,2,3\nB,1/2,1,4\n\nn,3\nCR,0.1,ok", "!has no row"),
            ("1,2,0,5\n,1,3\n,,1", "!row 1 has 4 cells"),
            (",A,B,Paino\nA,1,2,0.667\nB,1/2,1,0.333\nYht,1.5,3,1", "A|B [1, 2; 1/2, 1]"),
            (
                "A,1,2,10/13\nB,1/2,1,1/4\nWeight,1.3,4,1",
                "A|B|Weight [1, 2, 10/13; 1/2, 1, 1/4; 13/10, 4, 1]",
            ),
            (",A,B,Weights\nA,1,3,0.75\nB,1/3,1,0.25\n,4/3,4,", "A|B [1, 3; 1/3, 1]"),
            (
                ",A,B,C,Weights\nA,1,2,2,0.5\nB,0.5,1,1,0.25\nC,0.5,1,1,0.25\n,2,4,4,1",
                "A|B|C [1, 2, 2; 1/2, 1, 1; 1/2, 1, 1]",
            ),
            (",A,B,C,D\nA,1,2,4,1/3\nB,,1,3,1/3\nC,,,1,1/3", "!has no row"),
            (",A,B,C,D\nA,1,2,4,1/2\nB,1/2,1,3,1/4\nC,1/4,1/3,1,1/4", "!has no row"),
            ("A,1,1/4\nB,4,1\nYht,5,1.25", "A|B [1, 1/4; 4, 1]"),
            ("5,2,3\n,1,4\n,,1", "!must be 1, not 5"),
            ("1,3,5\n3,1,2\n5,1/2,1", "!not reciprocal"),
        ],
        read,
    );
}

#[test]
fn several_matrices_are_found_with_their_titles() {
    let each = |text: &str| every(text, &Options::default());
    expect(
        [
            (
                "Goal,,\nCost,A,B\nA,1,2\nB,1/2,1\nSize,A,B\nA,1,3\nB,3,1",
                "B3:C4 Cost: A|B [1, 2; 1/2, 1] / B6:C7 Size: refused",
            ),
            (
                "Cost,,,,Size,,\n,1,2,,,1,2\n1,1,1,,1,1,3\n2,1,1,,2,0.33,1",
                "B3:C4 Cost: 1|2 [1, 1; 1, 1] / F3:G4 Size: 1|2 [1, 3; 1/3, 1]",
            ),
            (
                ",A,B\nA,1,2\nB,1/2,1\n\n,A,B\nA,,5\nB,,",
                "B2:C3 -: A|B [1, 2; 1/2, 1] / B6:C7 -: A|B [1, 5; 1/5, 1]",
            ),
            (
                ",A,B\nB,1/3,1\nA,1,3\n\n,A,B\nA,1,2\nB,1/2,1",
                "B2:C3 -: B|A [1, 1/3; 3, 1] / B6:C7 -: A|B [1, 2; 1/2, 1]",
            ),
            ("1 2\n1/2 1\n\n1 3\n1/3 1", "A1:B2 -: [1, 2; 1/2, 1] / A4:B5 -: [1, 3; 1/3, 1]"),
            (
                "Cost\n,A,B\nA,-,2\nB,,-\nSize\n,A,B\nA,1,\nB,3,1",
                "B3:C4 Cost: A|B [1, 2; 1/2, 1] / B7:C8 Size: A|B [1, 1/3; 3, 1]",
            ),
            (
                "Cost\n  A B\nA 1 2\nB 0.5 1\nUnit size\n  A B\nA 1 4\nB 0.25 1",
                "B3:C4 Cost: A|B [1, 2; 1/2, 1] / B7:C8 Unit size: A|B [1, 4; 1/4, 1]",
            ),
            (
                ",A,B,0,0\nA,1,2,0,0\nB,0.5,1,0,0\n0,0,0,1,0\n0,0,0,0,1",
                "B2:C3 -: A|B [1, 2; 1/2, 1]",
            ),
        ],
        each,
    );
}

#[test]
fn a_list_of_pairs_beside_a_matrix_is_found() {
    let matrix = ",A,B,C\nA,1,1/4,2\nB,4,1,6\nC,1/2,1/6,1\n";
    let each = |below: &str| {
        let found = every(format!("{matrix}{below}"), &Options::default());
        found.replace(&format!("B2:D4 -: {NAMED}"), "matrix")
    };
    expect(
        [
            ("\nA,B,2\nB,C,3", "matrix / C6:C7 -: A|B|C [1, 2, 0; 1/2, 1, 3; 0, 1/3, 1]"),
            (
                "\nfirst,second,ratio\nX,Y,2\nY,Z,3",
                "matrix / C7:C8 -: X|Y|Z [1, 2, 0; 1/2, 1, 3; 0, 1/3, 1]",
            ),
            ("\nA,B,2\nB,C,x", "matrix / C6:C7 -: refused"),
            ("\nGoal,A,0.6\nA,Fuel,0.3", "matrix"),
            ("\nBest,B,0.7\nWorst,C,0.1", "matrix"),
        ],
        each,
    );
    let text = format!("{matrix}\nA,B,2\nA,C,3");
    assert!(read(&text).contains("found 2 comparison matrices"), "{}", read(&text));
    let list = outcome(&text, &Options::default().with_range("C6:C7"));
    assert_eq!(list, "A|B|C [1, 2, 3; 1/2, 1, 0; 1/3, 0, 1]");
}

#[test]
fn ties_next_to_an_empty_diagonal_are_no_smaller_matrix() {
    for text in [
        "2020,2021,2022,2023\n,,,\n1,,,\n1,1,,\n1,1,1,",
        "2020,2021,2022,2023\n\n,1,1,1\n,,1,1\n,,,1",
    ] {
        assert!(read(text).starts_with("refused"), "{}", read(text));
    }
}

#[test]
fn a_matrix_that_is_lined_up_by_eye_is_not_lost_or_rated_by_a_corner() {
    for text in [
        "||A|B||C|D\nA||1|5||1/5|2\nB||1/5|1|1/4||1/3\nC||5||4|1||1/7\nD||1/2||3||7||1",
        "|A||B|C\nA|1|1/5|1/4\nB|5||1|1/5\nC|4|5||1",
        "|A|B||C\nA|1||1/6|7\nB|6|1||5\nC||1/7|1/5|1",
        "1||1|1\n1||1|1\n1||1|1\n\n1||7|3\n1/7||1|4\n1/3||1/4|1",
        "1|1/9|1/3|7\n9|1|1/2|6\n3||2||1|8\n1/7||1/6||1/8|1",
        "||A||B||C\nA||1||2||1/9\nB||||1||1/7\nC||||||1\nSum||11||10.0|1.254",
        "A|1|2|4\nB|1/2|1|2\nC|1/4|1/2|1\n\nA|1||3|9\nB|1/3||1|3\nC|1/9||1/3|1",
        "  A B C   A B C\nA 1 2 4   A 1 1/3 1/9\nB 1/2 1 2   B 3 1 1/3\nC 1/4 1/2 1   C 9 3 1",
        "Price  Red oak  Blue fir\nRed oak  1  1/9\nBlue fir  9  1\n\n\
         Looks  Red oak  Blue fir\nRed oak  1  5\nBlue fir  1/5  1",
    ] {
        let found = every(text.replace('|', "\t"), &Options::default());
        assert!(found.contains("is out of line with the rest"), "{found}\n{text}");
    }
    let one = "Price  Red oak  Blue fir\nRed oak  1  1/9\nBlue fir  9  1";
    assert_eq!(read(one), "Red oak|Blue fir [1, 1/9; 9, 1]");
}

#[test]
fn a_range_names_the_numbers() {
    let text = "Cost,,,\n,A,B,C\nA,1,1/4,2\nB,4,1,6\nC,1/2,1/6,1\n7,8,9,10";
    let within = |range: &str| outcome(text, &Options::default().with_range(range));
    expect(
        [
            ("B3:D5", NAMED),
            ("$d$5:b3", NAMED),
            ("A2:D5", NAMED),
            ("B3:C4", "A|B [1, 1/4; 4, 1]"),
            ("B3:D4", "!has no row"),
            ("F9:G10", "!is empty"),
            ("B3-D5", "!not of the form"),
            ("B3:ZZZ99999", "!over the limit"),
        ],
        within,
    );
    let list = "case,first,second,ratio\nCost,A,B,2\nCost,B,C,3\nSize,A,B,4";
    assert_eq!(outcome(list, &Options::default().with_range("D4:D4")), "A|B [1, 4; 1/4, 1]");
}

#[test]
fn a_sheet_of_ones_is_searched_once() {
    let text = format!("{}\n", ["1"; 300].join(",")).repeat(400);
    let started = std::time::Instant::now();
    assert!(read(&text).contains("must be square"), "{}", read(&text));
    // One search for each diagonal would take minutes.
    assert!(started.elapsed().as_secs() < 20);
}

const SCALE: [(&str, f64); 7] =
    [("1", 1.0), ("1", 1.0), ("2", 2.0), ("1/2", 0.5), ("3", 3.0), ("1/3", 1.0 / 3.0), ("5", 5.0)];

/// How one matrix is set out on a sheet.
#[derive(Clone, Debug)]
struct Plan {
    order: usize,
    judgments: Vec<usize>,
    is_numbered: bool,
    is_triangle: bool,
    has_sums: bool,
    has_weights: bool,
    has_copy: bool,
    /// Below it after an empty row, touching it below, or touching it on the right.
    copy_place: usize,
    gap: usize,
}

fn plan() -> impl Strategy<Value = Plan> {
    (3..7usize, prop::collection::vec(0..SCALE.len(), 36), any::<[bool; 5]>(), 0..3usize, 0..3usize)
        .prop_map(
            |(
                order,
                judgments,
                [is_numbered, is_triangle, has_sums, has_weights, has_copy],
                gap,
                copy_place,
            )| {
                Plan {
                    order,
                    judgments,
                    is_numbered,
                    is_triangle,
                    has_sums,
                    has_weights,
                    has_copy,
                    copy_place,
                    gap,
                }
            },
        )
}

impl Plan {
    fn entry(&self, i: usize, j: usize) -> (String, f64) {
        let (text, value) =
            if i == j { SCALE[0] } else { SCALE[self.judgments[6 * i.min(j) + i.max(j)]] };
        match text.strip_prefix("1/") {
            _ if i <= j || value == 1.0 => (text.to_owned(), value),
            Some(bottom) => (bottom.to_owned(), 1.0 / value),
            None => (format!("1/{text}"), 1.0 / value),
        }
    }

    fn name(&self, i: usize) -> String {
        if self.is_numbered {
            (i + 1).to_string()
        } else {
            ["Oak", "Elm", "Ash", "Fir", "Yew", "Box"][i].to_owned()
        }
    }

    fn rows(&self) -> Vec<Vec<String>> {
        let all = || 0..self.order;
        let sum = |j| all().map(|i| self.entry(i, j).1).sum::<f64>();
        let share = |i, j| self.entry(i, j).1 / sum(j);
        let weight = |i| all().map(|j| share(i, j)).sum::<f64>() / self.order as f64;
        let line = |first: String, cell: &dyn Fn(usize) -> String, last: String| -> Vec<String> {
            [first]
                .into_iter()
                .chain(all().map(cell))
                .chain(self.has_weights.then_some(last))
                .collect()
        };
        let top = line(String::new(), &|j| self.name(j), "Priority".into());
        let mut rows = vec![top.clone()];
        for i in all() {
            let cell =
                |j| if self.is_triangle && j < i { String::new() } else { self.entry(i, j).0 };
            rows.push(line(self.name(i), &cell, format!("{:.3}", weight(i))));
        }
        rows.extend(
            self.has_sums.then(|| line("Sum".into(), &|j| format!("{:.3}", sum(j)), "1".into())),
        );
        if self.has_copy {
            let mut copy = vec![top];
            copy.extend(all().map(|i| {
                line(self.name(i), &|j| format!("{:.3}", share(i, j)), format!("{:.3}", weight(i)))
            }));
            if self.copy_place == 2 {
                rows.iter_mut().zip(copy).for_each(|(row, more)| row.extend(more));
            } else {
                rows.extend((self.copy_place == 0).then(Vec::new));
                rows.extend(copy);
                rows.push(line("Sum".into(), &|_| "1".into(), "1".into()));
            }
        }
        rows.extend(vec![Vec::new(); self.gap]);
        rows
    }

    fn expected(&self) -> String {
        let row = |i| (0..self.order).map(|j| self.entry(i, j).0).collect::<Vec<_>>().join(", ");
        format!("[{}]", (0..self.order).map(row).collect::<Vec<_>>().join("; "))
    }
}

fn text_of(rows: &[Vec<String>]) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    rows.iter().map(|row| row.join(",") + &",".repeat(width - row.len().max(1)) + "\n").collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_matrices_that_were_set_out_are_found(plans in prop::collection::vec(plan(), 1..4), is_beside: bool) {
        let mut rows: Vec<Vec<String>> = Vec::new();
        for (index, plan) in plans.iter().enumerate() {
            let (top, left) = if is_beside { (0, 17 * index) } else { (rows.len(), 0) };
            for (offset, cells) in plan.rows().into_iter().enumerate() {
                rows.resize(rows.len().max(top + offset + 1), Vec::new());
                rows[top + offset].resize(left, String::new());
                rows[top + offset].extend(cells);
            }
        }
        let text = text_of(&rows);
        let found = read_each(text.as_bytes(), &Options::default()).map_err(|error| format!("{error}\n{text}")).unwrap();
        let matrix = |found: &maxtimes_formats::Found| match found.reading() {
            Ok(reading) => reading.value().matrix().to_string(),
            Err(error) => error.to_string(),
        };
        let found: Vec<String> = found.value().iter().map(matrix).collect();
        prop_assert_eq!(found, plans.iter().map(Plan::expected).collect::<Vec<_>>(), "\n{}", text);
    }

    #[test]
    fn a_slip_on_the_diagonal_hides_no_matrix(plan in plan(), at in 0..3usize, slip in prop::sample::select(&["2", "11", "0.1"][..])) {
        let mut rows = plan.rows();
        rows[1 + at][1 + at] = slip.to_owned();
        let text = text_of(&rows) + "\n,X,Y\nX,1,2\nY,1/2,1";
        let found = every(&text, &Options::default());
        let first = format!("B2:{}{} -: refused / ", char::from(b'A' + plan.order as u8), plan.order + 1);
        prop_assert!(found.starts_with(&first) && found.matches(" / ").count() == 1, "{}\n{}", found, text);
    }

    #[test]
    fn a_damaged_matrix_is_never_rated_in_part(
        plan in plan(),
        (i, j, has_names) in (0..6usize, 0..6usize, any::<bool>()),
        damage in prop::sample::select(&["7", "x", "", "0", "1,1", "row", "column"][..]),
    ) {
        let plan = Plan { has_sums: plan.has_sums && has_names, has_weights: plan.has_weights && has_names, has_copy: false, ..plan };
        let (mut rows, i, j) = (plan.rows(), 1 + i % plan.order, 1 + j % plan.order);
        rows.retain(|row| !row.is_empty());
        match damage {
            "row" => drop(rows.remove(i)),
            "column" => rows.iter_mut().for_each(|row| drop(row.remove(j))),
            _ => rows[i][j] = damage.to_owned(),
        }
        if !has_names {
            rows.remove(0);
            rows.iter_mut().for_each(|row| drop(row.remove(0)));
        }
        let text = text_of(&rows);
        // A triangle that loses its longest line is just a smaller triangle.
        let loses_all = damage == "row" && i == 1 || damage == "column" && j == plan.order;
        prop_assume!(!(plan.is_triangle && loses_all));
        if let Ok(reading) = read_comparisons(text.as_bytes(), &Options::default()) {
            // Whole numbers beside a square without names are its names, as a note then says.
            prop_assume!(has_names || reading.labels().is_none());
            prop_assert_eq!(reading.value().labels().len(), plan.order, "\n{}", text);
        }
    }
}
