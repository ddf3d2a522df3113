//! Any bytes are refused, or are an archive that is written and read again without change.

#![no_main]

use ginac::Archive;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(archive) = Archive::from_bytes(file) else { return };
    let written = archive.to_bytes();
    assert!(Archive::from_bytes(&written).unwrap().to_bytes() == written);

    let mut reader = archive.reader().make_unknown_functions();
    for ex in archive.roots().filter_map(|(_, root)| reader.build(root).ok()) {
        ginac_fuzz::check_output(&ex);
    }
});
