/// The log of Debian's package manager.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip " +")]
enum Token {
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}", priority = 30)]
    Date,
    #[regex("[0-9]{2}:[0-9]{2}:[0-9]{2}", priority = 30)]
    Time,
    #[token("startup")] Startup,
    #[token("status")] Status,
    #[token("install")] Install,
    #[token("upgrade")] Upgrade,
    #[token("configure")] Configure,
    #[token("trigproc")] Trigger,
    #[token("remove")] Remove,
    #[token("purge")] Purge,
    #[regex("[a-z][a-z0-9.+-]*:[a-z0-9]+")]
    Package,
    #[regex("[a-z][a-z-]*")]
    Word,
    #[regex("([0-9]+:)?[0-9][A-Za-z0-9.+~-]*")]
    Version,
    #[regex("<[^>]*>")]
    Placeholder,
    #[token("\n")] Newline,
}
