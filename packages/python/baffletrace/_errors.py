class BaffletraceError(Exception):
    """The program gave no result. The message is its own."""


class InputError(BaffletraceError, ValueError):
    """The scene or an option is at fault. The message gives the place and the cause."""


class ProgramNotFoundError(BaffletraceError):
    """The program, or Node to run it, was not found."""


class BaffletraceWarning(UserWarning):
    """Something that a reader of a result must know."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.message} [{self.code}]"
