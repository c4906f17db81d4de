//! The words in the name of a column, a file or a relation.

use unicode_normalization::UnicodeNormalization;

/// "FromNodeId" and "from_node_id" both give from, node, id; "Id1" gives id, 1.
pub(crate) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in name.nfkd().take(80).filter(|character| !('\u{300}'..='\u{36f}').contains(character)).nfc() {
        if character.is_alphanumeric() {
            let continues = previous.is_alphanumeric()
                && previous.is_numeric() == character.is_numeric()
                && !(previous.is_lowercase() && character.is_uppercase());
            match words.last_mut() {
                Some(word) if continues => word.extend(character.to_lowercase()),
                _ => words.push(character.to_lowercase().collect()),
            }
        }
        previous = character;
    }
    words
}

/// "Bill" for "Bill 12", and "Q1" for "Q1_2". Nothing for a name that does not end in a number.
pub(crate) fn stem_of_series(name: &str) -> Option<&str> {
    let name = name.trim_end_matches([')', ']', ':', '.']);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.len() < name.len()).then(|| stem.trim_end_matches([' ', '_', '-', '.', '#', '(', '[']))
}

pub(crate) fn is_one_of(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// Whether the whole name is in the list.
pub(crate) fn is_called(name: &str, list: &str) -> bool {
    is_one_of(&words(name).concat(), list)
}

/// Whether a short name has one of these words in it.
pub(crate) fn mentions(name: &str, list: &str) -> bool {
    let words = words(name);
    words.len() <= 4 && words.iter().any(|word| is_one_of(word, list))
}
