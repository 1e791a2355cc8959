//! Literals as source text.

pub(super) fn byte(byte: u8) -> String {
    if byte == b' ' || byte.is_ascii_graphic() { format!("b'{}'", byte.escape_ascii()) } else { format!("{byte:#04X}") }
}

/// Tables reach megabytes, so this avoids formatting.
pub(super) fn bytes(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"0123456789ABCDEF";
    let mut buffer = vec![0; 4 * bytes.len()];
    let (out, mut length, mut index) = (&mut buffer[..], 0, 0);
    while index < bytes.len() {
        let byte = bytes[index];
        index += 1;
        out[length] = b'\\';
        length += match byte {
            0 => {
                out[length + 1] = b'0';
                2
            }
            b' '..=b'~' if byte != b'"' && byte != b'\\' => {
                out[length] = byte;
                1
            }
            _ => {
                (out[length + 1], out[length + 2], out[length + 3]) =
                    (b'x', DIGITS[byte as usize / 16], DIGITS[byte as usize % 16]);
                4
            }
        };
    }
    format!("b\"{}\"", std::str::from_utf8(&out[..length]).expect("escapes are ASCII"))
}

/// Items with commas between.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}
