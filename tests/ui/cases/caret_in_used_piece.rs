tdfa::pieces!(net { ip = "(?&octet)+" });
//~ the piece `octet` is not defined
//~ ^^^^^^^^^
//~ help: write it out or, in a macro, add the option `define(octet = "...")` or `use(...)`

fn main() {
    assert!(tdfa::regex!("(?&ip)", use(net)).is_match("1"));
}
