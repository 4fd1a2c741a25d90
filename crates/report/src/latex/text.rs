//! Users' text, made safe for LaTeX.

/// Sets a character beyond ASCII if the engine and the document's fonts have it, and its code
/// otherwise, so that no name can stop pdfLaTeX.
pub(super) const CHARACTER_MACRO: &str = r"\providecommand{\maxtimeschar}[2]{\ifdefined\Umathchar#1\else
  \ifcsname u8:\detokenize{#1}\endcsname{\def\TextSymbolUnavailable##1{[U+#2]}#1}\else[U+#2]\fi\fi}
";

/// Text that holds no control characters, for text mode.
pub(super) fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        // These would join their neighbours into dashes, quotes or inverted marks.
        '-' | '`' | '\'' | '!' | '?' | ',' => format!("{c}{{}}"),
        _ if c.is_ascii() => c.to_string(),
        _ => format!("\\maxtimeschar{{{c}}}{{{:04X}}}", u32::from(c)),
    };
    text.chars().map(escape).collect()
}
