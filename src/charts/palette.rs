//! Colours by meaning. Blue and orange, which colour-blind readers can tell apart, are kept for the two signs.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Ink {
    Positive,
    Negative,
    Text,
    Muted,
    Paper,
    /// One of eight colours for methods, measures and factions.
    Category(u8),
    /// From −1, the negative colour, through grey to +1, the positive one.
    Diverging(f32),
}

const LIGHT_CATEGORIES: [u32; 8] = [0x7048b6, 0x0b8a72, 0xc2407e, 0xa87d00, 0x4a5568, 0x1597b8, 0x6b8e23, 0x8c564b];
const DARK_CATEGORIES: [u32; 8] = [0xb197fc, 0x38d9a9, 0xf783ac, 0xf2cc55, 0xc3cad6, 0x66d9e8, 0xa9d85b, 0xd0a08f];

impl Ink {
    pub fn of_sign(sign: i8) -> Self {
        match sign {
            1.. => Self::Positive,
            0 => Self::Muted,
            _ => Self::Negative,
        }
    }

    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let pick = |light: u32, on_dark: u32| {
            let [_, red, green, blue] = if dark { on_dark } else { light }.to_be_bytes();
            [red, green, blue]
        };
        match self {
            Self::Positive => pick(0x1769c2, 0x62adff),
            Self::Negative => pick(0xd4520a, 0xff9352),
            Self::Text => pick(0x1b2230, 0xe8ebf1),
            Self::Muted => pick(0x667085, 0x9aa3b5),
            Self::Paper => pick(0xffffff, 0x181c25),
            Self::Category(index) => pick(LIGHT_CATEGORIES[index as usize % 8], DARK_CATEGORIES[index as usize % 8]),
            Self::Diverging(lean) => {
                let (grey, end) =
                    (pick(0x9aa1ae, 0x737b8c), if lean < 0.0 { Self::Negative } else { Self::Positive }.rgb(dark));
                [0, 1, 2].map(|i| (f32::from(grey[i]) + lean.abs() * (f32::from(end[i]) - f32::from(grey[i]))) as u8)
            }
        }
    }
}
