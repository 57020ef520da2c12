"""What an operator runs: the command, the demo, accounts, import jobs, backups and status."""

from core import threads

threads.limit_numpy()
