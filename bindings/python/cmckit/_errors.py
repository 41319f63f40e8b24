"""What cmc's errors and warnings become."""


class CmcError(RuntimeError):
    """cmc did not finish its work."""


class InputError(CmcError, ValueError):
    """The data or an option cannot be used. The message names the cause and the remedy."""


class CmcWarning(UserWarning):
    """A caveat about a result. The message ends with its code, which is also in the result."""
