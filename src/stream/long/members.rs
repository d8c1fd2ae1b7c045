//! The labels of a key column, each text held once.

use rustc_hash::FxHashMap;

/// A column of the whole file.
#[derive(Default)]
pub struct Members {
    /// One for each row.
    pub codes: Vec<u32>,
    texts: Vec<Box<str>>,
    known: FxHashMap<Box<str>, u32>,
}

/// A column of one block, with codes of its own.
#[derive(Default)]
pub struct Interner<'a> {
    codes: Vec<u32>,
    texts: Vec<&'a str>,
    known: FxHashMap<&'a str, u32>,
}

/// The same, once the block is gone.
pub struct Piece {
    codes: Vec<u32>,
    texts: Vec<String>,
}

impl<'a> Interner<'a> {
    #[inline]
    pub fn push(&mut self, text: &'a str) {
        let above = self.codes.last().copied().filter(|&code| self.texts[code as usize] == text);
        let code = above.unwrap_or_else(|| {
            *self.known.entry(text).or_insert_with(|| {
                self.texts.push(text);
                self.texts.len() as u32 - 1
            })
        });
        self.codes.push(code);
    }

    pub fn finish(self) -> Piece {
        Piece { codes: self.codes, texts: self.texts.into_iter().map(as_read).collect() }
    }
}

/// A cell's text as the reader gives it.
fn as_read(text: &str) -> String {
    text.trim().replace("\"\"", "\"").replace(['\n', '\t'], " ")
}

impl Members {
    pub fn append(&mut self, piece: Piece) {
        let own: Vec<u32> = piece.texts.iter().map(|text| self.code(text)).collect();
        self.codes.extend(piece.codes.iter().map(|&code| own[code as usize]));
    }

    pub fn code(&mut self, text: &str) -> u32 {
        self.known.get(text).copied().unwrap_or_else(|| {
            let code = self.texts.len() as u32;
            self.texts.push(text.into());
            self.known.insert(text.into(), code);
            code
        })
    }

    pub fn blank(&self) -> Option<u32> {
        self.known.get("").copied()
    }

    /// By their codes.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().map(|text| &**text)
    }

    pub fn text(&self, row: usize) -> &str {
        &self.texts[self.codes[row] as usize]
    }
}
