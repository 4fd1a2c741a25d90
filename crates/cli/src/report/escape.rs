//! Users' text as HTML text.

use crate::output::visible;

/// Plain text as the content of an element or of a quoted attribute.
pub(super) fn escape(text: &str) -> String {
    html_escape::encode_quoted_attribute(&visible(text)).into_owned()
}
