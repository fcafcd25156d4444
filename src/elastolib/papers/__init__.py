"""What each paper printed, as data. No solver reads it."""
