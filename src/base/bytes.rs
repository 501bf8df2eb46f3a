//! Quick searches for a few kinds of byte.

/// Testing this many bytes together saves a branch for each.
const BLOCK: usize = 8;

/// A table is quicker than comparing a byte with each member.
pub(crate) struct ByteSet([bool; 256]);

impl ByteSet {
    pub const fn of(mut members: &[u8]) -> Self {
        let mut table = [false; 256];
        while let [member, others @ ..] = members {
            (table[*member as usize], members) = (true, others);
        }
        Self(table)
    }

    pub const fn with_range(mut self, mut first: u8, last: u8) -> Self {
        self.0[last as usize] = true;
        while first < last {
            (self.0[first as usize], first) = (true, first + 1);
        }
        self
    }

    /// With the first byte of every character that is not ASCII.
    pub const fn with_other_scripts(self) -> Self {
        self.with_range(0xc0, u8::MAX)
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    #[inline(always)]
    fn is_missing_from(&self, block: &[u8; BLOCK]) -> bool {
        !block.iter().fold(false, |any, &byte| any | self.has(byte))
    }

    #[inline]
    pub fn first_in(&self, text: &[u8]) -> Option<usize> {
        let blocks = text.as_chunks().0.iter();
        let passed = BLOCK
            * blocks
                .take_while(|block| self.is_missing_from(block))
                .count();
        Some(passed + text[passed..].iter().position(|&byte| self.has(byte))?)
    }

    pub fn last_in(&self, text: &[u8]) -> Option<usize> {
        let blocks = text.as_rchunks().1.iter().rev();
        let passed = BLOCK
            * blocks
                .take_while(|block| self.is_missing_from(block))
                .count();
        let before = &text[..text.len() - passed];
        before.iter().rposition(|&byte| self.has(byte))
    }

    pub fn places_in(&self, text: &[u8]) -> impl Iterator<Item = usize> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let at = start + self.first_in(&text[start..])?;
            start = at + 1;
            Some(at)
        })
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::properties::config())]

    #[test]
    fn a_search_agrees_with_one_byte_at_a_time(text in "[a-z]{0,40}") {
        let (text, set) = (text.as_bytes(), ByteSet::of(b"a").with_range(b'b', b'c'));
        let places: Vec<_> = (0..text.len()).filter(|&at| text[at] <= b'c').collect();
        assert_eq!(Vec::from_iter(set.places_in(text)), places);
        assert_eq!(set.last_in(text), places.last().copied());
    }
}
