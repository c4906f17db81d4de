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
    /// A node's score, from −1 through grey to +1, in colours that are not those of the signs.
    Diverging(f32),
    /// Links of both signs together, from −1 for negative ones only through grey to +1.
    Signs(f32),
    /// The shade of a matrix's cell with this signed share of the heaviest weight, for its legend.
    Tint(f32),
}

const LIGHT_CATEGORIES: [u32; 8] = [0x7048b6, 0x0b8a72, 0xc2407e, 0xb89a00, 0x4a5568, 0xb58ad6, 0x6b8e23, 0x8c564b];
const DARK_CATEGORIES: [u32; 8] = [0xb197fc, 0x38d9a9, 0xf783ac, 0xf2cc55, 0xc3cad6, 0x8f6fd6, 0xa9d85b, 0xd0a08f];

impl Ink {
    /// For a node with no colour of its own.
    pub const GREY: Self = Self::Diverging(0.0);

    /// The first `coloured` groups get a colour each.
    pub fn of_group(group: u32, coloured: u32) -> Self {
        if group < coloured { Self::Category(group as u8) } else { Self::GREY }
    }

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
                let end = if lean < 0.0 { pick(0x8e1a6b, 0xff8ad8) } else { pick(0x0a5c36, 0x5cf0a0) };
                blend(pick(0xaeb4bf, 0x687080), end, lean.abs())
            }
            Self::Tint(share) => {
                blend(Self::Paper.rgb(dark), Self::Signs(share.signum()).rgb(dark), cell_opacity(share.abs()))
            }
            Self::Signs(lean) => {
                let end = if lean < 0.0 { Self::Negative } else { Self::Positive };
                blend(pick(0x9aa1ae, 0x737b8c), end.rgb(dark), lean.abs())
            }
        }
    }
}

pub(super) fn cell_opacity(fill: f32) -> f32 {
    0.08 + 0.87 * fill
}

fn blend(from: [u8; 3], to: [u8; 3], share: f32) -> [u8; 3] {
    [0, 1, 2].map(|i| (f32::from(from[i]) + share * (f32::from(to[i]) - f32::from(from[i]))) as u8)
}
