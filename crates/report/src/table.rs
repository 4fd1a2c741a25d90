//! A table of plain text cells.

use crate::escape::escape;
use crate::terminal::visible;
use unicode_width::UnicodeWidthStr;

/// Columns in which every cell below the header is empty are left out.
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { header: cells(header), rows: Vec::new() }
    }

    /// Adds a row; cells that it lacks at the end are empty.
    pub fn row(&mut self, row: impl IntoIterator<Item = impl AsRef<str>>) {
        let mut row = cells(row);
        row.resize(self.header.len(), String::new());
        self.rows.push(row);
    }

    fn used_columns(&self) -> Vec<usize> {
        (0..self.header.len()).filter(|&j| self.rows.iter().any(|row| !row[j].is_empty())).collect()
    }

    /// Aligned lines. A title spans the untitled columns after it, and digits line up whether or
    /// not `≈` stands before them.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![Line::default(); self.rows.len() + 1];
        let (mut start, mut title_end) = (0, 0);
        for j in self.used_columns() {
            if !self.header[j].is_empty() {
                start = start.max(title_end);
                title_end = start + self.header[j].width() + 2;
                lines[0].place(start, &self.header[j]);
            }
            let marked = self.rows.iter().any(|row| row[j].starts_with('≈'));
            let mut end = start;
            for (line, row) in lines[1..].iter_mut().zip(&self.rows) {
                line.place(start + usize::from(marked && !row[j].starts_with('≈')), &row[j]);
                end = end.max(line.width);
            }
            start = end + 2;
        }
        lines.into_iter().map(|line| line.text).collect()
    }

    pub fn html(&self) -> String {
        let used = self.used_columns();
        let row = |row: &[String], tag: &str| {
            let cells = used.iter().map(|&j| format!("<{tag}>{}</{tag}>", escape(&row[j])));
            format!("<tr>{}</tr>\n", cells.collect::<String>())
        };
        let body: String = self.rows.iter().map(|cells| row(cells, "td")).collect();
        format!("<div class=\"scroll\"><table>\n{}{body}</table></div>\n", row(&self.header, "th"))
    }
}

fn cells(row: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    row.into_iter().map(|cell| visible(cell.as_ref())).collect()
}

#[derive(Clone, Default)]
struct Line {
    text: String,
    width: usize,
}

impl Line {
    fn place(&mut self, column: usize, cell: &str) {
        if !cell.is_empty() {
            self.text.extend(std::iter::repeat_n(' ', column - self.width));
            self.text.push_str(cell);
            self.width = column + cell.width();
        }
    }
}
