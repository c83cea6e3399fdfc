"""The named mistakes: for each family, its explanation and the edits that undo it."""
