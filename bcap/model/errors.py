"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. Each problem names its place and its cause, in plain text."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems
