//! The records of an .xls workbook (BIFF8, in Microsoft's [MS-XLS]), read without trusting any length in them.

const CONTINUE: u16 = 0x3c;

/// A record's data, and that of the records that continue it.
pub(super) struct XlsRecord<'a> {
    pub kind: u16,
    data: &'a [u8],
    /// The stream after `data`.
    rest: &'a [u8],
}

/// The kind and the data of the first record, and what follows.
fn split(stream: &[u8]) -> Option<(u16, &[u8], &[u8])> {
    let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
    let (data, rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
    Some((u16::from_le_bytes([a, b]), data, rest))
}

pub(super) fn records(mut stream: &[u8]) -> impl Iterator<Item = XlsRecord<'_>> {
    std::iter::from_fn(move || {
        let (kind, data, rest) = split(stream)?;
        stream = rest;
        Some(XlsRecord { kind, data, rest })
    })
}

impl XlsRecord<'_> {
    /// How many bytes are left before any continuation.
    pub fn remaining(&self) -> usize {
        self.data.len()
    }

    fn go_on(&mut self) -> Option<()> {
        (_, self.data, self.rest) = split(self.rest).filter(|&(kind, ..)| kind == CONTINUE)?;
        Some(())
    }

    pub fn byte(&mut self) -> Option<u8> {
        while self.data.is_empty() {
            self.go_on()?;
        }
        self.data.split_off_first().copied()
    }

    pub fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.byte()?;
        }
        Some(bytes)
    }

    pub fn short(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn long(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// A number in four bytes: a whole one or the top of a float, perhaps in hundredths.
    pub fn packed_number(&mut self) -> Option<f64> {
        let packed = self.long()?;
        let number =
            if packed & 2 == 0 { f64::from_bits(u64::from(packed & !3) << 32) } else { f64::from(packed as i32 >> 2) };
        Some(if packed & 1 == 0 { number } else { number / 100.0 })
    }

    pub fn string(&mut self) -> Option<String> {
        let length = self.short()?;
        self.characters(length)
    }

    pub fn characters(&mut self, length: u16) -> Option<String> {
        let flags = self.byte()?;
        let formatting = if flags & 8 == 0 { 0 } else { 4 * u64::from(self.short()?) };
        let phonetics = if flags & 4 == 0 { 0 } else { u64::from(self.long()?) };

        let (mut units, mut is_wide) = (Vec::new(), flags & 1 == 1);
        for _ in 0..length {
            // A continuation says afresh how wide its characters are.
            if self.data.is_empty() {
                is_wide = self.byte()? & 1 == 1;
            }
            units.push(if is_wide { self.short()? } else { self.byte()?.into() });
        }
        for _ in 0..formatting + phonetics {
            self.byte()?;
        }
        Some(String::from_utf16_lossy(&units))
    }
}
