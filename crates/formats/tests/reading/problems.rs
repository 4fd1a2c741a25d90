//! Bounds, and problems with several criteria.

use crate::expect;
use maxtimes_formats::{Options, read_bounds, read_problem};
use std::fs;

fn bounds(labels: [&str; 3]) -> impl Fn(&str) -> String {
    let labels = labels.map(str::to_owned);
    move |text| match read_bounds(text.as_bytes(), &labels, &Options::default()) {
        Ok(reading) => reading.value().to_string(),
        Err(error) => format!("refused: {error}"),
    }
}

#[test]
fn one_bound_in_every_form() {
    let forms = [
        "A >= 2*Red oak",
        "A≥2 Red oak",
        "# why\n\n2 * red oak <= A;  # cost",
        "A/2 >= \"Red oak\"",
        "A / Red oak >= 2",
        "1/2 >= Red oak/A",
        "A >= Red oak*2\nA >= 1.5*Red oak",
        "3*A >= 6*Red oak",
        "0,2,0\n0,0,0\n0,0,0",
        ",2,\n,,\n,,",
        "C = [0 2 0; 0 0 0; 0 0 0]",
        ",Red oak\nA,2",
        ",C,Red oak,A\nC,,,\nA,,2,\nRed oak,,,",
        "A,Red oak,2",
    ];
    expect(forms.map(|form| (form, "[0, 2, 0; 0, 0, 0; 0, 0, 0]")), bounds(["A", "Red oak", "C"]));
}

#[test]
fn other_bounds_and_faults() {
    expect(
        [
            ("A = 2B", "[0, 2, 0; 1/2, 0, 0; 0, 0, 0]"),
            ("A >= B >= 3/2*C", "[0, 1, 0; 0, 0, 3/2; 0, 0, 0]"),
            ("2 <= A/B <= 3", "[0, 2, 0; 1/3, 0, 0; 0, 0, 0]"),
            ("A >= 2^(1/2)*C", "[0, 0, 2^(1/2); 0, 0, 0; 0, 0, 0]"),
            ("# none", "[0, 0, 0; 0, 0, 0; 0, 0, 0]"),
            ("A >= B\nA >= 2*D", "!line 2: no alternative is called \"D\""),
            ("D >= 2 * E", "!line 1: no alternative is called \"D\""),
            ("D = 2 * E", "!line 1: no alternative is called \"D\""),
            ("A > B", "!write >="),
            ("A >= -2*B", "!must be positive"),
            ("A >= 0*B", "!must be positive"),
            ("A >= 1,5*B", "!`decimal=comma"),
            ("A >= 0.3", "!needs an alternative"),
            ("A >= B + C", "!no alternative is called \"B + C\""),
            ("0,2\n0,0", "!2 rows and 2 columns, but there are 3 alternatives"),
            (",A,D\nA,0,2\nD,0,0", "!no alternative is called \"D\""),
        ],
        bounds(["A", "B", "C"]),
    );
    expect(
        [
            ("1 >= 2*3", "[0, 0, 2; 0, 0, 0; 0, 0, 0]"),
            ("2 >= 1/2*1", "[0, 0, 0; 1/2, 0, 0; 0, 0, 0]"),
            (",1,2,3\n1,,,2\n2,,,\n3,,,", "[0, 0, 2; 0, 0, 0; 0, 0, 0]"),
            ("1/2 >= 3", "!ambiguous"),
            ("1 >= 2*4", "!no alternative is called \"4\""),
        ],
        bounds(["1", "2", "3"]),
    );
}

#[test]
fn problems() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("ab.csv", ",A,B\nA,1,2\nB,1/2,1"),
        ("ba.csv", ",B,A\nB,1,1/3\nA,3,1"),
        ("ac.csv", ",A,C\nA,1,2\nC,1/2,1"),
        ("three.csv", "1,1,1\n1,1,1\n1,1,1"),
        ("weights.csv", "q,1\np,4"),
        ("bounds.txt", "A >= 5*B"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let read = |text: &str| match read_problem(text.as_bytes(), folder.path(), &Options::default())
    {
        Ok(reading) => {
            let problem = reading.value();
            let first = |matrix: &maxtimes_core::Matrix| matrix[(0, 1)].to_string();
            let judged: Vec<_> = problem
                .alternatives()
                .iter()
                .map(|a| format!("{}:{}", a.labels().concat(), first(a.matrix())))
                .collect();
            let criteria = problem.criteria().map(|criteria| first(criteria.matrix()));
            let (names, bounds) = (problem.criteria_labels().concat(), problem.bounds().map(first));
            format!(
                "{names}:{} {} {}",
                criteria.unwrap_or_default(),
                judged.join(" "),
                bounds.unwrap_or_default()
            )
        }
        Err(error) => format!("refused: {error}"),
    };
    let full = "pq:4 AB:2 AB:3 5";
    expect(
        [
            (r#"{"alternatives": [[[1, 2], [0.5, 1]]]}"#, "1: 12:2 "),
            (
                r#"{"format": "maxtimes/problem/1", "criteria": [0.8, 0.2], "criteria_labels": ["p", "q"], "alternatives": ["ab.csv", "ba.csv"], "bounds": "bounds.txt"}"#,
                full,
            ),
            (
                r#"{"criteria": "weights.csv", "alternatives": {"p": "ab.csv", "q": [[1, 3], ["1/3", 1]]}, "bounds": [[0, 5], [0, 0]]}"#,
                full,
            ),
            (
                r#"{"criteria": {"labels": ["p", "q"], "matrix": [[1, 4], [0.25, 1]]}, "alternatives": ["ab.csv", {"labels": ["B", "A"], "matrix": [[1, null], [3, 1]]}], "bounds": "A >= 5*B"}"#,
                full,
            ),
            (
                "labels = ['A', 'B']\ncriteria_labels = ['p', 'q']\ncriteria = {q = 0.1, p = 0.4}\nbounds = ['A >= 5*B']\n[[alternatives]]\nname = 'q'\nfile = 'ba.csv'\n[[alternatives]]\nname = 'p'\nmatrix = '''\n1 2\n1/2 1'''",
                full,
            ),
            (
                r#"{"alternatives": ["ab.csv", "ac.csv"]}"#,
                "!ac.csv, beside ab.csv: names \"C\" but not \"B\"",
            ),
            (
                r#"{"alternatives": ["ab.csv", "three.csv"]}"#,
                "!three.csv has 3 alternatives, but ab.csv has 2",
            ),
            (
                r#"{"criteria": "three.csv", "alternatives": ["ab.csv", "ba.csv"]}"#,
                "!three.csv has 3 criteria",
            ),
            (r#"{"criteria": [1, 0], "alternatives": ["ab.csv", "ba.csv"]}"#, "!weight 2 is 0"),
            (
                r#"{"criteria": [[1, 2], [3, 1]], "alternatives": ["ab.csv", "ba.csv"]}"#,
                "!not reciprocal",
            ),
            (
                r#"{"alternatives": ["ab.csv", [[1, -2], [0, 1]]]}"#,
                "!item 2 of \"alternatives\": row 1, column 2",
            ),
            (r#"{"alternatives": ["none.csv"]}"#, "!none.csv"),
            (r#"{"alternatives": ["."]}"#, "!not a regular file"),
            (r#"{"alternatives": []}"#, "!must list"),
            (r#"{"alternatives": ["ab.csv"], "bound": []}"#, "!unknown key \"bound\""),
            (r#"{"alternatives": ["ab.csv"], "format": "maxtimes/problem/2"}"#, "!the format is"),
            ("[alternatives]\np = 'ab.csv'\nbounds = ['A >= B']", "!move it above [alternatives]"),
            ("[alternatives]\np = 'ab.csv'\nbounds = [[0, 5], [0, 0]]", "!move it above"),
            ("[alternatives]\np = 'ab.csv'\nlabels = ['A', 'B']", "!move it above"),
            ("[[alternatives]]\nfile = 'ab.csv'\ncriteria = [1]", "!above [[alternatives]]"),
            ("[alternatives]\nformat = 'ab.csv'", "format: AB:2 "),
            ("alternatives = [[[1, 1/3], [3, 1]]]", "!needs quotes"),
        ],
        read,
    );
}
