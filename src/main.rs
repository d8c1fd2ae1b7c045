fn main() -> std::process::ExitCode {
    tieout::command_line()
}
