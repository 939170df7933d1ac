"""Tables and alignments that pair the names of terms."""
