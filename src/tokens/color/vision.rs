//! Colors as people with a dichromacy see them.

use palette::{LinSrgb, Srgb};

use super::Rgba;

pub(crate) struct Dichromacy {
    pub name: &'static str,
    /// For linear sRGB.
    pub matrix: [[f32; 3]; 3],
}

/// From Machado, Oliveira and Fernandes (2009), at full severity.
pub(crate) const DICHROMACIES: [Dichromacy; 3] = [
    Dichromacy {
        name: "protanopia",
        matrix: [
            [0.152286, 1.052583, -0.204868],
            [0.114503, 0.786281, 0.099216],
            [-0.003882, -0.048116, 1.051998],
        ],
    },
    Dichromacy {
        name: "deuteranopia",
        matrix: [
            [0.367322, 0.860646, -0.227968],
            [0.280085, 0.672501, 0.047413],
            [-0.011820, 0.042940, 0.968881],
        ],
    },
    Dichromacy {
        name: "tritanopia",
        matrix: [
            [1.255528, -0.076749, -0.178779],
            [-0.078411, 0.930809, 0.147602],
            [0.004733, 0.691367, 0.303900],
        ],
    },
];

impl Dichromacy {
    pub fn sees(&self, color: Rgba) -> Rgba {
        let linear: [f32; 3] = Srgb::from(color.rgb).into_linear().into();
        let channel = |row: [f32; 3]| {
            row.iter()
                .zip(linear)
                .map(|(weight, own)| weight * own)
                .sum::<f32>()
                .clamp(0.0, 1.0)
        };
        let seen: Srgb<u8> = Srgb::from_linear(LinSrgb::from(self.matrix.map(channel)));
        Rgba {
            rgb: seen.into(),
            ..color
        }
    }
}
