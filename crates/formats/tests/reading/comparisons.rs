//! One comparison matrix in many shapes, and shapes that must be refused.

use crate::{expect, outcome};
use maxtimes_formats::{DecimalMark, Layout, Names, Options, read_comparisons};

const PLAIN: &str = "[1, 2, 1/4; 1/2, 1, 3; 4, 1/3, 1]";
const NAMED: &str = "A|B|C [1, 2, 1/4; 1/2, 1, 3; 4, 1/3, 1]";

fn read(text: &str) -> String {
    outcome(text, &Options::default())
}

#[track_caller]
fn all(expected: &str, inputs: &[&str]) {
    expect(inputs.iter().map(|input| (*input, expected)), read);
}

#[test]
fn separators_and_surroundings() {
    all(
        PLAIN,
        &[
            "1,2,1/4\r1/2,1,3\r4,1/3,1",
            "1, 2, 1/4,\n1/2, 1, 3,\n\n4, 1/3, 1\n,,,\n",
            "1 2 0,25\n0,5 1 3\n4 0,33 1",
            "1,00 2,00 0,25\n0,50 1,00 3,00\n4,00 0,33 1,00",
            "\"1\",\"2\",\"0,25\"\n\"0,5\",\"1\",\"3\"\n\"4\", \"0,333\" ,\"1\"",
            "1|2|1/4\n1/2|1|3\n4|1/3|1",
            "1 2\t1/4\n1/2\t1 3\n4 1/3\t1",
            "\t1,2,1/4\n\t1/2,1,3\n\t4,1/3,1",
            "1 2 1/4;\n1/2 1 3;\n4 1/3 1",
            "1, 2, 1/4; 1/2, 1, 3; 4, 1/3, 1",
            "# my data\n1,2,1/4 # first\n% more\n1/2,1,3\n4,1/3,1\n// end",
            "Survey 2024\n1\t2\t1/4\n\t1\t3\n\t\t1\nSource: a survey",
            "Table 1\n1 2 1/4\n1/2 1 3\n4 1/3 1\nCR 0.05",
            "Exported,2026-01-02\nRows,3\n\n1,2,1/4\n1/2,1,3\n4,1/3,1",
            ",,,\n,1,2,1/4\n,1/2,1,3\n,4,1/3,1",
            "```csv\n1,2,1/4\n1/2,1,3\n4,1/3,1\n```",
            "1,2:1,1:4\n1:2,1,3 : 1\n4,1:3,1",
            "１,2,¼\n½,1,=3\n400%,1⁄3,1\u{1a}",
            ",2,1/4\n1/2,,3\n4,1/3,",
            "-,2,1/4\n?,-,3\n0,NaN,*",
        ],
    );
}

#[test]
fn triangles() {
    all(
        PLAIN,
        &[
            "1,2,1/4\n,1,3\n,,1",
            "1 2 1/4\n  1 3\n    1",
            "1\n1/2,1\n4,1/3,1",
            "1,\n1/2,1,\n4,1/3,1,",
            "2,1/4\n3",
            "1/2\n4 1/3",
            ",2,1/4\n,,3\n,,",
            ",,\n1/2,,\n4,1/3,",
            "[[1, 2, 0.25], [1, 3], [1]]",
        ],
    );
    all(
        NAMED,
        &[
            "A B C\nA 1 2 1/4\nB 1 3\nC 1",
            ",A,B,C\nA,1\nB,1/2,1\nC,4,1/3,1",
            ",A,B,C\nA,,2,1/4\nB,,,3\nC,,,",
            ",A,B,C\nA\nB,1/2\nC,4,1/3",
            ",B,C\nA,2,1/4\nB,,3",
            ",A,B\nB,1/2,\nC,4,1/3",
            "A B\nB 1/2\nC 4 1/3",
            "A,,2,1/4\nB,,,3\nC,,,",
            "A,B,C\n,2,1/4\n,,3\n,,",
        ],
    );
    let told = |layout| move |text: &str| outcome(text, &Options::default().with_layout(layout));
    expect(
        [("2,1/4\n,3", PLAIN), ("2,1/4\n3,", PLAIN), ("2,1/4\n5,3", "!outside")],
        told(Layout::Upper),
    );
    expect([("1/2,\n4,1/3", PLAIN), ("3", "[1, 1/3; 3, 1]")], told(Layout::Lower));
    expect([("1,2,3\n1,3,4", "1|2|3 [1, 3, 4; 1/3, 1, 0; 1/4, 0, 1]")], told(Layout::Pairs));
}

#[test]
fn names() {
    all(
        NAMED,
        &[
            "A,B,C\n1,2,1/4\n1/2,1,3\n4,1/3,1",
            "A,1,2,1/4\nB,1/2,1,3\nC,4,1/3,1",
            "A,1,2,1/4\nB,1/2,1,3\nC,4,1/3,1\nSum,5.5,3.33,4.25",
            "A,B,C,Weight\n1,2,1/4,0.3\n1/2,1,3,0.35\n4,1/3,1,0.35",
            "#,A,B,C\nA,1,2,1/4\nB,1/2,1,3\nC,4,1/3,1",
            ",c,b,a\nA,1/4,2,1\nB,3,1,1/2\nC,1,1/3,4",
            "C B A\nA 1/4 2 1\nB 3 1 1/2\nC 1 1/3 4",
            "\"A\" \"B\" \"C\"\n\"A\" 1 2 0.25\n\"B\" 0.5 1 3\n\"C\" 4 NA 1",
            ",x,y,z\nA,1,2,1/4\nB,1/2,1,3\nC,4,1/3,1",
            ",A,Bee,C\nA,1,2,1/4\nB,1/2,1,3\nC,4,1/3,1",
            ",A,B,C\n1,1,2,1/4\n2,1/2,1,3\n3,4,1/3,1",
            "id,A,B,C\n1,1,2,1/4\n2,1/2,1,3\n3,4,1/3,1",
            ",1,2,3\nA,1,2,1/4\nB,1/2,1,3\nC,4,1/3,1",
            "No,Name,A,B,C\n1,A,1,2,1/4\n2,B,1/2,1,3\n3,C,4,1/3,1",
            ",Group,,\n,A,B,C\n,kg,kg,kg\nA,1,2,1/4\n,,,\nB,1/2,1,3\nC,4,1/3,1\nCR,0.1",
            ",A,B,C,Remark\nA,1,2,1/4,good\nB,1/2,1,3,\nC,4,1/3,1,bad",
            ",A,B,C,,Paino\nA,1,2,1/4,,0.3\nB,1/2,1,3,,0.35\nC,4,1/3,1,,0.35\nYht,5.5,3.33,4.25,,1",
            ",A,B,C,Total\nA,1,2,1/4,3.25\nB,1/2,1,3,4.5\nC,4,1/3,1,5.33\nTotal,5.5,3.33,4.25,13.08",
            "A,B,2\nA,C,0.25\nB,C,3",
            ",x,y,ratio\n0,A,B,2\n1,A,C,0.25\n2,B,C,3",
            "C,B,A,\n1/4,2,1,A\n3,1,1/2,B\n1,1/3,4,C",
            "A;B;2\nA;C;0,25\nB;C;3\nC;B;0,33\nA;B;2",
            "x y z\nA B 2\nC A 4\nB C 3:1",
            "one,other,ratio,why\nA,B,2,cheap\nA,C,1/4,\nB,C,3,sturdy",
            r#"{"labels": ["A", "B", "C"], "matrix": [[1, 2, 0.25], [null, 1, 3], [4, "1/3", 1]]}"#,
            r#"{"columns": ["C", "B", "A"], "index": ["A", "B", "C"], "data": [[0.25, 2, 1], [3, 1, 0.5], [1, 0, 4]]}"#,
            r#"[["", "A", "B", "C"], ["A", 1, 2, 0.25], ["B", 0.5, 1, 3], ["C", 4, "", 1]]"#,
            r#"[["A", "B", 2], ["C", "A", 4], ["B", "C", 3]]"#,
        ],
    );
    let two = |names: &str| format!("{names} [1, 2; 1/2, 1]");
    let cases = [
        (",0,1\n0,1,2\n1,0.5,1", two("0|1")),
        ("Year,2021,2020\n2020,2,1\n2021,1,0.5", two("2020|2021")),
        ("0,1\n1,2\n0.5,1", two("0|1")),
        ("7,1,2\n9,0.5,1", two("7|9")),
        ("  1 2\n1 1 2\n2 0.5 1", two("1|2")),
        (",A,2020\nA,1,2\n2020,0.5,1", two("A|2020")),
        (",Weight,Total\nWeight,1,2\nTotal,1/2,1", two("Weight|Total")),
        (",P,W\nPrice,1,2\nWeight,1/2,1", two("Price|Weight")),
        (",a,A\na,1,2\nA,1/2,1", two("a|A")),
        (",#1,#2\n#1,1,2\n#2,1/2,1", two("#1|#2")),
        (",\"a,\nb\",\"5\"\" c\"\n\"a,\nb\",1,2\n\"5\"\" c\",1/2,1", two("a, b|5\" c")),
        ("Option 1\t1\t2\nOption 2\t1/2\t1", two("Option 1|Option 2")),
        ("   Red oak  Elm\nRed oak  1  2\nElm  0.5  1", two("Red oak|Elm")),
        ("Price [EUR],1,2\nSize [m],1/2,1", two("Price [EUR]|Size [m]")),
        ("[1],1,2\n[2],1/2,1", two("[1]|[2]")),
        ("i,j,value\n1,2,2", two("1|2")),
        ("Oak,Elm,\nELM,Oak.,1/2\nOak,Oak,1", two("Oak|Elm")),
    ];
    expect(cases.iter().map(|(input, expected)| (*input, expected.as_str())), read);
    let told = Options::default().with_names(Names::Top);
    assert_eq!(outcome("A,2020\n1,2\n1/2,1", &told), two("A|2020"));
}

#[test]
fn pasted_code() {
    all(
        PLAIN,
        &[
            "A = [1, 2, 1/4; ... \n 1 / 2, 1, 3 % [note]\n 4 1/3 1];",
            ">> A\n\nA =\n\n    1.0000    2.0000    0.2500\n    0.5000    1.0000    3.0000\n    4.0000    0.3333    1.0000\n",
            "A =\n  Columns 1 through 2\n 1 2\n 0.5 1\n 4 0.3333\n  Column 3\n 0.25\n 3\n 1",
            "A =\n   1.0e+02 *\n 0.0100 0.0200 0.0025\n 0.0050 0.0100 0.0300\n 0.0400 0.0033 0.0100",
            "[[1.   2.   0.25]\n [0.5  1.\n  3.  ]\n [4.   0.33333333 1.  ]]",
            "array([[1., 2., 0.25],\n       [0.5, 1., 3.],\n       [4., 0.33333334, 1.]], dtype=float32)",
            "import numpy as np\nA = np.array([\n  [1, 2, Fraction(1, 4)],  # A\n  [np.nan, 1, 3],\n  [4, '1/3', 1],\n])\nprint(A)",
            "     [,1] [,2] [,3]\n[1,]  1.0 2.0000000 0.25\n[2,]  0.5 1.0000000 3.00\n[3,]  4.0 0.3333333 1.00",
            "> A\n [,1] [,2]\n[1,] 1 2\n[2,] 0.5 1\n[3,] 4 NA\n [,3]\n[1,] 0.25\n[2,] 3\n[3,] 1",
            "A <- matrix(c(\n1, 1/2, 4,\n2, 1, 1/3,\n1/4, 3, 1\n), nrow = 3)",
            "matrix(c(1, 2, 1/4, 1/2, 1, 3, 4, 1/3, 1), 3, 3, byrow=TRUE)",
            "rbind(c(1, 2, 1/4), c(1/2, 1, 3), c(4, 1/3, 1))",
            "3×3 Matrix{Rational{Int64}}:\n 1 2 1//4\n 1//2 1 3\n 4 1//3 1",
            "{{1, 2, 1/4}, {1/2, 1, 3}, {4, 1/3, 1}}",
            "| | | |\n|-|-|-|\n| 1 | 2 | 1/4 |\n| - | 1 | 3 |\n| - | - | - |",
            "$$A_1 = \\left(\\begin{array}{ccc} 1 & 2 & \\frac14 \\\\[2pt] 2^{-1} & 1 & \\sqrt{9} \\\\ 4 & 0{,}33 & 1 \\\\ \\end{array}\\right)$$",
            "1 & 2 & 1/4 \\\\\n1/2 & 1 & 3 \\\\\n4 & 1/3 & 1",
        ],
    );
    all(
        NAMED,
        &[
            "## Result 2\n\nName | A | B | C\n:-|--:|---|---\n**A** | 1 | 2 | $\\frac{1}{4}$\n**B** | 1/2 | 1 | 3\n**C** | 4 | 1/3 | 1",
            "\\begin{table}[h]\n\\begin{tabular}{l|ccc}\\toprule\n & \\textbf{A} & B & C \\\\ \\hline % x & y\nA & 1 & 2 & $1/4$ \\\\\nB & \\nicefrac{1}{2} & 1 & 3 \\\\\nC & 4 & -- & 1 \\\\ \\bottomrule\n\\end{tabular}\n\\end{table}",
            "     A    B  \\\nA  1.0  2.0\nB  0.5  1.0\nC  4.0  NaN\n\n      C\nA  0.25\nB  3.00\nC  1.00\n\n[3 rows x 3 columns]",
        ],
    );
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    expect(
        [
            ("", "!empty"),
            (",A,B", "!found no numbers"),
            ("1,2,3\n4,5,6", "!2 rows and 3 columns, but must be square"),
            ("1,2\n1/2,1\n3,4", "!3 rows and 2 columns"),
            ("1,2,3\n1/2,1,4,5\n1/3,1/4,1", "!row 2 has 4 cells where the others have 3"),
            (",A,B,C\nA,1,2,3\nB,1/2,1,4", "!column 4 (\"C\") has no row"),
            (",A,B\nA,1,2\nB,1/2,1\nC,3,4", "!row 4 (\"C\") has no column"),
            (",A,A\nA,1,2\nA,1/2,1", "!two rows are called \"A\""),
            ("1,x\n1/2,1", "!row 1, column 2: \"x\" is not a number"),
            (",A,B\nA,1,2\nB,about 3,1", "!row 3, column 2 (B, A): \"about 3\" is not a number"),
            ("1,inf\n0,1", "!not a finite number"),
            ("1,1/0\n0,1", "!division by zero"),
            ("1,#DIV/0!\n3,1", "!error value"),
            ("1,(3)\n,1", "!negative"),
            ("1,−3\n,1", "!row 1, column 2: −3 is negative; a ratio must be positive"),
            ("1,1/3/2026\n,1", "!into a date"),
            ("1;01.03.2026\n;1", "!into a date"),
            ("1;01. Mrz\n;1", "!into a date"),
            ("1,Jan-03\n,1", "!into a date"),
            ("1,46025\n3,1", "!into a date"),
            ("1,03:01\n,1", "!time of day"),
            ("1;1,234\n;1", "!`decimal"),
            ("1;0,5;1.234\n;1;2\n;;1", "!`decimal"),
            ("1;0,5;0.25\n;1;2\n;;1", "!decimal point but"),
            ("2,3\n,4", "!`layout=upper"),
            ("1,2,3\n5,4\n1", "!`layout=upper"),
            ("1,2,3\n1,3,4\n2,3,5\n3,4,2", "!`layout=pairs"),
            ("A,B,2\nB,C,3\nA,B,4", "!A over B is given twice: 2 in row 1 and 4 in row 3"),
            (",A,B\nA,1,x\nB,y,1", "!row 2"),
            ("A,B,2\nB,A,3", "!not reciprocal"),
            ("2,A,B\n3,B,C", "!two names and then their ratio"),
            ("A,B,x\nB,C,3\nA,C,4", "!row 1, column 3: \"x\" is not a number"),
            ("A,B,2\nB,C,3\nA,C,x", "!\"x\" is not a number"),
            ("A,B,2\nB,C,3\nA,C", "!row 3 needs two names and a ratio"),
            ("1,2,\n1/2,1,\n,,1", "!alternatives 1 and 2 are never compared with 3"),
            (
                ",A,B\nA,1,2\nB,1/2,1\n\n,A,B\nA,1,3\nB,1/3,1",
                "!found 2 comparison matrices: B2:C3 and B6:C7",
            ),
            ("A = [1 2; 1/2 1]'", "!after the matrix"),
            ("A = 2 * [1 2; 1/2 1]", "!before the matrix"),
            ("np.array([[1, 2], [0.5, 1]]).T", "!after the matrix"),
            ("A = [1 2; 1/2 1]\nB = [1 3; 1/3 1]", "!more than one matrix"),
            ("t(matrix(c(\n1,2,\n1/2,1\n),2))", "!t() is not read"),
            ("[[1. 2. ... 3.]\n ...\n [1. 2. ... 1.]]", "!leaves rows out"),
            ("\\begin{pmatrix}1&2\\\\1/2&1\\end{pmatrix}^T", "!after the matrix"),
            (r#"{"labels": ["A"], "matrix": [[1, 2], [0.5, 1]]}"#, "!1 name for 2 rows"),
            (r#"{"matrix": [[1]], "matrix": [[1]]}"#, "!repeated"),
            (r#"{"A": {"A": 1, "B": 2}, "B": {"A": 0.5, "B": 1}}"#, "!needs \"matrix\""),
            ("[[1, true], [1, 1]]", "!\"true\" is not a number"),
        ],
        read,
    );
}

#[test]
fn the_decimal_flag_settles_grouping() {
    let with = |mark| outcome("1;1,250\n;1", &Options::default().with_decimal(mark));
    assert_eq!(with(DecimalMark::Comma), "[1, 5/4; 4/5, 1]");
    assert_eq!(with(DecimalMark::Point), "[1, 1250; 1/1250, 1]");
}

#[test]
fn opposite_cells_that_differ_by_rounding() {
    let kept = |pair: &str| {
        let (above, below) = pair.split_once('|').unwrap();
        match read_comparisons(format!("1,{above}\n{below},1").as_bytes(), &Options::default()) {
            Ok(reading) => reading.value().matrix()[(0, 1)].to_string(),
            Err(error) => format!("refused: {error}"),
        }
    };
    expect(
        [
            ("3|0.33", "3"),
            ("0.1666|6", "1/6"),
            ("7|0.14", "7"),
            ("8|0.12", "8"),
            ("8|0.13", "8"),
            ("3.00|0.33", "3"),
            ("2/3|1.5", "2/3"),
            ("1 1/2|0.67", "3/2"),
            ("3/7|2.33", "3/7"),
            ("2^(1/2)|0.707", "2^(1/2)"),
            ("3.33|0.3", "10/3"),
            ("1.20|0.83", "6/5"),
            ("0.15|6.85", "20/137"),
            ("1.4|0.68", "25/17"),
            ("1.3|0.79", "100/79"),
            ("7|0.14285714285714285", "7"),
            ("3|0.33333333333333337", "3"),
            ("3|0.33333334", "3"),
            ("3|3.333333432674407959e-01", "3"),
            ("1/49|49.00000000000001", "1/49"),
            ("3|0.34", "!not reciprocal"),
            ("3|0.32", "!not reciprocal"),
            ("2|0.4", "!`as_typed"),
            ("2|0.4999", "!not reciprocal"),
            ("1|0.96", "!not reciprocal"),
            ("1.0|0.96", "!not reciprocal"),
            ("1/3|2.9", "!not reciprocal"),
            ("4|1/5", "!not reciprocal"),
            ("1.4|0.6", "!not reciprocal"),
            ("3|0.333333333334", "!not reciprocal"),
            ("3|0.3333333333333333333333333333333333333335", "!not reciprocal"),
        ],
        kept,
    );
    let as_typed = Options::default().with_as_typed(true);
    assert_eq!(outcome("1,3\n0.33,1", &as_typed), "[1, 100/33; 1/3, 1]");
}

#[test]
fn encodings() {
    let table = |a: &str, b: &str| format!(";{a};{b}\r\n{a};1;2\r\n{b};0,5;1\r\n");
    let expected = |a: &str, b: &str| format!("{a}|{b} [1, 2; 1/2, 1]");
    let detect = Options::default();
    for (encoding, a, b) in [
        (encoding_rs::WINDOWS_1252, "Rüster", "Föhre"),
        (encoding_rs::WINDOWS_1252, "Chêne", "Érable"),
        (encoding_rs::WINDOWS_1251, "Берёза", "Сосна"),
        (encoding_rs::SHIFT_JIS, "さくら", "ひのき"),
    ] {
        assert_eq!(outcome(encoding.encode(&table(a, b)).0, &detect), expected(a, b));
    }
    let greek = encoding_rs::WINDOWS_1253.encode(&table("α", "β")).0.into_owned();
    assert_eq!(outcome(greek, &detect.clone().with_encoding("cp1253")), expected("α", "β"));
    for (mark, unit) in [
        ("", u16::to_le_bytes as fn(u16) -> [u8; 2]),
        ("\u{feff}", u16::to_be_bytes),
        ("", u16::to_be_bytes),
    ] {
        let bytes: Vec<u8> =
            format!("{mark}{}", table("Дуб", "Elm")).encode_utf16().flat_map(unit).collect();
        assert_eq!(outcome(bytes, &detect), expected("Дуб", "Elm"));
    }
    assert_eq!(outcome(table("e\u{301}", "b"), &detect), expected("é", "b"));
}

#[test]
fn a_column_of_winners_is_refused() {
    all(
        "!put the preferred one first",
        &[
            "First,Second,Strength,Winner\nA,B,3,B\nB,C,2,C\nA,C,5,C",
            "First,Second,Preferred,Strength\nA,B,B,3\nB,C,C,2\nA,C,C,5",
            "Winner,First,Second,Strength\nA,A,B,3\nC,B,C,2",
            "Oak,Elm,3,elm\nElm,Ash,1,tie\nOak,Ash,5,Ahs",
            "A,B,3,\nB,C,2,C\nA,C,5,",
            "1,A,B,3,B\n2,B,C,2,C",
        ],
    );
    all("A|B|C [1, 2, 1/4; 1/2, 1, 3; 4, 1/3, 1]", &["A,B,2,sure\nB,C,3,like B\nC,A,4,Ann"]);
}

#[test]
fn scores_by_criterion_are_refused_by_their_own_names() {
    let scores = "Vendor,Price,Quality,Speed\nAcme,7,3,5\nBolt,4,8,2\nCore,6,6,9";
    all("!row 2, column 2 (Acme, Price) is 7", &[scores]);
    all("!does not look like pairwise comparisons", &[scores, &format!("{scores}\nDyne,2,2,3")]);
}

#[test]
fn a_lone_rounded_fraction_stands_with_a_note() {
    let advice = |cell: &str| {
        let text = format!("1;{cell}\n;1");
        let reading = read_comparisons(text.as_bytes(), &Options::default()).unwrap();
        let mut notes = reading.notes().iter();
        let rest = notes.find_map(|note| note.split_once("as typed; type ")).unwrap_or_default().1;
        rest.split(' ').next().unwrap().to_owned()
    };
    expect(
        [
            ("0.3333333333333333", "1/3"),
            ("0,333333333", "1/3"),
            ("0.14285714285714285", "1/7"),
            ("0.166667", "1/6"),
            ("2.66667", "8/3"),
            ("0.33", "1/3"),
            ("0.14", "1/7"),
            ("0.3", ""),
            ("0.34", ""),
            ("2.6667", ""),
            ("0.333330", ""),
            ("0.333335", ""),
            ("3.333333", ""),
            ("1.0000001", ""),
        ],
        advice,
    );
    assert_eq!(read("1,\n0.333333,1"), "[1, 1000000/333333; 333333/1000000, 1]");
}
