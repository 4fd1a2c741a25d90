//! Matrices and vectors taken as typed.

use crate::{expect, named};
use maxtimes_core::{Algebra, MaxPlus, Radical, Semifield};
use maxtimes_formats::{Layout, Names, Options, read_float_vector, read_matrix, read_vector};

fn matrix<S: Semifield>(text: &str) -> String {
    match read_matrix::<S>(text.as_bytes(), &Options::default()) {
        Ok(reading) => named(reading.labels(), reading.value()),
        Err(error) => format!("refused: {error}"),
    }
}

#[test]
fn max_times_matrices() {
    expect(
        [
            ("7", "[7]"),
            ("1,2,3\n4,5,6", "[1, 2, 3; 4, 5, 6]"),
            ("0,1,2\n1,0,3\n2,3,0", "[0, 1, 2; 1, 0, 3; 2, 3, 0]"),
            (",2,\n,,3\n,,", "[0, 2, 0; 0, 0, 3; 0, 0, 0]"),
            ("1,,3\n4,,6\n7,,9", "[1, 0, 3; 4, 0, 6; 7, 0, 9]"),
            ("1,2,\n3,4,\n,,", "[1, 2; 3, 4]"),
            ("2^(1/2),sqrt(3)\n1 1/2,0.33", "[2^(1/2), 3^(1/2); 3/2, 33/100]"),
            ("[1,2;3,4]", "[1, 2; 3, 4]"),
            (",p,q,r\nA,1,2,3\nB,4,5,6", "A|B [1, 2, 3; 4, 5, 6]"),
            (",B,A\nA,1,2\nB,3,4", "A|B [2, 1; 4, 3]"),
            (",0,1,2\n0,5,6,7\n1,8,9,4", "0|1 [5, 6, 7; 8, 9, 4]"),
            ("1;1.234,5\n2;0,5", "[1, 2469/2; 2, 1/2]"),
            (",2,3\n2,,4\n3,4,", "!`names"),
            (",A,B\nA,1,2\nB,3,4\n\n,A,B\nA,,9\nB,8,", "!choose one table"),
            ("1,2\n3", "!row 2 has 1 cell where the other has 2"),
            ("1,2\n3,4\nx,y", "!row 3, column 1"),
            ("1,2\nx,y\n3,4", "!row 2"),
            ("1,-inf\n2,3", "!max-plus"),
            ("1,-2\n2,3", "!row 1, column 2: -2 is negative"),
        ],
        matrix::<Radical>,
    );
}

#[test]
fn without_names_a_line_of_words_is_refused() {
    let options = Options::default().with_names(Names::None);
    for text in ["1/3x,1\n1/3xy,2", "1/3x,1/3xy\n1,2", r#"[["1/3x","1"],["1/3xy","2"]]"#] {
        let error = read_matrix::<Radical>(text.as_bytes(), &options).unwrap_err().to_string();
        assert!(error.contains("row 1, column 1") && error.contains("1/3x"), "{error}");
    }
}

#[test]
fn max_plus_matrices() {
    expect(
        [
            ("ε 3\n-2.5 -Inf", "[-inf, 3; -5/2, -inf]"),
            ("[1 -2; -inf -1/2]", "[1, -2; -inf, -1/2]"),
            ("[[0, -Infinity], [-np.inf, 0]]", "[0, -inf; -inf, 0]"),
            ("0;−∞\n-1 1/2;", "[0, -inf; -3/2, -inf]"),
            (
                "\\begin{bmatrix}\\varepsilon & -\\frac12\\\\ -\\infty & 0\\end{bmatrix}",
                "[-inf, -1/2; -inf, 0]",
            ),
            ("2^(1/2)", "!not rational"),
            ("2×2 (max,+) dense matrix:\n. 3\n· .", "[-inf, 3; -inf, -inf]"),
            ("# (min,+)\n1 2\n3 4", "!`algebra=min-plus`"),
            ("e 1 2\ne 3 4\ne 5 6", "!\"e\" is not a number"),
            ("eps eps eps\n1 2 3\n4 5 6", "!\"eps\" is not a number"),
            ("1,2,x\n3,4,x", "!\"x\" is not a number"),
            ("_ _ _\n_ 1 2\n_ 3 4", "!is not a number"),
            ("5/-2,1\n5/-3,2", "!reads two ways"),
        ],
        matrix::<MaxPlus>,
    );
}

#[test]
fn vectors() {
    let vector = |text: &str| match read_vector::<Radical>(text.as_bytes(), &Options::default()) {
        Ok(reading) => named(reading.labels(), format!("{:?}", &reading.value()[..])),
        Err(error) => format!("refused: {error}"),
    };
    let plain = [
        "1,1/2,3",
        "1;0,5;3",
        "1\n0.5\n3",
        "score\n1\n0.5\n3",
        "[1,1/2,3]",
        "[1;1/2;3]",
        "[1. 0.5\n 3.]",
        "[1] 1.0 0.5\n[3] 3.0",
        "c(1, 1/2, 3)",
        "[[1], [0.5], [3]]",
    ];
    expect(plain.map(|text| (text, "[1, 1/2, 3]")), vector);
    let with_names = [
        "a,b\n1,2",
        "a,1\nb,2",
        "name,score\na,1\nb,2",
        "a  1.0\nb  2.0\ndtype: float64",
        ",0\na,1\nb,2",
        r#"{"a": 1, "b": 2}"#,
        r#"{"labels": ["a", "b"], "scores": [1, 2]}"#,
    ];
    expect(with_names.map(|text| (text, "a|b [1, 2]")), vector);
    expect(
        [
            ("1,,3", "[1, 0, 3]"),
            ("1,2\n3,4", "!one row or one column"),
            ("1\n2\nx", "!row 3"),
            ("1\nx\n3", "!row 2"),
            ("[1,x]", "!column 2"),
            ("[x,1]", "!column 1"),
            ("[]", "!empty"),
        ],
        vector,
    );
}

#[test]
fn floats_are_the_doubles_that_the_text_denotes() {
    let read = |text: &str| match read_float_vector(text.as_bytes(), &Options::default()) {
        Ok(reading) => format!("{:?}", reading.value()),
        Err(error) => format!("refused: {error}"),
    };
    expect(
        [
            ("0.1,1/3,-2,2^(1/2)", "[0.1, 0.3333333333333333, -2.0, 1.4142135623730951]"),
            ("[nan,inf,-Inf,1e999,5e-324]", "[NaN, inf, -inf, inf, 5e-324]"),
            ("[nan]", "[NaN]"),
            ("1,,2", "!empty"),
        ],
        read,
    );
}

#[test]
fn min_plus_is_held_negated() {
    let options = Options::default().with_algebra(Algebra::MinPlus);
    let read = |text: &str| match read_matrix::<MaxPlus>(text.as_bytes(), &options) {
        Ok(reading) => reading.value().to_string(),
        Err(error) => format!("refused: {error}"),
    };
    expect(
        [
            ("inf,3,ε\n-2.5,∞,", "[-inf, -3, -inf; 5/2, -inf, -inf]"),
            ("1,-inf", "!zero of max-plus"),
        ],
        read,
    );
}

#[test]
fn a_layout_of_comparisons_is_not_ignored() {
    let read = |layout| read_matrix::<Radical>(b"1,2,3", &Options::default().with_layout(layout));
    assert!(read(Layout::Matrix).is_ok());
    assert!(read(Layout::Pairs).unwrap_err().to_string().contains("leave out `layout=pairs`"));
}

#[test]
fn npy_entries_of_every_type() {
    let read = |descr: &str, data: &[u8]| {
        let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': (2,), }}\n");
        let bytes =
            [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes(), data].concat();
        read_float_vector(&bytes, &Options::default()).map(|reading| reading.into_value()).ok()
    };
    for (descr, data) in [
        ("|i1", &[254, 3][..]),
        (">i2", &[255, 254, 0, 3]),
        ("<i4", &[254, 255, 255, 255, 3, 0, 0, 0]),
        (">f4", &[0xc0, 0, 0, 0, 0x40, 0x40, 0, 0]),
        ("|S4", b"-4/23\0\0\0"),
        ("<U2", b"-\0\0\x002\0\0\x003\0\0\0\0\0\0\0"),
    ] {
        assert_eq!(read(descr, data), Some(vec![-2.0, 3.0]), "{descr}");
        assert_eq!(read(descr, &data[1..]), None, "{descr}");
    }
    assert_eq!(read("|u1", &[254, 3]), Some(vec![254.0, 3.0]));
    assert_eq!(read("<c8", &[0; 16]), None);
}
