//! Compiles, lints and exports arbitrary text.
#![no_main]

use designmd::{ExportOptions, Format};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let design = designmd::compile(String::from_utf8_lossy(bytes));
    designmd::lint(&design);
    for format in [Format::Css, Format::Dtcg, Format::Prompt] {
        let _ = designmd::export(&design, format, &ExportOptions::default());
    }
});
