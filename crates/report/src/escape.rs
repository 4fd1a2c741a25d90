//! Users' text as HTML text.

use crate::terminal::visible;

/// Plain text as the content of an element or of a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    html_escape::encode_quoted_attribute(&visible(text)).into_owned()
}
