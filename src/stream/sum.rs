//! The SHA-256 of a streamed file. Its end is left for a core that would be idle while the kept rows are diagnosed.

use crate::checksum;
use sha2::{Digest, Sha256};
use std::fs::{File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::thread::JoinHandle;

/// The sum of a file's start.
pub struct Partial {
    hasher: Sha256,
    length: u64,
    /// How much of the file it is to take.
    wanted: u64,
    /// As it was before any of it was judged.
    file: Metadata,
}

pub struct Pending(io::Result<JoinHandle<io::Result<String>>>);

impl Partial {
    pub fn new(file: Metadata, bytes_left: u64) -> Self {
        Self { hasher: Sha256::new(), length: 0, wanted: file.len().saturating_sub(bytes_left), file }
    }

    /// Takes the next bytes of the file, if it wants them.
    pub fn add(&mut self, bytes: &[u8]) {
        if self.length < self.wanted {
            self.hasher.update(bytes);
            self.length += bytes.len() as u64;
        }
    }

    pub fn finish_later(self, file: File) -> Pending {
        Pending(std::thread::Builder::new().spawn(move || self.finish(&file)))
    }

    fn finish(mut self, mut file: &File) -> io::Result<String> {
        let mut buffer = vec![0; 1 << 16];
        file.seek(SeekFrom::Start(self.length))?;
        while let length @ 1.. = file.read(&mut buffer)? {
            self.hasher.update(&buffer[..length]);
        }
        let now = file.metadata()?;
        if (now.len(), now.modified().ok()) != (self.file.len(), self.file.modified().ok()) {
            return Err(io::Error::other("the file changed while it was read"));
        }
        Ok(checksum::finish(self.hasher))
    }
}

impl Pending {
    pub fn wait(self) -> io::Result<String> {
        self.0?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    #[test]
    fn it_is_the_sum_of_the_whole_file_unless_that_changes() {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(b"a,b\n1,2\n3,4\n").unwrap();
        let [same, changed] = [(); 2].map(|()| {
            let mut sum = Partial::new(file.metadata().unwrap(), 6);
            [b"a,b\n", b"1,2\n", b"3,4\n"].iter().for_each(|line| sum.add(*line));
            sum
        });
        assert_eq!(same.finish(&file).unwrap(), checksum::sha256(b"a,b\n1,2\n3,4\n"));
        file.write_all(b"5,6\n").unwrap();
        assert!(changed.finish(&file).is_err());
    }
}
