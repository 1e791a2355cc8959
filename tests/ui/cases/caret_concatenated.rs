tdfa::regex!(struct Line = 
    r"(\w+)="
    r"(\d{3,1})"
    r";"
);

fn main() {
    assert!(Line.captures("text").is_some_and(|line| line.get(1).is_some()));
}
