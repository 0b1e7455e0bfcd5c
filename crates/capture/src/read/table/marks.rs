//! Guards against a point or comma that groups thousands being read as a decimal mark.

use crate::Error;
use crate::number::Decimal;
use crate::text::quoted;

/// What a table's numbers have shown about its decimal mark.
#[derive(Default)]
pub(super) struct Marks {
    /// The first mark seen, and its line.
    first: Option<(u8, u64)>,
    /// Some number, such as 0,5, can only be a decimal.
    is_proven: bool,
    example: Vec<u8>,
}

impl Marks {
    pub fn see(&mut self, line: u64, cell: &[u8], number: Decimal) -> Result<(), Error> {
        let Some(mark) = number.mark else { return Ok(()) };
        self.is_proven |= !number.may_be_grouped;
        match self.first {
            None => (self.first, self.example) = (Some((mark, line)), cell.into()),
            Some((first, _)) if first == mark => {}
            Some((_, first_line)) => {
                return Err(Error::malformed(format!(
                    "{} has another decimal mark than {} on line {first_line}; save the file \
                     with one mark and no thousands separators",
                    quoted(cell),
                    quoted(&self.example)
                )));
            }
        }
        Ok(())
    }

    /// Refuses a table in which every mark could be grouping, and is not the one its delimiter implies.
    pub fn check(&self, delimiter: u8) -> Result<(), Error> {
        let usual = if delimiter == b';' { b',' } else { b'.' };
        let Some((_, line)) = self.first.filter(|&(mark, _)| mark != usual && !self.is_proven)
        else {
            return Ok(());
        };
        let cause = format!(
            "{} could be a decimal or a number in thousands; save the file without thousands \
             separators",
            quoted(&self.example)
        );
        Err(Error::malformed(cause).on_line(line))
    }
}
