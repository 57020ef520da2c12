"""What each defect does to the people behind the wall, and the list that follows from it."""

from exchange import moved

moved.keep_old_paths()
