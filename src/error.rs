//! The one error type.

use std::fmt;

/// Bad input. It displays as a sentence that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Returns an [`Error`] with the formatted sentence.
macro_rules! refuse {
    ($($sentence:tt)*) => {
        return Err($crate::error::Error(format!($($sentence)*)))
    };
}
pub(crate) use refuse;

/// Gives an enum one table of names, for `name`, `ALL`, `Display` and a case-blind `FromStr`.
macro_rules! named {
    ($type:ident, $noun:literal, $($variant:ident = $name:literal),+) => {
        impl $type {
            pub(crate) const ALL: &'static [Self] = &[$(Self::$variant),+];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text.trim()));
                found.copied().ok_or_else(|| {
                    let text = $crate::words::quoted(text);
                    let known = $crate::words::listed([$($name),+], "or");
                    $crate::error::Error(format!("{text} is not a {}: choose {known}.", $noun))
                })
            }
        }
    };
}
pub(crate) use named;
