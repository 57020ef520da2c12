import os


def limit_numpy() -> None:
    """Workers are processes, and threads only slow NumPy down on arrays this small.

    NumPy reads the variable when it is first imported, so each entry point calls this first.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
