//! Lists of pairs, surveys, and lines that look like comments.

use crate::{every, expect, outcome};
use maxtimes_formats::{Favoured, Options, read_comparisons, read_each};

const CHAIN: &str = "A|B|C [1, 2, 0; 1/2, 1, 3; 0, 1/3, 1]";

fn read(text: &str) -> String {
    outcome(text, &Options::default())
}

#[test]
fn pairs_in_other_orders_and_notations() {
    expect(
        [
            ("ratio,x,y\n2,A,B\n3,B,C", CHAIN),
            ("x,times,y\nA,2,B\nB,3,C", CHAIN),
            ("Cost,A,B,2\nCost,B,C,3", CHAIN),
            ("x,y,ratio,note\nA,B,2,sure\nB,C,3,sure", CHAIN),
            ("A,B,2,sure\nB,C,3,guess\nA,C,6,sure", "A|B|C [1, 2, 6; 1/2, 1, 3; 1/6, 1/3, 1]"),
            ("A,B,2,Cost\nB,C,3,Cost\nX,Y,6,Size", "!`each`"),
            ("A,B,2\n**B**,C,3", CHAIN),
            ("A,`B`,2\nB,C,3", CHAIN),
            ("A,<b>B</b>,2\n_B_,C,3\nB,C,3", CHAIN),
            ("A,A*,2", "A|A* [1, 2; 1/2, 1]"),
            ("d = {\n  ('A', \"B\"): 2,  # why\n  ('B', 'C'): Fraction(6, 2),\n}", CHAIN),
            ("('A', 'B'): 2\n('B', 'C'): 3.0", CHAIN),
            ("{('A', 'B'): 2, **more}", "!is not an item"),
            ("a = {('A', 'B'): 2}\nb = {('A', 'B'): 3}", "!more than one"),
            ("A,B,2,left\nB,C,3,right\nA,C,2,left", "!which of each pair is preferred"),
            ("A,B,worse,2\nB,C,worse,3", "!which of each pair is preferred"),
        ],
        read,
    );
}

#[test]
fn a_column_of_criteria_makes_several_matrices() {
    let both = |cost: &str, size: &str| format!("{cost}: {CHAIN} / {size}: A|B [1, 5; 1/5, 1]");
    let cases = [
        ("A,B,2,Cost\nA,B,5,Size\nB,C,3,Cost", both("C1:C3 Cost", "C2:C2 Size")),
        ("Cost,A,B,2\n,B,C,3\nSize,A,B,5", both("D1:D2 Cost", "D3:D3 Size")),
        ("x,y,criterion,r\nA,B,Cost,2\nB,C,Cost,3\nA,B,Size,5", both("D2:D3 Cost", "D4:D4 Size")),
        ("1,A,B,2\n1,B,C,3\n2,A,B,5", both("D1:D2 1", "D3:D3 2")),
    ];
    expect(cases.iter().map(|(text, found)| (*text, found.as_str())), |text| {
        every(text, &Options::default())
    });
    expect(cases.iter().map(|(text, _)| (*text, "!`each`")), read);
}

#[test]
fn a_likely_slip_in_a_name_is_noted() {
    let is_noted = |a: &str, b: &str| {
        let text = format!("Bus,{a},2\nBus,Ferry,3\n{b},Ferry,4");
        let reading = read_comparisons(text.as_bytes(), &Options::default()).unwrap();
        reading.notes().iter().any(|note| note.contains(&format!("\"{a}\" and \"{b}\"")))
    };
    for slip in ["Trams", "Tarm", "Trom", "Tra"] {
        assert!(is_noted("Tram", slip), "{slip}");
    }
    for (a, b) in [("Plan A", "Plan B"), ("Tram1", "Tram2"), ("Tram", "Train line")] {
        assert!(!is_noted(a, b), "{a}");
    }
}

#[test]
fn names_that_start_as_comments_do() {
    let two = "# of stops|Fare [1, 2; 1/2, 1]";
    expect(
        [
            ("# of stops,1,2\nFare,1/2,1", two),
            ("# my survey\n;# of stops;Fare\n# of stops;1;2\nFare;0,5;1", two),
            ("  # of stops Fare\n# of stops 1 2\nFare 0.5 1", two),
            ("# of stops,Fare,2\nFare,# of stops,1/2", two),
            ("# of stops,% late,2", "# of stops|% late [1, 2; 1/2, 1]"),
            ("\"# of stops\",Fare,2", two),
            ("A,B,2\n# A,C,9\nB,C,3\n# by Ann, Bo, 2024", CHAIN),
            ("A,B,2\n# of stops,B,3", "!may be a pair or a comment"),
            ("A,B,2\n# Pine,B,3\nB,C,3", CHAIN),
            ("a,b,2\n# of stops,b,3", "!may be a pair or a comment"),
            ("A,B,2\n# Doors,A,3\n# Doors,B,3", "!may be a pair or a comment"),
            ("print(m)\n#>   A B\n#> A 1 2\n#> B 0.5 1", "A|B [1, 2; 1/2, 1]"),
            ("\"A\",1,2 # first\n\"B\",1/2,1;", "A|B [1, 2; 1/2, 1]"),
        ],
        read,
    );
}

#[test]
fn headings_of_a_survey() {
    let each = |text: &str| every(text, &Options::default());
    let one = format!("B2:D2 Ann: {CHAIN}");
    let spelled = [
        "A_B,B_C,A_C",
        "A vs B,B vs. C,A VS C",
        "A-B,B-C,A-C",
        "Q1. A vs B,Q2. B vs C,3) A vs C",
        "A / B,B / C,A / C",
        "Which? [A v B],Which? [B v C],Which? [A v C]",
    ];
    for headings in spelled {
        let text = format!("respondent_id,{headings},start_time,A_why\nAnn,2,3,,9:15,cheap");
        assert_eq!(each(&text), one);
        assert!(read(&text).contains("`each`, or all together with `group`"), "{}", read(&text));
    }
    expect(
        [
            (
                "air_quality_cost,air_quality_size,cost_size\n2,,3",
                "A2:C2 -: air_quality|cost|size [1, 2, 0; 1/2, 1, 3; 0, 1/3, 1]",
            ),
            (
                "A vs B,\n2,\nx,\n1/4,",
                "A2:A2 -: A|B [1, 2; 1/2, 1] / A3:A3 -: refused / A4:A4 -: A|B [1, 1/4; 4, 1]",
            ),
            (
                "A_B,B_C,A_C\n2,3\n0,5,1,1\n2,,",
                "A2:C2 -: refused / A3:C3 -: refused / A4:C4 -: refused",
            ),
            (
                "Cost_Fuel,Cost_Look,Fuel_Size,Cost_Size,Size_Look,Fuel_Looks\n2,3,4,5,6,7",
                "!\"Look\" and \"Looks\"",
            ),
            ("Rate A vs B,Rate A vs C,Rate B vs C\n2,3,4", "!never compare them"),
            ("A_B,A_C,B_C,A_B.1,A_C.1,B_C.1\n2,4,3,5,6,7", "!never compare them"),
            ("id,A vs B\n1,2\nAverage,2", "B2:B2 1: A|B [1, 2; 1/2, 1]"),
            ("A_B,B_C,A_C,A_B\n1,1,1,1", "!both compare"),
            ("A vs B,C vs D\n2,3", "!2 separate sets"),
            ("Oak vs Elm\n1,2\n1/2,1", "A2:B3 Oak vs Elm: [1, 2; 1/2, 1]"),
        ],
        each,
    );
    assert!(read("red_oak,red_elm,oak_leaf\n1,2,4\n1/2,1,2\n1/4,1/2,1").starts_with("red_oak|"));
    // Its numbers alone would pass for a matrix.
    assert!(read("A_B,A_C,B_C\n1,2,4\n1/2,1,2\n1/4,1/2,1").contains("survey of 3 respondents"));
    assert!(read(",A-B,B-C,A-C\nA-B,1,2,4\nB-C,1/2,1,2\nA-C,1/4,1/2,1").starts_with("A-B|B-C|A-C"));
}

#[test]
fn columns_of_results_are_no_alternative_of_a_survey() {
    let each = |text: &str| every(text, &Options::default());
    expect(
        [
            ("A_B,A_C,B_C,A_weight,B_weight,C_weight\n2,4,3,.5,.3,.2", "!\"A_weight\""),
            ("A_B,A_C,B_C,rank_A,rank_B,rank_C\n2,4,3,1,2,3\n1/2,4,3,2,1,3", "!\"rank_A\""),
            (
                "A vs B,A vs weight,B vs weight\n1,1/2,1/2",
                "A2:C2 -: A|B|weight [1, 1, 1/2; 1, 1, 1/2; 2, 2, 1]",
            ),
        ],
        each,
    );
    let text = "A_B,A_weight,B_weight\n2,4,3";
    assert_eq!(each(text), "A2:C2 -: A|B|weight [1, 2, 4; 1/2, 1, 3; 1/4, 1/3, 1]");
    let found = read_each(text.as_bytes(), &Options::default()).unwrap();
    assert!(found.notes().iter().any(|note| note.contains("took it to be an alternative")));
}

#[test]
fn a_signed_scale_is_never_guessed() {
    let text = "A_B,B_C,A_C\n-2,-3,\n2,3,-1\n0,1,1\n0.5,1,1";
    let with = |favoured| every(text, &Options::default().with_negative(favoured));
    let bad = "A4:C4 -: refused / A5:C5 -: refused";
    assert_eq!(
        with(Favoured::First),
        format!("A2:C2 -: {CHAIN} / A3:C3 -: A|B|C [1, 1/2, 1; 2, 1, 1/3; 1, 3, 1] / {bad}")
    );
    assert_eq!(
        with(Favoured::Second),
        format!(
            "A2:C2 -: A|B|C [1, 1/2, 0; 2, 1, 1/3; 0, 3, 1] / A3:C3 -: A|B|C [1, 2, 1; 1/2, 1, 3; 1, 1/3, 1] / {bad}"
        )
    );
    let error = read_each(b"A_B,B_C,A_C\n-2,-3,1\n2,3,1", &Options::default()).unwrap_err();
    assert!(error.to_string().contains("`negative=first` or `negative=second`"));
    let ratios = every("A_B,B_C,A_C\n1/2,1,1/2\n-2,1,1\n1/2,1,1/2", &Options::default());
    assert_eq!(ratios.matches("refused").count(), 1);
}

#[test]
fn other_formats_are_refused_by_name() {
    expect(
        [
            ("A,B,\"(2,3,4)\"\nB,C,\"(1,2,3)\"", "!fuzzy"),
            ("(1,1,1),(2,3,4)\n(1/4,1/3,1/2),(1,1,1)", "!fuzzy"),
            ("[[[1,1,1],[2,3,4]],[[0.25,0.33,0.5],[1,1,1]]]", "!fuzzy"),
            ("[[1,2,3],[0.5,1,2],[0.4,0.5,1]]", "!not reciprocal"),
            (
                "Version: 2.0\nGoal:\n  preferences:\n    pairwise:\n      - [A, B, 3]\n      - [B, C, 2]",
                "!YAML",
            ),
            (
                r#"{"name": "x", "preferenceMatrices": {"criteria": [[1]]}}"#,
                "!another tool's model",
            ),
            ("<table><tr><td>1</td></tr></table>", "!HTML"),
        ],
        read,
    );
    assert_eq!(
        read(r#"{"labels": ["NaN", "B"], "matrix": [[1, 2], [NaN, 1]]}"#),
        "NaN|B [1, 2; 1/2, 1]"
    );
}

#[test]
fn summaries_are_no_respondents() {
    let read = |names: &[&str]| {
        let rows: String = names.iter().map(|name| format!("{name},2,4,3\n")).collect();
        read_each(format!("id,A vs B,A vs C,B vs C\n{rows}").as_bytes(), &Options::default())
    };
    for (names, kept, is_noted) in [
        (&["Ann", "Bo", "Average", "SD", "Std Error"][..], "Ann Bo", false),
        (&["Ann", "Geo. mean", "Bo", "Cy", "Std dev", "Max"], "Ann Bo Cy", false),
        (&["Average", "Ann", "Bo"], "Ann Bo", false),
        (&["Group 1", "2", "Mean (n=2)"], "Group 1 2", false),
        (&["Max", "Sum Yu", "Bo"], "Max Sum Yu Bo", false),
        (&["Ann", "Max"], "Ann Max", true),
        (&["Ann", ""], "Ann -", true),
    ] {
        let found = read(names).unwrap();
        let read: Vec<_> = found.value().iter().map(|it| it.name().unwrap_or("-")).collect();
        assert_eq!(read.join(" "), kept);
        assert_eq!(found.notes().concat().contains("to be a respondent"), is_noted, "{names:?}");
    }
    for (names, place) in [
        (["Ann", "Mean", "Spread"], r#"row 4 ("Spread")"#),
        (["Ann", "Max", "Mean"], r#"row 3 ("Max")"#),
    ] {
        let error = read(&names).unwrap_err().to_string();
        assert!(error.contains(&format!("{place} may be a respondent or one more")), "{error}");
    }
}

#[test]
fn an_answer_off_the_scale_gets_a_note() {
    let notes = |answer| {
        let text = format!("id,A vs B,A vs C,B vs C\nAnn,2,4,3\nBo,{answer},4,3\n");
        read_each(text.as_bytes(), &Options::default()).unwrap().notes().concat()
    };
    assert!(notes(99).contains("99 at row 3, column 2 as ratios"));
    assert_eq!(notes(9), "");
}
