//! Numbers and lists as they read in a sentence.

use std::fmt::Display;

/// `4000000` as `4,000,000`.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 square`, `1,200 squares`.
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    let ending = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

/// `a, b and c`, with `last` as the final joining word.
pub fn listed(items: impl IntoIterator<Item = impl Display>, last: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(item) if !items.is_empty() => format!("{} {last} {item}", items.join(", ")),
        item => item.unwrap_or_default(),
    }
}

/// The user's own text inside a message: quoted, on one line, and cut short if long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("“{shown}{more}”")
}

/// A time with two or three significant figures.
pub fn duration(seconds: f64) -> String {
    let tenths = |value: f64| {
        let tenths = (value * 10.0).round().max(1.0) as u64;
        format!("{}.{}", tenths / 10, tenths % 10)
    };
    match seconds {
        0.0 => "0 s".to_owned(),
        s if s < 0.00995 => format!("{} ms", tenths(s * 1000.0)),
        s if s < 0.9995 => format!("{} ms", (s * 1000.0).round() as u64),
        s => format!("{} s", tenths(s)),
    }
}

/// A time as a plain decimal number of seconds, to the microsecond. This and `decimal` stand in for the standard
/// library's conversions of `f64`, which would be a twentieth of the page's download.
pub fn in_seconds(seconds: f64) -> String {
    let micros = (seconds * 1e6).round() as u64;
    let fraction = format!(".{:06}", micros % 1_000_000);
    format!("{}{}", micros / 1_000_000, fraction.trim_end_matches('0').trim_end_matches('.'))
}

/// To two decimal places at most.
pub fn hundredths(number: f64) -> String {
    in_seconds((number * 100.0).round() / 100.0)
}

/// Reads a number that is not negative: `10`, `0.5`, `1e-3`.
pub fn decimal(text: &str) -> Option<f64> {
    if text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: u128 = format!("{whole}{fraction}").parse().ok()?;
    let exponent = i32::from(exponent.parse::<i8>().ok()?) - i32::from(u8::try_from(fraction.len()).ok()?);
    Some(if exponent < 0 { digits as f64 / 10f64.powi(-exponent) } else { digits as f64 * 10f64.powi(exponent) })
}

/// Reads `12`, also as spreadsheets and numpy write it: `12.0`, `12.`, `1.2e+01`.
pub fn whole_number(text: &str) -> Option<u32> {
    let spelt_otherwise = || {
        let number = decimal(text).filter(|_| text.contains(['.', '+', '-']))?;
        Some(number.round() as u32).filter(|&whole| (f64::from(whole) - number).abs() < f64::from(f32::EPSILON))
    };
    text.parse().ok().or_else(spelt_otherwise)
}

fn with_initial(text: &str, change: fn(&char) -> char) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| format!("{}{}", change(&first), letters.as_str())).unwrap_or_default()
}

pub fn capitalised(text: &str) -> String {
    with_initial(text, char::to_ascii_uppercase)
}

pub fn uncapitalised(text: &str) -> String {
    with_initial(text, char::to_ascii_lowercase)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_naturally() {
        assert_eq!(counted(4_000_000, "square"), "4,000,000 squares");
        assert_eq!(counted(1, "jump"), "1 jump");
        assert_eq!(listed(["a", "b", "c"], "or"), "a, b or c");
        assert_eq!([0.00123, 0.25, 0.9999, 12.34].map(duration), ["1.2 ms", "250 ms", "1.0 s", "12.3 s"]);
    }

    #[test]
    fn decimals_are_read_and_written_as_the_standard_library_would() {
        for text in ["10", "0.5", ".25", "1e-05", "1046.14", "2E3", "0"] {
            assert_eq!(decimal(text), text.parse().ok(), "{text}");
            assert_eq!(decimal(text).map(in_seconds), decimal(text).map(|number| number.to_string()));
        }
        assert_eq!(["", ".", "-1", "nan", "inf", "1,5", "1.2.3", "5s"].map(decimal), [None; 8]);
    }
}
