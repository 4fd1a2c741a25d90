//! Excel stores a date as a number of days, and only the cell's format tells it from a judgment.

/// Whether the format with this number is a date or a time, in some language.
pub(super) fn is_built_in(format: usize) -> bool {
    matches!(format, 14..=22 | 27..=36 | 45..=47 | 50..=58 | 71..=81)
}

/// Whether a format such as `d-mmm` or `[h]:mm` has a field of a date or a time.
pub(super) fn is_shown_by(code: &str) -> bool {
    let code = code.to_lowercase().replace("general", "").replace("standard", "");
    let mut marks = code.chars();
    while let Some(mark) = marks.next() {
        match mark {
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            ';' => break,
            '\\' | '_' | '*' => _ = marks.next(),
            '"' => _ = marks.find(|mark| *mark == '"'),
            '[' => {
                let inside: String = marks.by_ref().take_while(|mark| *mark != ']').collect();
                if !inside.is_empty() && inside.chars().all(|mark| "hms".contains(mark)) {
                    return true;
                }
            }
            _ => {}
        }
    }
    false
}

/// The date, or the time of day if there are no whole days.
pub(super) fn text(days: f64, starts_in_1904: bool) -> String {
    if !(0.0..3e6).contains(&days) {
        return "####".to_owned();
    }
    if days < 1.0 {
        let seconds = (days * 86_400.0).round() as u32;
        return format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    let (mut year, mut day) =
        if starts_in_1904 { (1904, days as u32) } else { (1900, days as u32 - 1) };
    // Excel takes 1900 for a leap year.
    let leap = |year: u32| {
        u32::from(
            year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 }) || year == 1900,
        )
    };
    while day >= 365 + leap(year) {
        day -= 365 + leap(year);
        year += 1;
    }
    let mut month = 1;
    for length in [31, 28 + leap(year), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
        if day < length {
            break;
        }
        (day, month) = (day - length, month + 1);
    }
    format!("{year}-{month:02}-{:02}", day + 1)
}
