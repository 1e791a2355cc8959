fn main() {
    let re = tdfa::regex!(
        "(?&c)(?&c)",
        define(
            a = "(x)(x)(x)(x)(x)(x)(x)(x)(x)(x)",
            b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)",
            c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)"
        )
    );
    assert!(re.is_match("text"));
}
