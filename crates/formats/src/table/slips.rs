//! Names in a list of pairs that are so alike that one may be a slip for the other.

use crate::names::loose;
use std::collections::HashMap;

/// The first two names that one keystroke tells apart and that are never compared. A digit or a
/// lone letter, as in `Plan 2` and `Plan B`, is meant to tell names apart.
pub(super) fn find(
    names: &[String],
    are_compared: impl Fn(usize, usize) -> bool,
) -> Option<[usize; 2]> {
    // Two such names have a common form once each loses at most one character.
    let mut owners: HashMap<String, usize> = HashMap::new();
    for (index, name) in names.iter().enumerate() {
        let letters: Vec<char> = loose(name).chars().take(64).collect();
        let is_letter = |at: usize| letters.get(at).is_some_and(|c| c.is_alphabetic());
        let may_slip = |&at: &usize| {
            !letters[at].is_numeric() && (is_letter(at.wrapping_sub(1)) || is_letter(at + 1))
        };
        let slips = (0..letters.len()).filter(|_| letters.len() > 2).filter(may_slip);
        for lost in slips.chain([letters.len()]) {
            let form = letters.iter().enumerate().filter(|(at, _)| *at != lost).map(|(_, c)| c);
            let owner = *owners.entry(form.collect()).or_insert(index);
            if owner != index && !are_compared(owner, index) {
                return Some([owner, index]);
            }
        }
    }
    None
}
