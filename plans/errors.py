class PlanError(Exception):
    """The plan is not in a state that allows this. `code` is the API's error code."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
