"""The operations of Definition 1, one to a file, each assembled from the rules' answers."""
