//! Workbooks, built here from their XML.

use crate::{every, outcome};
use maxtimes_formats::{Options, read_comparisons, read_problem};
use std::io::Write;

const TWO: &str = "A|B [1, 4; 1/4, 1]";

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, text) in parts {
        let (mut entry, config) = zip.new_file(name.as_str()).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(text.as_bytes()).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    zip.finish().unwrap()
}

/// Cells between commas: a number, text, `=formula`, `=formula>saved`, or `@days` for a date. A row
/// that starts with `~` is hidden. A last line `+A1:B1` merges cells.
fn worksheet(rows: &str) -> String {
    let cell = |text: &str| match (text.strip_prefix('='), text.strip_prefix('@')) {
        (Some(formula), _) => {
            let (formula, saved) = formula.split_once('>').unwrap_or((formula, ""));
            let kind = if saved.starts_with('#') { "e" } else { "n" };
            format!("<c t='{kind}'><f>{formula}</f><v>{saved}</v></c>")
        }
        (_, Some(days)) => format!("<c s='1'><v>{days}</v></c>"),
        _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!("<c t='inlineStr'><is><r><t>{text}</t></r><rPh><t>x</t></rPh></is></c>"),
    };
    let row = |line: &str| {
        let cells: String = line.trim_start_matches('~').split(',').map(cell).collect();
        format!("<row hidden='{}'>{cells}</row>", line.starts_with('~'))
    };
    let (rows, merged) = rows.split_once("\n+").unwrap_or((rows, ""));
    let rows: String = rows.lines().map(row).collect();
    format!(
        "<worksheet><sheetData>{rows}</sheetData><mergeCells><mergeCell ref='{merged}'/></mergeCells></worksheet>"
    )
}

/// A sheet whose name starts with `~` is hidden.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let (mut list, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (index, (name, rows)) in sheets.iter().enumerate() {
        let state = if name.starts_with('~') { "hidden" } else { "visible" };
        list += &format!("<x:sheet name='{name}' state='{state}' r:id='s{index}'/>");
        links += &format!(
            "<Relationship Id='s{index}' Type='a/worksheet' Target='../xl/s{index}.xml'/>"
        );
        parts.push((format!("xl/S{index}.xml"), worksheet(rows)));
    }
    let styles = "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[Red]d\\-mmm'/><numFmt numFmtId='165' formatCode='0.0 \"days\"'/></numFmts>\
                  <cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></styleSheet>";
    parts.extend([
        ("[Content_Types].xml".to_owned(), String::new()),
        (
            "xl/workbook.xml".to_owned(),
            format!("<x:workbook><x:sheets>{list}</x:sheets></x:workbook>"),
        ),
        (
            "xl/_rels/workbook.xml.rels".to_owned(),
            format!("<Relationships>{links}</Relationships>"),
        ),
        ("xl/styles.xml".to_owned(), styles.to_owned()),
    ]);
    archive(&parts)
}

fn notes(bytes: &[u8]) -> String {
    read_comparisons(bytes, &Options::default()).unwrap().notes().join("\n")
}

#[test]
fn formulas_that_need_no_saved_result() {
    let read = |text: &str| {
        let (above, below) = text.split_once('|').unwrap();
        let rows = format!(",A,=A3\nA,1,{above}\nB,{below},1");
        outcome(xlsx(&[("S", &rows), ("In put", "8")]), &Options::default())
    };
    crate::expect(
        [
            ("4|=1/C2", TWO),
            ("=1/$B$3>0|=2^-2>0", TWO),
            ("=-2^2|", TWO),
            ("=(1+1)*3-8/4|", TWO),
            ("='In put'!A1/2|", TWO),
            ("=SQRT(16)>4|=1/C2>0.25", TWO),
            ("0.3333333333333333|=1/C2", "A|B [1, 1/3; 3, 1]"),
            ("=1/1.5>0.666666666666667|", "A|B [1, 2/3; 3/2, 1]"),
            ("=SQRT(16)>0|0.25", "!no saved value"),
            ("=SQRT(16)|0.25", "!no saved value"),
            ("=1/B3|=1/C2", "!no saved value"),
            ("|=1/C2", "!error value"),
            ("@46025|", "!\"2026-01-03\" is a date"),
            ("@0.125|", "!time of day"),
        ],
        read,
    );
    let book = xlsx(&[("S", ",A,B\nA,1,=T!A1\nB,,1"), ("T", "4")]);
    assert_eq!(outcome(book, &Options::default().with_sheet("S")), TWO);
}

#[test]
fn a_worked_workbook() {
    let sheet = "Cost,stale\nEnter judgments\nItem,A,B,Calc\nA,1,4,=B4*C4>4\nB,=1/C4>0.25,1,=B5*C5>0.25\n\
                 Σ,1.25,5\nSize\nEnter judgments\nItem,A,B\nA,1,\nB,=1/C10>#DIV/0!,1\n+A1:B1";
    let padded = ",1,2,3,4\n1,1,4,0,0\n2,0.25,1,0,0\n3,0,0,1,0\n4,0,0,0,1";
    let scores = "Cost,A,0.8\nCost,B,0.2\nSize,A,0.5";
    let book = xlsx(&[("One", sheet), ("Scores", scores), ("~Old", ",A,B\nA,1,9\nB,,1")]);
    assert_eq!(every(&book, &Options::default()), format!("One!B4:C5 Cost: {TWO}"));
    for part in ["\"~Old\": hidden", "B10:C11: no judgments", "the sheet \"Scores\""] {
        assert!(notes(&book).contains(part), "{}", notes(&book));
    }
    let book = xlsx(&[("One", sheet), ("It&apos;s 2", padded)]);
    assert!(outcome(&book, &Options::default()).contains("One!B4:C5 (\"Cost\") and It's 2!B2:C3"));
    for range in ["It's 2!B2:C3", "'It''s 2'!B2:C3"] {
        assert_eq!(outcome(&book, &Options::default().with_range(range)), "1|2 [1, 4; 1/4, 1]");
    }
}

#[test]
fn hidden_rows_are_used_with_a_note() {
    assert!(
        notes(&xlsx(&[("S", ",A,B\nA,1,4\n~B,0.25,1")]))
            .contains("hidden rows or columns, as at cell B3")
    );
    assert!(!notes(&xlsx(&[("S", "~Title\n,A,B\nA,1,4\nB,0.25,1")])).contains("hidden"));
}

#[test]
fn a_problem_chooses_by_range_or_by_title() {
    let folder = tempfile::tempdir().unwrap();
    let book = xlsx(&[("S", "Cost,A,B\nA,1,4\nB,,1\n\nSize,A,B\nA,1,3\nB,,1")]);
    std::fs::write(folder.path().join("b.xlsx"), book).unwrap();
    let toml =
        b"[alternatives]\nSize = 'b.xlsx'\nPrice = {file = 'b.xlsx', sheet = 'S', range = 'B2:C3'}";
    let problem = read_problem(toml, folder.path(), &Options::default()).unwrap().into_value();
    let first_cells = problem.alternatives().iter().map(|part| part.matrix()[(0, 1)].to_string());
    assert_eq!(first_cells.collect::<Vec<_>>(), ["3", "4"]);
    std::fs::write(folder.path().join("c.csv"), "Cost,A,B\nA,1,4\nB,,1").unwrap();
    let shared = read_problem(
        b"[alternatives]\nSize = 'c.csv'\nCost = 'c.csv'",
        folder.path(),
        &Options::default(),
    );
    assert!(shared.unwrap_err().to_string().contains("titled \"Cost\""));
}

#[test]
fn ods_shows_only_what_a_spreadsheet_would() {
    let text = |text: &str| {
        format!("<t:table-cell><x:p>{text}</x:p><d:frame><x:p>shape</x:p></d:frame></t:table-cell>")
    };
    let number = |value: &str| format!("<t:table-cell o:value-type='float' o:value='{value}'/>");
    let rows = [
        format!(
            "{}<t:covered-table-cell o:value='7' t:number-columns-repeated='2'/>",
            text("Cost")
        ),
        format!("<t:table-cell/>{}{}", text("A"), text("B")),
        format!("{}{}{}", text("A"), number("1"), number("4")),
        format!("{}<t:table-cell t:formula='of:=1/[.C3]'/>{}", text("B"), number("1")),
    ];
    let rows = rows.map(|cells| format!("<t:table-row>{cells}</t:table-row>")).concat();
    let content = format!(
        "<o:document><s:style s:name='h'><s:table-properties t:display='false'/></s:style>\
         <t:table t:name='Old' t:style-name='h'>{rows}</t:table><t:table t:name='New'>{rows}</t:table></o:document>"
    );
    let book = archive(&[("content.xml".to_owned(), content)]);
    assert_eq!(every(&book, &Options::default()), format!("New!B3:C4 Cost: {TWO}"));
}

#[test]
fn a_damaged_archive_is_refused() {
    let mut book = xlsx(&[("S", "1,4\n,1")]);
    let at = book.windows(8).position(|bytes| bytes == b"<v>4</v>").unwrap();
    book[at + 3] = b'5';
    assert!(outcome(&book, &Options::default()).contains("checksum"));
    assert!(outcome(&book[..book.len() / 2], &Options::default()).contains("damaged"));
}
