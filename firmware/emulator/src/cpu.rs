//! The processor: memory, time, traps and sleep.

use std::collections::{BTreeMap, HashMap};

use object::{Object, ObjectSection, SectionKind};
use unicorn_engine::RegisterRISCV::{MCAUSE, MEPC, MSTATUS, MTVEC, PC, X2 as SP};
use unicorn_engine::{Arch, Mode, Prot, TlbType, Unicorn, uc_error};

use crate::chip::{self, Chip, Source};
use crate::{Cycles, rom};

/// SRAM as data and as code, flash as data and as code, and the RTC's RAM.
const MEMORY: [(u64, usize); 5] = [
    (0x3FC8_0000, 0x6_0000),
    (0x4038_0000, 0x6_0000),
    (0x3C00_0000, 0x4_0000),
    (0x4200_0000, 0x4_0000),
    (0x5000_0000, 0x2000),
];
/// What memory holds at power-up, so that nothing works by finding zeros.
const LITTER: u8 = 0xA5;
/// The watchpoint registers, which esp-hal sets and Unicorn lacks.
const DEBUG_CSRS: [u32; 4] = [0x7A0, 0x7A1, 0x7A2, 0x7A5];

const MIE: u64 = 1 << 3;
const MPIE: u64 = 1 << 7;
const MPP_MACHINE: u64 = 0b11 << 11;

pub type Cpu<'a> = Unicorn<'a, State>;

pub struct State {
    pub chip: Chip,
    /// The analog registers, which only the ROM reaches.
    pub analog: HashMap<(u64, u64), u64>,
    pub now: Cycles,
    /// Cycles not spent asleep.
    pub busy: Cycles,
    pub handlers: BTreeMap<Source, Handlers>,
    until: Cycles,
    next_event: Cycles,
    pending: Option<(Source, usize)>,
    asleep: bool,
    traps: Vec<Trap>,
    stop: Option<Stop>,
}

/// The traps taken for one source.
#[derive(Clone, Copy, Debug, Default)]
pub struct Handlers {
    pub count: u64,
    /// The most instructions from the trap to its `mret`, less those of traps nested in it.
    pub longest: u64,
}

struct Trap {
    source: Source,
    return_address: u64,
    stack: u64,
    instructions: u64,
}

enum Stop {
    TimeUp,
    Interrupt(Source, usize),
    Fault(String),
}

/// A processor at the ELF's entry, as the bootloader leaves it.
pub fn load(elf: &[u8], chip: Chip) -> Result<Cpu<'static>, uc_error> {
    let mut cpu = Unicorn::new_with_data(Arch::RISCV, Mode::RISCV32, State::new(chip))?;
    // Skips memory protection, which Unicorn checks by the page and esp-hal sets by the word.
    cpu.ctl_set_tlb_type(TlbType::VIRTUAL)?;
    for (base, size) in MEMORY {
        cpu.mem_map(base, size as u64, Prot::ALL)?;
        cpu.mem_write(base, &vec![LITTER; size])?;
    }
    cpu.mem_map(rom::BASE, rom::SIZE, Prot::READ | Prot::EXEC)?;
    cpu.mem_write(rom::BASE, &rom::RETURN.repeat(rom::SIZE as usize / 2))?;
    cpu.mmio_map(chip::BASE, chip::SIZE, Some(read_register), Some(write_register))?;

    let elf = object::File::parse(elf).expect("an ELF file");
    let loaded = [
        SectionKind::Text,
        SectionKind::Data,
        SectionKind::ReadOnlyData,
        SectionKind::ReadOnlyString,
    ];
    for section in elf.sections().filter(|section| loaded.contains(&section.kind())) {
        cpu.mem_write(section.address(), section.data().expect("a whole section"))?;
    }
    cpu.add_code_hook(1, 0, |cpu, address, _| before_instruction(cpu, address))?;
    cpu.add_intr_hook(on_exception)?;
    cpu.reg_write(MSTATUS, MIE)?;
    cpu.reg_write(PC, elf.entry())?;
    Ok(cpu)
}

/// Runs or sleeps until the clock reads `until`.
pub fn run(cpu: &mut Cpu<'_>, until: Cycles) -> Result<(), String> {
    cpu.get_data_mut().until = until;
    loop {
        cpu.get_data_mut().sleep_on();
        if cpu.get_data().now >= until {
            return Ok(());
        }
        let outcome = cpu.pc_read().and_then(|pc| cpu.emu_start(pc, 0, 0, 0));
        let outcome = outcome.and_then(|()| match cpu.get_data().stop {
            Some(Stop::Interrupt(source, line)) => enter_trap(cpu, source, line),
            _ => Ok(()),
        });
        outcome.map_err(|error| format!("{error:?} at {:#x}", cpu.pc_read().unwrap_or(0)))?;
        match cpu.get_data_mut().stop.take() {
            Some(Stop::Fault(fault)) => return Err(fault),
            // Nothing but `wfi` ends a run unasked.
            stop => cpu.get_data_mut().asleep = stop.is_none(),
        }
    }
}

impl State {
    fn new(chip: Chip) -> Self {
        Self {
            chip,
            analog: HashMap::new(),
            now: 0,
            busy: 0,
            handlers: BTreeMap::new(),
            until: 0,
            next_event: 0,
            pending: None,
            asleep: false,
            traps: Vec::new(),
            stop: None,
        }
    }

    fn update_chip(&mut self) {
        self.next_event = self.chip.advance(self.now);
        self.pending = self.chip.pending();
    }

    fn sleep_on(&mut self) {
        self.update_chip();
        while self.asleep && self.pending.is_none() && self.now < self.until {
            self.now = self.next_event.min(self.until);
            self.update_chip();
        }
    }

    fn spend(&mut self, cycles: Cycles) {
        self.now += cycles;
        self.busy += cycles;
        if let Some(trap) = self.traps.last_mut() {
            trap.instructions += cycles;
        }
    }

    fn leave_trap(&mut self, stack: u64) {
        if let Some(trap) = self.traps.pop_if(|trap| trap.stack == stack) {
            let handlers = self.handlers.entry(trap.source).or_default();
            handlers.count += 1;
            handlers.longest = handlers.longest.max(trap.instructions);
        }
    }
}

fn before_instruction(cpu: &mut Cpu<'_>, address: u64) {
    if cpu.get_data().traps.last().is_some_and(|trap| trap.return_address == address) {
        let stack = cpu.reg_read(SP).unwrap_or(0);
        cpu.get_data_mut().leave_trap(stack);
    }
    let state = cpu.get_data_mut();
    if state.now >= state.until {
        return stop(cpu, Stop::TimeUp);
    }
    if state.now >= state.next_event {
        state.update_chip();
    }
    if let Some((source, line)) = state.pending
        && cpu.reg_read(MSTATUS).is_ok_and(|status| status & MIE != 0)
    {
        return stop(cpu, Stop::Interrupt(source, line));
    }
    let in_rom = (rom::BASE..rom::BASE + rom::SIZE).contains(&address);
    match if in_rom { rom::call(cpu, address) } else { Ok(0) } {
        Ok(cycles) => cpu.get_data_mut().spend(1 + cycles),
        Err(fault) => stop(cpu, Stop::Fault(fault)),
    }
}

fn enter_trap(cpu: &mut Cpu<'_>, source: Source, line: usize) -> Result<(), uc_error> {
    let (return_address, stack) = (cpu.pc_read()?, cpu.reg_read(SP)?);
    cpu.get_data_mut().traps.push(Trap { source, return_address, stack, instructions: 0 });
    cpu.reg_write(MEPC, return_address)?;
    cpu.reg_write(MCAUSE, 1 << 31 | line as u64)?;
    cpu.reg_write(MSTATUS, cpu.reg_read(MSTATUS)? & !MIE | MPIE | MPP_MACHINE)?;
    cpu.reg_write(PC, (cpu.reg_read(MTVEC)? & !0b11) + 4 * line as u64)
}

/// Unicorn has already stepped over the instruction.
fn on_exception(cpu: &mut Cpu<'_>, cause: u32) {
    let address = cpu.pc_read().unwrap_or(0).wrapping_sub(4);
    let mut bytes = [0; 4];
    let instruction = cpu.mem_read(address, &mut bytes).map_or(0, |()| u32::from_le_bytes(bytes));
    if instruction & 0x7F != 0x73 || !DEBUG_CSRS.contains(&(instruction >> 20)) {
        stop(cpu, Stop::Fault(format!("exception {cause} at {address:#x}")));
    }
}

fn stop(cpu: &mut Cpu<'_>, why: Stop) {
    cpu.get_data_mut().stop = Some(why);
    cpu.emu_stop().expect("a running processor");
}

fn read_register(cpu: &mut Cpu<'_>, address: u64, _size: usize) -> u64 {
    let state = cpu.get_data_mut();
    let value = state.chip.read(address as usize);
    state.update_chip();
    value.into()
}

fn write_register(cpu: &mut Cpu<'_>, address: u64, _size: usize, value: u64) {
    let state = cpu.get_data_mut();
    state.chip.write(address as usize, value as u32, state.now);
    state.update_chip();
}
