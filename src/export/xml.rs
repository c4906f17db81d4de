//! A user's text inside XML.

use std::borrow::Cow;

/// XML cannot hold most control characters, and reads raw tabs and line breaks in an attribute as spaces.
pub(super) fn xml(text: &str) -> Cow<'_, str> {
    let is_special = |letter: char| letter < ' ' || matches!(letter, '\u{fffe}' | '\u{ffff}');
    let escaped = quick_xml::escape::escape(text);
    if !escaped.contains(is_special) {
        return escaped;
    }
    let encode = |letter: char| match letter {
        '\t' | '\n' | '\r' => format!("&#{};", u32::from(letter)),
        _ if is_special(letter) => char::REPLACEMENT_CHARACTER.into(),
        _ => letter.into(),
    };
    escaped.chars().map(encode).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xml_text_survives() {
        assert_eq!(xml("<b>\"a\"\n\u{1}&"), "&lt;b&gt;&quot;a&quot;&#10;\u{fffd}&amp;");
    }
}
