//! A report is a list of sections, which read the same on a terminal and on a page.

use crate::terminal::{HEADING, visible};
use crate::{escape::escape, table::Table};
use textwrap::{Options, WordSplitter};

const WIDTH: usize = 88;
/// Longer lists are cut, with a word on where the rest is.
pub(crate) const MOST_LINES: usize = 12;

/// A heading and what stands under it. All text is plain, and is escaped on the way out.
pub struct Section {
    heading: String,
    blocks: Vec<Block>,
    figure: Option<String>,
}

enum Block {
    Paragraph(String),
    Lines(Vec<String>),
    Table(Table),
    Markup(String),
}

impl Section {
    /// With an empty heading the section stands on its own, as an opening or a footnote.
    pub fn new(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), blocks: Vec::new(), figure: None }
    }

    pub fn paragraph(self, text: impl Into<String>) -> Self {
        self.with(Block::Paragraph(text.into()))
    }

    /// Indented lines, which belong to the paragraph before them.
    pub fn lines(self, lines: Vec<String>) -> Self {
        self.with(Block::Lines(lines))
    }

    pub fn table(self, table: Table) -> Self {
        self.with(Block::Table(table))
    }

    /// HTML, already escaped, that only a page shows.
    pub(crate) fn markup(self, markup: String) -> Self {
        self.with(Block::Markup(markup))
    }

    /// HTML, already escaped, that a page shows beside the rest of the section.
    pub(crate) fn figure(self, markup: String) -> Self {
        Self { figure: Some(markup), ..self }
    }

    fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    fn text(&self) -> String {
        let (mut text, indent) = match self.heading.as_str() {
            "" => (String::new(), ""),
            heading => (format!("{HEADING}{}{HEADING:#}\n", visible(heading)), "  "),
        };
        for (position, block) in self.blocks.iter().enumerate() {
            if position > 0 && matches!(block, Block::Paragraph(_) | Block::Table(_)) {
                text.push('\n');
            }
            match block {
                Block::Paragraph(words) => text += &wrapped(words, indent, indent),
                Block::Lines(lines) => {
                    let (first, later) = (format!("{indent}  "), format!("{indent}      "));
                    text.extend(lines.iter().map(|line| wrapped(line, &first, &later)));
                }
                Block::Table(table) => {
                    text.extend(table.lines().iter().map(|line| format!("{indent}{line}\n")));
                }
                Block::Markup(_) => {}
            }
        }
        text
    }

    pub(crate) fn html(&self) -> String {
        let block = |block: &Block| match block {
            Block::Paragraph(words) => format!("<p>{}</p>\n", escape(words)),
            Block::Lines(lines) => {
                let items = lines.iter().map(|line| format!("<li>{}</li>\n", escape(line)));
                format!("<ul>\n{}</ul>\n", items.collect::<String>())
            }
            Block::Table(table) => table.html(),
            Block::Markup(markup) => markup.clone(),
        };
        let mut body: String = self.blocks.iter().map(block).collect();
        if let Some(figure) = &self.figure {
            body =
                format!("<div class=\"beside\"><figure>{figure}</figure>\n<div>{body}</div></div>");
        }
        match self.heading.as_str() {
            "" => format!("<section class=\"plain\">\n{body}</section>\n"),
            heading => format!("<section>\n<h2>{}</h2>\n{body}</section>\n", escape(heading)),
        }
    }
}

fn wrapped(words: &str, first: &str, later: &str) -> String {
    let whole_words = Options::new(WIDTH).break_words(false);
    let options = whole_words.word_splitter(WordSplitter::NoHyphenation);
    textwrap::fill(&visible(words), options.initial_indent(first).subsequent_indent(later)) + "\n"
}

/// The report for a terminal, with its styles.
pub fn text(sections: &[Section]) -> String {
    sections.iter().map(Section::text).collect::<Vec<_>>().join("\n")
}
