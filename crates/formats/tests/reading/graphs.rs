//! DIMACS, Matrix Market, SciPy's archives and lists of arcs.

use crate::expect;
use maxtimes_core::{Algebra, Limit, Limits, MaxPlus, Radical, Semifield};
use maxtimes_formats::{
    Layout, Names, Options, read_comparisons, read_floats, read_graph, read_matrix,
};
use proptest::{prelude::*, test_runner::RngSeed};

/// The order and then each arc as `from>to:weight`, with `/time` if there are times; or the refusal.
fn arcs_in<S: Semifield>(bytes: impl AsRef<[u8]>, options: &Options) -> String {
    let graph = match read_graph::<S>(bytes.as_ref(), options) {
        Ok(Some(reading)) => reading.into_value(),
        Ok(None) => return "a table".to_owned(),
        Err(error) => return format!("refused: {error}"),
    };
    let arc = |(number, (from, to, weight))| {
        let time = graph.times().map(|times| format!("/{}", times.get(number)));
        format!(" {}>{}:{weight}{}", graph.label(from), graph.label(to), time.unwrap_or_default())
    };
    graph.order().to_string() + &graph.arcs().enumerate().map(arc).collect::<String>()
}

fn arcs(text: &str) -> String {
    arcs_in::<MaxPlus>(text, &Options::default())
}

#[test]
fn dimacs() {
    let cases = [
        ("p sp 3 2\na 1 2 5\na 2 1 0\n", "3 1>2:5 2>1:0"),
        (
            "c one\n\nc two\r\np x.p 2 2\r\n  a\t2 1 -1.5e1 3\r\nc\ra 1 1 1/3",
            "2 1>1:1/3/1 2>1:-15/3",
        ),
        ("\u{feff}p 2 3\na 1 2 5 0\na 1 2 +7 0.5\na 2 1 -inf 1\n\x1a", "2 1>2:5/0 1>2:7/1/2"),
        ("p lone 1 0\n", "1"),
        ("p g 2 3\na 1 2 5\na 2 1 7\n", "!line 3: the file is cut short"),
        ("p g 2 2\na 1 2 5\na 2 1", "!line 3: the line is cut short"),
        ("p g 2 3\na 1 2 5 1\na 1 1 5 1\na 2 1 98", "!line 4: the file is cut short"),
        ("p g 2 1\na 1 2 5\nc\na 2 1 7\n", "!line 4: one arc too many"),
        ("p g 2 1\r\n\r\na 1 3 5\r\n", "!line 3: node 3 is out of range"),
        ("p g 2 1\na 0 1 5\n", "!line 2: node 0 is out of range"),
        ("p g 2 1\na 18446744073709551617 1 5\n", "!out of range"),
        ("p g 2 1\na 1 2 5 -1\n", "!line 2: the time -1 is negative"),
        ("p g 2 1\na 1 2 1,5\n", "!line 2: the weight \"1,5\" is not a number"),
        ("p g 2 1\na 1 2 nan\n", "!line 2: the weight"),
        ("p min 2 1\na 1 2 0 4 7\n", "!line 2: \"7\" is too much"),
        ("p max 2 1\nn 1 s\na 1 2 5\n", "!line 2: \"n\" starts neither"),
        ("p g 0 0\n", "!no nodes"),
        ("p g 9999999999 1\na 1 2 5\n", "!line 1: 9999999999 nodes: over the limit"),
        ("p g 2 99999999999999999999999\n", "!over the limit"),
        ("p 1 2 3\na 4 5 6\nb 7 8 9\n", "a table"),
    ];
    expect(cases, arcs);
}

#[test]
fn matrix_market() {
    let cases = [
        ("coordinate real general\n% note\n\n3 3 2\n1 2 5\n2 1 0.0\n", "3 1>2:5 2>1:0"),
        ("Coordinate INTEGER Symmetric\r\n2 2 2\r\n2 1 5\r\n2 2 7", "2 1>2:5 2>1:5 2>2:7"),
        ("coordinate real skew-symmetric\n2 2 1\n2 1 5\n", "2 1>2:-5 2>1:5"),
        ("coordinate pattern symmetric\n2 2 1\n2 1\n", "2 1>2:1 2>1:1"),
        ("array real general\n2 2\n1\n2\n3\n-Inf\n", "2 1>1:1 1>2:3 2>1:2"),
        ("array real symmetric\n2 2\n1\n2\n3\n", "2 1>1:1 1>2:2 2>1:2 2>2:3"),
        ("array real skew-symmetric\n2 2\n4\n", "2 1>2:-4 1>1:0 2>1:4 2>2:0"),
        ("coordinate real general\n2 2 3\n1 2 5\n2 1 7\n", "!line 4: the file is cut short"),
        ("array real general\n2 2\n1\n2\n3\n", "!line 5: the file is cut short"),
        ("coordinate real general\n2 2 1\n1 2 5\n2 1 7\n", "!line 4: one entry too many"),
        (
            "coordinate real general\n2 2 3\n1 2 5\n%\n2 1 7\n1 2 5\n",
            "!line 6: row 1, column 2 is given twice, first on line 3",
        ),
        (
            "coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5\n",
            "!line 4: row 2, column 1 is given twice",
        ),
        ("coordinate real general\n2 2 1\n0 1 5\n", "!line 3: node 0 is out of range"),
        ("coordinate pattern general\n2 2 1\n1 2 5\n", "!line 3: \"5\" is too much"),
        ("coordinate complex general\n2 2 1\n1 2 5 0\n", "!line 1: the field"),
        ("coordinate real general\n2 3 0\n", "!line 2: the matrix is 2×3"),
        ("array real general\n100000 100000\n", "!line 2: over the limit"),
        ("coordinate real\n2 2 0\n", "!line 1: the first line must be the banner"),
    ];
    assert!(arcs("\x1b[1m%%MatrixMarket matrix\n3 3 2\n1 2 5\n2 1 7\n").contains("banner"));
    assert!(arcs("% x\n%%MatrixMarket matrix array real general\n1 1\n5\n").contains("banner"));
    expect(cases, |rest| arcs(&format!("%%MatrixMarket matrix {rest}")));
}

#[test]
fn scipy_archives() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/graphs/");
    let bytes = |name: &str| std::fs::read(format!("{folder}{name}.npz")).unwrap();
    let same = "3 1>2:5 2>1:1/10 2>3:0 3>3:-5/2";
    let cases = [
        ("csr", same),
        ("csc-float32", same),
        ("coo", same),
        ("repeated", "!row 1, column 2 is stored twice"),
        ("dia", "!.tocsr()"),
    ];
    expect(cases, |name| arcs_in::<MaxPlus>(bytes(name), &Options::default()));
    let whole = bytes("csc-float32");
    for length in 0..whole.len() {
        assert!(read_matrix::<MaxPlus>(&whole[..length], &Options::default()).is_err(), "{length}");
    }
}

#[test]
fn lists_with_a_heading() {
    let cases = [
        ("from,to,weight\n1,2,5\n2,1,7\n2,2,0\n", "2 1>2:5 2>1:7 2>2:0"),
        ("Source\tTarget\tWeight\n1\t0\t5\n0\t1\t7", "2 0>1:7 1>0:5"),
        ("source,target,weight\n30,7,5\n7.0,100,1\n", "3 7>100:1 30>7:5"),
        ("sep=;\nLine 4\n\nweight;time;to;from\n1,5;2;b;a\n2;;a;b\n", "2 a>b:3/2/2 b>a:2/1"),
        (",source,target,weight,label\n0,\"a, b\",c,5,x\n", "2 a, b>c:5"),
        ("# from to weight\n1.0e+00 2.0e+00 2.5e-01\n", "2 1>2:1/4"),
        (
            "| From node | To node | Delay (ns) | Tokens |\n|---|---|--:|--:|\n| a | a | 3 | 2 |\n",
            "1 a>a:3/2",
        ),
        ("from to weight\n\n# first\n1 2 5\n", "2 1>2:5"),
        ("from,to,minutes\na,b,5\n", "2 a>b:5"),
        ("from,to,time\na,b,5\n", "2 a>b:5"),
        ("# Directed graph\n# FromNodeId\tToNodeId\n0\t1\n", "2 0>1:1"),
        ("u,v,weight\nsource,target,5\n", "2 source>target:5"),
        ("from_stop_id,to_stop_id,min_transfer_time\n1,2,5\n", "2 1>2:5"),
        ("from,w,to\n1,5,2\n", "2 1>2:5"),
        ("id,source,target\n10,1,2\n", "2 1>2:1"),
        ("source,target,weight\nsource,a,5\n", "2 source>a:5"),
        (r#"[["from", "to", "weight"], [1, 2, 5]]"#, "2 1>2:5"),
        ("from,to,time,tokens\n1,2,5,2\n", "2 1>2:5/2"),
        ("from,to,marking,time\n1,2,2,5\n", "2 1>2:5/2"),
        ("from,to,delay,Initial tokens\n1,2,5,2\n", "2 1>2:5/2"),
        ("from,to,weight,tokens\n1,2,5,1\n2,1,3,\n", "!line 3: the number of tokens is missing"),
        ("from,to,time,buffers\n1,2,5,2\n", "!could each be the weight"),
        ("from,to,duration,delay\n1,2,5,2\n", "!could each be the weight"),
        ("Source,Target,Type,Weight\n1,2,Undirected,5\n", "!line 2: an arc has a direction"),
        ("# distance from A to B\n0 2 5 1\n2 0 7 1\n3 1 0 1\n1 1 1 0\n", "a table"),
        ("# distance from to\n0 2 5\n2 0 7\n3 1 0\n", "a table"),
        ("# from i to j\n0 2 5 1\n2 0 7 1\n3 1 0 1\n1 1 1 0\n", "a table"),
        (",start,end,cost\nstart,1,2,5\nend,2,3,7\ncost,3,1,1\n", "a table"),
        ("source target cost\nsource 1 2 5\ntarget 2 3 7\ncost 3 1 1\n", "a table"),
        ("from,to,weight\n", "!no arcs"),
        ("from,to,weight\na,b,5\nb,a\n", "!line 3: an arc needs two nodes and a weight"),
        ("from,to,weight\na,b,5\nb,a,1,5\n", "!line 3: \"5\" stands outside"),
        ("from,to,weight,time\n\na,b,5,-2\n", "!line 3: the time -2 is negative"),
        ("from,to,weight\na,b,NA\n", "!line 2: the weight"),
        ("from,to,cost,length\na,b,5,6\n", "!could each be the weight"),
        ("from;to;weight\na;b;1,500\n", "!may start decimals or group thousands"),
        ("from;to;weight\na;b;1,5\nb;a;1.250\n", "!has a decimal point"),
        ("u,v,w\n1,2,3\n4,5,6\n7,8,9\n", "a table"),
        (",source,target\nsource,1,2\ntarget,3,4\n", "a table"),
        ("from/to,A,B\nA,1,2\nB,3,4\n", "a table"),
        ("# the cost of going from one town to another\n1 2\n3 4\n", "a table"),
    ];
    expect(cases, arcs);
}

#[test]
fn lists_that_are_asked_for() {
    let cases = [
        ("1 2 5\n2 1 7 3\n", "2 1>2:5/1 2>1:7/3"),
        ("source,target,5\n", "2 source>target:5"),
        ("von;nach;Gewicht\na;b;5\n", "2 a>b:5"),
        ("[[0, 1, 2.5], [1, 0, 3]]", "2 0>1:5/2 1>0:3"),
        ("0 1\n1 0\n", "2 0>1:1 1>0:1"),
        ("a,b,5x\nb,a,7\n", "!line 1: the weight \"5x\" is not a number"),
        ("0 1\n1 0 5\n", "!line 2: \"5\" stands outside"),
        ("1,2,3,4,5\n", "!line 1: \"5\" stands outside"),
    ];
    expect(cases, |text| arcs_in::<MaxPlus>(text, &Options::default().with_layout(Layout::Arcs)));
}

#[test]
fn each_algebra_has_its_own_zero() {
    let (file, options) = ("p g 2 3\na 1 2 0\na 2 1 2.5\na 2 2 inf\n", Options::default());
    let min_plus = options.clone().with_algebra(Algebra::MinPlus);
    assert_eq!(arcs_in::<MaxPlus>(file, &min_plus), "2 1>2:0 2>1:-5/2");
    assert!(arcs(file).contains("line 4: the weight inf is no number of this algebra"));
    assert_eq!(
        arcs_in::<Radical>(file.replace("inf", "2^(1/2)"), &options),
        "2 2>1:5/2 2>2:2^(1/2)"
    );
    assert!(arcs_in::<Radical>(file.replace("inf", "-1"), &options).contains("algebra=max-plus"));
}

#[test]
fn a_graph_is_never_read_as_a_table() {
    let options = Options::default();
    let market = b"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 1 7\n";
    let matrix = read_matrix::<Radical>(market, &options).unwrap().into_value();
    assert_eq!(matrix.to_string(), "[0, 5, 0; 7, 0, 0; 0, 0, 0]");
    for file in [&market[..], b"p g 2 4\na 1 1 1\na 1 2 1\na 2 1 1\na 2 2 1\n"] {
        assert!(read_comparisons(file, &options).unwrap_err().to_string().contains("a graph"));
        assert!(read_floats(file, &options).is_err());
    }
}

#[test]
fn long_files_keep_their_lines_and_their_limits() {
    let count = 150_000;
    let lines =
        |form: fn(usize, usize) -> String| (0..count).map(|i| form(count - i, i % 7 + 1)).collect();
    let (dimacs, list): (String, String) = (
        lines(|i, j| format!("a {i} {j} {i}.5\r\n")),
        lines(|i, j| format!("{i},\"{j}\",{i}.5\n")),
    );
    let (dimacs, list) =
        (format!("p g {count} {count}\n{dimacs}"), format!("from,to,weight\n{list}"));
    assert_eq!(arcs(&dimacs), arcs(&list));
    let place = format!("refused: line {}: the weight", count + 2);
    assert!(arcs(&format!("{dimacs}a 1 1 x\n")).starts_with(&place));
    assert!(arcs(&format!("{list}1,1,x\n")).starts_with(&place));
    let few = Options::default().with_limits(Limits::default().with(Limit::Arcs, count - 1));
    assert!(
        [dimacs, list].iter().all(|file| arcs_in::<MaxPlus>(file, &few).contains("over the limit"))
    );
    let swollen = format!("p g 1 9000\n{}", "a 1 1 1e9999\n".repeat(9000));
    assert!(arcs(&swollen).contains("bits"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    /// Short decimals take a road of their own.
    #[test]
    fn a_weight_means_what_it_means_anywhere(
        text in "-?[0-9]{1,19}(\\.[0-9]{1,21})?([eE][-+]?[0-9]{1,2})?",
    ) {
        let file = format!("p g 1 1\na 1 1 {text}\n");
        prop_assert_eq!(arcs(&file), format!("1 1>1:{}", text.parse::<MaxPlus>().unwrap()));
    }
}

#[test]
fn what_is_presumed_gets_a_note() {
    let cases = [
        (
            "from,to,weight\nHill,b,1\nb,hill.,2\n",
            r#"took "Hill" and "hill." to be different nodes"#,
        ),
        ("from,to,weight\n1.0,b,1\nb,1,2\n", r#"took "1.0" and "1" to be different nodes"#),
        ("from,to,year\na,b,1999\n", r#"took the column "year" to hold the weights"#),
        (
            "from,to,time,marking\na,b,8,1\n",
            r#"took the column "time" to hold the weights and "marking" the times"#,
        ),
        ("from,to,weight,time\na,b,8,2\nb,a,8,\n", "gave 1 arc without a time the time 1"),
        (
            "from,to,weight,buffers\na,a,8,2\n",
            "left out \"buffers\": not called weight, time or tokens gave 1 arc without a time the time 1",
        ),
        ("p g 1 1\na 1 1 70", "took the last line to be whole, though it has no line ending"),
        ("p g 1 1\na 1 1 70\n", ""),
    ];
    let read = |file: &str| read_graph::<MaxPlus>(file.as_bytes(), &Options::default());
    expect(cases, |file| read(file).unwrap().unwrap().notes().join(" "));
    let named = Options::default().with_names(Names::Top);
    assert_eq!(arcs_in::<MaxPlus>("source,target\n1,2\n3,4\n", &named), "a table");
}
