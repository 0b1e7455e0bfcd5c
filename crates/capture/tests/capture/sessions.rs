//! sigrok sessions, and the limits and pauses that keep a page alive.

use std::task::{Context, Poll, Waker};

use knoblab_capture::{ErrorKind, NoPause, Options, Pace, Source, finish, limits};

use crate::support::*;

pub const METADATA: &str = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n\
    samplerate=1 kHz\nprobe1=CLK\nprobe3 = DT\nunitsize=1\n";

/// Deflates each member. `declare` gives the size to claim for one.
fn zip_declaring(members: &[(&str, &[u8])], declare: impl Fn(&str, u32) -> u32) -> Vec<u8> {
    let (mut file, mut directory) = (Vec::new(), Vec::new());
    for (name, bytes) in members {
        let packed = miniz_oxide::deflate::compress_to_vec(bytes, 1);
        let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes);
        let sizes =
            [checksum, packed.len() as u32, declare(name, bytes.len() as u32), name.len() as u32];
        let fields =
            [&[20, 0, 0, 0, 8, 0, 0, 0, 0, 0], sizes.map(u32::to_le_bytes).as_flattened()].concat();
        let offset = (file.len() as u32).to_le_bytes();
        directory.extend(
            [b"PK\x01\x02\x14\0", &fields[..], &[0; 10], &offset, name.as_bytes()].concat(),
        );
        file.extend([b"PK\x03\x04", &fields[..], name.as_bytes(), &packed].concat());
    }
    let count = members.len() as u32 * 0x1_0001;
    let end = [0, count, directory.len() as u32, file.len() as u32].map(u32::to_le_bytes);
    [&file[..], &directory, b"PK\x05\x06", end.as_flattened(), &[0; 2]].concat()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    zip_declaring(members, |_, size| size)
}

fn session(samples: &[u8]) -> Vec<u8> {
    zip(&[("metadata", METADATA.as_bytes()), ("logic-1-1", samples)])
}

#[test]
fn probes_are_bits_and_samples_are_times() {
    let capture = read(session(&[0b101, 0b111, 0b100, 0b100, 0b000]));
    assert_eq!(
        contents(&capture),
        [("CLK", true, &[2_000_000][..]), ("DT", true, &[4_000_000][..])]
    );
    assert_eq!((capture.start, capture.end), (0, 5_000_000));
}

#[test]
fn parts_join_in_numeric_order_even_within_a_sample() {
    let metadata = METADATA.replace("unitsize=1", "unitsize=2").replace("probe3", "probe9");
    let samples = [0, 0, 0, 0, 1, 0, 1, 0, 1, 1, 0, 1];
    let mut names: Vec<_> = (1..=12).map(|part| (format!("logic-1-{part}"), part - 1)).collect();
    names.sort();
    let mut members: Vec<_> =
        names.iter().map(|(name, at)| (&**name, &samples[*at..=*at])).collect();
    members.push(("metadata", metadata.as_bytes()));
    let expected = [("CLK", false, &[2_000_000, 5_000_000][..]), ("DT", false, &[4_000_000][..])];
    assert_eq!(contents(&read(zip(&members))), expected);
    members.remove(1);
    assert_eq!(refusal(zip(&members)).to_string(), "part 10 of the samples is missing");
}

#[test]
fn no_damaged_byte_gives_other_edges() {
    let file = session(&[5, 5, 4, 0, 1, 5, 4, 4, 0, 1]);
    let sound = read(&file);
    for at in 4..file.len() {
        let mut damaged = file.clone();
        damaged[at] ^= 0x10;
        if let Ok(capture) = knoblab_capture::read_bytes(&damaged, &Options::default()) {
            assert_eq!(capture, sound, "byte {at}");
        }
    }
    assert!(refusal(&file[..file.len() / 2]).to_string().contains("cut short"));
}

#[test]
fn sizes_may_be_given_in_64_bits() {
    let with_size = |size: u64| {
        let members = [("metadata", METADATA.as_bytes()), ("logic-1", &[0, 1][..])];
        let mut file =
            zip_declaring(&members, |name, size| if name == "logic-1" { u32::MAX } else { size });
        let end = file.len() - 22;
        let extra = [&[1, 0, 8, 0][..], &size.to_le_bytes()].concat();
        // The length of the last entry's extra fields, and that of the directory.
        file[end - "logic-1".len() - 16] = 12;
        file[end + 12] += 12;
        file.splice(end..end, extra);
        file
    };
    assert_eq!(read(with_size(2)).channels[0].line.edges(), [1_000_000]);
    assert_eq!(refusal(with_size(u64::MAX)).kind(), ErrorKind::TooLarge);
}

#[test]
fn other_zips_are_named() {
    assert!(
        refusal(zip(&[("xl/workbook.xml", b"")])).to_string().contains("save the sheet as CSV")
    );
    assert!(refusal(zip(&[("photo.jpg", b"")])).to_string().contains("not a sigrok session"));
}

/// Counts pauses, and really waits in each.
struct Pauses(Vec<f32>);

impl Pace for Pauses {
    async fn pause(&mut self, done: f32) {
        self.0.push(done);
        let mut has_waited = false;
        let wait = |_: &mut Context| match std::mem::replace(&mut has_waited, true) {
            true => Poll::Ready(()),
            false => Poll::Pending,
        };
        std::future::poll_fn(wait).await;
    }
}

#[test]
fn a_zip_that_expands_without_end_is_refused_before_it_does() {
    let zeros = vec![0; 3_000_000];
    let members = [("metadata", METADATA.as_bytes()), ("logic-1", &zeros[..])];
    for (declared, words) in [(u32::MAX - 1, "more than 4 GB"), (1000, "past the size")] {
        let file =
            zip_declaring(&members, |name, size| if name == "logic-1" { declared } else { size });
        let mut pauses = Pauses(Vec::new());
        let error = finish(knoblab_capture::read(&mut &file[..], &Options::default(), &mut pauses));
        assert!(error.unwrap_err().to_string().contains(words));
        assert!(pauses.0.len() <= 2);
    }
}

#[test]
fn a_long_read_reports_progress_and_can_be_dropped() {
    let file = session(&vec![0; 3_000_000]);
    let (options, mut pauses) = (Options::default(), Pauses(Vec::new()));
    finish(knoblab_capture::read(&mut &file[..], &options, &mut pauses)).unwrap();
    assert!(pauses.0.len() >= 12 && pauses.0.is_sorted() && pauses.0.last() == Some(&1.0));

    let (mut source, mut pauses) = (&file[..], Pauses(Vec::new()));
    let mut work = Box::pin(knoblab_capture::read(&mut source, &options, &mut pauses));
    assert!(work.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
    drop(work);
    assert_eq!(pauses.0.len(), 1);
}

struct Unreadable(u64);

impl Source for Unreadable {
    fn size(&self) -> u64 {
        self.0
    }

    async fn bytes(&mut self, _: u64, _: usize) -> Result<Vec<u8>, String> {
        Err("the disk is gone".into())
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let kind = |size| {
        let result =
            finish(knoblab_capture::read(&mut Unreadable(size), &Options::default(), &mut NoPause));
        result.unwrap_err().kind()
    };
    assert_eq!(kind(limits::FILE_BYTES), ErrorKind::Unreadable);
    assert_eq!(kind(limits::FILE_BYTES + 1), ErrorKind::TooLarge);
}

#[test]
fn too_many_edges_are_refused() {
    let probes: String = (4..=8).map(|probe| format!("probe{probe}=D{probe}\n")).collect();
    let metadata = format!("{METADATA}probe2=D2\n{probes}");
    let samples = [0, 255].repeat(limits::EDGES / 16 + 1);
    let error = refusal(zip(&[("metadata", metadata.as_bytes()), ("logic-1", &samples)]));
    assert!(error.to_string().contains("more than 10 million edges"), "{error}");
}
