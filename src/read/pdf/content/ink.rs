//! How shapes and glyphs are filled, as far as that decides whether text can be seen.

use crate::read::pdf::file::File;
use lopdf::{Dictionary, Object};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Red, green and blue.
pub type Colour = [u8; 3];
pub const WHITE: Colour = [255; 3];

#[derive(Clone, Copy)]
pub struct Ink {
    /// A pattern or a spot colour has none that is known.
    pub colour: Option<Colour>,
    /// Tells one colour or pattern from another, whether it is known or not.
    pub fill: u64,
    has_plain_space: bool,
    opacity: f64,
    is_blended: bool,
    is_masked: bool,
    /// A form that holds it lets the page through.
    is_in_see_through_form: bool,
}

impl Ink {
    pub const BLACK: Self = Self {
        colour: Some([0; 3]),
        fill: 0,
        has_plain_space: true,
        opacity: 1.0,
        is_blended: false,
        is_masked: false,
        is_in_see_through_form: false,
    };

    pub fn is_clear(self) -> bool {
        self.opacity == 0.0
    }

    pub fn is_opaque(self) -> bool {
        self.opacity == 1.0 && !self.is_blended && !self.is_masked && !self.is_in_see_through_form
    }

    pub fn within_form(self) -> Self {
        Self { is_in_see_through_form: !self.is_opaque(), ..self }
    }

    pub fn set_device_colour(&mut self, parts: &[f64]) {
        self.has_plain_space = true;
        self.set_colour(parts);
    }

    pub fn set_pattern(&mut self, name: &str) {
        self.colour = None;
        self.fill = FxBuildHasher.hash_one(name);
    }

    pub fn set_colour(&mut self, parts: &[f64]) {
        self.fill = parts.iter().fold(0, |fill, part| FxBuildHasher.hash_one((fill, part.to_bits())));
        let light = match *parts {
            [grey] => Some([grey; 3]),
            [red, green, blue] => Some([red, green, blue]),
            [cyan, magenta, yellow, black] => Some([cyan, magenta, yellow].map(|ink| 1.0 - ink - black)),
            _ => None,
        };
        self.colour =
            light.filter(|_| self.has_plain_space).map(|light| light.map(|part| (part * 255.0).round() as u8));
    }

    /// `space` is what the page's resources have under the name, if anything.
    pub fn set_space(&mut self, file: &File, name: &str, space: Option<&Object>) {
        let family = space.and_then(|space| file.items(Some(space)).first().copied().unwrap_or(space).as_name().ok());
        let family = family.and_then(|family| str::from_utf8(family).ok()).unwrap_or(name);
        self.has_plain_space =
            ["DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased"].contains(&family);
        self.colour = self.has_plain_space.then_some([0; 3]);
    }

    pub fn set_parameters(&mut self, file: &File, parameters: &Dictionary) {
        self.opacity = file.number(parameters, "ca").unwrap_or(self.opacity);
        if parameters.has(b"BM") {
            self.is_blended = !matches!(file.name(parameters, "BM"), Some("Normal" | "Compatible"));
        }
        if parameters.has(b"SMask") {
            self.is_masked = file.name(parameters, "SMask") != Some("None");
        }
    }
}
