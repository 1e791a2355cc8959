#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| harness::verdict::assert_all([harness::fuzz::pipeline(data)]));
