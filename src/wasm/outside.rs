//! Bytes written straight to the browser's memory. It can free them, while the module's memory never shrinks.

use std::io::{self, BufWriter, Write};

use js_sys::Uint8Array;

pub(super) struct OutsideBytes {
    pub array: Uint8Array,
    written: u32,
}

impl OutsideBytes {
    pub fn writer(size: usize) -> BufWriter<Self> {
        BufWriter::with_capacity(1 << 16, Self { array: Uint8Array::new_with_length(size as u32), written: 0 })
    }
}

impl Write for OutsideBytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let end = self.written + bytes.len() as u32;
        self.array.subarray(self.written, end).copy_from(bytes);
        self.written = end;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
