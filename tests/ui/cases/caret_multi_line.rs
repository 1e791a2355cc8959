fn main() {
    let re = tdfa::regex!(
        r"(?x)
        (\d+)   # the count
        \s+ \q  # the unit
        "
    );
    assert!(re.is_match("text"));
}
